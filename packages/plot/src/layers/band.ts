import type { Cube } from "@cubes/core";
import type { Chart } from "../axes/chart.js";
import { patch } from "../colors/keys.js";
import { plottable, wrongDimensions } from "../cubes/dimensions.js";
import { element, polyline } from "../figure/svg.js";
import { isPlaced, runsOf, stylesOf } from "../marks/line-style.js";
import { cannotPlot, checkOwnOptions } from "../options.js";
import { type Context, entryIf, type Layer, type Marks } from "./layer.js";
import { pointsOn, readSeries, rulersOf, type Series, withDimension } from "./series.js";
import type { SurfaceOptions } from "./surfaces.js";

export interface BandOptions {
  /** By default, the first band has the first line's usual colour, and so on. */
  readonly color?: string | undefined;
  /** From 0 to 1; 0.25 by default. */
  readonly opacity?: number | undefined;
  /** A name for the legend. */
  readonly label?: string | undefined;
  /** Measures the values on the second axis. */
  readonly secondAxis?: boolean | undefined;
}

async function marksOf(context: Context, { color, opacity = 0.25, label, secondAxis }: BandOptions): Promise<Marks> {
  const edges: Series[][] = [];
  for (const index of context.slices[0].keys()) {
    const pair: Series[] = [];
    for (const slice of context.slices.map((own) => own[index])) {
      if (slice.ndim > 1) throw wrongDimensions(slice, "a band takes one dimension");
      pair.push(...(await readSeries(slice, context, secondAxis, false)));
    }
    const [a, b] = pair.map(({ places }) => places);
    const slack = 1e-3 * Math.abs(a[1] - a[0]) || 0;
    if (a.length !== b.length || a.some((place, i) => Math.abs(place - b[i]) > slack)) {
      throw cannotPlot("the two edges of a band must have the same points");
    }
    edges.push(pair);
  }
  const fill = color ? () => color : context.nextColor("band");
  const { isUpright } = rulersOf(context);
  return {
    isBeneath: () => true,
    entries: entryIf(label, () => patch(fill(), opacity)),
    draw(panel, index) {
      const [lower, upper] = edges[index].map((series) => pointsOn(panel as Chart, series, isUpright, secondAxis));
      const runs = runsOf([...lower.keys()], (i) => isPlaced(lower[i]) && isPlaced(upper[i]));
      const outlines = runs.map((run) => [...run.map((i) => lower[i]), ...run.map((i) => upper[i]).reverse()]);
      const d = outlines.map((outline) => `${polyline(outline)}Z`).join("");
      return d && panel.clip(element("path", { d, fill: fill(), "fill-opacity": opacity, class: "band" }));
    },
  };
}

/** Shades the range between two series, such as an ensemble's 5th and 95th percentiles. Missing values break it. */
export function band(lower: Cube, upper: Cube, options: BandOptions = {}): Layer {
  checkOwnOptions("band", options, ["color", "opacity", "label", "secondAxis"]);
  stylesOf(options, 1);
  const pair = [lower, upper].map(plottable);
  const cubes = (figure: SurfaceOptions) => pair.map((cube) => withDimension(cube, figure));
  return { kind: "band", parts: { role: "series", cubes, bind: (context) => marksOf(context, options) } };
}
