import type { Unit } from "@cubes/core";
import { bisectRight, tickStep } from "d3-array";
import type { Spread } from "../axes/axis.js";
import { multiples } from "../axes/ticks.js";
import { badOption, type ColorOptions, type Range } from "../options.js";
import { colormapOf, isSequential } from "./colormaps.js";
import { equalRatios, logSpanOf, roundLogLevels } from "./log-edges.js";

/** Equal steps of colour between edges. An image's palette has room for 255 and a blank. */
export interface ColorScale {
  readonly edges: readonly number[];
  readonly colors: readonly string[];
  /** Whether the steps are meant to be seen. */
  readonly isBanded: boolean;
  readonly isLog: boolean;
  /** Whether there are data below the first edge, and above the last. */
  readonly overflows: readonly [boolean, boolean];
  /** The position in `colors` of a finite value, or -1 if it has none: zero or less, on a logarithmic scale. */
  readonly indexOf: (value: number) => number;
}

const SHADES = 255;
export const USUAL_BANDS = 12;

/** A slight undershoot does not make data signed, nor do a few degrees of frost. */
function isSigned({ min, max }: Pick<Spread, "min" | "max">, units: Unit): boolean {
  const hasArbitraryZero = units.isConvertible("K") && units.convert(0, "K") !== 0;
  return Math.min(-min, max) > Math.max(-min, max) * (hasArbitraryZero ? 0.25 : 0.05);
}

/** Round values that cover a range. */
export function roundLevels([min, max]: Range, count: number): number[] {
  const step = tickStep(min, max, count);
  return multiples(Math.floor(min / step + 1e-6) * step, Math.ceil(max / step - 1e-6) * step, step);
}

const evenly = ([min, max]: Range, count: number) =>
  Array.from({ length: count + 1 }, (_, i) => (i === count ? max : min + ((max - min) * i) / count));

function edgesOf(span: Range, { levels, range, colorLog }: ColorOptions): readonly number[] {
  if (typeof levels === "object") return levels;
  if (colorLog) {
    if (levels === undefined) return equalRatios(span, SHADES);
    // Within a factor of three, there are too few round logarithmic levels.
    const isNarrow = span[1] < 3 * span[0] && levels > 3;
    const round = isNarrow ? roundLevels(span, levels) : roundLogLevels(span, levels);
    return range ? [range[0], ...round.slice(1, -1), range[1]] : round;
  }
  if (levels === undefined) return evenly(span, SHADES);
  const round = roundLevels(span, levels);
  return range && (round[0] !== range[0] || round.at(-1) !== range[1]) ? evenly(range, levels) : round;
}

export function checkColorOptions({ levels, range, colormap, colorLog, diverging }: ColorOptions): void {
  if (colorLog && diverging) throw badOption("diverging does not go with colorLog, which has no zero");
  if (colorLog && [range, levels].some((ends) => typeof ends === "object" && ends[0] <= 0)) {
    throw badOption("colorLog needs a range or levels above zero");
  }
  if (colormap !== undefined) colormapOf(colormap);
  if (typeof levels !== "object") return;
  if (range) throw badOption("range does not go with a list of levels, whose ends are the range");
  if (levels.length < 2) throw badOption("levels must have two or more edges to make colour bands");
}

export function colorScaleOf(spread: Spread, units: Unit, options: ColorOptions): ColorScale {
  const { levels, range, colorLog: isLog = false } = options;
  const given: Range | undefined = typeof levels === "object" ? [levels[0], levels[levels.length - 1]] : range;
  const [min, max] = given ?? (isLog ? logSpanOf(spread) : spread.range);
  const hasMiddle = options.colormap === undefined || !isSequential(colormapOf(options.colormap));
  const diverging = !isLog && (options.diverging ?? (hasMiddle && isSigned(given ? { min, max } : spread, units)));
  const reach = Math.max(-min, max);
  // Data that are mostly of one sign, as heights are, would leave nearly half of a symmetrical bar unused.
  const isLopsided = options.diverging === undefined && Math.min(-min, max) < reach / 4;
  const edges = edgesOf(diverging && !given && !isLopsided ? [-reach, reach] : [min, max], options);
  const count = edges.length - 1;
  const colormap = colormapOf(options.colormap ?? (diverging ? "RdBu_r" : "viridis"));

  // Zero keeps the middle colour, even if one side has more steps than the other.
  const above = Math.max(1, Math.min(count, bisectRight(edges, 0)));
  const zero = above - 1 - edges[above - 1] / (edges[above] - edges[above - 1]);
  const isOneForEach = typeof options.colormap === "object" && options.colormap.length === count;
  const middle = diverging && !isOneForEach ? zero : count / 2;
  const half = Math.max(middle, count - middle) - 0.5 || 1;
  const colors = edges.slice(1).map((_, i) => colormap(0.5 + (i + 0.5 - middle) / (2 * half)));

  const [first, rate] = [edges[0], count / (edges[count] - edges[0])];
  const shadeOf = (value: number) => Math.max(0, Math.min(count - 1, Math.floor((value - first) * rate)));
  const bandOf = (value: number) => (isLog && value <= 0 ? -1 : bisectRight(edges, value, 1, count) - 1);
  const indexOf = levels === undefined && !isLog ? shadeOf : bandOf;
  const overflows = [(isLog ? spread.leastPositive : spread.min) < first, spread.max > edges[count]] as const;
  return { edges, colors, isBanded: levels !== undefined, isLog, overflows, indexOf };
}
