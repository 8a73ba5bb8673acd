import { wrongArgument } from "../arguments.js";
import { ellipsoidOf } from "./ellipsoid.js";
import { valuesOf } from "./mappings.js";
import type { CoordSystem, GeogCS, GridMappingValue, UnknownCoordSystem } from "./types.js";

type Attributes = Record<string, GridMappingValue>;

function ellipsoidAttributes({ semiMajorAxis, semiMinorAxis, longitudeOfPrimeMeridian }: GeogCS): Attributes {
  const shape: Attributes =
    semiMajorAxis === semiMinorAxis
      ? { earth_radius: semiMajorAxis }
      : { semi_major_axis: semiMajorAxis, semi_minor_axis: semiMinorAxis };
  return { longitude_of_prime_meridian: longitudeOfPrimeMeridian, ...shape };
}

/** The attributes that decide where points are. */
function definingAttributes(system: Exclude<CoordSystem, UnknownCoordSystem>): Attributes {
  const ellipsoid = ellipsoidOf(system);
  const attributes: Attributes = {
    grid_mapping_name: system.gridMappingName,
    ...(ellipsoid && ellipsoidAttributes(ellipsoid)),
  };
  if (system.gridMappingName === "latitude_longitude") return attributes;
  for (const [{ cf }, value] of valuesOf(system)) {
    attributes[cf[0]] = typeof value !== "object" ? value : value.length === 1 ? value[0] : Float64Array.from(value);
  }
  if (system.gridMappingName === "stereographic" || system.gridMappingName === "polar_stereographic") {
    // CF needs one of the two. Iris writes the parallel under a name of its own, so both names are given.
    if (system.trueScaleLat === undefined) attributes.scale_factor_at_projection_origin ??= 1;
    else attributes.true_scale_lat = system.trueScaleLat;
  }
  return attributes;
}

/** The attributes of a CF grid mapping variable, including any that the system was loaded with. */
export function coordSystemToCf(system: CoordSystem): Record<string, GridMappingValue> {
  if (!system?.gridMappingName) throw wrongArgument("coordSystemToCf", "a coordinate system", system);
  if (system.gridMappingName === "unknown") return { ...system.attributes };
  const defining = definingAttributes(system);
  return {
    ...defining,
    ...system.extraAttributes,
    ...defining,
    ...(system.crsWkt !== undefined && { crs_wkt: system.crsWkt }),
  };
}

function sameValue(a: GridMappingValue, b: GridMappingValue | undefined): boolean {
  // An axis that was derived from a flattening may differ in its last digits.
  if (typeof a === "number" && typeof b === "number") return Object.is(a, b) || Math.abs(a - b) <= 1e-13 * Math.abs(a);
  return b !== undefined && String(a) === String(b);
}

/** Whether two systems have the same mapping, parameters and ellipsoid. Names and `crsWkt` do not count. */
export function coordSystemsEqual(a: CoordSystem | undefined, b: CoordSystem | undefined): boolean {
  if (a === b) return true;
  if (!a || !b || a.gridMappingName !== b.gridMappingName) return false;
  const [ours, theirs] = [a, b].map((system) =>
    system.gridMappingName === "unknown" ? system.attributes : definingAttributes(system),
  );
  const names = Object.keys(ours);
  return names.length === Object.keys(theirs).length && names.every((name) => sameValue(ours[name], theirs[name]));
}
