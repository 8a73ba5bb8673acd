import { type Dataset, dimensionNamed, type Variable } from "@cubes/cf";
import { itemSize, type Shape, sizeOf } from "@cubes/lazy";
import { badOption, type ZarrSaveOptions } from "./options.js";

const CHUNK_BYTES = 4 << 20;
const LARGEST_FILE_BYTES = 1 << 29;
/** A coordinate that is to grow has chunks at least this long. */
const GROWING_COORDINATE = 1024;

/** The lengths that were asked for, by the names of the dataset's dimensions. */
export function askedLengths(
  dataset: Dataset,
  option: "chunks" | "shards",
  chunks: ZarrSaveOptions["chunks"] = {},
): Map<string, number> {
  if (typeof chunks !== "object" || chunks === null || Array.isArray(chunks)) {
    throw badOption(`${option} must give lengths by the names of dimensions, as in { time: 12 }`);
  }
  return new Map(
    Object.entries(chunks).flatMap(([name, length]) => {
      if (length !== "whole" && !(Number.isInteger(length) && length > 0)) {
        throw badOption(`${option}: the length of "${name}" must be a positive whole number or "whole"`);
      }
      const dimensions = dimensionNamed(dataset, name);
      if (dimensions.length === 0) throw badOption(`${option}: there is no dimension "${name}"`);
      return dimensions.map((dimension) => [dimension, length === "whole" ? Infinity : length] as const);
    }),
  );
}

/** The coordinates of dimensions, and their bounds. */
export function coordinateNames({ variables }: Dataset): Set<unknown> {
  const coordinates = variables.filter(({ name, dimensions }) => dimensions[0] === name);
  return new Set(coordinates.flatMap(({ name, attributes }) => [name, attributes.bounds, attributes.climatology]));
}

export interface Grid {
  readonly chunk: Shape;
  readonly shard?: Shape;
}

function largestDivisor(of: number, most: number): number {
  let divisor = Math.min(of, most);
  while (of % divisor !== 0) divisor--;
  return divisor;
}

/** The last dimensions are filled first. */
function chunkOf({ data }: Variable, given: readonly (number | undefined)[]): number[] {
  const chunk = given.map((length) => length ?? 1);
  for (let axis = chunk.length - 1; axis >= 0; axis--) {
    if (given[axis] !== undefined || data.shape[axis] === 0) continue;
    const fitting = Math.max(1, Math.floor(CHUNK_BYTES / (sizeOf(chunk) * itemSize(data.dtype))));
    const pieces = Math.ceil(data.shape[axis] / fitting);
    chunk[axis] = Math.ceil(data.shape[axis] / pieces);
    if (pieces > 1) break;
  }
  return chunk;
}

/**
 * Gives a function that chooses each variable's chunks and shards. Lengths along the `growing` dimensions may pass
 * the array's end. Coordinates, which are read whole, take no notice of what was asked.
 */
export function gridChooser(dataset: Dataset, options: ZarrSaveOptions, growing: readonly string[]) {
  const [chunks, shards] = (["chunks", "shards"] as const).map((name) => askedLengths(dataset, name, options[name]));
  const coordinates = coordinateNames(dataset);

  function gridOf(variable: Variable): Grid {
    const { name, dimensions, data } = variable;
    const grows = dimensions.map((dimension) => growing.includes(dimension));
    if (coordinates.has(name)) {
      const chunk = chunkOf(
        variable,
        dimensions.map(() => undefined),
      );
      return { chunk: chunk.map((length, axis) => (grows[axis] ? Math.max(length, GROWING_COORDINATE) : length)) };
    }
    const fit = (length: number, axis: number) =>
      grows[axis] && length < Infinity ? length : Math.max(1, Math.min(length, data.shape[axis]));
    const given = dimensions.map((dimension, axis) => {
      const length = chunks.get(dimension);
      return length && fit(length, axis);
    });
    const chunk = chunkOf(variable, given);
    if (!dimensions.some((dimension) => shards.has(dimension))) return { chunk };
    const shard = dimensions.map((dimension, axis) => {
      const length = shards.get(dimension) ?? chunk[axis];
      const isWhole = length === Infinity || (!grows[axis] && length >= data.shape[axis]);
      if (isWhole) return chunk[axis] * Math.max(1, Math.ceil(data.shape[axis] / chunk[axis]));
      if (given[axis] === undefined) chunk[axis] = largestDivisor(length, chunk[axis]);
      if (length % chunk[axis] === 0) return length;
      throw badOption(`shards: the length of "${dimension}" must be a multiple of ${chunk[axis]}, that of its chunks`);
    });
    return { chunk, shard };
  }

  return (variable: Variable): Grid => {
    const grid = gridOf(variable);
    const isTooLarge = (shape: Shape) => sizeOf(shape) * itemSize(variable.data.dtype) > LARGEST_FILE_BYTES;
    const kind = isTooLarge(grid.chunk) ? "chunk" : grid.shard && isTooLarge(grid.shard) && "shard";
    if (kind) throw badOption(`${kind}s: a ${kind} of "${variable.name}" would be larger than 512 MiB`);
    return grid;
  };
}
