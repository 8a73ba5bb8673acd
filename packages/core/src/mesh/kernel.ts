// Workers import this file, so it keeps clear of the rest of the model.
import { CubesError, defineBlockFunction, type NdArray, type Scalar, toFloat64 } from "@cubes/lazy";
import { allocate } from "@cubes/lazy/plugin";

/** The value of each node that a table names. */
export function gatherNodes([table, nodes]: readonly NdArray[], startIndex: number): NdArray {
  const { length } = table.values;
  const values = allocate(nodes.dtype, length);
  const slots: { [index: number]: Scalar } = values;
  const mask = new Uint8Array(length);
  for (let i = 0; i < length; i++) {
    const node = Number(table.values[i]) - startIndex;
    if (table.mask?.[i]) mask[i] = 1;
    else if (node >= 0 && node < nodes.values.length) {
      slots[i] = nodes.values[node];
      if (nodes.mask?.[node]) mask[i] = 1;
    } else {
      const range = `${startIndex} to ${nodes.values.length - 1 + startIndex}`;
      throw new CubesError("bad-mesh", `A connectivity names node ${table.values[i]}, but the nodes are ${range}`);
    }
  }
  return { dtype: nodes.dtype, shape: table.shape, values, ...(mask.includes(1) && { mask }) };
}

/** The mean of each row of corners, as a column. With a modulus, corners are taken the short way round. */
export function meanCorner([corners]: readonly NdArray[], modulus: number | null): NdArray {
  const [rows, width] = corners.shape;
  const source = toFloat64(corners);
  const values = new Float64Array(rows).map((_, row) => {
    const own = source.subarray(row * width, (row + 1) * width).filter((value) => !Number.isNaN(value));
    const near = (value: number) => (modulus ? value - modulus * Math.round((value - own[0]) / modulus) : value);
    return own.reduce((sum, value) => sum + near(value), 0) / own.length;
  });
  return { dtype: "float64", shape: [rows, 1], values };
}

const origin = (name: string) => ({ module: "@cubes/core", name, url: import.meta.url });
export const gatherNodesBlock = defineBlockFunction<number>(origin("gatherNodes"), gatherNodes);
export const meanCornerBlock = defineBlockFunction<number | null>(origin("meanCorner"), meanCorner);
