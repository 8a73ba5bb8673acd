// Cutting arrays into boxes that follow their storage chunks.
import { type Box, upperBound } from "../array/box.js";
import { type Shape, sizeOf } from "../array/ndarray.js";
import { type AxisChunks, type Chunks, endsOf, longestChunk } from "../expression/chunks.js";

/** For each axis, the ascending positions at which tiles end. */
export type Tiling = readonly (readonly number[])[];

export interface TileLimits {
  /** Small chunks are joined up to this many values. */
  readonly target: number;
  /** Chunks are split, and so read more than once, only above this many. */
  readonly most: number;
  /** Tiles are whole multiples of this shape, whatever their size. */
  readonly unit?: Shape;
  /** Each tile must be one unbroken row-major run. */
  readonly unbroken?: boolean;
  /** Chunks are joined no further than this shape, and then along earlier axes instead. */
  readonly widest?: Shape;
}

export function tileShape(
  shape: Shape,
  chunks: Chunks,
  { target, most, unit, unbroken, widest = shape }: TileLimits,
): number[] {
  const units = shape.map((length, axis) => Math.min(unit?.[axis] ?? 1, length));
  const tile = shape.map((length, axis) => {
    return Math.min(length, Math.ceil(longestChunk(chunks[axis]) / units[axis]) * units[axis]);
  });
  if (unbroken) {
    const first = tile.findIndex((length) => length > 1);
    const firstUnit = units.findIndex((length) => length > 1);
    for (let axis = 0; axis < shape.length; axis++) {
      if (first >= 0 && axis > first) tile[axis] = shape[axis];
      if (firstUnit >= 0 && axis > firstUnit) units[axis] = shape[axis];
    }
  }
  for (let axis = 0; axis < shape.length && sizeOf(tile) > most; axis++) {
    const fitting = Math.max(1, Math.floor(most / (sizeOf(tile) / tile[axis])));
    const even = Math.ceil(tile[axis] / Math.ceil(tile[axis] / fitting));
    tile[axis] = Math.max(1, Math.floor(even / units[axis])) * units[axis];
  }
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const grown = tile[axis] * Math.max(1, Math.floor(Math.min(target, most) / sizeOf(tile)));
    tile[axis] = Math.max(tile[axis], Math.min(widest[axis], grown));
    if (tile[axis] < widest[axis]) break;
  }
  return tile;
}

function endsAlong(length: number, chunks: AxisChunks, tile: number): readonly number[] {
  if (typeof chunks === "number" && tile % chunks === 0) return endsOf(tile, length);
  const chunkEnds = endsOf(chunks, length);
  const ends: number[] = [];
  for (let at = 0; at < length; ends.push(at)) {
    const lastThatFits = chunkEnds[upperBound(chunkEnds, at + tile) - 1] ?? 0;
    at = lastThatFits > at ? lastThatFits : at + tile;
  }
  return ends;
}

export function cutIntoTiles(shape: Shape, chunks: Chunks, limits: TileLimits): Tiling {
  if (shape.includes(0)) return shape.map((length) => (length === 0 ? [] : [length]));
  return tileShape(shape, chunks, limits).map((tile, axis) =>
    (limits.unit?.[axis] ?? 1) > 1 ? endsOf(tile, shape[axis]) : endsAlong(shape[axis], chunks[axis], tile),
  );
}

/** Whether each tile is an unbroken run of values in row-major order. */
export function areRuns(tiling: Tiling): boolean {
  const lastCut = tiling.findLastIndex((ends) => ends.length > 1);
  return tiling.every((ends, axis) => axis >= lastCut || ends.length === ends.at(-1));
}

export const countTiles = (tiling: Tiling): number => sizeOf(tiling.map((ends) => ends.length));

/** The `index`th tile in row-major order, of a tiling that begins at `origin`. */
export function tileAt(tiling: Tiling, index: number, origin?: readonly number[]): Box {
  const [start, shape] = [tiling.map(() => 0), tiling.map(() => 0)];
  for (let axis = tiling.length - 1, rest = index; axis >= 0; axis--) {
    const ends = tiling[axis];
    const at = rest % ends.length;
    rest = (rest - at) / ends.length;
    start[axis] = at > 0 ? ends[at - 1] : (origin?.[axis] ?? 0);
    shape[axis] = ends[at] - start[axis];
  }
  return { start, shape };
}

/** The tiles that overlap `box`, cut to it. */
export function tilesWithin(tiling: Tiling, box: Box): Box[] {
  const inside = tiling.map((ends, axis) => {
    const end = box.start[axis] + box.shape[axis];
    return [...ends.slice(upperBound(ends, box.start[axis]), upperBound(ends, end - 1)), end];
  });
  return Array.from({ length: countTiles(inside) }, (_, i) => tileAt(inside, i, box.start));
}
