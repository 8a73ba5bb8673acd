// What a percentile is, once the values are in order.
import { CubesError } from "@cubes/lazy";

export interface Percentiles {
  readonly percents: readonly number[];
  /** The plotting positions of SciPy's `mquantiles`. They do not apply with weights. */
  readonly alphap: number;
  readonly betap: number;
  readonly mdtol: number;
}

/** Where a percentile lies among `count` ordered values, from 0 for the least to `count - 1` for the greatest. */
export function rankOf(percent: number, count: number, { alphap, betap }: Percentiles): number {
  const rank = (percent * (count + 1 - alphap - betap)) / 100 + (alphap - 1);
  return Math.max(0, Math.min(count - 1, rank));
}

export function between(low: number, high: number, fraction: number): number {
  if (fraction === 0 || low === high) return low;
  return Number.isFinite(high - low) ? low + fraction * (high - low) : (1 - fraction) * low + fraction * high;
}

/** All the copies of one value. They share their weight equally, so that their order does not matter. */
export interface Tie {
  value: number;
  count: number;
  weight: number;
}

/**
 * The value at `position` on the scale of summed weight, where each value stands at the middle of its own weight.
 * `tie` is the one whose weight, which begins at `below`, covers the position.
 */
export function valueAt(position: number, below: number, tie: Tie, previous?: Tie, next?: Tie): number {
  const half = ({ weight, count }: Tie) => weight / count / 2;
  const [first, last] = [below + half(tie), below + tie.weight - half(tie)];
  if (position < first && previous) {
    return between(tie.value, previous.value, (first - position) / (half(tie) + half(previous)));
  }
  if (position > last && next) return between(tie.value, next.value, (position - last) / (half(tie) + half(next)));
  return tie.value;
}

export const badWeight = (weight: number): CubesError =>
  new CubesError("bad-weights", `the weights of a percentile must be finite and not negative, unlike ${weight}`);
