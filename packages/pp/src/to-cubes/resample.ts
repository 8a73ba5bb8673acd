// Bilinear interpolation of a reference field onto a staggered grid. Worker threads import this module.
import { type AnyArray, applyBlocks, cast, defineBlockFunction, isFloat, ndarray, toFloat64 } from "@cubes/lazy";

/** For each new point along an axis: the two old points that it lies between, and its share of the second. */
export interface Stencil {
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly share: Float64Array;
  /** How far the farthest new point lies outside the old ones, in steps of the grid. */
  readonly overshoot: number;
}

/** `old` is strictly monotonic. With a `turn` it is an angle, and if it is also `circular` its ends are neighbours. */
export function stencilFor(old: Float64Array, wanted: Float64Array, turn?: number, circular = false): Stencil {
  const sign = old[old.length - 1] < old[0] ? -1 : 1;
  const knots = Array.from(old, (point) => sign * point);
  if (turn && circular && knots[knots.length - 1] < knots[0] + turn) knots.push(knots[0] + turn);
  const last = knots.length - 1;
  const middle = (knots[0] + knots[last]) / 2;
  const [first, second] = [new Int32Array(wanted.length), new Int32Array(wanted.length)];
  const share = new Float64Array(wanted.length);
  let overshoot = 0;
  for (const [i, given] of wanted.entries()) {
    let point = sign * given;
    if (turn && (point < knots[0] || point > knots[last])) point -= turn * Math.round((point - middle) / turn);
    if (last === 0) {
      if (point !== knots[0]) overshoot = Infinity;
      continue;
    }
    let low = 0;
    for (let high = last; high - low > 1; ) {
      const half = (low + high) >> 1;
      if (knots[half] <= point) low = half;
      else high = half;
    }
    [first[i], second[i]] = [low, (low + 1) % old.length];
    share[i] = (point - knots[low]) / (knots[low + 1] - knots[low]);
    overshoot = Math.max(overshoot, -share[i], share[i] - 1);
  }
  return { first, second, share, overshoot };
}

const bilinear = defineBlockFunction<{ rows: Stencil; columns: Stencil }>(
  { module: "@cubes/pp", name: "bilinear", url: import.meta.url },
  ([block], { rows, columns }, { dtype, shape }) => {
    const old = toFloat64(block);
    const blend = (a: number, b: number, share: number) => (share === 0 ? a : share === 1 ? b : a + share * (b - a));
    const values = new Float64Array(shape[0] * shape[1]);
    for (let row = 0, at = 0; row < shape[0]; row++) {
      const [below, above] = [rows.first[row] * block.shape[1], rows.second[row] * block.shape[1]];
      for (let column = 0; column < shape[1]; column++) {
        const [left, right, share] = [columns.first[column], columns.second[column], columns.share[column]];
        const lower = blend(old[below + left], old[below + right], share);
        values[at++] = blend(lower, blend(old[above + left], old[above + right], share), rows.share[row]);
      }
    }
    return ndarray(values, { shape, dtype, mask: block.mask && values.map((value) => Number(Number.isNaN(value))) });
  },
);

export function resample(field: AnyArray, rows: Stencil, columns: Stencil): AnyArray {
  const input = isFloat(field.dtype) ? field : cast(field, "float64");
  const lengths = [rows.share.length, columns.share.length];
  return applyBlocks(bilinear, [input], {
    dtype: input.dtype,
    params: { rows, columns },
    axes: [0, 1],
    lengths,
    work: 6,
  });
}
