// What the chunk reader and its indexes share.
import { type Shape, type SourceRef, sizeOf } from "@cubes/lazy";
import type { Addressing, Hdf5File } from "../hdf5/file.js";
import type { ChunkedLayout, Filter } from "../hdf5/layout.js";

/** All that it takes to read a chunked dataset, as plain data. */
export interface ChunkedStorage {
  readonly source: SourceRef;
  readonly addressing: Addressing;
  /** The variable's name, for errors. */
  readonly name: string;
  readonly layout: ChunkedLayout;
  readonly filters: readonly Filter[];
  /** The dataset's own shape, which along an unlimited dimension may be less than the variable's. */
  readonly extent: Shape;
  readonly maxExtent: Shape;
  /** The stored value of what was never written, and of what lies beyond the extent. Zeros if absent. */
  readonly fill: Uint8Array | undefined;
  readonly padding: Uint8Array | undefined;
  readonly bigEndian: boolean;
}

export interface ChunkEntry {
  readonly address: number;
  readonly size: number;
  /** A bit for each filter that the chunk bypassed. */
  readonly skipped: number;
}

/** The chunks whose keys are from `first` up to `end`. One that is absent was never written. */
export interface IndexPage {
  readonly first: number;
  readonly end: number;
  get(key: number): ChunkEntry | undefined;
}

export interface ChunkIndex {
  /** A chunk's key is the sum of these times its position in the grid of chunks. */
  readonly strides: readonly number[];
  pageOf(key: number): Promise<IndexPage>;
}

export interface IndexContext {
  readonly file: Hdf5File;
  readonly storage: ChunkedStorage;
  /** Keeps a parsed structure, named by its address, of about `bytes` bytes. */
  keep<T>(address: number, bytes: number, read: () => Promise<T>): Promise<T>;
}

export const chunkBytes = ({ chunk, elementSize }: ChunkedLayout): number => sizeOf(chunk) * elementSize;

/** The number of chunks along each axis of `shape`. */
export const gridOf = (shape: Shape, chunk: Shape): number[] =>
  shape.map((length, axis) => Math.ceil(length / chunk[axis]));

export const emptyPage = (first: number, end: number): IndexPage => ({ first, end, get: () => undefined });

/** The length of each of the fewest equal pieces of `length` that are no longer than `most`. */
export const evenly = (length: number, most: number): number =>
  Math.ceil(length / Math.ceil(length / Math.max(1, Math.floor(most))));
