import { type Cube, Unit } from "@cubes/core";
import { bisectRight } from "d3-array";
import { axisOf, measureOf, Spread } from "../axes/axis.js";
import { type Chart, chartStage } from "../axes/chart.js";
import { multiples, numberTicks, wholeTicks } from "../axes/ticks.js";
import { roundLevels } from "../colors/color-scale.js";
import { seriesColors } from "../colors/colormaps.js";
import { legend, patch, sampled } from "../colors/keys.js";
import { inUnitsOf, listOf } from "../cubes/dimensions.js";
import { facetsOf, panelsOf, split } from "../cubes/facets.js";
import { eachBlock } from "../cubes/reading.js";
import type { Figure } from "../figure/figure.js";
import type { Plan } from "../figure/layout.js";
import { figureOf } from "../figure/source.js";
import { element, type Point, polyline, stroked } from "../figure/svg.js";
import { distinguish } from "../labels/cells.js";
import { titleOf, withUnits } from "../labels/names.js";
import { type AxisOptions, axisKeys, badOption, checkPlotOptions, type FigureOptions } from "../options.js";

export interface HistogramOptions extends FigureOptions, AxisOptions {
  /** The edges of the bins, or how many equal ones to make. By default, about 30 with round edges. */
  readonly bins?: number | readonly number[] | undefined;
  /** Shows probability density, whose area is 1, instead of counts. */
  readonly density?: boolean | undefined;
  /** By default "bars" for one histogram, and "step" outlines for several. */
  readonly style?: "bars" | "step" | "filled" | "stacked" | undefined;
  /** A coordinate, such as "realization": a histogram for each of its points, all on the same axes. */
  readonly by?: string | undefined;
  /** The legend's name for each cube. */
  readonly labels?: readonly string[] | undefined;
}

function edgesOf(spread: Spread, isWhole: boolean, { bins, xRange, xLog }: HistogramOptions): readonly number[] {
  if (typeof bins === "object") return bins;
  const [min, max] = xRange ? [Math.min(...xRange), Math.max(...xRange)] : spread.range;
  const steps = (count: number, at: (share: number) => number) =>
    Array.from({ length: count + 1 }, (_, i) => (i === count ? max : at(i / count)));
  if (xLog) {
    const least = min > 0 ? min : spread.leastPositive;
    if (!(least < max)) throw badOption("xLog needs values above zero");
    return steps(bins ?? 30, (share) => least * (max / least) ** share);
  }
  if (bins !== undefined) return steps(bins, (share) => min + share * (max - min));
  if (isWhole && max - min <= 60) return multiples(min, max + 1, 1).map((value) => value - 0.5);
  const edges = roundLevels([min, max], 30);
  return [Math.min(edges[0], min), ...edges.slice(1, -1), Math.max(edges[edges.length - 1], max)];
}

/** A bin holds its lower edge, and the last its upper edge too. */
async function countsOf(cube: Cube, edges: readonly number[], options: FigureOptions): Promise<number[]> {
  const counts = edges.slice(1).map(() => 0);
  const [first, last] = [edges[0], edges[counts.length]];
  await eachBlock(cube, options, (values) => {
    for (const value of values)
      if (value >= first && value <= last) counts[bisectRight(edges, value, 1, counts.length) - 1]++;
  });
  return counts;
}

function perUnit(units: Unit): Unit {
  try {
    return units.power(-1);
  } catch {
    // Logarithmic units, and no_unit, have no reciprocal.
    return Unit.of("unknown");
  }
}

const total = (values: readonly number[]) => values.reduce((sum, value) => sum + value, 0);

function heightsOf(counts: readonly number[][], edges: readonly number[], { density, style }: HistogramOptions) {
  const heights = counts.map((own) => {
    const all = (style === "stacked" ? total(counts.map(total)) : total(own)) || 1;
    return density ? own.map((count, bin) => count / all / (edges[bin + 1] - edges[bin])) : own;
  });
  if (style !== "stacked") return heights;
  return heights.map((own, i) => own.map((_, bin) => total(heights.slice(0, i + 1).map((below) => below[bin]))));
}

