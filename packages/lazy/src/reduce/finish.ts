// From a state to a result. Each loop is a function of its own, which the engine optimises once and soon.
import { castValues } from "../array/cast.js";
import type { DType } from "../array/dtype.js";
import { assemble, type NdArray, type Shape } from "../array/ndarray.js";
import { updateInPlace } from "../simd/in-place.js";
import { countsOf, type Reduction, type State } from "./state.js";

const divideAll = (values: Float64Array, divisor: number) => updateInPlace("divide", values, Float64Array.of(divisor));

function maskScarce(counts: Float64Array, total: number, mdtol: number, masksEmpty: boolean): Uint8Array {
  const mask = new Uint8Array(counts.length);
  for (let i = 0; i < counts.length; i++) {
    if (counts[i] === 0 ? masksEmpty || (mdtol < 1 && total > 0) : (total - counts[i]) / total > mdtol) mask[i] = 1;
  }
  return mask;
}

function toMeans(sums: Float64Array, weights: Float64Array, mask: Uint8Array): void {
  for (let i = 0; i < sums.length; i++) {
    if (weights[i] === 0) mask[i] = 1;
    else sums[i] /= weights[i];
  }
}

function toVariances(
  sums: Float64Array,
  squares: Float64Array,
  weights: Float64Array,
  weightSquares: Float64Array,
  ddof: number,
  mask: Uint8Array,
): void {
  for (let i = 0; i < sums.length; i++) {
    const weight = weights[i];
    // With weights, the degrees of freedom follow the effective sample size, so the weights' scale does not matter.
    const divisor = weight - (ddof * weightSquares[i]) / weight;
    if (divisor > 1e-14 * weight) sums[i] = Math.max(0, squares[i] - (sums[i] * sums[i]) / weight) / divisor;
    else if (Number.isNaN(weight)) sums[i] = Number.NaN;
    else {
      sums[i] = 0;
      mask[i] = 1;
    }
  }
}

function takeRoots(values: Float64Array): void {
  for (let i = 0; i < values.length; i++) values[i] = Math.sqrt(values[i]);
}

/** The state is used up. */
export function finish(state: State, { statistic, ddof, mdtol }: Reduction, dtype: DType, shape: Shape): NdArray {
  const { first: values, squares, seen } = state;
  const result = (mask?: Uint8Array) =>
    assemble(dtype, shape, castValues({ dtype: "float64", shape, values, mask }, dtype), mask);
  if (statistic === "mean" && !state.missing && !state.weight && seen > 0) {
    divideAll(values, seen);
    return result();
  }
  const counts = countsOf(state);
  const { weight = counts, weightSquares = counts } = state;
  const isTally = statistic === "count" || statistic === "weightSum";
  const mask = maskScarce(counts, seen, mdtol, !isTally);
  if (isTally) values.set(statistic === "count" ? counts : weight);
  if (statistic === "maximum") divideAll(values, -1);
  if (statistic === "mean") toMeans(values, weight, mask);
  if (squares) toVariances(values, squares, weight, weightSquares, ddof, mask);
  if (statistic === "standardDeviation") takeRoots(values);
  return result(mask);
}
