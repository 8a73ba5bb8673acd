import type { Cube } from "@cubes/core";
import type { Chart } from "../axes/chart.js";
import { sampled } from "../colors/keys.js";
import { listOf } from "../cubes/dimensions.js";
import { dots, type Point, polyline } from "../figure/svg.js";
import {
  isPlaced,
  type LineStyle,
  type LineStyles,
  lineSwatch,
  markersAt,
  runsOf,
  strokeOf,
  styleKeys,
  stylesOf,
} from "../marks/line-style.js";
import { badOption, checkOwnOptions } from "../options.js";
import type { Context, Layer, Marks } from "./layer.js";
import { pointsOn, readSeries, rulersOf, type Series, withDimension } from "./series.js";
import type { SurfaceOptions } from "./surfaces.js";

export interface SeriesOptions extends LineStyles {
  /** One name in the legend for all of the lines, which then have one colour. `""` leaves them out. */
  readonly label?: string | undefined;
  /** The legend's name for each cube. By default, whatever sets it apart. */
  readonly labels?: readonly string[] | undefined;
  /** Measures the values on an axis of their own, at the right, or at the top of a profile. */
  readonly secondAxis?: boolean | undefined;
}

const MOST_MARKED_POINTS = 40;

/** Missing values break the line. A point with no neighbours is a dot, and so is each point of a short, plain line. */
function drawLine(
  points: readonly Point[],
  style: LineStyle & { color: string },
  isCrowded: boolean,
  isPlain: boolean,
): string {
  const runs = runsOf(points, isPlaced);
  const { lineWidth = isCrowded || points.length > 600 ? 1 : 1.6 } = style;
  const line = strokeOf(runs.map((run) => polyline(run, 0.4)).join(""), { ...style, lineWidth });
  if (style.marker && style.marker !== "none") return line + markersAt(runs.flat(), style);
  const isMarked = lineWidth === 0 || (isPlain && points.length <= MOST_MARKED_POINTS && !isCrowded);
  const marked = runs.filter((run) => isMarked || run.length === 1).flat();
  return line + dots(marked, style.color, 4.5, { "stroke-opacity": style.opacity });
}

async function marksOf(context: Context, options: SeriesOptions): Promise<Marks> {
  const { cubes, slices, nextColor, labelOf } = context;
  const { label, labels, secondAxis } = options;
  const panels: Series[][] = slices[0].map(() => []);
  for (const [i, own] of slices.entries()) {
    for (const [index, slice] of own.entries()) {
      const isAlone = cubes.length === 1 && slice.ndim > 1;
      const name = labels ? String(labels[i]) : isAlone ? "" : labelOf(cubes[i]);
      for (const series of await readSeries(slice, context, secondAxis)) {
        panels[index].push({ ...series, label: [name, series.label].filter(Boolean).join(", ") });
      }
    }
  }
  const styles = stylesOf(options, panels[0].length);
  const common = label !== undefined && options.color === undefined ? nextColor("line") : undefined;
  const colors = styles.map(({ color }) => (color ? () => color : (common ?? nextColor("line"))));
  const styleOf = (i: number) => ({ ...styles[i], color: colors[i]() });
  const isPlain = [options.marker, options.dash, options.lineWidth].every((own) => own === undefined);
  const { isUpright } = rulersOf(context);
  const names = label === undefined ? panels[0].map((series) => series.label) : label ? [label] : [];
  return {
    isBeneath: () => true,
    entries: () =>
      sampled(names.map((own, i) => ({ label: own, swatch: lineSwatch(styleOf(i)), isOptional: label === undefined }))),
    draw(panel, index) {
      const lines = panels[index].map((series, i) =>
        drawLine(pointsOn(panel as Chart, series, isUpright, secondAxis), styleOf(i), styles.length > 7, isPlain),
      );
      return panel.clip(lines.join(""));
    },
  };
}

/** Values against a coordinate: a line for each cube, and for each point of a second dimension. */
export function line(given: Cube | Iterable<Cube>, options: SeriesOptions = {}): Layer {
  checkOwnOptions("line", options, [...styleKeys, "label", "labels", "secondAxis"]);
  const list = listOf(given);
  if (options.labels && options.label !== undefined) throw badOption("label does not go with labels");
  if (options.labels && options.labels.length !== list.length) {
    throw badOption(`labels must have a name for each of the ${list.length} cubes`);
  }
  const cubes = (figure: SurfaceOptions) => list.map((cube) => withDimension(cube, figure));
  return { kind: "line", parts: { role: "series", cubes, bind: (context) => marksOf(context, options) } };
}