function drawBins(
  chart: Chart,
  edges: readonly number[],
  heights: readonly number[],
  color: string,
  style: string,
  isAlone: boolean,
) {
  const floor = chart.height + 2;
  const tops = heights.map((height, bin): Point[] => {
    const y = height > 0 ? Math.min(floor, chart.y.place(height)) : floor;
    return [edges[bin], edges[bin + 1]].map((edge) => [chart.x.place(edge), y]);
  });
  const standing = (points: Point[]) =>
    polyline([[points[0][0], floor], ...points, [points[points.length - 1][0], floor]]);
  if (style === "step") return stroked(standing(tops.flat()), color, 1.5);
  if (style === "filled")
    return element("path", { d: standing(tops.flat()), fill: color, "fill-opacity": 0.45, stroke: color });
  const outline = chart.width / heights.length > 5 ? { stroke: "#fff", "stroke-width": 0.6 } : {};
  const opacity = isAlone || style === "stacked" ? undefined : 0.5;
  return element("path", { d: tops.map(standing).join(""), fill: color, "fill-opacity": opacity, ...outline });
}

/**
 * ```ts
 * import { Cube } from "@cubes/core";
 * import { histogram } from "@cubes/plot";
 * const figure = await histogram(new Cube({ units: "mm", data: [3, 1, 4, 1, 5] }), { bins: [0, 2, 4, 6] });
 * ```
 * The distribution of all the values of a cube of any shape and size, unweighted. Missing values are left out.
 */
export async function histogram(given: Cube | Iterable<Cube>, options: HistogramOptions = {}): Promise<Figure> {
  checkPlotOptions("histogram", options, [...axisKeys, "bins", "density", "style", "by", "labels"]);
  const cubes = listOf(given).map((cube, _, [first]) => inUnitsOf(cube, first));
  return figureOf({ options, plan: (own) => planHistogram(cubes, own) });
}

async function planHistogram(cubes: readonly Cube[], options: HistogramOptions): Promise<Plan<Chart>> {
  const { labels: names = cubes.length > 1 ? distinguish(cubes) : [""] } = options;
  if (names.length !== cubes.length) throw badOption(`labels must have a name for each of the ${cubes.length} cubes`);
  const facets = await facetsOf(cubes, options);
  const panels = panelsOf(facets).map((slices) =>
    slices.flatMap((slice, i) =>
      split([slice], options.by, "by").map(({ label, cubes: [cube] }) => ({
        label: [names[i], label].filter(Boolean).join(", "),
        cube,
      })),
    ),
  );
  const spread = new Spread();
  if (typeof options.bins !== "object" && !options.xRange) {
    for (const { cube } of panels.flat()) await eachBlock(cube, options, (values) => spread.add(values));
  }
  const edges = edgesOf(
    spread,
    cubes.every(({ dtype }) => dtype.includes("int")),
    options,
  );
  const heights: number[][][] = [];
  for (const series of panels) {
    const counts = [];
    for (const { cube } of series) counts.push(await countsOf(cube, edges, options));
    heights.push(heightsOf(counts, edges, options));
  }

  const tallest = new Spread().add(heights.flat(2));
  tallest.add(options.yLog ? [tallest.leastPositive / 2, tallest.max * 1.5] : [0, tallest.max * 1.05 || 1]);
  const { units } = cubes[0];
  const measure = options.density
    ? { title: withUnits("Probability density", perUnit(units)), ticker: numberTicks }
    : { title: "Count", ticker: wholeTicks };
  const x = axisOf("x", measureOf(cubes[0]), new Spread().add(edges), options, 0.02);
  const stage = chartStage(x, axisOf("y", measure, tallest, options));
  const colors = seriesColors(panels[0].length);
  const { style = colors.length > 1 ? "step" : "bars" } = options;
  const draw = async (chart: Chart, frame: number, stamp: number) => {
    const marks = heights[frame * facets.captions.length + stamp].map((own, i) =>
      drawBins(chart, edges, own, colors[i], style, colors.length === 1),
    );
    return { under: chart.clip(marks.reverse().join("")) };
  };
  const entries = panels[0].map(({ label }, i) => ({ label, swatch: patch(colors[i]) }));
  const keys = entries.length > 1 ? [legend(sampled(entries))] : [];
  return { title: titleOf(cubes), facets, stage, size: [720, 480], keys, draw };
}
