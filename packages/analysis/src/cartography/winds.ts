import {
  type CoordSystem,
  type Cube,
  ellipsoidOf,
  identifyingAttributes,
  type VectorAxes,
  vectorAxesOf,
  type WarningOptions,
  withVectorAxes,
} from "@cubes/core";
import {
  type Frame,
  frameOf,
  type Grid,
  gridPoints,
  kindOf,
  locatedGrid,
  movePoints,
  naturalFrame,
  type Points,
} from "@cubes/core/grid";
import { type AnyArray, binary, CubesError, cast, promote } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkCubes } from "../check-cube.js";
import { spread, withoutRanges } from "../common/cubes.js";
import { lazyData } from "../interpolation/carry.js";
import { alignTo } from "../maths/align.js";
import { hasOwnAxes, sameAxes } from "../maths/components.js";
import { gridDirections, type Vectors } from "./grid-directions.js";
import { addPositions, maskingNaN } from "./positions.js";

const radians = Math.PI / 180;
/** As in Iris, a place is missing if the change of axes would alter the square of a speed by more than this. */
const MOST_DISTORTION = 2e-3;

const isAngularFrame = (frame: Frame) => frame.units[0].equals("degrees");

/** Places in space, on an ellipsoid of unit radius and the given squared eccentricity. */
function inSpace(points: Points, frame: Frame, eccentricity: number): Vectors {
  const { x, y } = movePoints(points, frame, naturalFrame(undefined));
  const radii = y.map((latitude) => 1 / Math.sqrt(1 - eccentricity * Math.sin(latitude * radians) ** 2));
  const parallels = y.map((latitude, i) => radii[i] * Math.cos(latitude * radians));
  return [
    x.map((longitude, i) => parallels[i] * Math.cos(longitude * radians)),
    x.map((longitude, i) => parallels[i] * Math.sin(longitude * radians)),
    y.map((latitude, i) => radii[i] * (1 - eccentricity) * Math.sin(latitude * radians)),
  ];
}

const dot = (a: Vectors, b: Vectors) => a[0].map((_, i) => a[0][i] * b[0][i] + a[1][i] * b[1][i] + a[2][i] * b[2][i]);

/** The directions in space in which a frame's x and y grow, by central differences. */
function axesAt({ x, y: given }: Points, frame: Frame, eccentricity: number): Vectors[] {
  const [units] = frame.units;
  const isAngles = isAngularFrame(frame);
  const step = isAngles ? 1e-4 : units.isConvertible("m") ? 10 / units.convert(1, "m") : 1e-7;
  // At a pole, east and north are those of the meridian that leads to it. A chord of a parallel may be of any length.
  const y = isAngles ? given.map((latitude) => Math.max(2 * step - 90, Math.min(90 - 2 * step, latitude))) : given;
  return [
    [isAngles ? 0.1 : step, 0],
    [0, step],
  ].map(([dx, dy]) => {
    const [ahead, behind] = [1, -1].map((sign) =>
      inSpace({ x: x.map((value) => value + sign * dx), y: y.map((value) => value + sign * dy) }, frame, eccentricity),
    );
    const chords = ahead.map((values, axis) => values.map((value, i) => value - behind[axis][i])) as unknown as Vectors;
    const squares = dot(chords, chords);
    return chords.map((values) => values.map((value, i) => value / Math.sqrt(squares[i]))) as unknown as Vectors;
  });
}

/** For each new component, its shares of the old x and y components. They are NaN where the axes are too skew. */
function shares([oldX, oldY]: readonly Vectors[], [newX, newY]: readonly Vectors[]): Float64Array[][] {
  const skew = dot(newX, newY);
  const [ofX, ofY] = [oldX, oldY].map((axis) => {
    const [alongX, alongY] = [dot(axis, newX), dot(axis, newY)];
    const x = skew.map((cosine, i) => (alongX[i] - cosine * alongY[i]) / (1 - cosine ** 2));
    const y = skew.map((cosine, i) => (alongY[i] - cosine * alongX[i]) / (1 - cosine ** 2));
    return { x, y };
  });
  const keeps = ({ x, y }: Points, i: number) => Math.abs(x[i] ** 2 + y[i] ** 2 - 1) <= MOST_DISTORTION;
  const checked = (values: Float64Array) =>
    values.map((value, i) => (keeps(ofX, i) && keeps(ofY, i) ? value : Number.NaN));
  return [
    [checked(ofX.x), ofY.x],
    [checked(ofX.y), ofY.y],
  ];
}

type KnownAxes = Exclude<VectorAxes, "former_grid">;

function axesOfPair(u: Cube, v: Cube): KnownAxes {
  const [ofU, ofV] = [vectorAxesOf(u), vectorAxesOf(v)];
  if (ofU === "former_grid" || ofV === "former_grid") {
    const cause = "they follow a curvilinear grid that they have left. Turn them with rotateWinds before regridding";
    throw new CubesError("bad-grid", `Cannot rotate "${u.name}" and "${v.name}": ${cause}`);
  }
  if (!ofU || !ofV || sameAxes(ofU, ofV)) return ofU ?? ofV ?? "grid";
  throw new CubesError("bad-grid", `Cannot rotate "${u.name}" and "${v.name}": they follow different axes`);
}

