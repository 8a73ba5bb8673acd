// How a reduction is cut up. It depends on the expression alone, so results do not depend on the number of workers.
import { itemSize } from "../array/dtype.js";
import { sizeOf } from "../array/ndarray.js";
import { longestChunk } from "../expression/chunks.js";
import { type AnyArray, chunksOf, footprintOf, workOf } from "../expression/node.js";
import { countTiles, cutIntoTiles, type Tiling } from "../plan/tiling.js";

/** Values in a tile: with its running sums, it fits in a core's level 2 cache. */
const TILE_VALUES = 1 << 15;
const LARGEST_TILE_BYTES = 64 << 20;
/** Enough work to dwarf the cost of sending a task, and little enough to share out evenly. */
export const TASK_WORK = 1 << 23;
/** A partial state is worth sending back only for this many times as many values. */
const VALUES_PER_CELL = 24;
const MOST_CELLS_PER_TASK = 1 << 19;

export interface Layout {
  /** Tiles of the result, whose reduced axes have length 1. */
  readonly kept: Tiling;
  /** Tiles along the reduced axes, with length 1 along the others. */
  readonly reduced: Tiling;
  /** The stretches of reduced tiles that each give one partial state. */
  readonly parts: readonly (readonly [number, number])[];
  readonly keptTilesPerTask: number;
  /** Upper bounds on a tile's values, and on the cells of the result that it covers. */
  readonly tileValues: number;
  readonly tileCells: number;
}

export function layOut(input: AnyArray, axes: readonly number[]): Layout {
  const most = LARGEST_TILE_BYTES / Math.max(footprintOf(input), itemSize(input.dtype), 8);
  const tiling = cutIntoTiles(input.shape, chunksOf(input), { target: TILE_VALUES, most });
  const kept = tiling.map((ends, axis) => (axes.includes(axis) ? [1] : ends));
  const reduced = tiling.map((ends, axis) => (axes.includes(axis) ? ends : [1]));
  const [tileValues, tileCells] = [tiling, kept].map((tiles) => sizeOf(tiles.map(longestChunk)));
  const valuesPerTask = Math.max(TASK_WORK / Math.max(1, workOf(input)), VALUES_PER_CELL * tileCells);
  const tilesPerTask = Math.ceil(valuesPerTask / tileValues);
  const count = countTiles(reduced);
  const partCount = Math.max(1, Math.round(count / tilesPerTask));
  const edge = (part: number) => Math.round((part * count) / partCount);
  return {
    kept,
    reduced,
    parts: Array.from({ length: partCount }, (_, part) => [edge(part), edge(part + 1)]),
    keptTilesPerTask: Math.max(1, Math.floor(Math.min(tilesPerTask / count, MOST_CELLS_PER_TASK / tileCells))),
    tileValues,
    tileCells,
  };
}
