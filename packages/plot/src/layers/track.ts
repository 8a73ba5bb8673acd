import { Cube } from "@cubes/core";
import { checkColorOptions } from "../colors/color-scale.js";
import { plottable, wrongDimensions } from "../cubes/dimensions.js";
import type { Panel } from "../figure/layout.js";
import { type Point, polyline } from "../figure/svg.js";
import type { Places } from "../grids/horizontal.js";
import { projectLines } from "../maps/lines.js";
import type { MapPanel } from "../maps/map.js";
import {
  isPlaced,
  type LineStyle,
  lineSwatch,
  markersAt,
  runsOf,
  strokeOf,
  styleKeys,
  stylesOf,
} from "../marks/line-style.js";
import { badOption, type ColorOptions, checkOwnOptions, colorKeys } from "../options.js";
import { type Context, entryIf, type Layer, type Marks } from "./layer.js";
import { gridOfPlaces, pointMarks } from "./points.js";

/** The colour options and `size` are for the values of a cube. */
export interface TrackOptions extends LineStyle, ColorOptions {
  /** The diameter of the coloured markers, in CSS pixels. */
  readonly size?: number | undefined;
  /** A name for the legend. */
  readonly label?: string | undefined;
}

function drawTrack({ x, y }: Places, panel: Panel, style: LineStyle): string {
  const positions = Array.from(x, (longitude, i): [number, number] => [longitude, y[i]]);
  const lines = projectLines((panel as MapPanel).projection, runsOf(positions, isPlaced));
  const marked = positions.map((position) => panel.locate(...position)).filter((at) => at !== undefined);
  return strokeOf(lines.map((line) => polyline(line)).join(""), style, { class: "track" }) + markersAt(marked, style);
}

function checkTrack(slice: Cube): void {
  if (slice.ndim > 1) throw wrongDimensions(slice, "a track takes one dimension");
  gridOfPlaces(slice);
}

/**
 * A path on a map, along great circles: through positions, or through a cube's points in order, with a marker in the
 * colour of each value.
 */
export function track(
  path: Cube | readonly (readonly [longitude: number, latitude: number])[],
  options: TrackOptions = {},
): Layer {
  checkOwnOptions("track", options, [...styleKeys, "label", ...(path instanceof Cube ? [...colorKeys, "size"] : [])]);
  checkColorOptions(options);
  const style = { lineWidth: 1.5, ...stylesOf(options, 1)[0] };
  const entries = entryIf(options.label, () => lineSwatch(style));
  if (path instanceof Cube) {
    const cube = plottable(path);
    const bind = async (context: Context): Promise<Marks> => {
      const points = await pointMarks(context, options);
      const draw: Marks["draw"] = async (panel, index, backdrop) =>
        drawTrack(points.sets[index], panel, style) + (await points.draw(panel, index, backdrop));
      return { ...points, entries, draw };
    };
    return { kind: "track", parts: { role: "places", cubes: () => [cube], check: checkTrack, bind } };
  }
  const isPosition = (item: Point) => Array.isArray(item) && typeof item[0] === "number" && !(Math.abs(item[1]) > 90);
  if (!Array.isArray(path) || !path.every(isPosition))
    throw badOption("a track needs a cube, or a list of [longitude, latitude]");
  const footprint = { x: Float64Array.from(path, ([x]) => x), y: Float64Array.from(path, ([, y]) => y) };
  const marks: Marks = { entries, cover: { footprint }, draw: (panel) => drawTrack(footprint, panel, style) };
  return { kind: "track", parts: { role: "places", bind: () => marks } };
}
