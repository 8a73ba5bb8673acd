import { type Coord, Cube, ellipsoidOf, Unit } from "@cubes/core";
import {
  axisLayout,
  cornerCount,
  edgesForAreas,
  findGrids,
  findLocated,
  type Grid,
  isAngular,
  lazyCellCounts,
  lazyCorners,
  lazyReducedAreas,
  pointsOf,
  strayCells,
  turnOf,
} from "@cubes/core/grid";
import {
  type AnyArray,
  binary,
  broadcast,
  CubesError,
  cast,
  isLazy,
  linear,
  ndarray,
  reduce,
  reshape,
  toFloat64,
  unary,
  where,
} from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { along, range } from "../arrays/blocks.js";
import { endOf } from "../arrays/cells.js";
import { polygonAreas } from "../arrays/polygon-areas.js";
import { checkCube } from "../check-cube.js";
import { horizontalCoord, spread } from "../common/cubes.js";

/** Iris's, for grids that do not say. */
const DEFAULT_EARTH_RADIUS = 6_367_470;

export const earthRadius = (coord: Coord): number =>
  ellipsoidOf(coord.coordSystem)?.semiMajorAxis ?? DEFAULT_EARTH_RADIUS;

/** Weights with the rank of the cube that they are for. */
export interface AlignedWeights {
  readonly array: AnyArray;
  readonly units: Unit;
}

const refusal = (cube: Cube, reason: string) =>
  new CubesError("bad-weights", `Cannot find the cell areas of "${cube.name}": ${reason}`);

const isAngle = (coord: Coord) => turnOf(coord) !== undefined;

function inDegrees(array: AnyArray, coord: Coord): AnyArray {
  return linear(array, 360 / (turnOf(coord) ?? 360), 0, "float64");
}

function radiansOfLatitude(array: AnyArray, coord: Coord): AnyArray {
  const points = isLazy(coord.lazyPoints) ? [] : toFloat64(coord.points);
  const pole = (coord.units.modulus ?? 360) / 4;
  if (points.some((point) => Math.abs(point) > pole * 1.0001)) {
    throw new CubesError("bad-weights", `"${coord.name}" has points beyond the poles, in "${coord.units}"`);
  }
  return unary("radians", binary("maximum", binary("minimum", inDegrees(array, coord), 90), -90));
}

const distance = (bounds: AnyArray) => unary("abs", binary("subtract", endOf(bounds, 1), endOf(bounds, 0)));

/** In radians, and just one if they are all the same. */
function widthsOf(longitude: Coord): AnyArray {
  const widths = unary("radians", distance(inDegrees(edgesForAreas(longitude), longitude)));
  const even = !isLazy(widths) && toFloat64(widths).every((value) => value === widths.values[0]);
  return even ? along(widths, 0, { stop: 1 }) : widths;
}

/** The grid whose cells have the truest areas. Rotated axes give exact ones, wherever their pole is. */
function gridForAreas(cube: Cube): Grid | undefined {
  const grids = findGrids(cube);
  const [first] = grids;
  if (first?.isRectilinear && (first.isLocated ? isAngular(first) : first.x.name === "grid_longitude")) return first;
  if (first?.nominal) return first;
  const cornered = grids.find(
    (grid) => isAngular(grid) && cornerCount(grid) > 0 && grid.dims.length >= first.dims.length,
  );
  return cornered ?? findLocated(grids) ?? first;
}

/** The y and x that "area" stands for. A zonal mean may have only one. */
export function areaCoords(cube: Cube): [y: Coord | undefined, x: Coord | undefined] {
  const grid = gridForAreas(cube);
  return grid ? [grid.y, grid.x] : [horizontalCoord(cube, "Y"), horizontalCoord(cube, "X")];
}

