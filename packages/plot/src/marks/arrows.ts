import { toVectors } from "@cubes/core/grid";
import type { Key } from "../figure/layout.js";
import { type Point, polyline, stroked, text } from "../figure/svg.js";
import type { MapGrid, Places } from "../grids/horizontal.js";
import type { Sampler } from "../grids/sampler.js";
import { RADIANS, toDegrees } from "../grids/vectors.js";
import type { MapPanel } from "../maps/map.js";
import { type Backdrop, inked } from "./backdrop.js";

/** East and north, the grid's own x and y, or towards the two places that a function gives for a position. */
export type ArrowAxes = "true" | "grid" | ((longitude: number, latitude: number) => Places);

/** A cell that gets an arrow. */
export interface Site {
  readonly cell: number;
  readonly at: Point;
  readonly latitude: number;
  /** How the map shows a metre along each of the two components. */
  readonly axes: readonly [Point, Point];
}

/** The move on the map for a unit step towards each of two nearby places, or else due east and north. */
function axesAt(grid: MapGrid, cell: number, map: MapPanel, axes: ArrowAxes): [Point, Point] {
  const [longitude, latitude] = grid.centerOf(cell);
  const center = toVectors({ x: Float64Array.of(longitude), y: Float64Array.of(latitude) });
  const [sin, cos] = [Math.sin(longitude * RADIANS), Math.cos(longitude * RADIANS)];
  const ahead = typeof axes === "function" ? axes(longitude, latitude) : axes === "grid" && grid.stepsFrom?.(cell);
  const steps = ahead && toVectors(ahead);
  const directions = steps
    ? [0, 3].map((at) => [0, 1, 2].map((part) => steps[at + part] - center[part]))
    : [
        [-sin, cos, 0],
        [-center[2] * cos, -center[2] * sin, Math.cos(latitude * RADIANS)],
      ];
  const [x, y] = map.projection([longitude, latitude]) ?? [];
  const [first, second] = directions.map((direction) => {
    const moves = [1e-6, -1e-6].map((length): Point => {
      const place = toDegrees(
        direction.map((part, i) => center[i] + (length * part) / Math.hypot(...direction)),
        0,
      );
      const [toX, toY] = map.projection(place) ?? [];
      return [(Number(toX) - Number(x)) / length, (Number(toY) - Number(y)) / length];
    });
    // One of the two may cross the map's seam.
    return Math.hypot(...moves[0]) <= Math.hypot(...moves[1]) ? moves[0] : moves[1];
  });
  return [first, second];
}

/** The cells under an even lattice on the map. Without a sampler, every one of `count` scattered points. */
export function arrowSites(
  grid: MapGrid,
  sampler: Sampler | undefined,
  count: number,
  map: MapPanel,
  spacing: number,
  axes: ArrowAxes,
): Site[] {
  const cells = new Set(sampler ? [] : Array(count).keys());
  for (let y = ((map.height % spacing) + spacing) / 2; sampler && y < map.height + spacing / 2; y += spacing) {
    for (let x = ((map.width % spacing) + spacing) / 2; x < map.width; x += spacing) {
      const [column, row] = [
        Math.floor((x * sampler.width) / map.width),
        Math.floor((y * sampler.height) / map.height),
      ];
      cells.add(sampler.cells[row * sampler.width + column] ?? -1);
    }
  }
  return [...cells].flatMap((cell) => {
    if (cell < 0) return [];
    const [longitude, latitude] = grid.centerOf(cell);
    const at = map.locate(longitude, latitude);
    return at ? { cell, at, latitude, axes: axesAt(grid, cell, map, axes) } : [];
  });
}

/** An arrow about its middle. */
function arrowPath([x, y]: Point, dx: number, dy: number): string {
  const length = Math.hypot(dx, dy);
  if (!(length > 0.05))
    return length >= 0
      ? polyline([
          [x, y],
          [x + 0.1, y],
        ])
      : "";
  const head = Math.min(5, 0.45 * length) / length;
  const tip: Point = [x + dx / 2, y + dy / 2];
  const barb = (side: number): Point => [
    tip[0] - head * (dx + side * 0.45 * dy),
    tip[1] - head * (dy - side * 0.45 * dx),
  ];
  return polyline([[x - dx / 2, y - dy / 2], tip]) + polyline([barb(1), tip, barb(-1)]);
}

const style = { "stroke-linecap": "round" };

/** Where a vector points on the map, as a step of one pixel. It follows the map's distortion. */
export function headingOf({ axes: [first, second] }: Site, u: number, v: number): Point {
  const [dx, dy] = [0, 1].map((part) => u * first[part] + v * second[part]);
  const length = Math.hypot(dx, dy) || 1;
  return [dx / length, dy / length];
}

/** Lengths follow speed alone, at `rate` pixels to the unit. */
export function drawArrows(
  sites: readonly Site[],
  [u, v]: readonly Float64Array[],
  rate: number,
  backdrop: Backdrop,
  color: string | undefined,
): string {
  const marks = sites.map((site) => {
    const [east, north] = [u[site.cell], v[site.cell]];
    const [dx, dy] = headingOf(site, east, north).map((part) => part * rate * Math.hypot(east, north));
    return { at: site.at, path: arrowPath(site.at, dx, dy) };
  });
  return inked(marks, backdrop, color, (path, ink) => stroked(path, ink, 1.1, { ...style, class: "arrows" }));
}

export const arrowKey =
  (reference: () => { length: number; label: string }, color = "#111"): Key =>
  () => {
    const { length, label } = reference();
    const arrow = stroked(arrowPath([-6 - length / 2, 14], length, 0), color, 1.1, style);
    return { height: 22, markup: arrow + text(label, 2, 14, { anchor: "start" }) };
  };
