// What the page and its worker say to each other. Cubes stay in the worker; only plain data crosses.
import type { ProjectionName, Range } from "@cubes/plot";

/** A file, with its path from the folder that was opened, or else its name. */
export interface Entry {
  readonly path: string;
  readonly file: File;
}

export interface Row {
  readonly name: string;
  readonly detail: string;
  /** What sets it apart from the other cubes of its name, if there are any. */
  readonly distinction: string;
}

export interface Listing {
  readonly cubes: readonly Row[];
  /** Pairs of cubes that have one name, and what keeps them from being one. */
  readonly apart: readonly { readonly pair: string; readonly reasons: readonly string[] }[];
  /** What could not be made into cubes. */
  readonly problems: readonly string[];
}

/** A dimension that the picture has no room for. */
export interface Slider {
  readonly dim: number;
  readonly name: string;
  readonly length: number;
  readonly isTime: boolean;
  /** One for each position, or none if the dimension has no coordinate to give them. */
  readonly labels: readonly string[];
}

export interface Description {
  readonly summary: string;
  readonly sliders: readonly Slider[];
  readonly isMap: boolean;
}

/** By dimension. */
export type Positions = ReadonlyMap<number, number>;

export interface Choice {
  readonly cube: number;
  /** Dimensions without a position are drawn whole. */
  readonly positions: Positions;
  /** The room for the picture, in CSS pixels. */
  readonly room: number;
  readonly projection?: ProjectionName | undefined;
  readonly range?: Range | undefined;
}

export interface Picture {
  readonly title: string;
  /** A single value has none. */
  readonly svg: string | undefined;
  readonly facts: readonly (readonly [name: string, value: string])[];
  /** What the colours span, if there are any. */
  readonly range?: Range | undefined;
  /** What the picture had to do without. */
  readonly note?: string | undefined;
}

/** A place in the picture, as fractions of its width and height. */
export type Spot = readonly [across: number, down: number];

/** The cell at a spot. */
export interface Reading {
  readonly cell: Positions;
  readonly place: string;
  readonly value: string;
}

export interface Series {
  readonly svg: string;
  readonly csv: Blob;
}

export interface Calls {
  open: { input: readonly Entry[]; output: Listing };
  describe: { input: number; output: Description };
  draw: { input: Choice; output: Picture };
  /** These three are about the picture that was drawn last. `pick` is a `read` that the next does not overtake. */
  read: { input: Spot; output: Reading | undefined };
  pick: { input: Spot; output: Reading | undefined };
  pdf: { input: undefined; output: Blob };
  series: { input: Choice; output: Series };
}

export type Call = keyof Calls;

/** A question overtakes the one before it in its lane, and leaves the other lanes alone. */
export const laneOf = (call: Call): Call => (call === "open" || call === "describe" ? "draw" : call);

/** The worker's first message. */
export const READY = "ready";

export interface Question<C extends Call = Call> {
  readonly id: number;
  readonly call: C;
  readonly input: Calls[C]["input"];
}

export type Answer = { readonly id: number } & (
  | { readonly output: Calls[Call]["output"] }
  | { readonly error: string }
);

export const OFFLINE =
  "A part of the viewer that is needed for this could not be downloaded. Check your connection, then open the files again.";

/** Browsers mark a failed download only by their wording: Chromium's, Firefox's and Safari's. */
export const isFailedDownload = (error: unknown): boolean =>
  /Failed to fetch|error loading dynamically imported|NetworkError when|module script failed|Load failed/.test(
    String(error),
  );

export function messageOf(error: unknown): string {
  if (isFailedDownload(error)) return OFFLINE;
  return error instanceof Error ? error.message : String(error);
}
