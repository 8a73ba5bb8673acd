// An array in a temporary file: its tiles one after another in row-major order, and then their masks likewise.
// In the scratch storage of a cluster, each tile is a file of its own, with its mask if it has one.

import { type Box, relativeTo, upperBound } from "../array/box.js";
import { Mosaic } from "../array/copy.js";
import { bytesOf, itemSize, type NumericDType, type TypedArray } from "../array/dtype.js";
import { assemble, type NdArray, type Shape, sizeOf, stridesOf } from "../array/ndarray.js";
import {
  type AnyArray,
  chunksOf,
  engineKernel,
  type LazyArray,
  lazyArray,
  type TaskContext,
  viewOf,
} from "../expression/node.js";
import { builtIn, define } from "../expression/registry.js";
import { areRuns, type Tiling, tilesWithin } from "../plan/tiling.js";
import type { SinkRef } from "../sources/sink.js";
import type { SourceRef } from "../sources/source.js";
import { eachAtOnce } from "../stores/lanes.js";
import { isRemote, placeIn } from "../stores/locations.js";
import type { Place } from "../stores/store.js";
import { contiguousArray } from "./contiguous.js";
import { readInto } from "./stored.js";

/** Marks an array that is to be written out before it is used. */
export const spillKernel = engineKernel<undefined>("spill", {
  read: (node, box, context) => context.read(node.inputs[0], box),
});

export const markForSpilling = (array: AnyArray): LazyArray =>
  viewOf(spillKernel, array, { shape: array.shape, chunks: chunksOf(array), params: undefined });

/** The bytes of its values and mask. */
export const spilledSize = ({ dtype, shape }: AnyArray): number => sizeOf(shape) * (itemSize(dtype) + 1);

/** How many values the tiles before this one hold. */
function valuesBefore(tile: Box, shape: Shape): number {
  return stridesOf(shape).reduce(
    (sum, stride, axis) => sum + sizeOf(tile.shape.slice(0, axis)) * tile.start[axis] * stride,
    0,
  );
}

interface Storing {
  readonly block: NdArray;
  readonly box: Box;
  readonly params: { readonly sink: SinkRef; readonly shape: Shape };
}

/** Says whether the tile has a mask. */
export async function writeTile(
  { block, box, params }: Storing,
  context: Pick<TaskContext, "write">,
): Promise<boolean> {
  const { sink, shape } = params;
  const [at, size] = [valuesBefore(box, shape), itemSize(block.dtype)];
  await context.write(sink, at * size, bytesOf(block.values as TypedArray));
  if (block.mask) await context.write(sink, sizeOf(shape) * size + at, block.mask);
  return block.mask !== undefined;
}

export const storeTile = define(builtIn("storeTile"), writeTile);

/** Tiles in a folder, under keys that begin with `name`. */
export interface TileFolder {
  readonly folder: Place;
  readonly name: string;
}

const keyOf = ({ name }: TileFolder, tile: Box) => `${name}/at-${tile.start.join("-")}`;

export async function putTile(
  { block, box, params }: Omit<Storing, "params"> & { readonly params: TileFolder },
  context: Pick<TaskContext, "put">,
): Promise<void> {
  let bytes = bytesOf(block.values as TypedArray);
  if (block.mask) {
    const both = new Uint8Array(bytes.length + block.mask.length);
    both.set(bytes);
    both.set(block.mask, bytes.length);
    bytes = both;
  }
  await context.put(params.folder, keyOf(params, box), bytes);
}

export const shareTile = define(builtIn("shareTile"), putTile);

type Spilled = { readonly tiling: Tiling } & ({ readonly source: SourceRef; readonly masked: boolean } | TileFolder);

/** The file of a tile, and the offsets of its values and of any mask. */
async function findTile({ dtype, shape, params }: LazyArray<Spilled>, tile: Box, context: TaskContext) {
  const size = itemSize(dtype);
  if ("source" in params) {
    const at = valuesBefore(tile, shape);
    return {
      source: params.source,
      valuesAt: at * size,
      maskAt: params.masked ? sizeOf(shape) * size + at : undefined,
    };
  }
  const file = placeIn(params.folder, keyOf(params, tile));
  const source = await context.cached(
    file.location,
    () => context.refOf(file),
    () => 256,
  );
  const end = sizeOf(tile.shape) * size;
  return { source, valuesAt: 0, maskAt: source.size > end ? end : undefined };
}

function tileAround({ start: index }: Box, tiling: Tiling): Box {
  const places = tiling.map((ends, axis) => upperBound(ends, index[axis]));
  const start = places.map((place, axis) => tiling[axis][place - 1] ?? 0);
  return { start, shape: places.map((place, axis) => tiling[axis][place] - start[axis]) };
}

const REQUESTS_AT_ONCE = 16;

const spilledKernel = engineKernel<Spilled>("spilled", {
  async read(node, box, context, allocate) {
    const [{ dtype }, { tiling }] = [node, node.params];
    const readPart = async (part: Box, into: TypedArray) => {
      const tile = tileAround(part, tiling);
      const { source, valuesAt, maskAt } = await findTile(node, tile, context);
      const read = async (type: NumericDType, offset: number, values: TypedArray) => {
        const stored = contiguousArray({ source, offset, littleEndian: true, dtype: type, shape: tile.shape });
        await readInto(stored, { start: relativeTo(part, tile), shape: part.shape }, context, () => values);
      };
      const mask = maskAt !== undefined ? new Uint8Array(into.length) : undefined;
      await read(dtype as NumericDType, valuesAt, into);
      if (mask) await read("uint8", maskAt as number, mask);
      return assemble(dtype, part.shape, into, mask);
    };
    const [parts, values] = [tilesWithin(tiling, box), allocate() as TypedArray];
    if (parts.length === 1) return readPart(box, values);
    const result = new Mosaic(dtype, box.shape, values);
    if ("folder" in node.params && isRemote(node.params.folder.location)) {
      await eachAtOnce(parts, REQUESTS_AT_ONCE, async (part) => {
        result.place(await readPart(part, values.slice(0, sizeOf(part.shape))), relativeTo(part, box));
      });
      return result.finish();
    }
    const room = values.slice(
      0,
      parts.reduce((most, part) => Math.max(most, sizeOf(part.shape)), 0),
    );
    for (const part of parts)
      result.place(await readPart(part, room.subarray(0, sizeOf(part.shape))), relativeTo(part, box));
    return result.finish();
  },
});

/** Rows are read whole up to this length, since shorter reads cost more than they save. */
const ROW_VALUES = 4096;

export function spilledArray({ dtype, shape }: AnyArray, spilled: Spilled): LazyArray {
  // Tiles that are each an unbroken run lie in the file just as one large tile would.
  const tiling = areRuns(spilled.tiling) ? shape.map((length) => [length]) : spilled.tiling;
  const chunks = tiling.map((ends, axis) => (axis < shape.length - 1 ? 1 : Math.min(ends[0], ROW_VALUES)));
  return lazyArray(spilledKernel, {
    dtype,
    shape,
    chunks,
    params: "source" in spilled ? { ...spilled, tiling } : spilled,
  });
}
