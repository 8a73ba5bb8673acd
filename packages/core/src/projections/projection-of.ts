import { coordSystemError, geogCS } from "../coord-systems/ellipsoid.js";
import type { CoordSystem, MappedCoordSystem } from "../coord-systems/types.js";
import { type Projection, radians } from "./projection.js";
import { rotatedPole } from "./rotated-pole.js";
import { sphericalTransverseMercator } from "./spherical-transverse-mercator.js";
import { throughProj4 } from "./through-proj4.js";
import { geostationaryView, planeView } from "./views.js";

const wgs84 = geogCS({ semiMajorAxis: 6378137, inverseFlattening: 298.257223563 });

/** Wider by a factor and as much lower, which keeps areas. */
function stretched({ forward, inverse }: Projection, factor: number): Projection {
  return {
    forward(point) {
      forward(point);
      point.x *= factor;
      point.y /= factor;
    },
    inverse(point) {
      point.x /= factor;
      point.y *= factor;
      inverse(point);
    },
  };
}

function checkCone(name: string, [first, second = first]: readonly number[]): void {
  if (Math.abs(first + second) < 1e-8) throw coordSystemError(`${name} has no cone through ${first}° and ${second}°`);
}

/** A system's projection; plain latitude and longitude need none. */
export function projectionOf(system: CoordSystem | undefined): Projection | undefined {
  if (system === undefined || system.gridMappingName === "latitude_longitude") return undefined;
  const { semiMajorAxis: a, semiMinorAxis: b } = system.ellipsoid ?? wgs84;
  // The false origin and the prime meridian are applied by the caller.
  const plain = { ellipsoid: geogCS({ semiMajorAxis: a, semiMinorAxis: b }), falseEasting: 0, falseNorthing: 0 };
  const viaProj4 = (mapped: MappedCoordSystem) => throughProj4({ ...mapped, ...plain });
  switch (system.gridMappingName) {
    case "unknown":
      throw coordSystemError(`Cannot locate the points of a coordinate system: ${system.reason}`);
    case "rotated_latitude_longitude":
      return rotatedPole(system);
    case "geostationary":
      return geostationaryView(system, { a, b });
    case "orthographic":
    case "vertical_perspective":
      return planeView(system, { a, b });
    case "transverse_mercator":
      return a === b ? sphericalTransverseMercator(system, a) : viaProj4(system);
    case "lambert_cylindrical_equal_area": {
      // proj4 ignores this projection's scale factor.
      const { standardParallel = 0, scaleFactorAtProjectionOrigin = 1 } = system;
      const unscaled = { ...system, standardParallel, scaleFactorAtProjectionOrigin: undefined };
      return stretched(viaProj4(unscaled), scaleFactorAtProjectionOrigin);
    }
    case "stereographic":
    case "polar_stereographic": {
      // As in PROJ, a latitude of true scale counts only about a pole, and is in that pole's hemisphere.
      const { centralLat, trueScaleLat } = system;
      const applies = trueScaleLat !== undefined && Math.abs(centralLat) === 90;
      return viaProj4({
        ...system,
        trueScaleLat: applies ? Math.abs(trueScaleLat) * Math.sign(centralLat) : undefined,
      });
    }
    case "lambert_conformal_conic":
      checkCone(system.gridMappingName, system.secantLatitudes);
      return viaProj4(system);
    case "albers_conical_equal_area":
      checkCone(system.gridMappingName, system.standardParallels);
      return viaProj4(system);
    case "oblique_mercator": {
      // Due east or west, rounding can make every point NaN. This turns the map by under a metre in 4000 km.
      const azimuth = system.azimuthOfCentralLine;
      const isDue = Math.abs(azimuth) % 180 === 90;
      return viaProj4({
        ...system,
        azimuthOfCentralLine: isDue ? azimuth - 1e-5 * Math.sin(azimuth * radians) : azimuth,
      });
    }
    default:
      return viaProj4(system);
  }
}
