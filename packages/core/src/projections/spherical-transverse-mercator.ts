import type { TransverseMercator } from "../coord-systems/types.js";
import { type Projection, radians, wrapLongitude } from "./projection.js";

/** On a sphere, proj4's inverse puts points south of the origin in the southern hemisphere. */
export function sphericalTransverseMercator(system: TransverseMercator, radius: number): Projection {
  const scale = radius * system.scaleFactorAtCentralMeridian;
  const [meridian, origin] = [system.longitudeOfCentralMeridian, system.latitudeOfProjectionOrigin * radians];
  return {
    forward(point) {
      const [longitude, latitude] = [(point.x - meridian) * radians, point.y * radians];
      point.x = scale * Math.atanh(Math.cos(latitude) * Math.sin(longitude));
      point.y = scale * (Math.atan2(Math.sin(latitude), Math.cos(latitude) * Math.cos(longitude)) - origin);
    },
    inverse(point) {
      const [across, along] = [point.x / scale, point.y / scale + origin];
      point.x = wrapLongitude(Math.atan2(Math.sinh(across), Math.cos(along)) / radians + meridian);
      point.y = Math.asin(Math.sin(along) / Math.cosh(across)) / radians;
    },
  };
}