function irregularAreas(cube: Cube, grid: Grid): AnyArray {
  const lack = refusal(cube, "its grid is not rectilinear, and has no cell corners and no area cell measure");
  if (!isAngular(grid)) throw lack;
  const corners = lazyCorners(grid);
  if (corners) {
    const areas = polygonAreas(corners[0], corners[1]);
    const counted = grid.dims.length === 2 ? binary("multiply", areas, lazyCellCounts(grid)) : areas;
    return spread(counted, grid.dims, cube.ndim);
  }
  if (grid.dims.length !== 1 || cube.mesh) throw lack;
  return spread(lazyReducedAreas(grid, lack.message), grid.dims, cube.ndim);
}

function projectedAreas(cube: Cube, x: Coord, y: Coord): AnyArray {
  const [xs, ys] = [x, y.convertUnits(x.units)].map((coord, i) => {
    const corners = along(edgesForAreas(coord), 1, i === 0 ? [0, 1, 1, 0] : [0, 0, 1, 1]);
    return spread(corners, cube.coordDims(i === 0 ? x : y), cube.ndim, 1);
  });
  if (x.coordSystem) return polygonAreas(xs, ys, { system: x.coordSystem, units: x.units.text });
  if (!x.units.isConvertible("m")) throw refusal(cube, `"${x.name}" is in "${x.units}", neither an angle nor a length`);
  const [width, height] = [xs, ys].map((corners) => distance(along(cast(corners, "float64"), cube.ndim, [0, 2])));
  return linear(binary("multiply", width, height), (x.units.convert(1, "m") / DEFAULT_EARTH_RADIUS) ** 2, 0);
}

/** With `relative`, a grid of one row or column needs no extent across it. */
function separableAreas(cube: Cube, x: Coord | undefined, y: Coord | undefined, relative: boolean): AnyArray {
  const given = [x, y].filter((coord) => coord !== undefined);
  if (given.length === 0 || (given.length === 1 && !relative)) throw refusal(cube, "it needs an x and a y coordinate");
  if (given.some((coord) => coord.ndim > 1)) throw refusal(cube, "its grid is not rectilinear, and lacks an x or a y");
  if (x && y && !given.every(isAngle)) return projectedAreas(cube, x, y);
  const factor = (coord: Coord | undefined, of: (coord: Coord) => AnyArray) => {
    if (!coord || (relative && coord.shape[0] === 1 && !coord.hasBounds)) return spread(ndarray(1), [], cube.ndim);
    if (!isAngle(coord)) throw refusal(cube, `"${coord.name}" is in "${coord.units}", which is not an angle`);
    return spread(of(coord), cube.coordDims(coord), cube.ndim);
  };
  const heightsOf = (coord: Coord) => distance(unary("sin", radiansOfLatitude(edgesForAreas(coord), coord)));
  return binary("multiply", factor(y, heightsOf), factor(x, widthsOf));
}

function unitSphereAreas(cube: Cube, relative: boolean): AnyArray {
  const grid = gridForAreas(cube);
  const isSeparable = ({ x, y, xAxes, yAxes }: Grid) =>
    x.ndim === 1 && y.ndim === 1 && !xAxes.some((axis) => yAxes.includes(axis));
  if (!grid || (isSeparable(grid) && cornerCount(grid) === 0)) {
    const [y, x] = areaCoords(cube);
    return separableAreas(cube, x, y, relative);
  }
  const areas = irregularAreas(cube, grid);
  const { nominal } = grid;
  if (!nominal) return areas;
  const areTrue = reduce(strayCells(grid, nominal), "maximum");
  return where(areTrue, areas, separableAreas(cube, nominal.x, nominal.y, relative));
}

/** 0 for a cell that only repeats another, at a seam or a fold, and 1 for the rest; undefined if none can. */
export function distinctColumns(cube: Cube): AnyArray | undefined {
  const grid = gridForAreas(cube);
  if (grid?.dims.length === 2 && !grid.isRectilinear && isAngular(grid)) {
    return spread(lazyCellCounts(grid), grid.dims, cube.ndim);
  }
  if (!grid?.isRectilinear || grid.x.isLazy || !isAngle(grid.x) || !pointsOf(grid.x).every(Number.isFinite)) {
    return undefined;
  }
  const { positions, cells, isCircular } = axisLayout(grid.x);
  if (!isCircular || positions.length === cells.length) return undefined;
  const counts = Float64Array.from(cells, (cell, position) => Number(positions[cell] === position));
  return spread(ndarray(counts), [grid.dims[1]], cube.ndim);
}

