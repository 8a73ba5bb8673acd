// The steps of a logarithmic colour bar.
import type { Spread } from "../axes/axis.js";
import { multiples } from "../axes/ticks.js";
import { badOption, type Range } from "../options.js";

/** Models leave traces such as 1e-30, which would otherwise take most of the bar. */
const MOST_DECADES = 6;
const LADDERS = [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]];

/** The span of the values above zero. */
export function logSpanOf({ leastPositive, max }: Spread): Range {
  if (!(max > 0)) throw badOption("colorLog needs values above zero, or else a range");
  return max > leastPositive * (1 + 1e-9)
    ? [Math.max(leastPositive, max / 10 ** MOST_DECADES), max]
    : [max / 10, max * 10];
}

export const equalRatios = ([min, max]: Range, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, i) =>
    i === 0 ? min : i === count ? max : Math.exp(Math.log(min) + ((Math.log(max) - Math.log(min)) * i) / count),
  );

/** Round values that cover a range in about `count` steps, such as 1, 2, 5, 10. */
export function roundLogLevels([min, max]: Range, count: number): number[] {
  const [low, high] = [Math.log10(min), Math.log10(max)];
  const factors = LADDERS.find(({ length }) => (high - low) * length <= count * 1.3) ?? [1];
  const step = Math.max(1, Math.round((high - low) / count));
  const ladder = multiples(low - step, high + step, step).flatMap((power) =>
    factors.map((factor) => Number(`${factor}e${power}`)),
  );
  const first = ladder.findLastIndex((level) => level <= min * (1 + 1e-6));
  const last = ladder.findIndex((level, i) => i > first && level >= max * (1 - 1e-6));
  return ladder.slice(first, last + 1);
}
