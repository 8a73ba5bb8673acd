import type { Cube } from "@cubes/core";
import type { Figure } from "../figure/figure.js";
import { line as lineLayer } from "../layers/line.js";
import { type LineStyles, styleKeys } from "../marks/line-style.js";
import { type AxisOptions, axisKeys, checkPlotOptions, type FigureOptions, partOptions } from "../options.js";
import { plotLayers } from "./plot.js";

export interface LineOptions extends FigureOptions, AxisOptions, LineStyles {
  /** For `line`, the coordinate along the bottom. By default, time or else the last dimension's. */
  readonly x?: string | undefined;
  /** For `profile`, the coordinate up the side. By default, the vertical one. */
  readonly y?: string | undefined;
  /** The legend's name for each cube. By default, whatever sets it apart. */
  readonly labels?: readonly string[] | undefined;
}

async function plotLines(cubes: Cube | Iterable<Cube>, options: LineOptions, isUpright: boolean): Promise<Figure> {
  const layerKeys = [...styleKeys, "labels"];
  checkPlotOptions(isUpright ? "profile" : "line", options, [...axisKeys, ...layerKeys, isUpright ? "y" : "x"]);
  const [own, rest] = partOptions(options, layerKeys);
  return plotLayers([lineLayer(cubes, own)], rest, isUpright ? "profile" : "lines");
}

/**
 * ```ts
 * import { Cube } from "@cubes/core";
 * import { line } from "@cubes/plot";
 * const figure = await line(new Cube({ longName: "rainfall", units: "mm", data: [3, 1, null, 1, 5] }));
 * ```
 * Values against a coordinate. Several cubes, or a second dimension, give several lines in the first cube's units.
 */
export const line = (cubes: Cube | Iterable<Cube>, options: Omit<LineOptions, "y"> = {}): Promise<Figure> =>
  plotLines(cubes, options, false);

/** Like `line`, with the coordinate up the side. Pressure and depth grow downward. */
export const profile = (cubes: Cube | Iterable<Cube>, options: Omit<LineOptions, "x"> = {}): Promise<Figure> =>
  plotLines(cubes, options, true);
