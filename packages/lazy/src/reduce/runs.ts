// Cutting a tile into runs of values, for each kind of map from positions to cells.
import type { Box } from "../array/box.js";
import { type Shape, sizeOf, stridesOf } from "../array/ndarray.js";
import { STRIP_VALUES, type Strip, type TileReader } from "../program/tile-reader.js";
import type { Accumulator } from "./accumulate.js";
import type { CellMap, Reduction } from "./cells.js";
import { membersOf } from "./groups.js";

/** Weights that are the same along a row this long, as area weights are on a regular grid, are read once for it. */
const SHORTEST_WEIGHED_ROW = 32;
/** Shorter runs do not repay a call. */
const SHORTEST_RUN = 32;
const NO_CELL = -(2 ** 30);

/** A loaded tile, and where its values go. */
export interface Feed {
  readonly values: readonly TileReader[];
  readonly weights: TileReader | undefined;
  readonly accumulator: Accumulator;
}

/** One or more of a tile's axes, and how far apart the cells of neighbouring positions are. */
interface Level {
  length: number;
  step: number;
}

export interface TilePlan {
  readonly tile: Box;
  /** The cells that are being gathered. */
  readonly box: Box;
  readonly firstCell: number;
  /** For each axis. It is 0 for those that are reduced. */
  readonly steps: readonly number[];
  /** The axes after any that has groups, with neighbours joined. The last is a row. */
  readonly levels: readonly Level[];
  /** The shape to load weights in, if one serves each row. */
  readonly rowWeights: Shape | undefined;
}

export function planTile(tile: Box, box: Box, { axes, map }: Reduction, weights: Shape | undefined): TilePlan {
  const steps = stridesOf(box.shape).map((stride, axis) => (axes.includes(axis) ? 0 : stride));
  const firstCell = steps.reduce((sum, step, axis) => sum + step * (tile.start[axis] - box.start[axis]), 0);
  const fold = (from: number, to: number) => {
    const levels: Level[] = [];
    for (let axis = from; axis < to; axis++) {
      const [last, length, step] = [levels.at(-1), tile.shape[axis], steps[axis]];
      if (length === 1) continue;
      if (last?.step === step * length) levels[levels.length - 1] = { length: last.length * length, step };
      else levels.push({ length, step });
    }
    return levels;
  };
  const [first, rank] = [map?.kind === "groups" ? map.axis + 1 : 0, steps.length];
  const plan = { tile, box, firstCell, steps };
  if (weights && (!map || (map.kind === "groups" && first < rank))) {
    const rowStart = Math.max(first, weights.findLastIndex((length) => length !== 1) + 1);
    const [row, ...more] = fold(rowStart, rank);
    if (more.length === 0 && row?.length >= SHORTEST_WEIGHED_ROW && row.step <= 1) {
      const rowWeights = tile.shape.map((length, axis) => (axis < rowStart ? length : 1));
      return { ...plan, levels: [...fold(first, rowStart), row], rowWeights };
    }
  }
  const levels = fold(first, rank);
  if ((levels.at(-1)?.step ?? 0) > 1) levels.push({ length: 1, step: 0 });
  return { ...plan, levels, rowWeights: undefined };
}

const ONE: Level = { length: 1, step: 0 };

/** Adds the values from the `at`th on, strip by strip. Going down a strip of columns keeps their cells in the cache. */
function addRows(feed: Feed, at: number, cell: number, outer: Level, row: Level, weightsPerRow: boolean): void {
  const { values, weights, accumulator } = feed;
  const rowsPerStrip = Math.max(1, Math.floor(STRIP_VALUES / row.length));
  for (let column = 0; column < row.length; column += STRIP_VALUES) {
    const length = Math.min(STRIP_VALUES, row.length - column);
    for (let first = 0; first < outer.length; first += rowsPerStrip) {
      const rows = Math.min(rowsPerStrip, outer.length - first);
      const start = at + first * row.length + column;
      const inputs: Strip[] = [];
      for (let i = 0; i < values.length; i++) inputs.push(values[i].strip(start, rows * length));
      accumulator.add({
        rows,
        length,
        inputs,
        double: values[0].double,
        weights: weightsPerRow ? weights?.strip(at / row.length + first, rows) : weights?.strip(start, rows * length),
        weightsPerRow,
        cell: cell + first * outer.step + column * row.step,
        rowStep: outer.step,
        alongRows: row.step === 0,
      });
    }
  }
}

function addLevels(feed: Feed, at: number, cell: number, levels: readonly Level[], weightsPerRow: boolean): void {
  if (levels.length <= 2) {
    addRows(feed, at, cell, levels.at(-2) ?? ONE, levels.at(-1) ?? ONE, weightsPerRow);
    return;
  }
  const [{ length, step }, ...inner] = levels;
  const size = sizeOf(inner.map((level) => level.length));
  for (let i = 0; i < length; i++) addLevels(feed, at + i * size, cell + i * step, inner, weightsPerRow);
}

