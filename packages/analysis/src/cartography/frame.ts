// Moving positions between coordinate systems and units.
import { type CoordSystem, coordSystemsEqual, ellipsoidOf, Unit } from "@cubes/core";
import { pointTransform } from "#projections";
import { type Grid, isAngular, type Points } from "./grid.js";

/** A coordinate system with the units of its x and y. */
export interface Frame {
  readonly system: CoordSystem | undefined;
  readonly units: readonly [x: Unit, y: Unit];
}

/** A system in its usual units. */
export function naturalFrame(system: CoordSystem | undefined): Frame {
  const name = system?.gridMappingName ?? "latitude_longitude";
  const units = Unit.of(name.endsWith("latitude_longitude") ? "degrees" : name === "geostationary" ? "radian" : "m");
  return { system, units: [units, units] };
}

export function frameOf(grid: Grid): Frame {
  const unitsOf = ({ units }: Grid["x"]) => (units.isUnknown && isAngular(grid) ? Unit.of("degrees") : units);
  return { system: grid.system, units: [unitsOf(grid.x), unitsOf(grid.y)] };
}

/** Angles pass unchanged between ellipsoids, so only the prime meridian and the pole tell such systems apart. */
function essence(system: CoordSystem | undefined): CoordSystem | undefined {
  if (ellipsoidOf(system)?.longitudeOfPrimeMeridian) return system;
  if (system?.gridMappingName === "latitude_longitude") return undefined;
  return system?.gridMappingName === "rotated_latitude_longitude" ? { ...system, ellipsoid: undefined } : system;
}

/** Whether x in one depends only on x in the other, through a change of units at most, and likewise y. */
export function areAligned(a: Frame, b: Frame): boolean {
  if (!coordSystemsEqual(essence(a.system), essence(b.system))) return false;
  // A false origin is in the coordinates' own units.
  const isShifted = a.system && "falseEasting" in a.system && (a.system.falseEasting || a.system.falseNorthing);
  return a.units.every((units, i) => units.equals(b.units[i]) || (!isShifted && units.isConvertible(b.units[i])));
}

/** Converts lengths or angles. */
export function rescale(values: Float64Array, from: Unit | string, to: Unit | string): Float64Array {
  if (Unit.of(from).equals(to)) return values;
  const factor = Unit.of(from).convert(1, to);
  return values.map((value) => value * factor);
}

/** Points that are off either map become NaN. */
export function movePoints({ x, y }: Points, from: Frame, to: Frame): Points {
  if (areAligned(from, to))
    return { x: rescale(x, from.units[0], to.units[0]), y: rescale(y, from.units[1], to.units[1]) };
  const options = { fromUnits: from.units[0].text, toUnits: to.units[0].text };
  const moved = pointTransform(from.system, to.system, options)(x, rescale(y, from.units[1], from.units[0]));
  return { x: moved.x, y: rescale(moved.y, to.units[0], to.units[1]) };
}

/** True longitudes and latitudes, in degrees. */
export const truePoints = (points: Points, grid: Grid): Points =>
  movePoints(points, frameOf(grid), naturalFrame(undefined));

/** In metres: the grid's own, or else that which Iris assumes. */
export const earthRadius = ({ system }: Grid): number => ellipsoidOf(system)?.semiMajorAxis ?? 6367470;
