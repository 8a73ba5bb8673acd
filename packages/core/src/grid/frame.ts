// The coordinate systems and units that positions are in.
import { type CoordSystem, coordSystemsEqual, ellipsoidOf } from "../coord-systems/index.js";
import { Unit } from "../units/index.js";
import { type Grid, isAngular } from "./grid.js";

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

/** In metres: the grid's own, or else that which Iris assumes. */
export const earthRadius = ({ system }: Grid): number => ellipsoidOf(system)?.semiMajorAxis ?? 6367470;
