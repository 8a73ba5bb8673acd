// Running sums, means and extremes in a time that does not grow with the window. The axis is cut into stretches of one
// window's length, so that every window is the tail of one stretch and the head of the next (van Herk's method).
// Nothing is ever subtracted, so a huge value or a NaN spoils only the windows that hold it.
import { allocate, cast, type DType, isBigInt, isFloat, type NdArray, type NumberArray, sizeOf } from "@cubes/lazy";
import { tooFew } from "./columns.js";
import type { Statistic } from "./statistic.js";

const empty = { sum: 0, mean: 0, minimum: Infinity, maximum: -Infinity };
type Kind = keyof typeof empty;

/** How many columns are swept together. */
const WIDTH = 256;

export const slides = ({ kind }: Statistic, dtype: DType): boolean => kind in empty && !isBigInt(dtype);

const join = (kind: Kind, a: number, b: number) =>
  kind === "minimum" ? Math.min(a, b) : kind === "maximum" ? Math.max(a, b) : a + b;

/** `offset` is where the block begins along the axis. Stretches follow it, so results do not depend on the blocks. */
export function slide(
  block: NdArray,
  { statistic, axis, length }: { statistic: Statistic; axis: number; length: number },
  offset: number,
  dtype: DType,
): NdArray {
  const [kind, values, { mask }] = [statistic.kind as Kind, block.values as NumberArray, block];
  const [rows, inner] = [block.shape[axis], sizeOf(block.shape.slice(axis + 1))];
  const count = rows - length + 1;
  const shape = block.shape.with(axis, count);
  const working = isFloat(dtype) ? dtype : "float64";
  const [results, missing] = [
    allocate(working, sizeOf(shape)) as NumberArray,
    new Uint8Array(mask ? sizeOf(shape) : 0),
  ];
  const most = Math.min(WIDTH, inner);
  // Row i holds what lies from position i of a stretch to its end; the last row holds the head of the next stretch.
  const [totals, counts] = [new Float64Array((length + 1) * most), new Int32Array((length + 1) * most)];
  const [head, none] = [length * most, empty[kind]];

  const add = (from: number, to: number, at: number, width: number) => {
    for (let i = 0; i < width; i++) {
      const absent = mask === undefined ? 0 : mask[at + i];
      totals[to + i] = join(kind, totals[from + i], absent === 0 ? values[at + i] : none);
      counts[to + i] = counts[from + i] + 1 - absent;
    }
  };
  const emit = (tail: number, at: number, width: number) => {
    for (let i = 0; i < width; i++) {
      const present = counts[tail + i] + counts[head + i];
      const total = join(kind, totals[tail + i], totals[head + i]);
      results[at + i] = kind === "mean" ? total / present : total;
      if (present < length && tooFew(present, length, statistic.mdtol)) missing[at + i] = 1;
    }
  };
  for (let outer = 0; outer * rows * inner < values.length; outer++) {
    for (let column = 0; column < inner; column += WIDTH) {
      const width = Math.min(WIDTH, inner - column);
      const [source, target] = [outer * rows * inner + column, outer * count * inner + column];
      for (let first = 0 - (offset % length); first < count; first += length) {
        totals.fill(none, head);
        counts.fill(0, head);
        for (let i = length - 1; i >= Math.max(0, -first); i--) {
          add((i + 1) * most, i * most, source + (first + i) * inner, width);
        }
        for (let i = 0; i < length && first + i < count; i++) {
          if (i > 0) add(head, head, source + (first + length + i - 1) * inner, width);
          if (first + i >= 0) emit(i * most, target + (first + i) * inner, width);
        }
      }
    }
  }
  return cast<NdArray>(
    { dtype: working, shape, values: results, ...(missing.includes(1) && { mask: missing }) },
    dtype,
  );
}
