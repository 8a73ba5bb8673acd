import {
  type AnyArray,
  applyBlocks,
  binary,
  type ComputeOptions,
  compute,
  type NdArray,
  reduce,
  sizeOf,
} from "@cubes/lazy";
import { stridesOf } from "@cubes/lazy/plugin";
import { formatItem } from "../summary/values.js";
import type { Unit } from "../units/index.js";
import { gaps, gapsBlock, type Tolerance } from "./kernel.js";

/** Two arrays of one shape that have yet to be compared. */
export interface ArrayPair<Array extends AnyArray = AnyArray> {
  readonly label: string;
  readonly arrays: readonly [Array, Array];
  readonly units: Unit | undefined;
  readonly tolerance: Tolerance;
}

function account({ label, arrays }: ArrayPair, count: number, greatest: number): string {
  const extent = Number.isFinite(greatest) ? `, by up to ${Number(greatest.toPrecision(3))}` : "";
  return `${label}: ${count} of ${sizeOf(arrays[0].shape)} values differ${extent}`;
}

export function compareInMemory(pair: ArrayPair<NdArray>): string[] {
  const { values, shape } = gaps(pair.arrays, pair.tolerance);
  const first = values.findIndex((gap) => gap > 0);
  if (first < 0) return [];
  const shown = pair.arrays.map((array) => formatItem(array, first, pair.units)).join(" vs ");
  if (values.length === 1) return [`${pair.label}: ${shown}`];
  const count = values.reduce((sum, gap) => sum + Number(gap > 0), 0);
  const index = stridesOf(shape).map((stride, axis) => Math.floor(first / stride) % shape[axis]);
  const greatest = values.reduce((most, gap) => Math.max(most, gap));
  return [`${account(pair, count, greatest)}; the first, at [${index.join(", ")}], is ${shown}`];
}

/** Compares block by block, so that neither array is ever held whole. */
export async function compareLazily(pairs: readonly ArrayPair[], options: ComputeOptions): Promise<string[]> {
  const reductions = pairs.flatMap(({ arrays, tolerance }) => {
    const apart = applyBlocks(gapsBlock, arrays, { dtype: "float64", params: tolerance });
    return [reduce(binary("greater", apart, 0), "sum"), reduce(apart, "maximum")];
  });
  const results = (await compute(reductions, options)).map(({ values }) => Number(values[0]));
  return pairs.flatMap((pair, i) => (results[2 * i] > 0 ? [account(pair, results[2 * i], results[2 * i + 1])] : []));
}
