import { type CoordQuery, Cube, DimCoord } from "@cubes/core";
import {
  broadcast,
  type ComputeOptions,
  CubesError,
  cast,
  type DType,
  ndarray,
  reshape,
  type Shape,
  sizeOf,
  transpose,
} from "@cubes/lazy";
import { checkOptions, computeOptionNames } from "@cubes/lazy/plugin";
import { asLazy, floating, fromDoubles, otherAxes, range } from "../arrays/blocks.js";
import { checkCube } from "../check-cube.js";
import { stepUnits } from "../common/cubes.js";
import { collapsedCoord } from "../statistics/join-cells.js";
import { joinParts } from "../statistics/result.js";
import { alignWeights, type Weights } from "../weights/weights.js";
import { modesOf } from "./modes.js";
import { asChangeIn } from "./results.js";
import { seriesAlong } from "./samples.js";

export interface EofOptions extends Omit<ComputeOptions, "onProgress"> {
  /** How many modes to find; 1 by default. */
  readonly count?: number;
  /** What the components run along; by default the time. */
  readonly coord?: CoordQuery;
  /** Of each cell's variance, such as "area". Their roots are taken here. */
  readonly weights?: Weights;
  /** A cell is left out if more than this fraction of its times is missing; 0 by default. Other gaps count as its mean. */
  readonly mdtol?: number;
}

/** Each has a first dimension "mode", which counts from 1. */
export interface Eofs {
  /** The change in the field for one standard deviation of each component. It is positive where it is strongest. */
  readonly patterns: Cube;
  /** The principal components, with a mean of 0 and a variance of 1. */
  readonly components: Cube;
  /** Each mode's fraction of the field's variance. */
  readonly explainedVariance: Cube;
  /** The eigenvalues: each mode's variance, as a weighted mean over the cells. */
  readonly variance: Cube;
}

function stacked(rows: readonly ArrayLike<number>[], shape: Shape, dtype: DType, missing?: Uint8Array) {
  const size = sizeOf(shape);
  const [values, mask] = [new Float64Array(rows.length * size), new Uint8Array(rows.length * size)];
  for (const [i, row] of rows.entries()) {
    values.set(row, i * size);
    if (missing) mask.set(missing, i * size);
  }
  return fromDoubles(values, [rows.length, ...shape], dtype, mask);
}

/**
 * The leading empirical orthogonal functions of a cube's departures from its mean. It computes at once, in as many
 * passes over the data as it needs, and the field need not fit in memory.
 */
export async function eofs(given: Cube, options: EofOptions = {}): Promise<Eofs> {
  checkCube("eofs", given);
  const computing = computeOptionNames.filter((name) => name !== "onProgress");
  checkOptions("eofs", options, ["count", "coord", "weights", "mdtol", ...computing]);
  const { count = 1, coord, weights, mdtol = 0, ...ofCompute } = options;
  const { cube, dim } = seriesAlong(given, coord, "find EOFs along");
  const others = otherAxes(cube.ndim, [dim]);
  const [times, field] = [cube.shape[dim], cube.shape.toSpliced(dim, 1)];
  const most = Math.min(times - 1, sizeOf(field));
  if (!Number.isInteger(count) || count < 1 || count > most) {
    throw new CubesError("bad-option", `count must be a whole number from 1 to ${most} for "${cube.name}"`);
  }
  const aligned = weights === undefined ? ndarray(1) : alignWeights(cube, weights, others, true).array;
  if (aligned.shape[dim] > 1) throw new CubesError("bad-weights", "The weights of EOFs must be the same at all times");
  const ofCells = reshape(broadcast(aligned, cube.shape.with(dim, 1)), [sizeOf(field)]);
  const dtype = floating(cube.dtype);
  const matrix = reshape(transpose(cast(asLazy(cube.data), dtype), [dim, ...others]), [times, sizeOf(field)]);
  const modes = await modesOf(matrix, { name: cube.name, count, mdtol, weights: ofCells }, ofCompute);

  const mode = new DimCoord({ longName: "mode", units: "1", points: Int32Array.from(range(count, 1)) });
  const described = (result: Cube, suffix: string, units: Cube["units"] | string) =>
    asChangeIn(cube, result.addDimCoord(mode, 0), {
      name: `${cube.name}_${suffix}`,
      units,
      isLinear: suffix === "eof",
    });
  const without = (dims: readonly number[], data: Cube["data"]) =>
    joinParts(cube, { dims, dropsDims: true, join: collapsedCoord }, data, 1);
  const series = cube.mapParts(
    {
      coord: (own, dims) => (dims.every((at) => at === dim) ? [own, dims.map(() => 1)] : undefined),
      variable: () => undefined,
    },
    { data: stacked(modes.components, [times], dtype) },
  );
  const units = stepUnits(cube.units);
  const fractions = modes.variances.map((variance) => variance / modes.totalVariance);
  return {
    patterns: described(without([dim], stacked(modes.patterns, field, dtype, modes.unused)), "eof", units),
    components: described(series.with({ cellMethods: [] }), "principal_component", "1"),
    explainedVariance: described(new Cube({ data: Float64Array.from(fractions) }), "explained_variance", "1"),
    variance: described(new Cube({ data: Float64Array.from(modes.variances) }), "eof_variance", units.power(2)),
  };
}
