import { checkOptions } from "@cubes/lazy/plugin";
import { coordSystemError, ellipsoidOf } from "../coord-systems/ellipsoid.js";
import { coordSystemsEqual } from "../coord-systems/to-cf.js";
import type { CoordSystem } from "../coord-systems/types.js";
import { Unit } from "../units/unit.js";
import { type Point, wrapLongitude } from "./projection.js";
import { projectionOf } from "./projection-of.js";

/** Moves points from one coordinate system to another. For latitude and longitude, x is the longitude. */
export type PointTransform = (x: ArrayLike<number>, y: ArrayLike<number>) => { x: Float64Array; y: Float64Array };

/**
 * The units of the coordinates. The defaults are degrees for latitude and longitude, radians for a geostationary
 * view (which also takes lengths: the angle times the satellite's height), and metres for other projections.
 * As CF says, a false easting or northing is in the same units.
 */
export interface PointTransformOptions {
  readonly fromUnits?: Unit | string;
  readonly toUnits?: Unit | string;
}

const isAngular = (system?: CoordSystem) =>
  system === undefined || system.gridMappingName.endsWith("latitude_longitude");

/** How many of the system's natural units one of the given units is. */
function sizeOf(units: Unit | string | undefined, system: CoordSystem | undefined): number {
  if (units === undefined) return 1;
  const unit = Unit.of(units);
  if (isAngular(system)) {
    if (unit.modulus !== undefined) return unit.convert(1, "degrees");
    throw coordSystemError(`Latitude and longitude need units of angle, not "${unit}"`);
  }
  if (system?.gridMappingName !== "geostationary") return unit.convert(1, "m");
  return unit.isConvertible("m") ? unit.convert(1, "m") / system.perspectivePointHeight : unit.convert(1, "radian");
}

function sideOf(system: CoordSystem | undefined, units: Unit | string | undefined) {
  const hasOrigin = system !== undefined && "falseEasting" in system;
  return {
    size: sizeOf(units, system),
    east: hasOrigin ? system.falseEasting : 0,
    north: hasOrigin ? system.falseNorthing : 0,
    primeMeridian: ellipsoidOf(system)?.longitudeOfPrimeMeridian ?? 0,
  };
}

function stepBetween(
  from: CoordSystem | undefined,
  to: CoordSystem | undefined,
  shift: number,
): (point: Point) => void {
  if (from !== undefined && coordSystemsEqual(from, to)) return () => {};
  const [source, target] = [projectionOf(from), projectionOf(to)];
  return (point) => {
    source?.inverse(point);
    if (shift !== 0) point.x = wrapLongitude(point.x + shift);
    // Single precision can put a pole slightly beyond 90.
    point.y = Math.abs(point.y) <= 90.0001 ? Math.max(-90, Math.min(90, point.y)) : Number.NaN;
    if (Number.isFinite(point.x + point.y)) target?.forward(point);
  };
}

/**
 * ```ts
 * import { rotatedGeogCS } from "@cubes/core";
 * import { pointTransform } from "@cubes/core/projections";
 * const rotated = rotatedGeogCS({ gridNorthPoleLatitude: 37.5, gridNorthPoleLongitude: 177.5 });
 * const { x, y } = pointTransform(rotated, undefined)([0], [0]); // longitude -2.5, latitude 52.5
 * ```
 * Makes a function that moves points between two coordinate systems; `undefined` is true longitude and latitude.
 * Points that are off either map give NaN. Longitudes that had to be worked out are from -180 to 180.
 * Latitude and longitude pass unchanged from one ellipsoid to another: there is no datum shift.
 */
export function pointTransform(
  from: CoordSystem | undefined,
  to: CoordSystem | undefined,
  options: PointTransformOptions = {},
): PointTransform {
  checkOptions("pointTransform", options, ["fromUnits", "toUnits"]);
  const { fromUnits, toUnits } = options;
  const [source, target] = [sideOf(from, fromUnits), sideOf(to, toUnits)];
  const step = stepBetween(from, to, source.primeMeridian - target.primeMeridian);
  return (xs, ys) => {
    if (xs.length !== ys.length) throw coordSystemError(`Cannot transform ${xs.length} x with ${ys.length} y values`);
    const [x, y] = [new Float64Array(xs.length), new Float64Array(xs.length)];
    const point = { x: 0.5, y: 0.5 };
    for (let i = 0; i < x.length; i++) {
      point.x = (xs[i] - source.east) * source.size;
      point.y = (ys[i] - source.north) * source.size;
      if (Number.isFinite(point.x + point.y)) step(point);
      const isOnMap = Number.isFinite(point.x + point.y);
      x[i] = isOnMap ? point.x / target.size + target.east : Number.NaN;
      y[i] = isOnMap ? point.y / target.size + target.north : Number.NaN;
    }
    return { x, y };
  };
}
