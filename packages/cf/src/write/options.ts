import type { ComputeOptions } from "@cubes/lazy";

export type PackedType = "int8" | "uint8" | "int16" | "uint16" | "int32" | "uint32";

/** An integer type, for which a scale and offset are found from the data, or all three given. */
export type Packing =
  PackedType | { readonly dtype: PackedType; readonly scaleFactor?: number; readonly addOffset?: number };

/** One setting for all cubes, or a list with one for each, where `null` leaves a cube alone. */
export type PerCube<T> = T | readonly (T | null | undefined)[];

/** How cubes are encoded as CF variables, whatever the file format. */
export interface EncodingOptions {
  /** Attributes that go on each data variable even if they are global. */
  readonly localKeys?: readonly string[];
  /** The dimensions that can grow, by the name of the dimension or its coordinate. A scalar coordinate becomes one. */
  readonly unlimitedDimensions?: readonly string[];
  readonly packing?: PerCube<Packing>;
  readonly fillValue?: PerCube<number | bigint>;
  /** Rounds floats to this many decimal places, in a way that compresses well. */
  readonly leastSignificantDigit?: PerCube<number>;
  /** A line to put, with the time, at the top of the `history` attribute. */
  readonly history?: string;
  /** "ukca" follows the conventions that the UKCA model needs of emission files. */
  readonly flavour?: "ukca";
  /** Writes CF aggregation variables that point to the files the cubes came from, in place of their data. */
  readonly aggregate?: boolean;
}

export const encodingOptionNames: readonly string[] = [
  "localKeys",
  "unlimitedDimensions",
  "packing",
  "fillValue",
  "leastSignificantDigit",
  "history",
  "flavour",
  "aggregate",
];

/** The options, and what a file format tells the encoder about the file. */
export interface WriteOptions extends EncodingOptions {
  /** The types the file holds: "classic" has no strings, unsigned or 64-bit integers, and "cdf5" no strings. */
  readonly model?: "enhanced" | "classic" | "cdf5";
  /** Where the file will be. Fragments are named relative to it. */
  readonly path?: string;
  readonly compute?: ComputeOptions;
  readonly warn?: (message: string) => void;
}
