// Sharing the layers of each column out among other layers.
import { defineBlockFunction, type NdArray, sizeOf, toFloat64 } from "@cubes/lazy";
import { stridesOf } from "@cubes/lazy/plugin";
import { fromDoubles, origin } from "./blocks.js";

export interface Layering {
  readonly axis: number;
  /** Of the new layers, rising or falling. */
  readonly edges: readonly number[];
  /** Whether a value is an amount in its layer, and not a mean over it. */
  readonly sums: boolean;
  /** A new layer is missing unless values cover more than this share of it. */
  readonly leastPresent: number;
}

/** A smaller share of a layer is the rounding of single precision. */
const SLIVER = 1e-6;

/** Where a column of the result starts in a block that may be broadcast, and its stride along the column. */
function columnIn({ shape }: NdArray, all: readonly number[], axis: number) {
  const strides = stridesOf(shape);
  function start(column: number): number {
    let at = 0;
    for (let own = all.length - 1, rest = column; own >= 0; own--) {
      if (own === axis) continue;
      if (shape[own] > 1) at += (rest % all[own]) * strides[own];
      rest = Math.floor(rest / all[own]);
    }
    return at;
  }
  return { start, stride: strides[axis] };
}

/** Its inputs are the values and the two bounds of their layers, which have one shape. */
export const shareLayers = defineBlockFunction<Layering>(
  origin("shareLayers", import.meta.url),
  (blocks, { axis, edges, sums, leastPresent }, { dtype, shape }) => {
    const [values, firsts, seconds] = blocks.map(toFloat64);
    const [data, bounds] = [columnIn(blocks[0], shape, axis), columnIn(blocks[1], shape, axis)];
    const [layers, count, inner] = [blocks[0].shape[axis], shape[axis], sizeOf(shape.slice(axis + 1))];
    const falls = edges[1] < edges[0];
    const rising = falls ? edges.toReversed() : edges;
    const [results, mask] = [new Float64Array(sizeOf(shape)), new Uint8Array(sizeOf(shape))];
    const [totals, covered] = [new Float64Array(count), new Float64Array(count)];
    const missing = blocks[0].mask;
    for (let column = 0; column * count < results.length; column++) {
      totals.fill(0);
      covered.fill(0);
      const dataStart = data.start(column);
      const boundsStart = bounds.start(column);
      for (let layer = 0, first = 0; layer < layers; layer++) {
        const at = dataStart + layer * data.stride;
        const low = Math.min(firsts[boundsStart + layer * bounds.stride], seconds[boundsStart + layer * bounds.stride]);
        const high = Math.max(
          firsts[boundsStart + layer * bounds.stride],
          seconds[boundsStart + layer * bounds.stride],
        );
        if (missing?.[at] || !(high > low)) continue;
        while (first > 0 && rising[first] > low) first--;
        while (first < count - 1 && rising[first + 1] <= low) first++;
        for (let into = first; into < count && rising[into] < high; into++) {
          const overlap = Math.min(high, rising[into + 1]) - Math.max(low, rising[into]);
          if (overlap <= SLIVER * Math.min(high - low, rising[into + 1] - rising[into])) continue;
          totals[into] += values[at] * (sums ? overlap / (high - low) : overlap);
          covered[into] += overlap;
        }
      }
      const start = Math.floor(column / inner) * count * inner + (column % inner);
      for (let into = 0; into < count; into++) {
        const at = start + (falls ? count - 1 - into : into) * inner;
        if (covered[into] / (rising[into + 1] - rising[into]) <= leastPresent) mask[at] = 1;
        else results[at] = sums ? totals[into] : totals[into] / covered[into];
      }
    }
    return fromDoubles(results, shape, dtype, mask);
  },
);
