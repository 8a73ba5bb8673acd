import { regularPoints } from "../fields/regular-points.js";

/** A value as single precision has it, after the rounder numbers that it may stand for, and before its neighbours. */
function candidatesFor(value: number): number[] {
  const rounded = [3, 5, 6, 7].map((digits) => Number(value.toPrecision(digits)));
  const neighbours = [0, 1, -1, 2, -2, 3, -3].map((count) => value * (1 + count * 2 ** -24));
  return [...new Set([...rounded, ...neighbours].map(Math.fround))];
}

/** The zeroth point and the step that give two or more points again, if they are evenly spaced. */
export function spacingOf(points: Float64Array, isSingle: boolean, wordSize: number): [number, number] | undefined {
  const count = points.length;
  const step = (points[count - 1] - points[0]) / (count - 1);
  const largest = Math.max(Math.abs(points[0]), Math.abs(points[count - 1]));
  const tolerance = Math.min(2 ** -21 * largest, Math.abs(step) / 100);
  if (!points.every((point, i) => Math.abs(point - points[0] - i * step) <= tolerance)) return undefined;
  const givesPoints = (zeroth: number, tried: number) =>
    regularPoints(zeroth, tried, count).every((point, i) => point === points[i]);
  if (isSingle || wordSize === 4) {
    // Points that came from a header are rounded, so the words that made them have to be searched for.
    for (const tried of candidatesFor(step)) {
      const zeroth = candidatesFor(points[0] - tried).find((one) => givesPoints(one, tried));
      if (zeroth !== undefined) return [zeroth, tried];
    }
  }
  return [points[0] - step, step];
}
