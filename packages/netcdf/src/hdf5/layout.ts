// The messages that say where a dataset's values are, and how they are encoded.
import type { AnyArray } from "@cubes/lazy";
import type { Cursor } from "../bytes/cursor.js";
import { decodeTerminated } from "../bytes/text.js";
import { corrupt } from "../limits.js";

const INDEX_KINDS = ["btree1", "single", "implicit", "fixed-array", "extensible-array", "btree2"] as const;

export interface ChunkedLayout {
  readonly kind: "chunked";
  readonly chunk: readonly number[];
  readonly elementSize: number;
  readonly index: (typeof INDEX_KINDS)[number];
  /** Of the index, or UNDEFINED when nothing has been written. */
  readonly address: number;
  /** What a "single" index says of a filtered chunk. */
  readonly single?: { readonly size: number; readonly skipped: number };
  /** Chunks that overhang the dataset's edge bypass the filters. */
  readonly plainEdges?: boolean;
}

/** Raw bytes in another file. The size is UNDEFINED if they run to its end. */
export interface ExternalPiece {
  readonly name: string;
  readonly offset: number;
  readonly size: number;
}

export type Layout =
  | ChunkedLayout
  | { readonly kind: "compact"; readonly bytes: Uint8Array }
  | { readonly kind: "contiguous"; readonly address: number; readonly size?: number }
  | { readonly kind: "virtual" }
  | { readonly kind: "external"; readonly pieces: readonly ExternalPiece[] }
  /** h5wasm gives the values, if an array can hold their type. */
  | { readonly kind: "library"; readonly data: AnyArray | undefined };

export interface Filter {
  readonly id: number;
  readonly name?: string;
  readonly parameters: readonly number[];
}

function chunkShape(cursor: Cursor, count: number, size: number) {
  const lengths = cursor.list(count, () => cursor.uint(size));
  if (count < 2 || lengths.includes(0)) throw corrupt("a chunk has no size");
  return { kind: "chunked", chunk: lengths.slice(0, -1), elementSize: lengths[count - 1] } as const;
}

function parseEarlyLayout(cursor: Cursor): Layout {
  const [count, kind] = cursor.take(7);
  if (kind === 0) return { kind: "compact", bytes: cursor.take(cursor.skip(4 * count).uint(4)).slice() };
  const address = cursor.address();
  return kind === 1 ? { kind: "contiguous", address } : { ...chunkShape(cursor, count, 4), index: "btree1", address };
}

function parseIndexedLayout(cursor: Cursor): Layout {
  const [flags, count, size] = cursor.take(3);
  const shape = chunkShape(cursor, count, size);
  const code = cursor.uint(1);
  const index = INDEX_KINDS[code];
  if (!index) throw corrupt(`a chunk index is of the unknown kind ${code}`);
  const single = index === "single" && flags & 2 ? { size: cursor.length(), skipped: cursor.uint(4) } : undefined;
  // Each index repeats these settings in its own header.
  cursor.skip([0, 0, 0, 1, 5, 6][code]);
  return { ...shape, index, single, plainEdges: (flags & 1) === 1, address: cursor.address() };
}

export function parseLayout(cursor: Cursor): Layout {
  const version = cursor.uint(1);
  if (version === 1 || version === 2) return parseEarlyLayout(cursor);
  const kind = cursor.uint(1);
  if (version < 1 || version > 5 || kind > 3) throw corrupt("a storage layout is of an unknown kind");
  if (kind === 0) return { kind: "compact", bytes: cursor.take(cursor.uint(2)).slice() };
  if (kind === 1) return { kind: "contiguous", address: cursor.address(), size: cursor.length() };
  if (kind === 3) return { kind: "virtual" };
  if (version > 3) return parseIndexedLayout(cursor);
  const count = cursor.uint(1);
  const address = cursor.address();
  return { ...chunkShape(cursor, count, 4), index: "btree1", address };
}

/** The filters in the order that writing applies them. */
export function parseFilters(cursor: Cursor): Filter[] {
  const [version, count] = cursor.take(2);
  if (version < 1 || version > 2 || count > 32) throw corrupt("a list of filters is malformed");
  if (version === 1) cursor.skip(6);
  return cursor.list(count, () => {
    const id = cursor.uint(2);
    const nameLength = version === 1 || id >= 256 ? cursor.uint(2) : 0;
    const length = cursor.skip(2).uint(2);
    const name = decodeTerminated(cursor.take(nameLength));
    const parameters = cursor.list(length, () => cursor.uint(4));
    if (version === 1 && length % 2 === 1) cursor.skip(4);
    return { id, name, parameters };
  });
}

export interface Fill {
  /** As stored. Without it, HDF5 fills with zeros. */
  readonly value?: Uint8Array;
  /** Filling is switched off, so values that were never written have no meaning. */
  readonly never?: boolean;
}

const NEVER = 1;

export function parseFillValue(cursor: Cursor): Uint8Array | undefined {
  const size = cursor.optional(4);
  return size > 0 ? cursor.take(size).slice() : undefined;
}

export function parseFill(cursor: Cursor): Fill {
  const version = cursor.uint(1);
  const flags = cursor.uint(1);
  const time = version < 3 ? cursor.uint(1) : (flags >> 2) & 3;
  const defined = version < 3 ? cursor.uint(1) : flags & 32;
  return { value: defined ? parseFillValue(cursor) : undefined, never: time === NEVER };
}
