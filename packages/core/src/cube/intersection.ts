import { CubesError, checkOptions, toFloat64 } from "@cubes/lazy";
import type { Coord } from "../coords/coord.js";
import { DimCoord } from "../coords/dim-coord.js";
import { turnCoord } from "../coords/turn.js";
import { cutCube } from "../mesh/cut.js";
import { MeshCoord } from "../mesh/mesh-coord.js";
import { describeRange } from "../summary/values.js";
import type { Cube } from "./cube.js";
import { takeTurned } from "./rearrange.js";

/** A range of a coordinate, and whether each end is included, which by default it is. */
export type Extent = readonly [min: number, max: number, minInclusive?: boolean, maxInclusive?: boolean];

export interface IntersectionOptions {
  /** Goes by the points alone. */
  readonly ignoreBounds?: boolean;
  /** The least fraction of a cell that must lie in the range; 0 by default. */
  readonly threshold?: number;
}

/** A cell, and the whole turns that bring it to the range. */
interface Placing {
  readonly index: number;
  turns: number;
}

/** The least and greatest value of each cell. */
function reachOf(coord: Coord, ignoreBounds: boolean | undefined): (index: number) => [number, number] {
  const points = toFloat64(coord.points);
  if (ignoreBounds || coord.lazyBounds?.shape[1] !== 2 || coord instanceof MeshCoord)
    return (i) => [points[i], points[i]];
  const ends = toFloat64(coord.bounds ?? coord.points);
  return (i) => [Math.min(ends[2 * i], ends[2 * i + 1]), Math.max(ends[2 * i], ends[2 * i + 1])];
}

function placeCells(coord: Coord, extent: Extent, { ignoreBounds, threshold = 0 }: IntersectionOptions): Placing[] {
  const [min, max, minInclusive = true, maxInclusive = true] = extent;
  const { modulus = 0 } = coord.units;
  const reach = reachOf(coord, ignoreBounds);
  const isInside = ({ index, turns }: Placing) => {
    const [low, high] = reach(index).map((value) => value + turns * modulus);
    const meets = (minInclusive ? high >= min : high > min) && (maxInclusive ? low <= max : low < max);
    return meets && Math.min(max, high) - Math.max(min, low) >= (high - low) * threshold;
  };
  const placed = Array.from({ length: coord.shape[0] }, (_, index) => {
    if (!modulus) return { index, turns: 0 };
    const [low, high] = reach(index);
    const turns = Math.ceil((min - high) / modulus);
    const overlap = high + turns * modulus - min;
    // Over a whole turn a cell can lie at either end. It takes the lower, unless it would barely reach the range.
    const touches = high > low && max === min + modulus && overlap <= 1e-8 + 1e-5 * Math.abs(min);
    const isShort = threshold === 0 ? touches : overlap < (high - low) * threshold;
    return { index, turns: turns + Number(isShort || (overlap === 0 && !minInclusive)) };
  });
  if (!(coord instanceof DimCoord) || !modulus) return placed.filter(isInside);
  // A grid that repeats columns a turn later may show each place only once.
  const points = toFloat64(coord.points);
  const last = points.length - 1;
  const direction = points[last] < points[0] ? -1 : 1;
  const slack = Math.abs(points[1] - points[0]) / 1000 || 0;
  const start = Math.min(points[0], points[last]);
  const repeats = (index: number) => points[index] - start >= modulus - slack;
  const position = ({ index, turns }: Placing) => points[index] + turns * modulus;
  const kept = placed.filter((cell) => !repeats(cell.index) && isInside(cell));
  for (const cell of placed.filter(({ index }) => repeats(index))) {
    const isTaken = () => kept.some((other) => Math.abs(position(other) - position(cell)) <= slack);
    if (isTaken()) cell.turns++;
    if (isInside(cell) && !isTaken()) kept.push(cell);
  }
  return kept.sort((a, b) => direction * (position(a) - position(b)));
}

function intersectAlong(cube: Cube, name: string, extent: Extent, options: IntersectionOptions): Cube {
  const coord = cube.coord(name);
  const fail = (code: string, reason: string) =>
    new CubesError(code, `Cannot intersect "${cube.name}" along ${name}: ${reason}`);
  const [min, max] = Array.isArray(extent) ? extent : [];
  if (typeof min !== "number" || typeof max !== "number" || !(min <= max)) {
    throw fail("bad-option", "give the range as [min, max]; to cross a meridian, write [-20, 20] or [340, 380]");
  }
  const { modulus } = coord.units;
  if (modulus && !(max - min <= modulus * (1 + 1e-15))) throw fail("bad-option", "the range is more than a whole turn");
  if (coord.ndim > 1) throw fail("bad-coord", `it spans ${coord.ndim} dimensions; use maskWhere`);
  if (coord instanceof MeshCoord && options.threshold)
    throw fail("bad-option", "a mesh is cut by its points, without a threshold");
  const cells = placeCells(coord, extent, options);
  if (cells.length === 0) throw fail("no-match", `nothing is in ${min} to ${max}; it is ${describeRange(coord)}`);
  const [indices, turns] = [cells.map((cell) => cell.index), cells.map((cell) => cell.turns)];
  if (coord instanceof MeshCoord) return cutCube(cube, indices);
  if (cube.coordDims(coord).length > 0) return takeTurned(cube, coord, indices, turns);
  return turns[0] ? cube.replaceCoord(turnCoord(coord, indices, turns), coord) : cube;
}

export function intersect(cube: Cube, extents: Readonly<Record<string, Extent>>, options: IntersectionOptions): Cube {
  checkOptions("intersection", options, ["ignoreBounds", "threshold"]);
  const { threshold = 0, ignoreBounds } = options;
  if (!(threshold >= 0 && threshold <= 1) || (threshold && ignoreBounds)) {
    throw new CubesError("bad-option", "threshold must be from 0 to 1, and does not go with ignoreBounds");
  }
  return Object.entries(extents).reduce((part, [name, extent]) => intersectAlong(part, name, extent, options), cube);
}
