// How a reduction is cut up. It depends on the expression and the budget, so results do not depend on the workers.
import { type Box, upperBound } from "../array/box.js";
import { itemSize } from "../array/dtype.js";
import { type Shape, sizeOf } from "../array/ndarray.js";
import { type Chunks, coarsest, fromEnds, longestChunk } from "../expression/chunks.js";
import { type AnyArray, chunksOf, footprintOf, workOf } from "../expression/node.js";
import * as costs from "../plan/costs.js";
import { cutIntoTiles, type Tiling, tileShape } from "../plan/tiling.js";
import { cellShape, operandsOf, type ReduceNode, type Reduction } from "./cells.js";
import { chooseBand, meanRunLength, membersOf, type StoredAxis, type Stretch, stretchesOver } from "./groups.js";

export interface Layout {
  /** Of the inputs. */
  readonly tiles: Tiling;
  /** An upper bound on a tile's values. */
  readonly tileValues: number;
  /** The work and the bytes of reading one position of all the inputs. */
  readonly work: number;
  readonly footprint: number;
  /** The bytes of one cell's state. */
  readonly cellBytes: number;
  /** The cells that cost as much to compute in part as whole. */
  readonly chunks: Chunks;
  /** The cells that are gathered together. */
  readonly cells: Tiling;
  /** The work of a part that gives one partial state. */
  readonly partWork: number;
  /** How the map's axis is stored. */
  readonly stored: StoredAxis;
  /** Whether the budget makes groups that share chunks be read apart. */
  readonly rereads: boolean;
}

const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(most, value));
const largestTile = (tiling: Tiling) => sizeOf(tiling.map(longestChunk));

/** The coarsest chunks of the inputs that are not broadcast. */
function jointChunks(inputs: readonly AnyArray[], shape: Shape): Chunks {
  const whole = inputs.filter((input) => sizeOf(input.shape) === sizeOf(shape));
  return shape.map((_, axis) => coarsest((whole.length > 0 ? whole : inputs).map((input) => chunksOf(input)[axis])));
}

function cutInputs(shape: Shape, chunks: Chunks, { axes, map, budget }: Reduction, footprint: number): Tiling {
  const row = longestChunk(chunks.at(-1) ?? 1);
  const hasShortRows = row > 1 && row < Math.min(costs.SHORT_ROW, shape.at(-1) ?? 1);
  const target = Math.min(hasShortRows ? costs.SHORT_ROWS_TILE_VALUES : costs.TILE_VALUES, budget / footprint);
  const keptShape = shape.map((length, axis) => (axes.includes(axis) ? 1 : Math.max(1, length)));
  const cellsEach = map && map.kind !== "groups" ? map.count : 1;
  const kept = tileShape(keptShape, chunks, { target: costs.TILE_CELLS / cellsEach, most: Infinity });
  const widest = shape.map((length, axis) => (axes.includes(axis) ? length : kept[axis]));
  // An empty axis is cut as one of length 1, so that the others still have tiles.
  const filled = shape.map((length) => Math.max(1, length));
  const most = Math.max(costs.LARGEST_TILE_BYTES, budget / 2) / footprint;
  return cutIntoTiles(filled, shape.includes(0) ? shape.map(() => 1) : chunks, { target, most, widest });
}

