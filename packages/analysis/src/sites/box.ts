import type { Cube } from "@cubes/core";
import {
  axisLayout,
  findGrids,
  findLocated,
  type Grid,
  gridPoints,
  isAngular,
  isPlain,
  locatedGrid,
  periodsAround,
  pointsOf,
  repeatedCells,
  truePoints,
  turnOf,
} from "@cubes/core/grid";
import { CubesError, type Key, maskWhere, ndarray, select } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { range } from "../arrays/blocks.js";
import { checkCube, checkGiven } from "../check-cube.js";
import { spread } from "../common/cubes.js";
import { lazyData } from "../interpolation/carry.js";
import { checkChoice } from "../interpolation/options.js";

/** In true degrees. An east that is less than the west crosses the date line. */
export interface Box {
  readonly west: number;
  readonly east: number;
  readonly south: number;
  readonly north: number;
}

export interface BoxOptions {
  /** What becomes of points that are in the rows and columns kept, but outside the box. `"mask"` by default. */
  readonly outside?: "mask" | "keep" | undefined;
}

/** In degrees: the rounding of single precision. */
const ON_EDGE = 4.3e-5;

function checkedBox(box: Box): Box {
  checkGiven("extractBox", box, "{ west: -20, east: 40, south: 30, north: 70 }");
  checkOptions("A box", box, ["west", "east", "south", "north"]);
  const { west, east, south, north } = box;
  const areNumbers = [west, east, south, north].every(Number.isFinite);
  if (areNumbers && -90 <= south && south <= north && north <= 90 && Math.abs(east - west) <= 360) {
    return { west, east: east < west ? east + 360 : east, south, north };
  }
  const wanted = "a west and an east within a turn of each other, and a south and then a north from -90 to 90";
  throw new CubesError("bad-option", `A box needs ${wanted}`);
}

/** 1 for each point of the grid that is not in the box. */
function pointsOutside(grid: Grid, { west, east, south, north }: Box): Uint8Array {
  const { x, y } = truePoints(gridPoints(grid), grid);
  return new Uint8Array(x.length).map((_, i) => {
    const past = x[i] - west + ON_EDGE;
    const isBetween = past - 360 * Math.floor(past / 360) <= east - west + 2 * ON_EDGE;
    return Number(!(isBetween && y[i] >= south - ON_EDGE && y[i] <= north + ON_EDGE));
  });
}

/** The shortest run that holds some ascending positions. It may go past the end of a line that has a `period`. */
function shortestRun(used: readonly number[], period: number | undefined): number[] {
  let [first, length] = [used[0], used[used.length - 1] - used[0] + 1];
  for (let i = 1; period && i < used.length; i++) {
    const round = period - (used[i] - used[i - 1]) + 1;
    if (round < length) [first, length] = [used[i], round];
  }
  return range(length, first).map((at) =>
    period && at > used[used.length - 1] ? used[0] + ((at - used[0]) % period) : at,
  );
}

const asKey = (positions: readonly number[]): Key =>
  positions.every((at, i) => at === positions[0] + i)
    ? { start: positions[0], stop: positions[0] + positions.length }
    : positions;

/** The positions along each axis of the grid at which some point is in the box. A halo does not count. */
function usedPositions(grid: Grid, outside: Uint8Array): number[][] {
  const [used, repeats] = [grid.shape.map((length) => new Uint8Array(length)), repeatedCells(grid)];
  for (let cell = 0; cell < outside.length; cell++) {
    if (outside[cell] || repeats.has(cell)) continue;
    for (let axis = used.length - 1, rest = cell; axis >= 0; rest = Math.floor(rest / grid.shape[axis--])) {
      used[axis][rest % grid.shape[axis]] = 1;
    }
  }
  return used.map((flags) => range(flags.length).filter((at) => flags[at]));
}

/** Turns a rotated globe, so that its seam is not among the columns in use. */
function awayFromSeam(cube: Cube, grid: Grid, columns: readonly number[]): Cube | undefined {
  const turn = turnOf(grid.x);
  if (!grid.isRectilinear || !isAngular(grid) || !turn) return undefined;
  const { isCircular, positions } = axisLayout(grid.x);
  const run = shortestRun(columns, positions.length);
  if (!isCircular || run[0] <= run[run.length - 1]) return undefined;
  const points = pointsOf(grid.x);
  const ends = [points[run[0]], points[run[run.length - 1]]];
  const [west, east] = points[1] > points[0] ? ends : ends.toReversed();
  return cube.intersection({ [grid.x.name]: [east < west ? west - turn : west, east] }, { ignoreBounds: true });
}

function cutByPoints(cube: Cube, box: Box, masks: boolean, mayTurn: boolean): Cube {
  const grid = locatedGrid(cube);
  const outside = pointsOutside(grid, box);
  if (!outside.includes(0)) {
    const limits = `${box.west} to ${box.east} east and ${box.south} to ${box.north} north`;
    throw new CubesError("no-match", `No point of "${cube.name}" is in the box from ${limits}`);
  }
  if (grid.dims.length === 0) return cube;
  const used = usedPositions(grid, outside);
  const turned = mayTurn && awayFromSeam(cube, grid, used[1]);
  if (turned) return cutByPoints(turned, box, masks, false);
  const periods = grid.dims.length === 2 && !grid.isRectilinear ? periodsAround(grid) : [];
  const keys = used.map((own, axis) => asKey(used.length === 1 ? own : shortestRun(own, periods[axis])));
  const part = cube.index(...range(cube.ndim).map((dim) => keys[grid.dims.indexOf(dim)] ?? null));
  const hidden = select(ndarray(outside, { shape: grid.shape, dtype: "bool" }), keys);
  if (!masks || !(hidden.values as Uint8Array).includes(1)) return part;
  return part.with({ data: maskWhere(lazyData(part), spread(hidden, grid.dims, cube.ndim)) });
}

/**
 * ```ts
 * import { extractBox, globalGrid } from "@cubes/analysis";
 * extractBox(globalGrid("5x5"), { west: -20, east: 40, south: 30, north: 70 }).shape; // [8, 12]
 * ```
 * The points in a box of true longitude and latitude, its edges included, on any grid. A rotated, projected or
 * curvilinear grid keeps the fewest rows and columns that hold them, and its other points are masked.
 */
export function extractBox(cube: Cube, box: Box, options: BoxOptions = {}): Cube {
  checkCube("extractBox", cube);
  const limits = checkedBox(box);
  checkOptions("extractBox", options, ["outside"]);
  const masks = checkChoice("treatment of the outside", options.outside ?? "mask", ["mask", "keep"]) === "mask";
  const grids = findGrids(cube);
  const isNamed = ["latitude", "longitude"].every((name) => cube.coords(name).length > 0);
  const grid = grids.length === 0 && isNamed ? undefined : (findLocated(grids) ?? locatedGrid(cube));
  if (grid && !(isPlain(grid.system) && grid.x.ndim === 1 && grid.y.ndim === 1)) {
    return cutByPoints(cube, limits, masks, true);
  }
  const perDegree = (axis: "x" | "y") => ((grid && turnOf(grid[axis])) ?? 360) / 360;
  const longitude = [limits.west * perDegree("x"), limits.east * perDegree("x")] as const;
  const latitude = [limits.south * perDegree("y"), limits.north * perDegree("y")] as const;
  return cube.intersection({ longitude, latitude }, { ignoreBounds: true });
}
