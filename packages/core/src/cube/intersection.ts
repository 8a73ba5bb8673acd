import { CubesError, cast, ndarray, toFloat64 } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import type { Coord } from "../coords/coord.js";
import { DimCoord } from "../coords/dim-coord.js";
import { turnCoord } from "../coords/turn.js";
import { coordNamed, findGrids, isAngular } from "../grid/grid.js";
import { endsBeside, layOut } from "../grid/layout.js";
import { roundingOf } from "../grid/rounding.js";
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
  /** How far from an end of the range a value is still on it, in the coordinate's units. By default, rounding. */
  readonly tolerance?: number;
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

/** Longitudes with the bounds of each cell beside its point, where a file wrapped them at the seam. */
function withUnwrappedBounds(coord: Coord): Coord {
  const { bounds, units } = coord;
  if (bounds?.shape[1] !== 2) return coord;
  const [points, given] = [toFloat64(coord.points), toFloat64(bounds)];
  const ends = given.slice();
  for (const [i, point] of points.entries()) {
    const [low, high] = endsBeside(point, given[2 * i], given[2 * i + 1], units.modulus);
    if (Math.min(given[2 * i], given[2 * i + 1]) === low && Math.max(given[2 * i], given[2 * i + 1]) === high) continue;
    ends.set([low, high], 2 * i);
  }
  if (ends.every((end, i) => Object.is(end, given[i]))) return coord;
  const unwrapped = ndarray(ends, { shape: bounds.shape, mask: bounds.mask });
  return coord.with({ bounds: bounds.dtype === "float32" ? cast(unwrapped, "float32") : unwrapped });
}

/** The cells of an axis come in order, and each place once. Others, such as sites, stay as they are. */
function placeCells(coord: Coord, isAxis: boolean, extent: Extent, options: IntersectionOptions): Placing[] {
  const { ignoreBounds, threshold = 0, tolerance = roundingOf(coord) } = options;
  const [min, max, minInclusive = true, maxInclusive = true] = extent;
  const [least, most] = [min - tolerance, max + tolerance];
  const { modulus = 0 } = coord.units;
  const reach = reachOf(coord, ignoreBounds);
  const isInside = ({ index, turns }: Placing) => {
    const [low, high] = reach(index).map((value) => value + turns * modulus);
    const meets =
      (minInclusive ? high >= least : high > min + tolerance) && (maxInclusive ? low <= most : low < max - tolerance);
    return meets && Math.min(most, high) - Math.max(least, low) >= (high - low) * threshold;
  };
  const placed = Array.from({ length: coord.shape[0] }, (_, index) => {
    if (!modulus) return { index, turns: 0 };
    const [low, high] = reach(index);
    const turns = Math.ceil((least - high) / modulus);
    const overlap = high + turns * modulus - min;
    // Over a whole turn a cell can lie at either end. It takes the lower, unless it would barely reach the range.
    const touches = high > low && max === min + modulus && overlap <= tolerance + 1e-8 + 1e-5 * Math.abs(min);
    const isShort = threshold === 0 ? touches : overlap + tolerance < (high - low) * threshold;
    return { index, turns: turns + Number(isShort || (overlap <= tolerance && !minInclusive)) };
  });
  if (!isAxis || !modulus) return placed.filter(isInside);
  // A grid that repeats columns a turn later may show each place only once.
  const points = toFloat64(coord.points);
  const falls = points.filter((point, i) => point < points[i - 1]).length;
  const direction = falls > (points.length - 1) / 2 ? -1 : 1;
  const { positions, cells } = layOut(points, undefined, { period: modulus, isSingle: coord.dtype === "float32" });
  const slack = Math.min(Math.abs(points[1] - points[0]) / 1000 || 0, modulus * 1e-5);
  const start = points.reduce((a, b) => Math.min(a, b));
  const repeats = (index: number) => points[index] - start >= modulus - slack || positions[cells[index]] !== index;
  const position = ({ index, turns }: Placing) => points[index] + turns * modulus;
  const kept = placed.filter((cell) => !repeats(cell.index) && isInside(cell));
  for (const cell of placed.filter(({ index }) => repeats(index))) {
    const isTaken = () => kept.some((other) => Math.abs(position(other) - position(cell)) <= slack);
    if (isTaken()) cell.turns++;
    if (isInside(cell) && !isTaken()) kept.push(cell);
  }
  return kept.sort((a, b) => direction * (position(a) - position(b)));
}

/** Takes cells along longitudes that were out of order, which can then describe their dimension. */
function takeInOrder(cube: Cube, coord: Coord, indices: readonly number[], turns: readonly number[]): Cube {
  const [dim] = cube.coordDims(coord);
  const part = takeTurned(cube, coord, indices, turns);
  const taken = part.coord({ name: coord.name, dimensions: [dim] });
  const canDescribe = !part.dimCoordOf(dim) && DimCoord.orAux(taken.toOptions()) instanceof DimCoord;
  return canDescribe ? part.promoteCoord(taken) : part;
}

function intersectAlong(cube: Cube, name: string, extent: Extent, options: IntersectionOptions): Cube {
  const given = coordNamed(cube, name);
  const isAuxAxis =
    !(given instanceof DimCoord) &&
    !given.isLazy &&
    !given.points.mask &&
    findGrids(cube).some((grid) => grid.isRectilinear && isAngular(grid) && grid.x === given);
  const coord = isAuxAxis ? withUnwrappedBounds(given) : given;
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
  const cells = placeCells(coord, isAuxAxis || coord instanceof DimCoord, extent, options);
  if (cells.length === 0) throw fail("no-match", `nothing is in ${min} to ${max}; it is ${describeRange(coord)}`);
  const [indices, turns] = [cells.map((cell) => cell.index), cells.map((cell) => cell.turns)];
  if (coord instanceof MeshCoord) return cutCube(cube, indices);
  if (isAuxAxis) return takeInOrder(cube.replaceCoord(coord, given), coord, indices, turns);
  if (cube.coordDims(coord).length > 0) return takeTurned(cube, coord, indices, turns);
  return turns[0] ? cube.replaceCoord(turnCoord(coord, indices, turns), coord) : cube;
}

export function intersect(cube: Cube, extents: Readonly<Record<string, Extent>>, options: IntersectionOptions): Cube {
  checkOptions("intersection", options, ["ignoreBounds", "threshold", "tolerance"]);
  const { threshold = 0, ignoreBounds, tolerance = 0 } = options;
  if (!(typeof tolerance === "number" && tolerance >= 0)) {
    throw new CubesError("bad-option", `tolerance must be a number of at least 0, not ${tolerance}`);
  }
  if (!(threshold >= 0 && threshold <= 1) || (threshold && ignoreBounds)) {
    throw new CubesError("bad-option", "threshold must be from 0 to 1, and does not go with ignoreBounds");
  }
  return Object.entries(extents).reduce((part, [name, extent]) => intersectAlong(part, name, extent, options), cube);
}
