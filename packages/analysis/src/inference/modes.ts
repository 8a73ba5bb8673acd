// The numbers of an EOF analysis, of an array on times and cells.
import {
  type AnyArray,
  type ComputeOptions,
  CubesError,
  compute,
  itemSize,
  reduce,
  sizeOf,
  toFloat64,
} from "@cubes/lazy";
import { Departures } from "./departures.js";
import type { Vector } from "./vectors.js";

/** A field up to this size is read once and held, unless `memory` is given. */
const MOST_BYTES_HELD = 128 << 20;
/** Beside the first mode's, a variance this small is rounding. */
const NEGLIGIBLE = 1e-12;

export interface Modes {
  readonly patterns: readonly Vector[];
  readonly components: readonly Vector[];
  readonly variances: readonly number[];
  readonly totalVariance: number;
  /** Marks the cells that were left out. */
  readonly unused: Uint8Array;
}

export interface ModeRequest {
  readonly name: string;
  readonly count: number;
  readonly mdtol: number;
  /** For each cell. */
  readonly weights: AnyArray;
}

/** The root of each cell's share of the weight, and 0 for cells that are left out. */
function scalesOf(weights: Vector, unused: Uint8Array, refuse: (reason: string) => CubesError): Vector {
  const kept = weights.map((weight, cell) => (unused[cell] ? 0 : weight));
  if (kept.some((weight) => !(weight >= 0 && weight < Infinity))) throw refuse("a weight is negative or not finite");
  const total = kept.reduce((sum, weight) => sum + weight, 0);
  if (total === 0) throw refuse("every cell lacks some of its times or has no weight; see mdtol");
  return kept.map((weight) => Math.sqrt(weight / total));
}

/** The sign of a pattern where it is strongest. Of cells that are as strong but for rounding, the first counts. */
function signOf(pattern: Vector, scales: Vector): number {
  const sizes = pattern.map((value, cell) => Math.abs(value) * scales[cell]);
  const largest = sizes.reduce((a, b) => Math.max(a, b));
  return Math.sign(pattern[sizes.findIndex((size) => size >= largest * (1 - 1e-5))]);
}

export async function modesOf(given: AnyArray, request: ModeRequest, options: ComputeOptions): Promise<Modes> {
  const { name, count, mdtol } = request;
  const refuse = (reason: string) => new CubesError("bad-cube", `Cannot find the EOFs of "${name}": ${reason}`);
  const [times, cells] = given.shape;
  const isHeld = options.memory === undefined && sizeOf(given.shape) * itemSize(given.dtype) <= MOST_BYTES_HELD;
  const array = isHeld ? await compute(given, options) : given;
  const average = reduce(array, "mean", { axes: [0], mdtol, dtype: "float64" });
  const [means, weights] = await compute([average, request.weights], options);
  const unused = Uint8Array.from({ length: cells }, (_, cell) => means.mask?.[cell] || weights.mask?.[cell] || 0);
  const scales = scalesOf(toFloat64(weights), unused, refuse);
  const departures = new Departures(array, toFloat64(means), options);
  const squares = await departures.sumOfSquares(scales);
  if (!Number.isFinite(squares)) throw refuse("it has values that are not finite; mask them with maskWhere");

  // The basis lies along the shorter side.
  const project = (patterns: readonly Vector[]) => departures.project(scales, patterns);
  const composite = (series: readonly Vector[]) => departures.composite(scales, series);
  const [there, back] = times <= cells ? [composite, project] : [project, composite];
  const { leadingEigenpairs } = await import("./eigenvectors.js");
  const pairs = await leadingEigenpairs(async (vectors) => back(await there(vectors)), Math.min(times, cells), count);
  const found = pairs.filter(({ value }) => value > NEGLIGIBLE * pairs[0].value).length;
  if (found < count) throw refuse(`it varies in only ${found} independent ways, not ${count}`);

  const vectors = pairs.map(({ vector }) => vector);
  const series = times <= cells ? vectors : await project(vectors);
  const components = series.map((own, mode) => {
    const deviation = Math.sqrt((times <= cells ? 1 : pairs[mode].value) / (times - 1));
    return own.map((value) => value / deviation);
  });
  const toCovariances = Float64Array.from(unused, (isUnused) => (isUnused ? 0 : 1 / (times - 1)));
  const patterns = await departures.composite(toCovariances, components);
  const signs = patterns.map((pattern) => signOf(pattern, scales));
  const signed = (vector: Vector, mode: number) => vector.map((value) => value * signs[mode]);
  return {
    patterns: patterns.map(signed),
    components: components.map(signed),
    variances: pairs.map(({ value }) => value / (times - 1)),
    totalVariance: squares / (times - 1),
    unused,
  };
}
