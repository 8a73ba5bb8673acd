// Plane polygons. A ring is a flat list of x and y; outer rings run anticlockwise and holes clockwise.
import { CubesError } from "@cubes/lazy";

export type Ring = readonly number[];

/** A GeoJSON polygon or multi-polygon, or a feature or collection of them, in longitude and latitude. */
export interface GeoJson {
  readonly type: string;
  readonly coordinates?: unknown;
  readonly geometry?: GeoJson | null;
  readonly geometries?: readonly GeoJson[];
  readonly features?: readonly GeoJson[];
}

/** Positive if the ring runs anticlockwise. */
export function signedArea(ring: Ring): number {
  let twice = 0;
  for (let i = 2; i + 3 < ring.length; i += 2) {
    twice += (ring[i] - ring[0]) * (ring[i + 3] - ring[1]) - (ring[i + 2] - ring[0]) * (ring[i + 1] - ring[1]);
  }
  return twice / 2;
}

/** The part of a ring to the left of the line from (x, y) in the direction (dx, dy). */
function clipRing(ring: Ring, x: number, y: number, dx: number, dy: number): Ring {
  const kept: number[] = [];
  for (let i = 0, last = ring.length - 2; i < ring.length; last = i, i += 2) {
    const before = dx * (ring[last + 1] - y) - dy * (ring[last] - x);
    const now = dx * (ring[i + 1] - y) - dy * (ring[i] - x);
    if (before * now < 0) {
      const share = before / (before - now);
      kept.push(ring[last] + share * (ring[i] - ring[last]), ring[last + 1] + share * (ring[i + 1] - ring[last + 1]));
    }
    if (now >= 0) kept.push(ring[i], ring[i + 1]);
  }
  return kept;
}

/** The parts of rings that are within a convex, anticlockwise `window`. */
export function clipRings(rings: readonly Ring[], window: Ring): Ring[] {
  const clipped = rings.map((ring) => {
    let rest = ring;
    for (let i = 0, last = window.length - 2; i < window.length; last = i, i += 2) {
      rest = clipRing(rest, window[last], window[last + 1], window[i] - window[last], window[i + 1] - window[last + 1]);
    }
    return rest;
  });
  return clipped.filter((ring) => ring.length >= 6);
}

/** How many times a ring goes anticlockwise round a point. Its lower and left edges are inside it. */
export function winding(ring: Ring, x: number, y: number): number {
  let turns = 0;
  for (let i = 0, last = ring.length - 2; i < ring.length; last = i, i += 2) {
    if (ring[last + 1] <= y === ring[i + 1] <= y) continue;
    const crossing = ring[last] + ((y - ring[last + 1]) / (ring[i + 1] - ring[last + 1])) * (ring[i] - ring[last]);
    if (crossing > x) turns += ring[i + 1] > y ? 1 : -1;
  }
  return turns;
}

export function oriented(ring: Ring, sign: 1 | -1): Ring {
  return signedArea(ring) * sign >= 0 ? ring : ring.map((_, i) => ring[ring.length - 2 - i + 2 * (i % 2)]);
}

const badShape = (fault: string) => new CubesError("bad-shape", `Cannot mask by this GeoJSON: ${fault}`);

function listIn<Item>(value: unknown, owner: string): readonly Item[] {
  if (Array.isArray(value)) return value;
  throw badShape(`a ${owner} is incomplete`);
}

function ringsOfPolygon(coordinates: unknown): Ring[] {
  return listIn(coordinates, "Polygon").map((positions, i) => {
    const ring = listIn(positions, "Polygon").flatMap((position) => {
      const [x, y] = listIn<number>(position, "Polygon");
      if (Number.isFinite(x + y) && Math.abs(x) <= 540 && Math.abs(y) <= 90.001) return [x, y];
      throw badShape(`[${x}, ${y}] is not a longitude and a latitude`);
    });
    return oriented(ring, i === 0 ? 1 : -1);
  });
}

export function ringsOf(shape: GeoJson): Ring[] {
  switch (shape?.type) {
    case "Polygon":
      return ringsOfPolygon(shape.coordinates);
    case "MultiPolygon":
      return listIn(shape.coordinates, shape.type).flatMap(ringsOfPolygon);
    case "Feature":
      return shape.geometry ? ringsOf(shape.geometry) : [];
    case "FeatureCollection":
    case "GeometryCollection":
      return listIn<GeoJson>(shape.features ?? shape.geometries, shape.type).flatMap(ringsOf);
    default:
      throw badShape(`its type is ${shape?.type}, and only polygons have an inside`);
  }
}
