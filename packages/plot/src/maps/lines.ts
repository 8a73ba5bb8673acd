import { type GeoProjection, geoPath } from "d3-geo";
import type { Point } from "../figure/svg.js";

/** Lines of longitudes and latitudes as the map shows them: projected, and cut at its seams and edges. */
export function projectLines(projection: GeoProjection, coordinates: number[][][]): Point[][] {
  const lines: Point[][] = [];
  const ignore = () => undefined;
  const context = {
    moveTo: (x: number, y: number) => lines.push([[x, y]]),
    lineTo: (x: number, y: number) => lines[lines.length - 1].push([x, y]),
    beginPath: ignore,
    closePath: ignore,
    arc: ignore,
  };
  geoPath(projection, context)({ type: "MultiLineString", coordinates });
  return lines;
}
