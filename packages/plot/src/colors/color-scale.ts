import type { Unit } from "@cubes/core";
import { bisectRight, tickStep } from "d3-array";
import type { Spread } from "../axes/axis.js";
import { multiples } from "../axes/ticks.js";
import { badOption, type ColorOptions, type Range } from "../options.js";
import { colormapOf } from "./colormaps.js";

/** Equal steps of colour between edges. An image's palette has room for 255 and a blank. */
export interface ColorScale {
  readonly edges: readonly number[];
  readonly colors: readonly string[];
  /** Whether the steps are meant to be seen. */
  readonly isBanded: boolean;
  /** Whether there are data below the first edge, and above the last. */
  readonly overflows: readonly [boolean, boolean];
  /** The position in `colors` of a finite value. */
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

function edgesOf(span: Range, { levels, range }: ColorOptions): readonly number[] {
  if (typeof levels === "object") return levels;
  if (levels === undefined) return evenly(span, SHADES);
  const round = roundLevels(span, levels);
  return range && (round[0] !== range[0] || round.at(-1) !== range[1]) ? evenly(range, levels) : round;
}

export function checkColorOptions({ levels, range, colormap }: ColorOptions): void {
  if (colormap !== undefined) colormapOf(colormap);
  if (typeof levels !== "object") return;
  if (range) throw badOption("range does not go with a list of levels, whose ends are the range");
  if (levels.length < 2) throw badOption("levels must have two or more edges to make colour bands");
}

export function colorScaleOf(spread: Spread, units: Unit, options: ColorOptions): ColorScale {
  const { levels, range } = options;
  const given: Range | undefined = typeof levels === "object" ? [levels[0], levels[levels.length - 1]] : range;
  const [min, max] = given ?? spread.range;
  const diverging = options.diverging ?? isSigned(given ? { min, max } : spread, units);
  const reach = Math.max(-min, max);
  const edges = edgesOf(diverging && !given ? [-reach, reach] : [min, max], options);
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
  const indexOf =
    levels === undefined
      ? (value: number) => Math.max(0, Math.min(count - 1, Math.floor((value - first) * rate)))
      : (value: number) => bisectRight(edges, value, 1, count) - 1;
  const overflows = [spread.min < first, spread.max > edges[count]] as const;
  return { edges, colors, isBanded: levels !== undefined, overflows, indexOf };
}