/** The frame along whose x and y components lie. A grid that is known only by 2-D positions has none. */
function frameAlong(axes: KnownAxes, grid: Grid): Frame | undefined {
  if (axes !== "grid") return naturalFrame(axes === "true" ? undefined : axes);
  const name = grid.system?.gridMappingName ?? "latitude_longitude";
  if (hasOwnAxes(grid)) return undefined;
  return name.endsWith("latitude_longitude") ? naturalFrame(grid.system) : frameOf(grid);
}

/** Whether components are only presumed to run east and north, as those taken from a turned grid would be, wrongly. */
function arePresumedTrue(u: Cube, v: Cube, grid: Grid): boolean {
  if (grid.system && grid.system.gridMappingName !== "latitude_longitude") return false;
  const axes = vectorAxesOf(u) ?? vectorAxesOf(v);
  if (axes === undefined) return !hasOwnAxes(grid);
  return axes === "grid" && grid.dims.length < 2 && kindOf(grid) !== "reduced";
}

/** A rotated pole turns a sphere, whatever its ellipsoid; a projection keeps angles on its own. */
function squaredEccentricity(frames: readonly (Frame | undefined)[]): number {
  const projection = frames.find((frame) => frame && !isAngularFrame(frame));
  if (!projection || frames.includes(undefined)) return 0;
  const figure = ellipsoidOf(projection.system);
  return 1 - (figure ? figure.semiMinorAxis / figure.semiMajorAxis : 1 - 1 / 298.257223563) ** 2;
}

/**
 * ```ts
 * import { globalGrid, rotateWinds } from "@cubes/analysis";
 * import { rotatedGeogCS } from "@cubes/core";
 * const calm = globalGrid("5x5").with({ units: "m s-1" });
 * const system = rotatedGeogCS({ gridNorthPoleLatitude: 37.5, gridNorthPoleLongitude: 177.5 });
 * const [u, v] = rotateWinds(calm.rename("x_wind"), calm.rename("y_wind"), system);
 * ```
 * Turns the components of a vector into those along the axes of a system: by default, eastward and northward, and
 * with `"grid"`, their own grid's. They are taken to follow their grid unless `vectorAxesOf` says otherwise. They stay
 * at the same points, whose positions in that system are added.
 */
export function rotateWinds(
  u: Cube,
  v: Cube,
  to?: CoordSystem | "grid",
  options: WarningOptions = {},
): [u: Cube, v: Cube] {
  checkCubes("rotateWinds", u, v);
  checkOptions("rotateWinds", options, ["onWarning"]);
  const grid = locatedGrid(u);
  const isToTrue = to === undefined || (to !== "grid" && to.gridMappingName === "latitude_longitude");
  if (isToTrue && arePresumedTrue(u, v, grid)) {
    const { onWarning = (message) => console.warn(`Cubes: ${message}`) } = options;
    onWarning(
      `"${u.name}" and "${v.name}" are taken to be eastward and northward already, and are not turned. ` +
        "If they came from a rotated, projected or curvilinear grid, turn them while they are on it",
    );
  }
  const [own, frame] = [frameAlong(axesOfPair(u, v), grid), frameAlong(to ?? "true", grid)];
  if (v.ndim !== u.ndim) throw new CubesError("bad-shape", "The two components must have the same dimensions");
  const other = v.with({ data: lazyData(v) });
  const components = [lazyData(u), alignTo(u, v.units.equals(u.units) ? other : other.convertUnits(u.units))];
  const [from, eccentricity] = [frameOf(grid), squaredEccentricity([own, frame])];
  const points = movePoints(gridPoints(grid), from, own ?? from);
  const moved = movePoints(points, own ?? from, frame ?? from);
  const axesIn = (each: Frame | undefined, at: Points) =>
    each ? axesAt(at, each, eccentricity) : gridDirections(u, grid);
  const matrix = shares(axesIn(own, points), axesIn(frame, moved));
  const aligned = (values: Float64Array): AnyArray =>
    spread(maskingNaN(values, grid.dims.length > 0 ? grid.shape : [1]), grid.dims, u.ndim);
  const dtype = promote(promote(u.dtype, v.dtype), "float32");
  const [first, second] = [u, v].map((like, i) => {
    const [ofU, ofV] = components.map((component, j) => binary("multiply", component, aligned(matrix[i][j])));
    const data = cast(binary("add", ofU, ofV), dtype);
    const described = u.with({
      data,
      cellMethods: like.cellMethods,
      attributes: withoutRanges(like.attributes, identifyingAttributes()),
    });
    const turned = withVectorAxes(described.rename(`transformed_${like.name}`), to ?? "true");
    return frame && to !== "grid" ? addPositions(turned, grid, frame, moved) : turned;
  });
  return [first, second];
}
