// Finds a cube's horizontal axes, and describes them as section 3.
import { type Coord, type Cube, ellipsoidOf, vectorAxesOf } from "@cubes/core";
import { type ComputeOptions, toFloat64 } from "@cubes/lazy";
import { unsavable } from "../errors.js";
import { earthKeys } from "../grids/earth.js";
import { NORTHWARDS, RELATIVE_TO_GRID, WESTWARDS } from "../grids/grid.js";
import type { GribKeys } from "../layout/keys.js";
import { graticuleKeys } from "./graticule.js";
import { projectionKeys } from "./projections.js";

/** Projected and rotated axes come first, since such a cube may carry true latitude and longitude too. */
const axisNames = [
  ["projection_x_coordinate", "projection_y_coordinate"],
  ["projection_x_angular_coordinate", "projection_y_angular_coordinate"],
  ["grid_longitude", "grid_latitude"],
  ["longitude", "latitude"],
];

function findAxes(cube: Cube): [x: Coord, y: Coord] {
  const byName = axisNames.map((names) => names.map((name) => cube.findCoord(name)));
  const byUnits = [/^degrees?_?E/i, /^degrees?_?N/i].map((units) =>
    cube.coords().find((c) => units.test(c.units.text)),
  );
  const [x, y] = [...byName, byUnits].find((pair) => pair.every(Boolean)) ?? [];
  if (!x || !y) throw unsavable("it has no horizontal coordinates");
  const dims = [x, y].flatMap((axis) => cube.coordDims(axis));
  if (x.ndim > 1 || y.ndim > 1 || dims[0] === (dims[1] ?? -1)) {
    throw unsavable(`${x.name} and ${y.name} must each have a dimension of their own, so regrid it first`);
  }
  return [x, y];
}

const descends = ({ points: { values } }: Coord) => values[1] < values[0];
const isProjected = ({ coordSystem }: Coord) => coordSystem !== undefined && "falseEasting" in coordSystem;

function pointsIn(axis: Coord, units: string): Float64Array {
  const points = toFloat64(axis.points).map((point) => axis.units.convert(point, units));
  const sign = Math.sign(points[1] - points[0]);
  if (!points.every((point, i) => Number.isFinite(point) && (i === 0 || sign * (point - points[i - 1]) > 0))) {
    throw unsavable(`${axis.name} is not monotonic`);
  }
  return points;
}

function templateKeys(x: Coord, y: Coord): GribKeys | Promise<GribKeys> {
  const system = x.coordSystem;
  if (system && "falseEasting" in system) {
    const height = system.gridMappingName === "geostationary" ? system.perspectivePointHeight : undefined;
    const units = height && !x.units.isConvertible("m") ? "radian" : "m";
    const natural = (value: number) => (height && units === "m" ? value / height : value);
    const falseEasting = natural(x.units.convert(system.falseEasting, units));
    const falseNorthing = natural(y.units.convert(system.falseNorthing, units));
    const [across, down] = [x, y].map((axis) => pointsIn(axis, units).map(natural));
    return projectionKeys({ x: across, y: down, system: { ...system, falseEasting, falseNorthing } });
  }
  const isRotated = system?.gridMappingName === "rotated_latitude_longitude";
  if (system?.gridMappingName === "unknown" || (/^(projection|grid)_/.test(x.name) && !isRotated)) {
    throw unsavable(`${x.name} has no coordinate system that says where it is`);
  }
  return graticuleKeys(pointsIn(x, "degrees"), pointsIn(y, "degrees"), system);
}

/** Whether a cube is a component along axes that are its grid's, and that do not run east and north. */
function followsGrid(cube: Cube, { coordSystem }: Coord): boolean {
  const axes = vectorAxesOf(cube);
  if (typeof axes === "object" || axes === "former_grid") {
    throw unsavable("GRIB's vectors follow their grid, or east and north, and this one neither, so rotate it first");
  }
  return axes === "grid" && coordSystem !== undefined && coordSystem.gridMappingName !== "latitude_longitude";
}

export interface Arranged {
  /** With y and x as its last dimensions, and its other coordinates in memory. */
  readonly cube: Cube;
  /** How many dimensions count fields. */
  readonly rank: number;
  readonly axes: readonly Coord[];
  readonly gridKeys: GribKeys;
}

export async function arrange(given: Cube, compute: ComputeOptions): Promise<Arranged> {
  const own = findAxes(given)
    .flatMap((axis) => given.coordDims(axis))
    .reverse();
  const others = [...given.shape.keys()].filter((dim) => !own.includes(dim));
  let cube = given.transpose([...others, ...own]);
  for (const coord of [...cube.dimCoords, ...cube.auxCoords].filter(({ isLazy }) => isLazy)) {
    const isNeeded = findAxes(cube).includes(coord) || cube.coordDims(coord).every((dim) => dim < others.length);
    if (isNeeded) cube = cube.replaceCoord(await coord.compute({ ...compute, onProgress: undefined }), coord);
  }
  // Readers, ecCodes among them, take projected grids to run east and north whatever the flags say.
  for (const axis of findAxes(cube)) {
    const isSpaceView = axis.coordSystem?.gridMappingName === "geostationary";
    if (isProjected(axis) && !isSpaceView && descends(axis)) cube = cube.flip(axis.name);
  }
  const [x, y] = findAxes(cube);
  const earth = ellipsoidOf(x.coordSystem);
  if (earth?.longitudeOfPrimeMeridian) throw unsavable("GRIB's prime meridian is that of Greenwich");
  const keys = await templateKeys(x, y);
  const isAlongGrid = followsGrid(cube, x);
  const gridKeys = {
    ...{ sourceOfGridDefinition: 0, numberOfDataPoints: x.shape[0] * y.shape[0] },
    ...{ numberOfOctectsForNumberOfPoints: 0, interpretationOfNumberOfPoints: 0 },
    ...earthKeys(earth),
    ...keys,
    resolutionAndComponentFlags:
      Number(keys.resolutionAndComponentFlags ?? (isProjected(x) ? 48 : 0)) + (isAlongGrid ? RELATIVE_TO_GRID : 0),
    scanningMode: (descends(x) ? WESTWARDS : 0) + (descends(y) ? 0 : NORTHWARDS),
  };
  return { cube, rank: others.length, axes: [x, y], gridKeys };
}
