import { wrongArgument } from "../arguments.js";
import { coordSystemError, ellipsoidOf } from "./ellipsoid.js";
import { mappings, valuesOf } from "./mappings.js";
import type { CoordSystem, GeogCS, MappedCoordSystem } from "./types.js";

function ellipsoidTerms(ellipsoid: GeogCS | undefined): string[] {
  if (!ellipsoid) return ["ellps=WGS84"];
  const { semiMajorAxis, semiMinorAxis, longitudeOfPrimeMeridian } = ellipsoid;
  return [
    `a=${semiMajorAxis}`,
    `b=${semiMinorAxis}`,
    ...(longitudeOfPrimeMeridian ? [`pm=${longitudeOfPrimeMeridian}`] : []),
  ];
}

function projectionTerms(system: MappedCoordSystem): string[] {
  const terms = new Map<string, string | number>([["proj", mappings[system.gridMappingName].proj]]);
  for (const [{ proj }, value] of valuesOf(system)) {
    if (typeof value === "object") terms.set("lat_1", value[0]).set("lat_2", value[1] ?? value[0]);
    else terms.set(proj, value);
  }
  if (system.gridMappingName === "rotated_latitude_longitude") {
    terms.set("o_proj", "longlat").set("lon_0", 180 + system.gridNorthPoleLongitude);
  }
  return [...terms].map(([name, value]) => `${name}=${value}`);
}

/** The system as a PROJ string, in metres or degrees. One that states no ellipsoid gets WGS 84, as in Iris. */
export function toProjString(system: CoordSystem): string {
  if (!system?.gridMappingName) throw wrongArgument("toProjString", "a coordinate system", system);
  if (system.gridMappingName === "unknown") {
    throw coordSystemError(`Cannot locate the points of a coordinate system: ${system.reason}`);
  }
  const projection = system.gridMappingName === "latitude_longitude" ? ["proj=longlat"] : projectionTerms(system);
  return [...projection, ...ellipsoidTerms(ellipsoidOf(system)), "no_defs"].map((term) => `+${term}`).join(" ");
}
