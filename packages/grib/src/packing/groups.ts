// What complex and second-order packing share: values in groups, each with its own base and width.
import { corrupt } from "../errors.js";
import type { BitReader } from "./bits.js";

const WIDEST = 53;

export function checkWidths(...widths: number[]): void {
  for (const width of widths) if (width > WIDEST) throw corrupt(`packed numbers are ${width} bits wide`);
}

export function readGroup(
  reader: BitReader,
  width: number,
  base: number,
  out: Float64Array,
  at: number,
  length: number,
) {
  if (width > WIDEST) checkWidths(width);
  if (at + length > out.length) throw corrupt(`its groups hold more than its ${out.length} values`);
  reader.check(width * length);
  reader.readRun(width, base, out, at, length);
}

export function checkFilled(count: number, out: Float64Array): void {
  if (count !== out.length) throw corrupt(`its groups hold ${count} values, not ${out.length}`);
}

/** Sums differences of the order `first.length`, which were stored less `bias`. NaNs are stepped over. */
export function undoDifferences(values: Float64Array, first: readonly number[], bias: number): void {
  if (first.length === 0) return;
  let i = 0;
  for (let placed = 0; i < values.length && placed < first.length; i++) {
    if (!Number.isNaN(values[i])) values[i] = first[placed++];
  }
  const order = first.length;
  let value = first[order - 1];
  let slope = order > 1 ? value - first[order - 2] : 0;
  let curve = order > 2 ? slope - (first[1] - first[0]) : 0;
  for (; i < values.length; i++) {
    const difference = values[i] + bias;
    if (Number.isNaN(difference)) continue;
    curve = order > 2 ? curve + difference : difference;
    slope = order > 1 ? slope + curve : curve;
    value += slope;
    values[i] = value;
  }
}
