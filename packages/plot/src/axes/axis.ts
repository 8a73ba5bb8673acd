import type { Coord, Described } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { calendarNote, hasDates, isTrue } from "../labels/cells.js";
import { labelOf, nameOf } from "../labels/names.js";
import { formatLatitude, formatLongitude } from "../labels/numbers.js";
import { type AxisOptions, badOption, type Range } from "../options.js";
import { isYearlyCycle } from "./dates.js";
import { categoryTicks, degreeTicks, logTicks, numberTicks, type Ticker, wholeTicks } from "./ticks.js";
import { cycleTicks, timeTicks } from "./time-ticks.js";

/** What an axis measures. */
export interface Measure {
  readonly title: string;
  readonly ticker: Ticker;
  /** Whether values grow towards the bottom of a vertical axis, as pressure and depth do. */
  readonly downward?: boolean;
}

export interface Axis extends Measure {
  /** The values at the left and right, or at the bottom and top. */
  readonly ends: Range;
  readonly log: boolean;
}

export function measureOf(item: Described): Measure {
  if (!hasDates(item.units)) return { title: labelOf(item), ticker: numberTicks };
  return { title: nameOf(item) + calendarNote(item.units), ticker: timeTicks(item.units) };
}

export const isPressure = (coord: Coord): boolean => coord.units.isConvertible("Pa");

/** For a coordinate that is in memory, or for an anonymous dimension. */
export function coordMeasure(coord: Coord | undefined): Measure {
  if (!coord) return { title: "Index", ticker: wholeTicks };
  const title = nameOf(coord);
  if (coord.dtype === "string") return { title, ticker: categoryTicks(toList(coord.points).map(String)) };
  if (isTrue(coord, "longitude")) return { title, ticker: degreeTicks(formatLongitude) };
  if (isTrue(coord, "latitude")) return { title, ticker: degreeTicks(formatLatitude) };
  if (isYearlyCycle(coord))
    return { title: `${title} of year${calendarNote(coord.units)}`, ticker: cycleTicks(coord.units) };
  const positive = String(coord.attributes.positive).toLowerCase();
  const downward = isPressure(coord) || positive === "down" || (positive !== "up" && coord.name === "depth");
  const isWhole = coord.dtype.includes("int") && !coord.units.isTimeReference;
  return { ...measureOf(coord), downward, ...(isWhole && { ticker: wholeTicks }) };
}

/** The least, greatest and least positive of the values that it is shown. */
export class Spread {
  min = Infinity;
  max = -Infinity;
  leastPositive = Infinity;

  add(values: ArrayLike<number>): this {
    let { min, max, leastPositive } = this;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!Number.isFinite(value)) continue;
      if (value < min) min = value;
      if (value > max) max = value;
      if (value > 0 && value < leastPositive) leastPositive = value;
    }
    return Object.assign(this, { min, max, leastPositive });
  }

  /** A range with some width, even if the values are all the same or all missing. */
  get range(): Range {
    const { min, max } = this;
    if (min > max) return [0, 1];
    const size = Math.max(Math.abs(min), Math.abs(max));
    if (max - min > size * 1e-12) return [min, max];
    const margin = size === 0 || size > 20 ? Math.max(1, size * 1e-9) : size / 20;
    return [min - margin, max + margin];
  }
}

/** An axis that spans the values, with `padding` as a fraction at each end, unless the options say otherwise. */
export function axisOf(side: "x" | "y", measure: Measure, spread: Spread, options: AxisOptions, padding = 0): Axis {
  const log = options[`${side}Log`] ?? false;
  let [min, max] = spread.range;
  if (log) {
    min = min > 0 ? min : spread.leastPositive < max ? spread.leastPositive : max / 10;
    const factor = (max / min) ** padding;
    [min, max] = [min / factor, max * factor];
  } else [min, max] = [min - padding * (max - min), max + padding * (max - min)];
  const ends = options[`${side}Range`] ?? (side === "y" && measure.downward ? [max, min] : [min, max]);
  if (log && !ends.every((end) => end > 0)) throw badOption(`${side}Log needs values above zero`);
  return { title: options[`${side}Label`] ?? measure.title, ticker: log ? logTicks : measure.ticker, ends, log };
}

/** Maps values to the distance from `start` to `end`, and back. */
export function scaleOf({ ends, log }: Axis, start: number, end: number) {
  const warp = log ? Math.log : (value: number) => value;
  const origin = warp(ends[0]);
  const rate = (end - start) / (warp(ends[1]) - origin);
  return {
    place: (value: number): number => start + (warp(value) - origin) * rate,
    valueAt: (place: number): number => (log ? Math.exp : Number)(origin + (place - start) / rate),
  };
}
