import { type Dataset, dimensionNamed, type Variable } from "@cubes/cf";
import { itemSize, sizeOf } from "@cubes/lazy";
import { badOption, type ZarrSaveOptions } from "./options.js";

const CHUNK_BYTES = 4 << 20;
const LARGEST_CHUNK_BYTES = 1 << 29;

/** The chunk lengths that were asked for, by the names of the dataset's dimensions. */
export function askedLengths(dataset: Dataset, chunks: ZarrSaveOptions["chunks"] = {}): Map<string, number> {
  if (typeof chunks !== "object" || chunks === null || Array.isArray(chunks)) {
    throw badOption("chunks must give lengths by the names of dimensions, as in { time: 12 }");
  }
  return new Map(
    Object.entries(chunks).flatMap(([name, length]) => {
      if (length !== "whole" && !(Number.isInteger(length) && length > 0)) {
        throw badOption(`chunks: the length of "${name}" must be a positive whole number or "whole"`);
      }
      const dimensions = dimensionNamed(dataset, name);
      if (dimensions.length === 0) throw badOption(`chunks: there is no dimension "${name}"`);
      return dimensions.map((dimension) => [dimension, length === "whole" ? Infinity : length] as const);
    }),
  );
}

/** The last dimensions are filled first. Coordinates, which are read whole, take no notice of what was asked. */
export function chunkOf(
  { name, dimensions, data }: Variable,
  asked: ReadonlyMap<string, number>,
  isCoordinate: boolean,
): number[] {
  const given = dimensions.map((dimension) => (isCoordinate ? undefined : asked.get(dimension)));
  const chunk = data.shape.map((length, axis) => Math.max(1, Math.min(length, given[axis] ?? 1)));
  const bytes = () => sizeOf(chunk) * itemSize(data.dtype);
  if (bytes() > LARGEST_CHUNK_BYTES) throw badOption(`chunks: a chunk of "${name}" would be larger than 512 MiB`);
  for (let axis = chunk.length - 1; axis >= 0; axis--) {
    if (given[axis] !== undefined || data.shape[axis] === 0) continue;
    const pieces = Math.ceil(data.shape[axis] / Math.max(1, Math.floor(CHUNK_BYTES / bytes())));
    chunk[axis] = Math.ceil(data.shape[axis] / pieces);
    if (pieces > 1) break;
  }
  return chunk;
}
