// Lazy columns are computed side by side, as lanes of one array, so that each block holds whole rows.
import type { Column } from "@cubes/core/rows";
import {
  type AnyArray,
  binary,
  broadcast,
  cast,
  isBigInt,
  type NdArray,
  type Scalar,
  type Shape,
  stack,
} from "@cubes/lazy";

export interface Lanes {
  /** The table's shape, with one more axis if there are several lanes. */
  readonly array: AnyArray;
  readonly count: number;
  /** For each column, what finds its value in a block, by the cell's position there. */
  readonly readers: readonly ((block: NdArray, cell: number) => Scalar | null)[];
}

/** Two parts that float64 holds exactly, and whose sum is the 64-bit integer. */
function halves(array: AnyArray): AnyArray[] {
  const low = binary("modulo", array, 2n ** 32n);
  return [low, binary("subtract", array, low)];
}

export function lanesOf(columns: readonly Column[], shape: Shape): Lanes {
  const isMixed = columns.some(({ array }) => array.dtype !== columns[0].array.dtype);
  const parts = columns.map(({ array }) => {
    if (!isMixed) return [array];
    return (isBigInt(array.dtype) ? halves(array) : [array]).map((part) => cast(part, "float64"));
  });
  const all = parts.flat().map((part) => broadcast(part, shape));
  const count = all.length;
  const readers = parts.map((own, i) => {
    const lane = parts.slice(0, i).flat().length;
    return ({ values, mask }: NdArray, cell: number) => {
      const at = cell * count + lane;
      if (mask?.[at]) return null;
      return own.length === 1 ? values[at] : BigInt(values[at]) + BigInt(values[at + 1]);
    };
  });
  return { array: count === 1 ? all[0] : stack(all, shape.length), count, readers };
}
