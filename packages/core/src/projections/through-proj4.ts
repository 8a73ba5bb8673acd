import proj4 from "proj4";
import { toProjString } from "../coord-systems/proj-string.js";
import type { MappedCoordSystem } from "../coord-systems/types.js";
import { type Point, type Projection, radians, wrapLongitude } from "./projection.js";

type Step = (point: Point) => Point | number | null | undefined;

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

export function throughProj4(system: MappedCoordSystem): Projection {
  const raw = new proj4.Proj(toProjString(system));
  const [project, unproject]: Step[] = [raw.forward.bind(raw), raw.inverse.bind(raw)];
  const forward = (point: Point) => attempt(project, point, wrapLongitude(point.x) * radians, point.y * radians, 1);
  return { forward, inverse: (point) => attempt(unproject, point, point.x, point.y, 1 / radians) };
}