export function addAxes(feed: Feed, { firstCell, levels, rowWeights }: TilePlan): void {
  addLevels(feed, 0, firstCell, levels, rowWeights !== undefined);
}

/** Every sum of one offset from each list, in row-major order. */
export function outerSums(first: number, lists: readonly ArrayLike<number>[]): Int32Array {
  const sums = new Int32Array(sizeOf(lists.map((list) => list.length)));
  sums[0] = first;
  let count = 1;
  for (const list of lists) {
    for (let outer = count - 1; outer >= 0; outer--) {
      const base = sums[outer];
      for (let i = 0; i < list.length; i++) sums[outer * list.length + i] = base + list[i];
    }
    count *= list.length;
  }
  return sums;
}

export function multiples(length: number, step: number): Int32Array {
  const list = new Int32Array(length);
  for (let i = 1; i < length; i++) list[i] = i * step;
  return list;
}

const offsetsAlong = ({ tile, steps }: TilePlan, end?: number) =>
  steps.slice(0, end).map((step, axis) => multiples(tile.shape[axis], step));

/** Adds each value to a cell of its own. `place` may change the cells of a strip first. */
function addScattered(feed: Feed, all: Int32Array, place?: (cells: Int32Array, start: number) => void): void {
  const { values, weights, accumulator } = feed;
  for (let start = 0; start < all.length; start += STRIP_VALUES) {
    const cells = all.subarray(start, start + STRIP_VALUES);
    const { length } = cells;
    place?.(cells, start);
    accumulator.add({
      rows: 1,
      length,
      inputs: values.map((reader) => reader.strip(start, length)),
      double: values[0].double,
      weights: weights?.strip(start, length),
      weightsPerRow: false,
      cell: 0,
      rowStep: 0,
      alongRows: false,
      cells,
    });
  }
}

type GroupMap = CellMap & { kind: "groups" };
const labelLists = new WeakMap<GroupMap, Int32Array>();

/** The group of each position, or -1. */
function labelsOf(map: GroupMap): Int32Array {
  let labels = labelLists.get(map);
  if (!labels) {
    labels = new Int32Array(map.members.positions.reduce((most, at) => Math.max(most, at + 1), 0)).fill(-1);
    for (let group = 0; group < map.count; group++) for (const at of membersOf(map.members, group)) labels[at] = group;
    labelLists.set(map, labels);
  }
  return labels;
}

export function addGroups(feed: Feed, plan: TilePlan, map: GroupMap): void {
  const { tile, box, firstCell, levels, rowWeights } = plan;
  const { axis } = map;
  const [depth, inner, stride] = [tile.shape[axis], stridesOf(tile.shape)[axis], stridesOf(box.shape)[axis]];
  const offsets = labelsOf(map).slice(tile.start[axis], tile.start[axis] + depth);
  const ends: number[] = [];
  for (let i = 0; i < depth; i++) {
    if (offsets[i] !== offsets[i + 1]) ends.push(i + 1);
    const group = offsets[i] - box.start[axis];
    offsets[i] = group >= 0 && group < box.shape[axis] ? group * stride : NO_CELL;
  }
  if (!rowWeights && (depth * inner) / ends.length < SHORTEST_RUN) {
    addScattered(feed, outerSums(firstCell, offsetsAlong(plan).with(axis, offsets)));
    return;
  }
  for (const [plane, cell] of outerSums(firstCell, offsetsAlong(plan, axis)).entries()) {
    for (const [i, end] of ends.entries()) {
      const start = ends[i - 1] ?? 0;
      if (offsets[start] === NO_CELL) continue;
      const group = [{ length: end - start, step: 0 }, ...levels];
      addLevels(feed, (plane * depth + start) * inner, cell + offsets[start], group, rowWeights !== undefined);
    }
  }
}

/** `bins` gives float64. A value whose bin is missing, or is not one of those being gathered, is left out. */
export function addBins(feed: Feed, plan: TilePlan, axis: number, bins: TileReader, buffer: ArrayBuffer): void {
  const { box, firstCell } = plan;
  const [first, count, stride] = [box.start[axis], box.shape[axis], stridesOf(box.shape)[axis]];
  addScattered(feed, outerSums(firstCell, offsetsAlong(plan)), (cells, start) => {
    const { values, mask } = bins.strip(start, cells.length);
    const [labels, missing] = [new Float64Array(buffer, values, cells.length), new Uint8Array(buffer, mask)];
    for (let i = 0; i < cells.length; i++) {
      const bin = labels[i] - first;
      cells[i] = bin >= 0 && bin < count && (mask === 0 || missing[i] === 0) ? cells[i] + bin * stride : NO_CELL;
    }
  });
}