/** Cell areas from the bounds of the grid. An axis along which they do not vary may have length 1. */
export function areasFromBounds(cube: Cube, relative: boolean): AlignedWeights {
  const [y, x] = areaCoords(cube);
  const areas = unitSphereAreas(cube, relative);
  return { array: linear(areas, earthRadius((y ?? x) as Coord) ** 2, 0), units: Unit.of("m2") };
}

/** An array of the cube's rank as a cube on just `dims`, with the coordinates that lie within them. */
function onDims(cube: Cube, array: AnyArray, dims: readonly number[]): Cube {
  const kept = range(cube.ndim).filter((dim) => dims.includes(dim) || array.shape[dim] > 1);
  const own = reshape(
    array,
    kept.map((dim) => array.shape[dim]),
  );
  const data = broadcast(
    own,
    kept.map((dim) => cube.shape[dim]),
  );
  const within = (spanned: readonly number[]) => spanned.length > 0 && spanned.every((dim) => kept.includes(dim));
  const { parts } = cube.mapParts(
    {
      coord: (coord, spanned) => (within(spanned) ? [coord, spanned.map((dim) => kept.indexOf(dim))] : undefined),
      variable: () => undefined,
    },
    { data },
  );
  return new Cube({ ...parts, data });
}

const horizontalDims = (cube: Cube) => areaCoords(cube).flatMap((coord) => (coord ? cube.coordDims(coord) : []));

/**
 * ```ts
 * import { Cube, DimCoord } from "@cubes/core";
 * import { areaWeights } from "@cubes/analysis";
 * const latitude = new DimCoord({ standardName: "latitude", units: "degrees", points: [-45, 45] });
 * const longitude = new DimCoord({ standardName: "longitude", units: "degrees", points: [90, 270] });
 * const cube = new Cube({ data: [[1, 2], [3, 4]], dimCoords: [[latitude, 0], [longitude, 1]] });
 * await areaWeights(cube, { normalize: true }).values(); // 0.25 each
 * ```
 * The area of each cell in m², as a cube on the horizontal dimensions alone. The Earth is a sphere with the radius of
 * the grid's system. Missing bounds and corners are guessed. Sites have no areas.
 */
export function areaWeights(cube: Cube, options: { readonly normalize?: boolean } = {}): Cube {
  checkCube("areaWeights", cube);
  checkOptions("areaWeights", options, ["normalize"]);
  const areas = onDims(cube, areasFromBounds(cube, options.normalize ?? false).array, horizontalDims(cube));
  if (!options.normalize) return areas.with({ standardName: "cell_area", units: "m2" });
  const data = binary("divide", areas.data, reduce(areas.data, "sum"));
  return areas.with({ data, longName: "area_weights", units: "1" });
}

function latitudeOf(cube: Cube): Coord {
  const latitude = [areaCoords(cube)[0], ...cube.coords("latitude")].find((coord) => coord && isAngle(coord));
  if (latitude) return latitude;
  throw new CubesError("bad-weights", `The cube "${cube.name}" has no latitude in units of angle`);
}

export function cosinesOfLatitude(cube: Cube): AlignedWeights {
  const latitude = latitudeOf(cube);
  return { array: unary("cos", radiansOfLatitude(cube.alignedPoints(latitude), latitude)), units: Unit.of("1") };
}

/** The cosine of latitude, as a cube on the dimensions that latitude spans. */
export function cosineLatitudeWeights(cube: Cube): Cube {
  checkCube("cosineLatitudeWeights", cube);
  const weights = onDims(cube, cosinesOfLatitude(cube).array, cube.coordDims(latitudeOf(cube)));
  return weights.with({ longName: "cosine_latitude_weights", units: "1" });
}
