import type { Chart } from "../axes/chart.js";
import type { Panel } from "../figure/layout.js";
import { polyline, rounded } from "../figure/svg.js";
import { projectLines } from "../maps/lines.js";
import type { MapPanel } from "../maps/map.js";
import { type LineStyle, lineSwatch, strokeKeys, strokeOf, stylesOf } from "../marks/line-style.js";
import { badOption, checkOwnOptions } from "../options.js";
import { type Context, entryIf, type Layer, type Marks } from "./layer.js";
import { isPlace } from "./text.js";

export interface ReferenceOptions extends Omit<LineStyle, "marker"> {
  /** A value on the axis, or a date as text. On a map, a longitude. Give this or `y`. */
  readonly x?: number | string | undefined;
  readonly y?: number | string | undefined;
  /** A name for the legend. */
  readonly label?: string | undefined;
}

function onMap(side: "x" | "y", degrees: number, { projection }: MapPanel): string {
  const line = Array.from({ length: 361 }, (_, i) => (side === "x" ? [degrees, i / 2 - 90] : [i - 180, degrees]));
  return projectLines(projection, [line])
    .map((piece) => polyline(piece))
    .join("");
}

function onChart(side: "x" | "y", value: number, chart: Chart): string {
  const at = rounded(chart[side].place(value));
  if (!(at >= 0 && at <= (side === "x" ? chart.width : chart.height))) return "";
  return side === "x" ? `M${at},0 ${at},${chart.height}` : `M0,${at} ${chart.width},${at}`;
}

/** A line across the panel at one value of an axis, which grows to hold it. On a map, a meridian or a parallel. */
export function reference(options: ReferenceOptions): Layer {
  const rule = [isPlace, "a number or a date"] as const;
  checkOwnOptions("reference", options, [...strokeKeys, "x", "y", "label"], { x: rule, y: rule });
  const side = options.x === undefined ? "y" : "x";
  const place = options[side];
  if (place === undefined || (side === "x" && options.y !== undefined))
    throw badOption("reference needs either x or y");
  const style: LineStyle = { color: "#555", dash: "dashed", ...stylesOf(options, 1)[0] };
  const bind = ({ rulers }: Context): Marks => {
    const value = rulers ? rulers[side].valueAt(place) : Number(place);
    if (Number.isNaN(value)) throw badOption("a reference on a map needs a longitude or a latitude");
    if (!rulers?.section) rulers?.[side].spread.add([value]);
    const pathOn = (panel: Panel) =>
      rulers ? onChart(side, value, panel as Chart) : onMap(side, value, panel as MapPanel);
    return {
      entries: entryIf(options.label, () => lineSwatch(style)),
      draw: (panel) => strokeOf(pathOn(panel), style, { class: "reference" }),
    };
  };
  return { kind: "reference", parts: { role: "note", bind } };
}