export function layOut(node: Pick<ReduceNode, "inputs" | "params">): Layout {
  const { inputs, params } = node;
  const { axes, map, budget } = params;
  const { reducer, shape, weighted } = operandsOf(node);
  const share = (input: AnyArray) => sizeOf(input.shape) / Math.max(1, sizeOf(shape));
  const total = (of: (input: AnyArray) => number) => inputs.reduce((sum, input) => sum + of(input) * share(input), 0);
  const columns = reducer.columns(weighted).length;
  const work = Math.max(1, total(workOf) + (reducer.loop === undefined || map?.kind === "bins" ? 10 : columns / 4));
  const footprint = Math.max(
    8,
    total((input) => Math.max(footprintOf(input), itemSize(input.dtype))),
  );
  const inputChunks = jointChunks(inputs, shape);
  const tiles = cutInputs(shape, inputChunks, params, footprint);
  const tileValues = largestTile(tiles);
  const kept = tiles.map((ends, axis) => (axes.includes(axis) ? [1] : ends));
  const [keptCells, cellBytes] = [largestTile(kept), 8 * (columns + 1)];

  const depth = map ? longestChunk(tiles[map.axis]) : 1;
  const stored = { chunks: map ? inputChunks[map.axis] : 1, work: (work * tileValues) / depth };
  const most = Math.max(1, budget / cellBytes / keptCells);
  let band = { size: Math.floor(Math.min(most, map?.count ?? 1)) || 1, rereads: false };
  if (map?.kind === "groups") {
    const easy = costs.TASK_CELLS / keptCells;
    // Enough neighbouring groups to fill a tile.
    const fewest = Math.min(easy, depth / meanRunLength(map.members));
    band = chooseBand(map.members, stored, { fewest, easy, most });
  }
  const chunks = kept.map((ends, axis) => (axis === map?.axis ? band.size : fromEnds(ends)));

  const cells = cellShape(shape, params);
  const [chunkCells, allWork] = [keptCells * band.size, work * sizeOf(shape)];
  const stateSize = chunkCells * columns;
  const shared = allWork / costs.ENOUGH_TASKS;
  const repaid = clamp(shared, costs.LEAST_WORK_PER_STATE * stateSize, costs.AMPLE_WORK_PER_STATE * stateSize);
  const partWork = Math.max(costs.TASK_WORK, repaid);
  const cellsPerTask = (costs.TASK_WORK * sizeOf(cells)) / Math.max(1, allWork);
  const target = Math.min(cellsPerTask, costs.TASK_CELLS, budget / cellBytes);
  const gathered = cutIntoTiles(cells, chunks, { target, most: Infinity });
  return {
    tiles,
    tileValues,
    work,
    footprint,
    cellBytes,
    chunks,
    cells: gathered,
    partWork,
    stored,
    rereads: band.rereads,
  };
}

const layouts = new WeakMap<ReduceNode, Layout>();

export function layoutOf(node: ReduceNode): Layout {
  const layout = layouts.get(node) ?? layOut(node);
  layouts.set(node, layout);
  return layout;
}

/** The tiles that a box of cells needs. */
export interface Reading {
  readonly count: number;
  /** The values in them all. */
  readonly values: number;
  tileAt(index: number): Box;
}

function stretchesWithin(ends: readonly number[], start: number, end: number): Stretch[] {
  const edges = [start, ...ends.slice(upperBound(ends, start), upperBound(ends, end - 1)), end];
  return end > start ? edges.slice(1).map((edge, i) => [edges[i], edge]) : [];
}

function planReading(node: ReduceNode, box: Box): Reading {
  const { axes, map } = node.params;
  const { tiles, stored } = layoutOf(node);
  const { shape, weighted } = operandsOf(node);
  const stretches = shape.map((length, axis) => {
    const [start, end] = [box.start[axis], box.start[axis] + box.shape[axis]];
    if (map?.kind === "groups" && axis === map.axis) {
      return stretchesOver(membersOf(map.members, start, end), stored, tiles[axis]);
    }
    return axes.includes(axis) ? stretchesWithin(tiles[axis], 0, length) : stretchesWithin(tiles[axis], start, end);
  });
  // With weights, staying on one reduced tile reuses them; without, staying on one kept tile keeps its sums in cache.
  const isInner = (axis: number) => Number(axes.includes(axis) !== weighted);
  const innermostFirst = shape.map((_, axis) => axis).sort((a, b) => isInner(b) - isInner(a) || b - a);
  return {
    count: sizeOf(stretches.map((list) => list.length)),
    values: sizeOf(stretches.map((list) => list.reduce((sum, [start, end]) => sum + end - start, 0))),
    tileAt(index) {
      const tile = { start: [...shape], shape: [...shape] };
      let rest = index;
      for (const axis of innermostFirst) {
        const [start, end] = stretches[axis][rest % stretches[axis].length];
        rest = Math.floor(rest / stretches[axis].length);
        tile.start[axis] = start;
        tile.shape[axis] = end - start;
      }
      return tile;
    },
  };
}

/** The parts of one box come one after another. */
const lastReadings = new WeakMap<ReduceNode, { key: string; reading: Reading }>();

export function readingOf(node: ReduceNode, box: Box): Reading {
  const [key, last] = [`${box.start} ${box.shape}`, lastReadings.get(node)];
  const reading = last?.key === key ? last.reading : planReading(node, box);
  lastReadings.set(node, { key, reading });
  return reading;
}

/** The stretches of a box's tiles that each give one partial state. */
export function partsOf(node: ReduceNode, box: Box): Stretch[] {
  const { count, values } = readingOf(node, box);
  const { work, partWork } = layoutOf(node);
  const parts = clamp(Math.round((values * work) / partWork), 1, count);
  // Later parts are shorter, so that workers finish close together.
  const edge = (part: number) => part + Math.round((count - parts) * (1 - (1 - part / parts) ** 1.6));
  return Array.from({ length: parts }, (_, part) => [edge(part), edge(part + 1)]);
}
