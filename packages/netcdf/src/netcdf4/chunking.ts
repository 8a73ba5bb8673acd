// Choosing how each variable is stored, from the options, its own `storage` and its shape.
import { type Dataset, dimensionNamed, type Variable } from "@cubes/cf";
import { isLazy, type Shape, sizeOf } from "@cubes/lazy";
import { FILTER } from "../chunks/filter-ids.js";
import { evenly } from "../chunks/storage.js";
import type { Filter } from "../hdf5/layout.js";
import { LARGEST_CHUNK } from "../limits.js";
import { badOption, type StorageOptions } from "../write/options.js";

export interface Axis {
  readonly name: string;
  readonly length: number;
  readonly unlimited: boolean;
}

export interface StorageChoice {
  /** Absent for contiguous storage. */
  readonly chunk?: Shape;
  readonly filters: readonly Filter[];
  readonly bigEndian: boolean;
}

const LARGEST_DEFAULT = 4 << 20;
/** Smaller chunks cost more to index and read than they save. */
const SMALLEST_DEFAULT = 1 << 16;
/** Along an unlimited dimension less is taken, since each append rewrites the last chunk. */
const SMALLEST_GROWING = 4096;

/** More than this cannot be held while it is rearranged. */
const LARGEST_SLAB = 64 << 20;

/** The chunks of the data's source, if they run so far along its leading axes that writing fields would reread them. */
function sourceChunk({ data }: Variable, elementSize: number): Shape | undefined {
  if (!isLazy(data) || !data.chunks.every((length) => typeof length === "number")) return undefined;
  const chunk = data.chunks.map((length, axis) => Math.min(length, data.shape[axis]));
  const [bytes, fields] = [sizeOf(chunk) * elementSize, sizeOf(chunk.slice(0, -2))];
  const isDeep = fields > 1 && fields * sizeOf(data.shape.slice(-2)) * elementSize > LARGEST_SLAB;
  return isDeep && bytes >= SMALLEST_GROWING && bytes <= 4 * LARGEST_DEFAULT ? chunk : undefined;
}

/** A field (the last two axes) a chunk, split if it is large and joined with its neighbours if it is small. */
export function defaultChunk(axes: readonly Axis[], elementSize: number): number[] {
  const chunk = axes.map(() => 1);
  const grow = (axis: number, bytes: number) => bytes / elementSize / (sizeOf(chunk) / chunk[axis]);
  for (let axis = axes.length - 1; axis >= 0; axis--) {
    const { length, unlimited } = axes[axis];
    if (!unlimited)
      chunk[axis] = evenly(length, grow(axis, axis >= axes.length - 2 ? LARGEST_DEFAULT : SMALLEST_DEFAULT));
  }
  // Of several unlimited dimensions, the first is taken to be the one that grows.
  const [growing, ...others] = axes.flatMap(({ unlimited }, axis) => (unlimited ? [axis] : []));
  for (const axis of others.reverse())
    chunk[axis] = evenly(Math.max(1, axes[axis].length), grow(axis, LARGEST_DEFAULT));
  if (growing !== undefined) chunk[growing] = Math.max(1, Math.floor(grow(growing, SMALLEST_GROWING)));
  return chunk;
}

/** `chunkSizes` by the names that the dimensions have in the file. */
export function chunkLengths(dataset: Dataset, { chunkSizes = {} }: StorageOptions): Map<string, number> {
  const entries = Object.entries(chunkSizes).flatMap(([key, length]) => {
    const names = dimensionNamed(dataset, key);
    if (names.length > 0) return names.map((name) => [name, length] as const);
    const known = dataset.dimensions.map(({ name }) => name).join(", ") || "none";
    throw badOption(`chunkSizes names "${key}", which is not a dimension; the dimensions are ${known}`);
  });
  return new Map(entries);
}

export interface StorageRequest {
  readonly variable: Variable;
  readonly axes: readonly Axis[];
  readonly elementSize: number;
  /** Coordinate variables and their bounds are small and read first, so compression and chunk sizes pass them by. */
  readonly isCoordinate: boolean;
}

function chooseFilters(
  { variable, axes, elementSize, isCoordinate }: StorageRequest,
  options: StorageOptions,
): Filter[] {
  // HDF5 filters only chunks, and of strings it would filter only the references.
  if (axes.length === 0 || variable.dtype === "string" || options.contiguous) return [];
  const own = variable.storage ?? {};
  const asked = isCoordinate && options.deflate !== 0 ? {} : options;
  const level = asked.deflate ?? own.deflate ?? 0;
  const shuffle = asked.shuffle ?? (asked.deflate === undefined ? own.shuffle : level > 0);
  // In netcdf-c's order.
  return [
    ...((options.fletcher32 ?? own.fletcher32) ? [{ id: FILTER.fletcher32, parameters: [] }] : []),
    ...(shuffle ? [{ id: FILTER.shuffle, parameters: [elementSize] }] : []),
    ...(level > 0 ? [{ id: FILTER.deflate, parameters: [level] }] : []),
  ];
}

export function chooseStorage(
  request: StorageRequest,
  options: StorageOptions,
  lengths: ReadonlyMap<string, number>,
): StorageChoice {
  const { variable, axes, elementSize, isCoordinate } = request;
  const filters = chooseFilters(request, options);
  const bigEndian =
    (options.endian ?? variable.storage?.endian) === "big" && elementSize > 1 && variable.dtype !== "string";
  const growing = axes.find(({ unlimited }) => unlimited);
  if (options.contiguous && growing)
    throw badOption(`contiguous cannot be used with the unlimited dimension "${growing.name}"`);
  let wanted = options.contiguous
    ? undefined
    : (variable.storage?.chunks ?? (growing ? undefined : sourceChunk(variable, elementSize)));
  if (!isCoordinate && axes.some(({ name }) => lengths.has(name))) {
    wanted = axes.map(({ name, length, unlimited }) => lengths.get(name) ?? (unlimited ? 1 : length));
  }
  if (axes.length === 0 || !(wanted || growing || filters.length > 0 || options.contiguous === false)) {
    return { filters, bigEndian };
  }
  wanted ??= defaultChunk(axes, elementSize);
  const chunk = wanted.map((length, axis) => (axes[axis].unlimited ? length : Math.min(length, axes[axis].length)));
  if (
    !chunk.every((length) => Number.isInteger(length) && length >= 1) ||
    sizeOf(chunk) * elementSize > LARGEST_CHUNK
  ) {
    throw badOption(
      `"${variable.name}" cannot have chunks of (${chunk.join(", ")}): they must hold from one value to 2 GiB`,
    );
  }
  return { chunk, filters, bigEndian };
}
