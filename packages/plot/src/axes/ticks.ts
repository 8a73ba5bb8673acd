import { tickStep, ticks } from "d3-array";
import { formatNumber, formatSteps } from "../labels/numbers.js";

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** Gives about `count` ticks from `min` to `max`. */
export type Ticker = (min: number, max: number, count: number) => Tick[];

export const numberTicks: Ticker = (min, max, count) => {
  const values = ticks(min, max, count);
  return formatSteps(values).map((label, i) => ({ value: values[i], label }));
};

export const wholeTicks: Ticker = (min, max, count) => numberTicks(min, max, Math.max(1, Math.min(count, max - min)));

export function multiples(min: number, max: number, step: number): number[] {
  const first = Math.ceil(min / step - 1e-6);
  const length = Math.floor(max / step + 1e-6) - first + 1;
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(14)));
}

export const logTicks: Ticker = (min, max, count) => {
  const [low, high] = [Math.log10(min), Math.log10(max)];
  if (high - low < 1) return numberTicks(min, max, count);
  const factors = (high - low) * 3 <= count * 1.3 ? [1, 2, 5] : [1];
  return multiples(Math.floor(low), high, Math.ceil((high - low) / count))
    .flatMap((power) => factors.map((factor) => Number(`${factor}e${power}`)))
    .filter((value) => value >= min * (1 - 1e-6) && value <= max * (1 + 1e-6))
    .map((value) => ({ value, label: formatNumber(value) }));
};

/** A step that divides the circle. */
export function degreeStep(span: number, count: number): number {
  const wanted = span / count;
  return wanted < 7.5 ? tickStep(0, span, count) : ([10, 15, 20, 30, 60].find((step) => step >= wanted * 0.8) ?? 90);
}

export const degreeTicks =
  (format: (degrees: number) => string): Ticker =>
  (min, max, count) =>
    multiples(min, max, degreeStep(max - min, count)).map((value) => ({ value, label: format(value) }));

export const categoryTicks =
  (names: readonly string[]): Ticker =>
  (min, max, count) =>
    multiples(Math.max(0, min), Math.min(max, names.length - 1), Math.ceil(names.length / (2 * count))).map(
      (value) => ({
        value,
        label: names[value],
      }),
    );
