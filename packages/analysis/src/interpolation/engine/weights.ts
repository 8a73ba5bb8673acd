/**
 * A sparse matrix, row by row: target `i` draws on the entries from `starts[i]` up to `starts[i + 1]`. A target
 * without entries lies outside the source. No entry has a weight of zero, so what does not count cannot spoil.
 */
export interface Weights {
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly factors: Float64Array;
}

export const targetCount = (weights: Weights): number => weights.starts.length - 1;

/** The weights that leave an axis of length 1 as it is. */
export const identity: Weights = {
  starts: Int32Array.of(0, 1),
  indices: Int32Array.of(0),
  factors: Float64Array.of(1),
};

/** Makes weights by asking `fill` for the entries of each target in turn. */
export function buildWeights(
  count: number,
  fill: (target: number, add: (index: number, factor: number) => void) => void,
): Weights {
  const starts = new Int32Array(count + 1);
  let [indices, factors, size] = [new Int32Array(count + 1), new Float64Array(count + 1), 0];
  function add(index: number, factor: number): void {
    if (factor === 0) return;
    if (size === indices.length) {
      const [heldIndices, heldFactors] = [indices, factors];
      [indices, factors] = [new Int32Array(2 * size), new Float64Array(2 * size)];
      indices.set(heldIndices);
      factors.set(heldFactors);
    }
    indices[size] = index;
    factors[size++] = factor;
  }
  for (let target = 0; target < count; target++) {
    fill(target, add);
    starts[target + 1] = size;
  }
  return { starts, indices: indices.slice(0, size), factors: factors.slice(0, size) };
}

/** Makes weights from entries in any order, leaving out those whose target is negative. */
export function weightsFrom(
  count: number,
  targets: ArrayLike<number>,
  sources: ArrayLike<number>,
  shares: ArrayLike<number>,
): Weights {
  const starts = new Int32Array(count + 1);
  for (let i = 0; i < targets.length; i++) if (targets[i] >= 0) starts[targets[i] + 1]++;
  for (let target = 1; target <= count; target++) starts[target] += starts[target - 1];
  const [next, indices, factors] = [starts.slice(), new Int32Array(starts[count]), new Float64Array(starts[count])];
  for (let i = 0; i < targets.length; i++) {
    if (targets[i] < 0) continue;
    indices[next[targets[i]]] = sources[i];
    factors[next[targets[i]]++] = shares[i];
  }
  return { starts, indices, factors };
}

/** Scales each target's factors, in place, so that they add up to 1. */
export function normalise(weights: Weights): Weights {
  const { starts, factors } = weights;
  for (let target = 0; target < starts.length - 1; target++) {
    let total = 0;
    for (let entry = starts[target]; entry < starts[target + 1]; entry++) total += factors[entry];
    for (let entry = starts[target]; entry < starts[target + 1]; entry++) factors[entry] /= total;
  }
  return weights;
}

/**
 * Joins the weights of several axes, which have the same targets, into weights whose indices count row-major through
 * `shape`. A target that is outside one axis is outside the whole.
 */
export function joinWeights(axes: readonly Weights[], shape: readonly number[]): Weights {
  return axes.reduce((outer, inner, axis) =>
    buildWeights(targetCount(outer), (target, add) => {
      for (let i = outer.starts[target]; i < outer.starts[target + 1]; i++) {
        for (let j = inner.starts[target]; j < inner.starts[target + 1]; j++) {
          add(outer.indices[i] * shape[axis] + inner.indices[j], outer.factors[i] * inner.factors[j]);
        }
      }
    }),
  );
}

/** Weights that copy one position for each target. A negative position is outside. */
export const picking = (positions: ArrayLike<number>): Weights =>
  buildWeights(positions.length, (target, add) => add(positions[target], positions[target] < 0 ? 0 : 1));

/** The targets from `first` up to `end`. */
export function sliceWeights({ starts, indices, factors }: Weights, first: number, end: number): Weights {
  const [from, to] = [starts[first], starts[end]];
  const own = starts.subarray(first, end + 1);
  return {
    starts: from === 0 ? own : own.map((at) => at - from),
    indices: indices.subarray(from, to),
    factors: factors.subarray(from, to),
  };
}

/** A run of targets, with the run of the source that they draw on. The indices count from the start of that run. */
interface Part {
  readonly weights: Weights;
  readonly start: number;
  readonly length: number;
}

/** Each field of a series asks for the same part, and finding it takes longer than using it. */
const lastParts = new WeakMap<Weights, { first: number; count: number; part: Part }>();

export function partOf(whole: Weights, first: number, count: number): Part {
  const last = lastParts.get(whole);
  if (last?.first === first && last.count === count) return last.part;
  const part = findPart(whole, first, count);
  lastParts.set(whole, { first, count, part });
  return part;
}

function findPart(whole: Weights, first: number, count: number): Part {
  const weights = sliceWeights(whole, first, first + count);
  const { indices } = weights;
  let [least, greatest] = [indices[0] ?? 0, indices[0] ?? 0];
  for (let i = 1; i < indices.length; i++) {
    if (indices[i] < least) least = indices[i];
    else if (indices[i] > greatest) greatest = indices[i];
  }
  const shifted = least === 0 ? weights : { ...weights, indices: indices.map((at) => at - least) };
  return { weights: shifted, start: least, length: greatest - least + 1 };
}
