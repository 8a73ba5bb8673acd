// Panels that are maps.
import { type GeoProjection, geoDistance, geoPath, geoRotation } from "d3-geo";
import type { Panel, Stage, Tone } from "../figure/layout.js";
import { element, INK, type Point, polyline, stroked } from "../figure/svg.js";
import type { Move, Places } from "../grids/horizontal.js";
import { latticeOver } from "../grids/rectilinear.js";
import type { Raster } from "../grids/sampler.js";
import { RADIANS } from "../grids/vectors.js";
import { type Backdrop, LIGHT_INK } from "../marks/backdrop.js";
import type { MapOptions } from "../options.js";
import { coastScaleFor, outlinesIn } from "./coasts.js";
import { graticuleOf } from "./graticule.js";
import { movePixels } from "./pixel-places.js";
import { type Region, regionOf, widened } from "./region.js";
import type { View } from "./view.js";

export interface MapPanel extends Panel {
  readonly projection: GeoProjection;
  /** The stretches of coast, border and lake that cross dark shading, drawn again in white. */
  readonly outlinesOnDark: (backdrop: Backdrop) => string;
  readonly placesOf: (raster: Raster, move?: Move) => Places;
}

/** A projection's own functions ignore its clipping, and give answers for points that are off the map. */
function guarded(projection: GeoProjection, width: number, height: number) {
  const center = geoRotation(projection.rotate()).invert([0, 0]);
  const reach = (projection.clipAngle() ?? 0) * RADIANS;
  const locate = (longitude: number, latitude: number): Point | undefined => {
    if (reach > 0 && geoDistance(center, [longitude, latitude]) > reach) return undefined;
    const point = projection([longitude, latitude]);
    return point && point[0] > -0.5 && point[0] < width + 0.5 && point[1] > -0.5 && point[1] < height + 0.5
      ? point
      : undefined;
  };
  const invert: Move = (xs, ys) => {
    const places = { x: new Float64Array(xs.length).fill(Number.NaN), y: new Float64Array(xs.length).fill(Number.NaN) };
    for (let i = 0; i < xs.length; i++) {
      const place = projection.invert?.([xs[i], ys[i]]);
      const back = place && Math.abs(place[1]) <= 90 && locate(place[0], place[1]);
      if (back && Math.abs(back[0] - xs[i]) + Math.abs(back[1] - ys[i]) < 0.1) [places.x[i], places.y[i]] = place;
    }
    return places;
  };
  return { locate, invert };
}

function regionInView({ locate, invert }: ReturnType<typeof guarded>, width: number, height: number): Region {
  const screen = latticeOver([0.01, width - 0.01], [0.01, height - 0.01], 60);
  const region = regionOf([invert(screen.x, screen.y)]);
  const [hasSouth, hasNorth] = [-90, 90].map((pole) => locate(region.west, pole) !== undefined);
  return { ...region, south: hasSouth ? -90 : region.south, north: hasNorth ? 90 : region.north };
}

/** The colour of outlines, and of the edge that keeps them visible where the shading is of their own tone. */
const INKS: Readonly<Record<Tone, { ink: string; edge: string; opacity: number }>> = {
  unshaded: { ink: "#8a8a8a", edge: "#fff", opacity: 0 },
  light: { ink: "#000", edge: "#fff", opacity: 0 },
  mixed: { ink: "#000", edge: "#fff", opacity: 0.4 },
  dark: { ink: "#f0f0f0", edge: "#000", opacity: 0.4 },
};

const pathOf = (lines: readonly Point[][]) => lines.map((line) => polyline(line, 0.7)).join("");

function outlined(path: string, kind: string, weight: number, tone: Tone): string {
  const { ink, edge, opacity } = INKS[tone];
  const beneath = opacity > 0 ? stroked(path, edge, weight * 2.6, { "stroke-opacity": opacity }) : "";
  return beneath + stroked(path, ink, weight, { class: kind });
}

async function mapPanel(
  view: View,
  options: MapOptions,
  width: number,
  height: number,
  isStamp: boolean,
): Promise<MapPanel> {
  const { projection, bounds, isPolar } = view;
  const [[left, top], [right, bottom]] = bounds;
  // Rounding the panel's size must leave no blank strip within its frame.
  const zoom = Math.max(width / (right - left), height / (bottom - top));
  projection
    .scale(projection.scale() * zoom)
    .translate([width / 2 - (zoom * (left + right)) / 2, height / 2 - (zoom * (top + bottom)) / 2])
    .precision(0.2)
    .clipExtent([
      [-0.5, -0.5],
      [width + 0.5, height + 0.5],
    ]);
  const moves = guarded(projection, width, height);
  const region = regionInView(moves, width, height);
  const { coastlines = true, graticule = true } = options;
  const scale =
    typeof coastlines === "string" ? coastlines : coastScaleFor(Math.hypot(width, height) / diagonalOf(region));
  const linesOf = async (kind: "coasts" | "borders" | "lakes", isWanted: unknown) =>
    isWanted ? outlinesIn(kind, projection, widened(region, 0.1), scale) : [];
  const weight = isStamp ? 0.6 : 0.9;
  const outlines = [
    { kind: "border", lines: await linesOf("borders", options.borders), weight: weight * 0.6 },
    { kind: "lake", lines: await linesOf("lakes", options.lakes), weight: weight * 0.7 },
    { kind: "coast", lines: await linesOf("coasts", coastlines), weight },
  ];
  const lines = graticuleOf({ projection, width, height, region, isPolar, isStamp });
  const over = (tone: Tone) =>
    [
      graticule ? stroked(lines.path, "#a8a8a8", 0.6, { "stroke-opacity": 0.75, "stroke-dasharray": "3 3" }) : "",
      ...outlines.map((own) => outlined(pathOf(own.lines), own.kind, own.weight, tone)),
      stroked(geoPath(projection)({ type: "Sphere" }) ?? "", INK, 1),
      graticule ? lines.over : "",
    ].join("");
  return {
    width,
    height,
    projection,
    under: "",
    over,
    outlinesOnDark: (backdrop) =>
      outlines.map((own) => stroked(pathOf(backdrop.split(own.lines).onDark), LIGHT_INK, own.weight + 0.3)).join(""),
    clip: (markup) => element("svg", { width, height }, markup),
    leftLabels: graticule ? lines.left : "",
    bottomLabels: graticule ? lines.bottom : "",
    locate: moves.locate,
    placesOf: (raster, move) =>
      movePixels(raster, (columns, rows) => {
        const places = moves.invert(
          Array.from(columns, (column) => ((column + 0.5) * width) / raster.width),
          Array.from(rows, (row) => ((row + 0.5) * height) / raster.height),
        );
        return move ? move(places.x, places.y) : places;
      }),
  };
}

const diagonalOf = ({ west, east, south, north }: Region) =>
  Math.hypot((east - west) * Math.cos(((south + north) / 2) * RADIANS), north - south);

export function mapStage(view: View, options: MapOptions): Stage<MapPanel> {
  const [[left, top], [right, bottom]] = view.bounds;
  // Labels are longer where they have decimals.
  const side = right - left < 20 ? 58 : right - left < 120 ? 46 : 36;
  const margins = view.isPolar
    ? { left: 34, right: 34, top: 22, bottom: 24 }
    : { left: side, right: side - 16, top: 8, bottom: 22 };
  return {
    aspect: (right - left) / (bottom - top),
    margins: options.graticule === false ? { left: 4, right: 4, top: 8, bottom: 4 } : margins,
    panel: (width, height, isStamp) => mapPanel(view, options, width, height, isStamp),
  };
}
