import { AuxCoord, Cube, DimCoord } from "@cubes/core";
import { earthRadius, type Grid, gridPoints, locatedGrid, truePoints } from "@cubes/core/grid";
import { CubesError } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkCube } from "../check-cube.js";
import { regrid } from "../regrid/regrid.js";
import { lastNotAbove } from "./locate.js";
import { checkChoice, type InterpolationOptions } from "./options.js";

/** A true position, in degrees. */
export interface Waypoint {
  readonly latitude: number;
  readonly longitude: number;
}

export interface TransectOptions extends InterpolationOptions {
  /** The number of points, ends included. By default they are about a grid cell apart. */
  readonly count?: number | undefined;
  /** `"greatCircle"`, the default, or `"straight"` in latitude and longitude as they are given: along a parallel, say. */
  readonly route?: "greatCircle" | "straight" | undefined;
}

const radians = Math.PI / 180;

function angleBetween(a: Waypoint, b: Waypoint): number {
  const haversine = (degrees: number) => Math.sin((degrees * radians) / 2) ** 2;
  const across = Math.cos(a.latitude * radians) * Math.cos(b.latitude * radians) * haversine(b.longitude - a.longitude);
  return 2 * Math.asin(Math.min(1, Math.sqrt(haversine(b.latitude - a.latitude) + across)));
}

const straight = (a: Waypoint, b: Waypoint, share: number): Waypoint => ({
  latitude: a.latitude + share * (b.latitude - a.latitude),
  longitude: a.longitude + share * (b.longitude - a.longitude),
});

/** Longitudes run on from that of `a`, with no jump at a seam. */
function greatCircle(a: Waypoint, b: Waypoint, share: number): Waypoint {
  const angle = angleBetween(a, b);
  if (angle > Math.PI - 1e-7)
    throw new CubesError("bad-option", "No one great circle joins opposite points: add a waypoint");
  if (share === 0) return a;
  const [ofA, ofB] = [Math.sin((1 - share) * angle), Math.sin(share * angle)];
  const [apart, radius] = [(b.longitude - a.longitude) * radians, ofB * Math.cos(b.latitude * radians)];
  const [x, y] = [ofA * Math.cos(a.latitude * radians) + radius * Math.cos(apart), radius * Math.sin(apart)];
  const z = ofA * Math.sin(a.latitude * radians) + ofB * Math.sin(b.latitude * radians);
  return { latitude: Math.atan2(z, Math.hypot(x, y)) / radians, longitude: a.longitude + Math.atan2(y, x) / radians };
}

/** The median angle from one row of the grid to the next. */
function gridStep(grid: Grid): number {
  if (grid.dims.length < 2)
    throw new CubesError("bad-option", "Give the count of points for a transect through a mesh");
  const { x, y } = gridPoints(grid);
  const row = x.length / grid.shape[0];
  const firsts = Array.from({ length: 101 }, (_, i) => Math.floor(((i + 0.5) / 101) * (x.length - row)));
  const pairs = firsts.flatMap((at) => [at, at + row]);
  const ends = truePoints(
    { x: Float64Array.from(pairs, (at) => x[at]), y: Float64Array.from(pairs, (at) => y[at]) },
    grid,
  );
  const end = (i: number) => ({ longitude: ends.x[i], latitude: ends.y[i] });
  const steps = firsts.map((_, i) => angleBetween(end(2 * i), end(2 * i + 1))).filter((step) => step > 0);
  return steps.sort((a, b) => a - b)[steps.length >> 1] ?? Math.PI;
}

/** The corners of a line of short great-circle arcs, and the angle along it to each. */
function routeThrough(waypoints: readonly Waypoint[], isStraight: boolean): { corners: Waypoint[]; angles: number[] } {
  const [corners, angles] = [[waypoints[0]], [0]];
  const pieces = isStraight ? 4096 : 1;
  for (const [i, to] of waypoints.slice(1).entries()) {
    for (let piece = 1; piece <= pieces; piece++) {
      const previous = corners[corners.length - 1];
      const turns = Math.round((to.longitude - previous.longitude) / 360);
      const next = isStraight
        ? straight(waypoints[i], to, piece / pieces)
        : { ...to, longitude: to.longitude - 360 * turns };
      angles.push(angles[angles.length - 1] + angleBetween(previous, next));
      corners.push(next);
    }
  }
  return { corners, angles };
}

/**
 * ```ts
 * import { globalGrid, transect } from "@cubes/analysis";
 * const ends = [{ latitude: 51.5, longitude: 0 }, { latitude: 40.7, longitude: -74 }];
 * transect(globalGrid("1x1"), ends, { count: 50 }).coord("distance").cell(-1); // about 5576 km
 * ```
 * A cross-section at evenly spaced points from the first waypoint, through any others, to the last. The horizontal
 * dimensions, in any coordinate system, give way to `distance` in km. Points outside the grid are missing by default.
 */
export function transect(cube: Cube, waypoints: readonly Waypoint[], options: TransectOptions = {}): Cube {
  checkCube("transect", cube);
  if (!Array.isArray(waypoints)) throw new CubesError("bad-option", "transect needs a list of waypoints");
  checkOptions("transect", options, ["scheme", "extrapolation", "onWarning", "count", "route"]);
  const { scheme = "linear", extrapolation, route = "greatCircle" } = options;
  checkChoice("scheme", scheme, ["linear", "nearest"]);
  const isStraight = checkChoice("route", route, ["greatCircle", "straight"]) === "straight";
  if (!waypoints.every(({ latitude, longitude }) => Math.abs(latitude) <= 90 && Number.isFinite(longitude))) {
    throw new CubesError("bad-option", "Each waypoint needs a latitude from -90 to 90 and a longitude");
  }
  const { corners, angles } = routeThrough(waypoints, isStraight);
  const total = angles[angles.length - 1];
  if (!(total > 1e-12)) throw new CubesError("bad-option", "A transect needs two or more different waypoints");
  const grid = locatedGrid(cube);
  const { count = Math.max(1, Math.round(total / gridStep(grid))) + 1 } = options;
  if (!Number.isInteger(count) || count < 2)
    throw new CubesError("bad-option", `count must be 2 or more, not ${count}`);

  const along = new Float64Array(count).map((_, i) => total * (i / (count - 1)));
  const places = Array.from(along, (angle) => {
    const at = lastNotAbove(angles, angle);
    if (at === angles.length - 1) return corners[at];
    const share = (angle - angles[at]) / (angles[at + 1] - angles[at]);
    return (isStraight ? straight : greatCircle)(corners[at], corners[at + 1], share);
  });
  const coordOf = (name: keyof Waypoint) =>
    [new AuxCoord({ standardName: name, units: "degrees", points: places.map((place) => place[name]) }), [0]] as const;
  const points = along.map((angle) => (angle * earthRadius(grid)) / 1000);
  const dimCoords = [[new DimCoord({ longName: "distance", units: "km", points }), 0]] as const;
  const line = new Cube({ data: along, dimCoords, auxCoords: [coordOf("latitude"), coordOf("longitude")] });
  return regrid(cube, line, { scheme, extrapolation, onWarning: options.onWarning });
}
