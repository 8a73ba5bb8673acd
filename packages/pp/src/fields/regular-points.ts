import type { Vector } from "./extra-data.js";

/**
 * The points that follow `zeroth` at equal steps. As in Iris they are worked out in single precision, unless that
 * would make the steps uneven by more than a thousandth.
 */
export function regularPoints(zeroth: number, step: number, count: number): Vector {
  const single = Math.fround(step);
  const first = Math.fround(Math.fround(zeroth) + single);
  const points = new Float32Array(count).map((_, i) => first + Math.fround(single * i));
  const mean = (points[count - 1] - points[0]) / (count - 1);
  const isEven = points.every(
    (point, i) => i === 0 || Math.abs(point - points[i - 1] - mean) <= 1e-8 + 1e-3 * Math.abs(mean),
  );
  return isEven ? points : new Float64Array(count).map((_, i) => zeroth + step + step * i);
}
