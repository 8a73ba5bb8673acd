import type { RotatedGeogCS } from "../coord-systems/types.js";
import { type Point, type Projection, radians, wrapLongitude } from "./projection.js";

/** The rotation is its own inverse, with the two pole longitudes exchanged. */
export function rotatedPole(system: RotatedGeogCS): Projection {
  const { gridNorthPoleLatitude, gridNorthPoleLongitude, northPoleGridLongitude } = system;
  const [sinPole, cosPole] = [Math.sin(gridNorthPoleLatitude * radians), Math.cos(gridNorthPoleLatitude * radians)];

  function rotate(point: Point, poleBefore: number, poleAfter: number): void {
    const longitude = (point.x - poleBefore) * radians;
    const cosLatitude = Math.cos(point.y * radians);
    const towardsPole = cosLatitude * Math.cos(longitude);
    const up = Math.sin(point.y * radians);
    const x = cosPole * up - sinPole * towardsPole;
    const y = -cosLatitude * Math.sin(longitude);
    point.x = wrapLongitude(Math.atan2(y, x) / radians + poleAfter);
    point.y = Math.atan2(sinPole * up + cosPole * towardsPole, Math.sqrt(x * x + y * y)) / radians;
  }

  return {
    forward: (point) => rotate(point, gridNorthPoleLongitude, northPoleGridLongitude),
    inverse: (point) => rotate(point, northPoleGridLongitude, gridNorthPoleLongitude),
  };
}
