import { type EncodingOptions, encodingOptionNames } from "@cubes/cf";
import { CubesError } from "@cubes/lazy";

const ONLY_NETCDF = ["unlimitedDimensions", "flavour", "aggregate"] as const;

/** The options of `save` for Zarr stores. */
export interface ZarrSaveOptions extends Omit<EncodingOptions, (typeof ONLY_NETCDF)[number]> {
  /** Chunk lengths by the name of a dimension or its coordinate. The others are chosen to make about 4 MiB. */
  readonly chunks?: Readonly<Record<string, number | "whole">>;
  /** "blosc", the default, shuffles bytes before Zstandard, which is quicker and smaller for floats. */
  readonly compressor?: "zstd" | "blosc" | "none";
  /** From 1 to 22 for "zstd", and to 9 for "blosc"; 3 by default. */
  readonly level?: number;
  /** The version of Zarr; 3 by default. zarr-python 2, and most readers outside Python, need 2. */
  readonly zarrFormat?: 2 | 3;
  /** Puts many chunks in each file. Lengths are named as for `chunks`, and are multiples of theirs. Version 3 only. */
  readonly shards?: Readonly<Record<string, number | "whole">>;
  /** The dimension, or its coordinate, along which appends extend the store. By default, that of time. */
  readonly appendDimension?: string;
}

export const saveOptionNames: readonly string[] = [
  ...encodingOptionNames.filter((name) => !ONLY_NETCDF.some((other) => other === name)),
  "chunks",
  "compressor",
  "level",
  "zarrFormat",
  "shards",
  "appendDimension",
];

export const badOption = (message: string): CubesError => new CubesError("bad-option", message);

export function encodingOptionsOf(options: ZarrSaveOptions): EncodingOptions {
  const { chunks, compressor, level, zarrFormat, shards, appendDimension, ...encoding } = options;
  if (appendDimension !== undefined && typeof appendDimension !== "string") {
    throw badOption("appendDimension must be the name of a dimension or its coordinate");
  }
  return encoding;
}

export function zarrFormatOf({ zarrFormat = 3, shards }: ZarrSaveOptions): 2 | 3 {
  if (zarrFormat !== 2 && zarrFormat !== 3)
    throw badOption(`zarrFormat must be the number 2 or 3, not "${zarrFormat}"`);
  if (zarrFormat === 2 && shards !== undefined) throw badOption("version 2 of Zarr has no shards");
  return zarrFormat;
}

export interface Compression {
  readonly name: "zstd" | "blosc";
  readonly level: number;
}

export function compressionOf({ compressor: name = "blosc", level: given }: ZarrSaveOptions): Compression | undefined {
  if (!["zstd", "blosc", "none"].includes(name))
    throw badOption(`compressor must be "zstd", "blosc" or "none", not "${name}"`);
  if (name === "none") {
    if (given !== undefined) throw badOption("level has no effect without a compressor");
    return undefined;
  }
  const [level, highest] = [given ?? 3, name === "zstd" ? 22 : 9];
  if (!Number.isInteger(level) || level < 1 || level > highest)
    throw badOption(`level must be a whole number from 1 to ${highest} for ${name}`);
  return { name, level };
}
