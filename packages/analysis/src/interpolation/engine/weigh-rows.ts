// Weighted sums along two axes at once. Source rows are first added into one row of doubles, which stays in the cache,
// and that row is then summed along the second axis. assembly/weigh.ts is the twin of this file.
import type { NumberArray } from "@cubes/lazy";
import type { Rule } from "./rule.js";
import { targetCount, type Weights } from "./weights.js";

/** A block seen as outer × rows × between × columns × inner, with weights for its rows and its columns. */
export interface Plane {
  readonly outer: number;
  readonly rows: number;
  readonly between: number;
  readonly columns: number;
  readonly inner: number;
  readonly rowWeights: Weights;
  readonly columnWeights: Weights;
}

export interface Weighed {
  readonly values: Float32Array | Float64Array;
  readonly mask: Uint8Array;
}

/** A tally this near 1 is whole. Dividing by it would let a value depend on what is missing elsewhere in its block. */
const WHOLE = 1e-13;

function addRows(sums: Float64Array, values: NumberArray, origin: number, weights: Weights, target: number): void {
  const { starts, indices, factors } = weights;
  const { length } = sums;
  let entry = starts[target];
  for (; entry + 1 < starts[target + 1]; entry += 2) {
    const [a, b] = [origin + indices[entry] * length, origin + indices[entry + 1] * length];
    const [ofA, ofB] = [factors[entry], factors[entry + 1]];
    for (let i = 0; i < length; i++) sums[i] = sums[i] + ofA * values[a + i] + ofB * values[b + i];
  }
  if (entry < starts[target + 1]) {
    const [a, ofA] = [origin + indices[entry] * length, factors[entry]];
    for (let i = 0; i < length; i++) sums[i] += ofA * values[a + i];
  }
}

/** `tallies` gathers the weight of the values that are present, or else of those that are missing. */
function addMaskedRow(
  sums: Float64Array,
  tallies: Float64Array,
  values: NumberArray,
  mask: Uint8Array,
  at: number,
  factor: number,
  tallyPresent: boolean,
): void {
  const [ifPresent, ifMissing] = tallyPresent ? [factor, 0] : [0, Math.abs(factor)];
  for (let i = 0; i < sums.length; i++) {
    if (mask[at + i]) tallies[i] += ifMissing;
    else {
      sums[i] += factor * values[at + i];
      tallies[i] += ifPresent;
    }
  }
}

function finishRow(
  sums: Float64Array,
  tallies: Float64Array | undefined,
  { between, columns, inner, columnWeights: { starts, indices, factors } }: Plane,
  { kind, leastPresent = 0, nanOutside }: Rule,
  { values, mask }: Weighed,
  first: number,
): void {
  const isMean = kind === "mean";
  let at = first;
  for (let slab = 0; slab < between; slab++) {
    for (let target = 0; target < starts.length - 1; target++) {
      const from = starts[target];
      const to = starts[target + 1];
      for (let origin = slab * columns * inner, end = origin + inner; origin < end; origin++, at++) {
        let sum = 0;
        for (let entry = from; entry < to; entry++) sum += factors[entry] * sums[origin + indices[entry] * inner];
        let isMissing = false;
        if (from === to) {
          sum = Number.NaN;
          isMissing = !nanOutside;
        } else if (tallies) {
          let tally = 0;
          for (let entry = from; entry < to; entry++) {
            tally += Math.abs(factors[entry]) * tallies[origin + indices[entry] * inner];
          }
          isMissing = isMean ? tally <= leastPresent : tally > 0;
          if (isMean && Math.abs(tally - 1) > WHOLE) sum /= tally;
        }
        values[at] = isMissing ? Number.NaN : sum;
        mask[at] = isMissing ? 1 : 0;
      }
    }
  }
}

/** Fills `result` by the `sum` or `mean` rule. */
export function weighRows(
  values: NumberArray,
  mask: Uint8Array | undefined,
  plane: Plane,
  rule: Rule,
  result: Weighed,
): void {
  const { outer, rows, between, columns, inner, rowWeights } = plane;
  const { starts, indices, factors } = rowWeights;
  const sums = new Float64Array(between * columns * inner);
  const tallies = mask && new Float64Array(sums.length);
  const resultRow = between * targetCount(plane.columnWeights) * inner;
  for (let slab = 0, at = 0; slab < outer; slab++) {
    const origin = slab * rows * sums.length;
    for (let target = 0; target < starts.length - 1; target++, at += resultRow) {
      if (starts[target] === starts[target + 1]) {
        result.values.fill(Number.NaN, at, at + resultRow);
        result.mask.fill(rule.nanOutside ? 0 : 1, at, at + resultRow);
        continue;
      }
      sums.fill(0);
      if (mask && tallies) {
        tallies.fill(0);
        for (let entry = starts[target]; entry < starts[target + 1]; entry++) {
          const row = origin + indices[entry] * sums.length;
          addMaskedRow(sums, tallies, values, mask, row, factors[entry], rule.kind === "mean");
        }
      } else addRows(sums, values, origin, rowWeights, target);
      finishRow(sums, tallies, plane, rule, result, at);
    }
  }
}
