import { geoPath } from "d3-geo";
import { patch } from "../colors/keys.js";
import type { Panel } from "../figure/layout.js";
import { element, polyline } from "../figure/svg.js";
import { projectLines } from "../maps/lines.js";
import type { MapPanel } from "../maps/map.js";
import { type LineStyle, lineSwatch, markersAt, strokeOf, styleKeys, stylesOf } from "../marks/line-style.js";
import { cannotPlot, checkOwnOptions } from "../options.js";
import { entryIf, type Layer } from "./layer.js";

/** Any GeoJSON, in longitude and latitude. */
export interface Shapes {
  readonly type: string;
  readonly coordinates?: unknown;
  readonly geometry?: Shapes | null;
  readonly geometries?: readonly Shapes[];
  readonly features?: readonly Shapes[];
}

/** `marker` is for points. */
export interface ShapesOptions extends LineStyle {
  /** A CSS colour for the insides of polygons, which are otherwise clear. */
  readonly fill?: string | undefined;
  /** A name for the legend. */
  readonly label?: string | undefined;
}

type Line = [number, number][];

interface Parts {
  readonly points: Line;
  readonly lines: Line[];
  readonly polygons: Line[][];
}

function listOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw cannotPlot("the shapes are not whole GeoJSON");
}

function positionOf(value: unknown): [number, number] {
  const [x, y] = listOf(value).map(Number);
  if (Math.abs(x) <= 720 && Math.abs(y) <= 90.001) return [x, y];
  throw cannotPlot(`shapes must be in longitude and latitude, but one has the position ${x}, ${y}`);
}

/** GeoJSON's edges are straight in longitude and latitude, so they get a point in each degree. */
function lineOf(value: unknown): Line {
  return listOf(value)
    .map(positionOf)
    .flatMap((point, i, all): Line => {
      if (i === 0) return [point];
      const [[x, y], [toX, toY]] = [all[i - 1], point];
      const length = Math.ceil(Math.hypot(toX - x, toY - y));
      return Array.from({ length }, (_, k) => [x + ((toX - x) * (k + 1)) / length, y + ((toY - y) * (k + 1)) / length]);
    });
}

function gather(shape: Shapes | null | undefined, parts: Parts): Parts {
  if (shape === null) return parts;
  const type = String(shape?.type);
  const members = () => (type.startsWith("Multi") ? listOf(shape?.coordinates) : [shape?.coordinates]);
  if (type === "Feature") gather(shape?.geometry, parts);
  else if (type.endsWith("Collection"))
    for (const own of listOf(shape?.features ?? shape?.geometries)) gather(own as Shapes, parts);
  else if (type.endsWith("Point")) for (const own of members()) parts.points.push(positionOf(own));
  else if (type.endsWith("LineString")) for (const own of members()) parts.lines.push(lineOf(own));
  else if (type.endsWith("Polygon")) for (const own of members()) parts.polygons.push(listOf(own).map(lineOf));
  else throw cannotPlot(`shapes must be GeoJSON, which has no type "${type}"`);
  return parts;
}

/** On the sphere, the inside of a ring is to its right. */
function clockwise(ring: Line): Line {
  const area = ring.reduce((sum, [x, y], i) => sum + (i === 0 ? 0 : (x - ring[i - 1][0]) * (y + ring[i - 1][1])), 0);
  return area >= 0 ? ring : ring.toReversed();
}

function drawShapes(
  { points, lines, polygons }: Parts,
  panel: Panel,
  style: LineStyle,
  fill: string | undefined,
): string {
  const { projection } = panel as MapPanel;
  const inside = (ring: Line) => geoPath(projection)({ type: "Polygon", coordinates: [clockwise(ring)] }) ?? "";
  const fills = (fill ? polygons : []).map((rings) => {
    const d = rings.map(inside).join("");
    return d && element("path", { d, fill, "fill-rule": "evenodd", "fill-opacity": style.opacity });
  });
  const outlines = projectLines(projection, [...lines, ...polygons.flat()]).map((line) => polyline(line, 0.5));
  const marked = points.map((point) => panel.locate(...point)).filter((at) => at !== undefined);
  return (
    fills.join("") +
    strokeOf(outlines.join(""), style, { class: "shapes" }) +
    markersAt(marked, { marker: "circle", ...style })
  );
}

/** GeoJSON on a map: the outlines of polygons, lines and points. */
export function shapes(given: Shapes | readonly Shapes[], options: ShapesOptions = {}): Layer {
  checkOwnOptions("shapes", options, [...styleKeys, "fill", "label"]);
  const { fill, label } = options;
  const style = { lineWidth: 1.2, ...stylesOf(options, 1)[0] };
  const parts: Parts = { points: [], lines: [], polygons: [] };
  for (const shape of [given].flat()) gather(shape, parts);
  const all = [parts.points, ...parts.lines, ...parts.polygons.flat()].flat();
  const footprint = { x: Float64Array.from(all, ([x]) => x), y: Float64Array.from(all, ([, y]) => y) };
  const marks = {
    cover: { footprint },
    entries: entryIf(label, () => (fill ? patch(fill, style.opacity) : lineSwatch(style))),
    draw: (panel: Panel) => drawShapes(parts, panel, style, fill),
  };
  return { kind: "shapes", parts: { role: "places", bind: () => marks } };
}
