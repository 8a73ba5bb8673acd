// How a reduction is cut up. It depends on the expression alone, so results do not depend on the number of workers.
import { itemSize } from "../array/dtype.js";
import { sizeOf } from "../array/ndarray.js";
import { longestChunk } from "../expression/chunks.js";
import { type AnyArray, chunksOf, footprintOf, workOf } from "../expression/node.js";
import { countTiles, cutIntoTiles, type Tiling, tileShape } from "../plan/tiling.js";

/** Values in a tile. Smaller ones fit the cache better, but the code around the SIMD loop then costs more than that saves. */
const TILE_VALUES = 1 << 18;
/** Joining chunks with rows shorter than this means copying them row by row, so those are joined only when tiny. */
const SHORT_ROW = 256;
const SHORT_ROWS_TILE_VALUES = 1 << 15;
/**
 * A tile is made deep in preference to wide once it covers this many cells of the result. Their sums then stay in the
 * cache, and a task has little to send back.
 */
const TILE_CELLS = 1 << 16;
const LARGEST_TILE_BYTES = 64 << 20;
/** Enough work to dwarf the cost of sending a task, and little enough to share out evenly. */
export const TASK_WORK = 1 << 23;
/** A partial state is worth sending back only for this many times as many values. */
const VALUES_PER_CELL = 24;
/** Where the tiles of the result are enough to share out, partial states need only bound the length of a task. */
const ENOUGH_TILES = 16;
const VALUES_PER_CELL_OF_MANY = 192;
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
  const row = longestChunk(chunksOf(input).at(-1) ?? 1);
  const hasShortRows = row > 1 && row < Math.min(SHORT_ROW, input.shape.at(-1) ?? 1);
  const target = hasShortRows ? SHORT_ROWS_TILE_VALUES : TILE_VALUES;
  const cells = tileShape(
    input.shape.map((length, axis) => (axes.includes(axis) ? 1 : Math.max(1, length))),
    chunksOf(input),
    { target: TILE_CELLS, most: Infinity },
  );
  const widest = input.shape.map((length, axis) => (axes.includes(axis) ? length : cells[axis]));
  const tiling = cutIntoTiles(input.shape, chunksOf(input), { target, most, widest });
  const kept = tiling.map((ends, axis) => (axes.includes(axis) ? [1] : ends));
  const reduced = tiling.map((ends, axis) => (axes.includes(axis) ? ends : [1]));
  const [tileValues, tileCells] = [tiling, kept].map((tiles) => sizeOf(tiles.map(longestChunk)));
  const valuesPerCell = countTiles(kept) < ENOUGH_TILES ? VALUES_PER_CELL : VALUES_PER_CELL_OF_MANY;
  const valuesPerTask = Math.max(TASK_WORK / Math.max(1, workOf(input)), valuesPerCell * tileCells);
  const tilesPerTask = Math.ceil(valuesPerTask / tileValues);
  const count = countTiles(reduced);
  const partCount = Math.max(1, Math.round(count / tilesPerTask));
  // Later parts are shorter, so that workers finish close together.
  const edge = (part: number) => part + Math.round((count - partCount) * (1 - (1 - part / partCount) ** 1.6));
  return {
    kept,
    reduced,
    parts: Array.from({ length: partCount }, (_, part) => [edge(part), edge(part + 1)]),
    keptTilesPerTask: Math.max(1, Math.floor(Math.min(tilesPerTask / count, MOST_CELLS_PER_TASK / tileCells))),
    tileValues,
    tileCells,
  };
}
