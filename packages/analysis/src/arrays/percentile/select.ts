// Percentiles of one column at a time, in plain TypeScript.
import type { NumberArray } from "@cubes/lazy";
import { tooFew } from "../columns.js";
import type { Table } from "./panels.js";
import { badWeight, between, type Percentiles, rankOf, type Tie, valueAt } from "./position.js";

/** Moves the values under `pivot` (with `orEqual`, those not over it) to the front, and gives where they end. */
function partition(values: Float64Array, first: number, end: number, pivot: number, orEqual: boolean): number {
  let split = first;
  // Every step swaps, so that no branch depends on the data.
  for (let i = first; i < end; i++) {
    const value = values[i];
    values[i] = values[split];
    values[split] = value;
    split += orEqual ? +(value <= pivot) : +(value < pivot);
  }
  return split;
}

/** Puts the `wanted` positions from `first` to `end` as they would be after sorting. */
function selectRanks(values: Float64Array, first: number, end: number, wanted: readonly number[], depth = 0): void {
  if (!wanted.some((rank) => rank >= first && rank < end)) return;
  if (end - first <= 16 || depth > 64) {
    values.subarray(first, end).sort();
    return;
  }
  const [a, b, c] = [0.19, 0.5, 0.83].map((part) => values[first + Math.floor(part * (end - first))]);
  const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  const split = partition(values, first, end, pivot, false);
  selectRanks(values, first, split, wanted, depth + 1);
  // When nothing is under the pivot, its copies are set aside, so that repeated values cannot stall the search.
  selectRanks(values, split > first ? split : partition(values, first, end, pivot, true), end, wanted, depth + 1);
}

/** Fills `table` from columns of `rows` values that lie one after another. */
export function selectPercentiles(
  values: NumberArray,
  mask: Uint8Array | undefined,
  rows: number,
  options: Percentiles,
  table: Table,
): void {
  const columns = values.length / rows;
  const present = new Float64Array(rows);
  for (let column = 0; column < columns; column++) {
    let count = 0;
    for (let at = column * rows; at < (column + 1) * rows; at++) if (!mask?.[at]) present[count++] = values[at];
    const missing = tooFew(count, rows, options.mdtol);
    const invalid = missing || present.subarray(0, count).includes(Number.NaN);
    const ranks = options.percents.map((percent) => rankOf(percent, count, options));
    if (!invalid) selectRanks(present, 0, count, [...ranks.map(Math.floor), ...ranks.map(Math.ceil)]);
    for (const [k, rank] of ranks.entries()) {
      const value = invalid ? Number.NaN : between(present[Math.floor(rank)], present[Math.ceil(rank)], rank % 1);
      table.values[k * columns + column] = value;
      table.mask[k * columns + column] = Number(missing);
    }
  }
}

function weightedColumn(ties: readonly Tie[], percent: number): number {
  const position = (percent / 100) * ties.reduce((sum, tie) => sum + tie.weight, 0);
  let [at, below] = [0, 0];
  while (at < ties.length - 1 && below + ties[at].weight <= position) below += ties[at++].weight;
  return valueAt(position, below, ties[at], ties[at - 1], ties[at + 1]);
}

/** The same with weights, laid out like the values. Values of no weight take no part. */
export function weightedPercentiles(
  values: NumberArray,
  mask: Uint8Array | undefined,
  weights: Float64Array,
  rows: number,
  { percents, mdtol }: Percentiles,
  table: Table,
): void {
  const columns = values.length / rows;
  for (let column = 0; column < columns; column++) {
    const order: number[] = [];
    let count = 0;
    for (let at = column * rows; at < (column + 1) * rows; at++) {
      if (mask?.[at]) continue;
      if (!(weights[at] >= 0 && weights[at] < Infinity)) throw badWeight(weights[at]);
      if (weights[at] > 0) order.push(at);
      count++;
    }
    const missing = order.length === 0 || tooFew(count, rows, mdtol);
    const invalid = missing || order.some((at) => Number.isNaN(values[at]));
    const ties: Tie[] = [];
    for (const at of invalid ? [] : order.sort((a, b) => values[a] - values[b] || 0)) {
      if (ties.at(-1)?.value !== values[at]) ties.push({ value: values[at], count: 0, weight: 0 });
      ties[ties.length - 1].count++;
      ties[ties.length - 1].weight += weights[at];
    }
    for (const [k, percent] of percents.entries()) {
      table.values[k * columns + column] = invalid ? Number.NaN : weightedColumn(ties, percent);
      table.mask[k * columns + column] = Number(missing);
    }
  }
}
