// Sums, means, extremes and spreads of windows, without laying the windows out.
import { type DType, isBigInt, type NumberArray } from "../array/dtype.js";
import { assemble } from "../array/ndarray.js";
import { CubesError } from "../errors.js";
import type { AnyArray, LazyArray } from "../expression/node.js";
import { builtIn } from "../expression/registry.js";
import { defineBlockFunction } from "../kernels/apply.js";
import { cast } from "../kernels/elementwise.js";
import { reshape } from "../kernels/reshape.js";
import { applyAlong, type Portion } from "./apply-along.js";
import { operations, Panel } from "./panels.js";

type Spread = "variance" | "standardDeviation";
const isSpread = (statistic: string): statistic is Spread =>
  statistic === "variance" || statistic === "standardDeviation";

export type WindowStatistic = "mean" | Spread | keyof typeof operations;

export interface WindowOptions {
  readonly axis: number;
  readonly length: number;
  /** For a sum or a mean, a weight for each position in the window. */
  readonly taps?: readonly number[] | undefined;
  /** What a spread takes from the sample size; 0 by default. */
  readonly ddof?: number | undefined;
  /** A result is missing when more than this fraction of its values are; 1 by default. */
  readonly mdtol?: number | undefined;
  /** As for `reduce`. It must be able to hold every result. */
  readonly dtype?: DType | undefined;
}

export interface Sliding {
  readonly statistic: WindowStatistic;
  readonly axis: number;
  readonly length: number;
  readonly taps: readonly number[] | undefined;
  readonly ddof: number;
  /** The fewest values that give a result. */
  readonly fewest: number;
}

function spreadPlainly(
  { rows, width, values, mask, results, resultMask }: Panel,
  sliding: Sliding,
  masked: boolean,
): void {
  const { statistic, length, ddof, fewest } = sliding;
  for (let at = 0; at < (rows - length + 1) * width; at++) {
    const present: number[] = [];
    for (let k = at; k < at + length * width; k += width) if (!masked || !mask[k]) present.push(values[k]);
    const mean = present.reduce((sum, x) => sum + x, 0) / present.length;
    const variance = present.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (present.length - ddof);
    results[at] = statistic === "variance" ? variance : Math.sqrt(variance);
    resultMask[at] = Number(present.length < fewest);
  }
}

/** The plain twin of `slide` and `spread` in assembly/along/module.ts. */
export function slidePlainly(panel: Panel, sliding: Sliding, masked: boolean): void {
  const { statistic, length, taps, fewest } = sliding;
  if (isSpread(statistic)) {
    spreadPlainly(panel, sliding, masked);
    return;
  }
  const { none, join } = operations[statistic === "mean" ? "sum" : statistic];
  const { rows, width, values, mask } = panel;
  for (let at = 0; at < (rows - length + 1) * width; at++) {
    let [total, weight, present] = [none, 0, 0];
    for (let k = 0; k < length; k++) {
      if (masked && mask[at + k * width]) continue;
      total = join(total, (taps?.[k] ?? 1) * values[at + k * width]);
      weight += taps?.[k] ?? 1;
      present++;
    }
    panel.results[at] = statistic === "mean" ? total / weight : total;
    panel.resultMask[at] = Number(present < fewest || (statistic === "mean" && weight === 0));
  }
}

const slidingFunction = defineBlockFunction<Portion<Sliding>>(builtIn("sliding"), ([block], portion, result) => {
  const { statistic, axis, length, taps, ddof, fewest } = portion.params;
  const divides = statistic === "mean";
  const masked =
    block.mask !== undefined || fewest > length || (divides && taps?.reduce((sum, tap) => sum + tap) === 0);
  const double = block.dtype !== "float32" || result.dtype !== "float32";
  const values = result.allocate() as NumberArray;
  const mask = masked ? new Uint8Array(values.length) : undefined;
  const panel = new Panel({ shape: block.shape, axis, double, masked, totalRows: length + 2, taps });
  // The loop's stretches follow the whole axis, so that results do not depend on the blocks.
  const phase = portion.start % length;
  for (const columns of panel.sweep()) {
    panel.load(panel.values, block.values as NumberArray, columns);
    if (block.mask) panel.load(panel.mask, block.mask, columns);
    if (!panel.loops) slidePlainly(panel, portion.params, masked);
    else if (isSpread(statistic)) panel.loops.spread(double, length, ddof, statistic !== "variance", fewest);
    else {
      const { code } = operations[divides ? "sum" : statistic];
      panel.loops.slide(code, double, length, phase, taps ? panel.taps.byteOffset : 0, divides, fewest);
    }
    panel.store(panel.results, values, columns);
    if (mask) panel.store(panel.resultMask, mask, columns);
  }
  return assemble(result.dtype, result.shape, values, mask);
});

/** A statistic of every `length` consecutive values along an axis, which loses `length - 1` positions. */
export function window(array: AnyArray, statistic: WindowStatistic, options: WindowOptions): LazyArray {
  const isExtreme = statistic === "minimum" || statistic === "maximum";
  const usual = isExtreme || array.dtype === "float32" ? array.dtype : "float64";
  const { axis, length, taps, ddof = 0, mdtol = 1, dtype = usual } = options;
  if (array.dtype === "string" || isBigInt(dtype)) {
    throw new CubesError("bad-dtype", `a sliding ${statistic} does not apply to ${array.dtype}`);
  }
  if (taps && (isExtreme || isSpread(statistic) || taps.length !== length)) {
    throw new CubesError("bad-option", `only a sum or a mean takes weights, and then ${length} of them`);
  }
  let fewest = isSpread(statistic) ? Math.floor(Math.min(ddof, length)) + 1 : 1;
  while (fewest < length && (length - fewest) / length > mdtol) fewest++;
  const params = { statistic, axis, length, taps, ddof, fewest };
  const input = isBigInt(array.dtype) ? cast(array, "float64") : array;
  const work = 2 + (taps || isSpread(statistic) ? length / 2 : 0);
  const node = applyAlong(slidingFunction, [input], { dtype, params, axis, over: { window: length }, work });
  return reshape(node, node.shape.slice(1));
}
