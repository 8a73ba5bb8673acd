import proj4 from "proj4";
import { toProjString } from "../coord-systems/proj-string.js";
import type { LambertConformal, MappedCoordSystem } from "../coord-systems/types.js";
import { type Point, type Projection, radians, wrapLongitude } from "./projection.js";

type Step = (point: Point) => Point | number | null | undefined;

const roundTripMetres = 10;
// Rounding leaves a point that belongs at infinity merely very far away.
const infinityMetres = 1e12;

function attempt(step: Step, point: Point, x: number, y: number, scale: number): void {
  let result: ReturnType<Step>;
  try {
    result = step({ x, y });
  } catch {
    // proj4 reports a point that it cannot place by throwing, by null or by an error number.
  }
  point.x = result && typeof result === "object" ? result.x * scale : Number.NaN;
  point.y = result && typeof result === "object" ? result.y * scale : Number.NaN;
}

/** proj4 takes a standard parallel of 0 for one that was left out. */
const withoutZeros = (definition: string) => definition.replace(/(\+lat_(?:1|2|ts))=0 /g, "$1=1e-12 ");

/** proj4 stops short of the pole at the tip of a conformal cone. It is where the meridians, which are straight, meet. */
function withApex(
  forward: Projection["forward"],
  { centralLon, secantLatitudes }: LambertConformal,
): Projection["forward"] {
  const pole = 90 * Math.sign(secantLatitudes.reduce((sum, latitude) => sum + latitude));
  const [near, far] = [pole / 2, 0].map((y) => ({ x: centralLon + 90, y }));
  forward(near);
  forward(far);
  const apex = near.y - (near.x * (far.y - near.y)) / (far.x - near.x);
  return (point) => {
    if (Math.abs(point.y) < 90 - 1e-7) return forward(point);
    point.x = point.y * pole > 0 ? 0 : Number.NaN;
    point.y = apex;
  };
}

export function throughProj4(system: MappedCoordSystem): Projection {
  const raw = new proj4.Proj(withoutZeros(toProjString(system)));
  const [project, unproject]: Step[] = [raw.forward.bind(raw), raw.inverse.bind(raw)];

  function place(point: Point): void {
    const [longitude, latitude] = [wrapLongitude(point.x) * radians, point.y * radians];
    attempt(project, point, longitude, latitude, 1);
    // At a pole, rounding can take an arcsine out of range; half a metre away it does not.
    if (
      Number.isNaN(point.x) &&
      system.gridMappingName === "lambert_azimuthal_equal_area" &&
      Math.cos(latitude) < 1e-7
    ) {
      const isOpposite = system.latitudeOfProjectionOrigin === -90 * Math.sign(latitude);
      if (!isOpposite) attempt(project, point, longitude, Math.sign(latitude) * (Math.PI / 2 - 1e-7), 1);
    }
    if (Math.abs(point.x) + Math.abs(point.y) > infinityMetres) point.x = Number.NaN;
  }

  const forward = system.gridMappingName === "lambert_conformal_conic" ? withApex(place, system) : place;
  // A grid may go on round a cylinder beyond the edge of the map.
  const wraps = system.gridMappingName === "mercator" || system.gridMappingName === "lambert_cylindrical_equal_area";
  const isNotched = system.gridMappingName.includes("conic") || system.gridMappingName === "sinusoidal";
  const check = { x: 0.5, y: 0.5 };

  // For a point off the map proj4 often gives a plausible place, which shows itself by not leading back.
  function inverse(point: Point): void {
    const { x, y } = point;
    attempt(unproject, point, x, y, 1 / radians);
    point.x = wrapLongitude(point.x);
    if (!Number.isFinite(point.x + point.y)) return;
    check.x = point.x;
    check.y = point.y;
    forward(check);
    // The two edges of a map that is cut along a meridian are the same place.
    const missX = wraps ? 0 : isNotched ? Math.abs(check.x) - Math.abs(x) : check.x - x;
    if (!(Math.abs(missX) + Math.abs(check.y - y) <= roundTripMetres)) point.x = Number.NaN;
  }
  return { forward, inverse };
}
