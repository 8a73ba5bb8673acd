// GeoJSON as rings with no jump in longitude. Outer rings run anticlockwise and holes clockwise.
import { CubesError } from "@cubes/lazy";
import { readingOf, unwrapped } from "./date-line.js";
import { oriented, type Ring, withoutRepeats } from "./rings.js";

/** A GeoJSON polygon or multi-polygon, or a feature or collection of them, in longitude and latitude. */
export interface GeoJson {
  readonly type: string;
  readonly coordinates?: unknown;
  readonly geometry?: GeoJson | null;
  readonly geometries?: readonly GeoJson[];
  readonly features?: readonly GeoJson[];
  readonly id?: string | number | undefined;
  readonly properties?: object | null | undefined;
}

export interface RingOptions {
  /** What errors call the shape. */
  readonly label: string;
  /** Refuses a box that may or may not cross the date line, which is otherwise taken as written. */
  readonly isStrict?: boolean;
}

const badShape = ({ label }: RingOptions, fault: string) =>
  new CubesError("bad-shape", `Cannot use ${label}: ${fault}`);

function listIn<Item>(value: unknown, owner: string, options: RingOptions): readonly Item[] {
  if (Array.isArray(value)) return value;
  throw badShape(options, `a ${owner} is incomplete`);
}

function ringOf(positions: unknown, options: RingOptions): Ring {
  const points: number[] = [];
  for (const position of listIn(positions, "Polygon", options)) {
    const pair = listIn<number>(position, "Polygon", options);
    const x = pair[0];
    const y = pair[1];
    const isPlace = Number.isFinite(x) && Number.isFinite(y) && Math.abs(x) <= 540 && Math.abs(y) <= 90.001;
    if (!isPlace) throw badShape(options, `[${x}, ${y}] is not a longitude and a latitude`);
    points.push(x, Math.max(-90, Math.min(90, y)));
  }
  const ring = withoutRepeats(points);
  const reading = readingOf(ring);
  if (reading === "ambiguous" && options.isStrict) {
    const advice = "write 190 for -170 if it does, or add a point in the middle of each long side if it does not";
    throw badShape(options, `its box may or may not cross the date line; ${advice}`);
  }
  return reading === "short way" ? unwrapped(ring) : ring;
}

function ringsOfPolygon(coordinates: unknown, options: RingOptions): Ring[] {
  return listIn(coordinates, "Polygon", options)
    .map((positions, i) => oriented(ringOf(positions, options), i === 0 ? 1 : -1))
    .filter((ring) => ring.length >= 6);
}

export function ringsOf(shape: GeoJson, options: RingOptions): Ring[] {
  switch (shape?.type) {
    case "Polygon":
      return ringsOfPolygon(shape.coordinates, options);
    case "MultiPolygon":
      return listIn(shape.coordinates, shape.type, options).flatMap((polygon) => ringsOfPolygon(polygon, options));
    case "Feature":
      return shape.geometry ? ringsOf(shape.geometry, options) : [];
    case "FeatureCollection":
    case "GeometryCollection": {
      const members = listIn<GeoJson>(shape.features ?? shape.geometries, shape.type, options);
      return members.flatMap((member) => ringsOf(member, options));
    }
    default:
      if (typeof shape?.type === "string") {
        throw badShape(options, `its type is ${shape.type}, and only polygons have an inside`);
      }
      throw badShape(options, "it is not a GeoJSON object; to read a file, use `await loadShapes()`");
  }
}
