import { coordSystemError, geogCS } from "../coord-systems/ellipsoid.js";
import type { CoordSystem } from "../coord-systems/types.js";
import type { Projection } from "./projection.js";
import { rotatedPole } from "./rotated-pole.js";
import { throughProj4 } from "./through-proj4.js";
import { geostationaryView, planeView } from "./views.js";

const wgs84 = { a: 6378137, b: 6378137 * (1 - 1 / 298.257223563) };

/** A system's projection; plain latitude and longitude need none. */
export function projectionOf(system: CoordSystem | undefined): Projection | undefined {
  if (system === undefined || system.gridMappingName === "latitude_longitude") return undefined;
  const axes = system.ellipsoid ? { a: system.ellipsoid.semiMajorAxis, b: system.ellipsoid.semiMinorAxis } : wgs84;
  switch (system.gridMappingName) {
    case "unknown":
      throw coordSystemError(`Cannot locate the points of a coordinate system: ${system.reason}`);
    case "rotated_latitude_longitude":
      return rotatedPole(system);
    case "geostationary":
      return geostationaryView(system, axes);
    case "orthographic":
    case "vertical_perspective":
      return planeView(system, axes);
    default: {
      const ellipsoid = geogCS({ semiMajorAxis: axes.a, semiMinorAxis: axes.b });
      return throughProj4({ ...system, ellipsoid, falseEasting: 0, falseNorthing: 0 });
    }
  }
}
