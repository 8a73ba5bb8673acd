// Spreading ragged and gathered values over the array that they stand for. Workers import this.
import { type AnyArray, type Box, isLazy, type LazyArray, type Scalar, sizeOf } from "@cubes/lazy";
import { allocate, defineKernel, lazyArray } from "@cubes/lazy/plugin";

/** Where the samples along one axis belong in a table of rows and columns. The other cells are missing. */
export interface SparseLayout {
  readonly width: number;
  /** Row `r` owns the entries from `starts[r]` up to `starts[r + 1]`. */
  readonly starts: Float64Array;
  /** The sample of each entry; by default its own position. */
  readonly samples?: Uint32Array;
  /** The column of each entry, ascending in each row; by default they fill the row from the left. */
  readonly columns?: Float64Array;
}

interface Expansion extends SparseLayout {
  readonly axis: number;
}

/** The most values in one read of the stored array. */
const LARGEST_READ = 1 << 20;

function firstAtLeast(list: Float64Array, value: number, from: number, to: number): number {
  let [low, high] = [from, to];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (list[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The samples that fall in a box, in ascending order, each with its cell in the box's own table. */
function entriesIn({ axis, starts, samples, columns }: Expansion, box: Box): { sample: number; cell: number }[] {
  const [left, width] = [box.start[axis + 1], box.shape[axis + 1]];
  const entries: { sample: number; cell: number }[] = [];
  for (let row = 0; row < box.shape[axis]; row++) {
    const [start, end] = [starts[box.start[axis] + row], starts[box.start[axis] + row + 1]];
    for (let entry = columns ? firstAtLeast(columns, left, start, end) : start + left; entry < end; entry++) {
      const column = (columns ? columns[entry] : entry - start) - left;
      if (column >= width) break;
      entries.push({ sample: samples ? samples[entry] : entry, cell: row * width + column });
    }
  }
  return samples ? entries.sort((a, b) => a.sample - b.sample) : entries;
}

const expandKernel = defineKernel<Expansion>(
  { module: "@cubes/cf", name: "expand", url: import.meta.url },
  {
    async read({ dtype, inputs: [input], params }, box, context) {
      const { axis } = params;
      const [outer, inner] = [sizeOf(box.shape.slice(0, axis)), sizeOf(box.shape.slice(axis + 2))];
      const cells = box.shape[axis] * box.shape[axis + 1];
      const values = allocate(dtype, outer * cells * inner);
      const slots: { [index: number]: Scalar } = values;
      const mask = new Uint8Array(values.length).fill(1);
      const entries = entriesIn(params, box);
      for (let first = 0, end = 1; first < entries.length; first = end++) {
        const origin = entries[first].sample;
        while (end < entries.length && (entries[end].sample - origin) * outer * inner < LARGEST_READ) end++;
        const length = entries[end - 1].sample - origin + 1;
        const part = await context.read(input, {
          start: box.start.toSpliced(axis, 2, origin),
          shape: box.shape.toSpliced(axis, 2, length),
        });
        for (let layer = 0; layer < outer; layer++) {
          for (let entry = first; entry < end; entry++) {
            const from = (layer * length + entries[entry].sample - origin) * inner;
            const to = (layer * cells + entries[entry].cell) * inner;
            for (let i = 0; i < inner; i++) {
              slots[to + i] = part.values[from + i];
              mask[to + i] = part.mask ? part.mask[from + i] : 0;
            }
          }
        }
      }
      return { dtype, shape: box.shape, values, ...(mask.includes(1) && { mask }) };
    },
  },
);

/** Replaces an axis of samples by the rows and columns of `layout`. */
export function expand(stored: AnyArray, axis: number, layout: SparseLayout): LazyArray {
  const chunks = isLazy(stored) ? stored.chunks : stored.shape.map(() => 1);
  return lazyArray(expandKernel, {
    dtype: stored.dtype,
    shape: stored.shape.toSpliced(axis, 1, layout.starts.length - 1, layout.width),
    chunks: chunks.toSpliced(axis, 1, 1, 1),
    inputs: [stored],
    params: { ...layout, axis },
    work: 4 + (isLazy(stored) ? stored.work : 0),
    footprint: 48,
  });
}
