import type { Cube, DimQuery } from "@cubes/core";
import { type AnyArray, binary, CubesError, cast, ndarray, unary } from "@cubes/lazy";
import { checkOptions, reduceWith } from "@cubes/lazy/plugin";
import { sizeAlong } from "../arrays/blocks.js";
import { checkCubes } from "../check-cube.js";
import { alignTo } from "../maths/align.js";
import { subtract } from "../maths/arithmetic.js";
import { sample, serialSample } from "./line-reducers.js";
import { asChangeIn, collapsedTo, outputOf, withUncertainty } from "./results.js";
import { type Coords, checkFlag, placesOf, samplingOf } from "./samples.js";

export interface TTestOptions {
  /** Pools the two variances, as Student did. By default the test is Welch's, which does not. */
  readonly equalVariance?: boolean;
  /** Counts each sample as fewer values, by its lag-1 autocorrelation. */
  readonly autocorrelation?: boolean;
  /** A result is missing when more than this fraction of either sample is; 1 by default. */
  readonly mdtol?: number;
}

interface Sample {
  readonly variance: AnyArray;
  readonly count: AnyArray;
}

const [plus, minus, times, over] = (["add", "subtract", "multiply", "divide"] as const).map(
  (operation) => (a: AnyArray, b: AnyArray | number) => binary(operation, a, b),
);

function summarised(cube: Cube, coords: Coords, { autocorrelation, mdtol }: TTestOptions) {
  const sampling = samplingOf(cube, coords);
  const { dims, names, weights } = sampling;
  if (weights) throw new CubesError("bad-option", 'tTest counts every value alike, so cannot work over "area"');
  if (sizeAlong(cube.shape, dims) < 2) {
    throw new CubesError("bad-shape", `tTest needs two or more values of "${cube.name}" along "${names[0]}"`);
  }
  const inputs = [cube.data, ndarray(0, { dtype: "float32" }), ...(autocorrelation ? [placesOf(cube, sampling)] : [])];
  const reduced = reduceWith(autocorrelation ? serialSample : sample, inputs, { params: undefined, axes: dims, mdtol });
  const mean = collapsedTo(cube, dims, outputOf(reduced, 0, dims));
  const sampleOn = (grid: Cube): Sample => {
    const [variance, count] = [1, 2].map((output) =>
      alignTo(grid, mean.with({ data: outputOf(reduced, output, dims) })),
    );
    return { variance, count };
  };
  return { mean, names, sampleOn };
}

/** The variance of the difference of the means, and its degrees of freedom. */
function student(a: Sample, b: Sample): [AnyArray, AnyArray] {
  const freedom = minus(plus(a.count, b.count), 2);
  const [first, second] = [a, b].map(({ variance, count }) => times(variance, minus(count, 1)));
  const pooled = over(plus(first, second), freedom);
  return [plus(over(pooled, a.count), over(pooled, b.count)), freedom];
}

function welch(a: Sample, b: Sample): [AnyArray, AnyArray] {
  const total = plus(over(a.variance, a.count), over(b.variance, b.count));
  const [first, second] = [a, b].map(({ variance, count }) => {
    const share = over(over(variance, count), total);
    return over(times(share, share), minus(count, 1));
  });
  return [total, binary("divide", 1, plus(first, second))];
}

/**
 * The mean of the first sample less that of the second, with the ancillary variables "standard_error" and "p_value" of
 * a two-sided t-test. The samples lie along `coords`, where they may differ in length and in calendar.
 */
export function tTest(a: Cube, b: Cube, coords: DimQuery | readonly DimQuery[], options: TTestOptions = {}): Cube {
  checkCubes("tTest", a, b);
  checkOptions("tTest", options, ["equalVariance", "autocorrelation", "mdtol"]);
  checkFlag("equalVariance", options.equalVariance);
  checkFlag("autocorrelation", options.autocorrelation);
  const [first, second] = [a, b].map((cube) => summarised(cube, coords, options));
  const change = subtract(first.mean, second.mean);
  const [variance, freedom] = (options.equalVariance ? student : welch)(
    first.sampleOn(change),
    second.sampleOn(change),
  );
  const dtype = a.dtype === "float32" && b.dtype === "float32" ? "float32" : "float64";
  const result = change.with({
    data: cast(change.data, dtype),
    cellMethods: [{ method: "mean", coordNames: first.names }],
  });
  const described = asChangeIn(a, result, { name: `${a.name}_difference`, units: change.units, isLinear: true });
  return withUncertainty(described, [change.data, unary("sqrt", variance), freedom], dtype);
}
