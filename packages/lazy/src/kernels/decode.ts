import { type DType, isFloat } from "../array/dtype.js";
import { type Encoding, isPacked, storedDType } from "../array/encoding.js";
import { CubesError } from "../errors.js";
import { type AnyArray, engineKernel, isLazy, isNode, lazyArray } from "../expression/node.js";
import { sameData } from "../expression/same.js";
import { decodeTile } from "../program/evaluate.js";

const decodeKernel = engineKernel<Encoding>("decode", {
  async read({ inputs: [input], params: encoding, dtype }, box, context) {
    return decodeTile({ array: await context.read(input, box), encoding }, dtype);
  },
  async readStored({ inputs: [input], params: encoding }, box, context, allocator) {
    const tile = await context.readStored(input, box, allocator);
    return tile.encoding ? { array: await context.read(input, box), encoding } : { ...tile, encoding };
  },
  narrow: (node, picks, narrow) => decode(narrow(node.inputs[0], picks), node.params, node.dtype),
});

/** Masks and unpacks stored numbers. `dtype` is the result's: by default the stored one, or float64 if packed. */
export function decode<A extends AnyArray>(stored: A, encoding: Encoding, dtype?: DType): A {
  const result = dtype ?? (isPacked(encoding) ? "float64" : storedDType(stored.dtype, encoding));
  if (stored.dtype === "string" || (isPacked(encoding) && !isFloat(result))) {
    throw new CubesError("bad-dtype", `cannot decode ${stored.dtype} values to ${result}`);
  }
  if (!isLazy(stored)) return decodeTile({ array: stored, encoding }, result) as A;
  const { shape, chunks } = stored;
  const work = stored.work + (isPacked(encoding) ? 2 : 0);
  const footprint = result === stored.dtype ? stored.footprint + 1 : undefined;
  return lazyArray(decodeKernel, {
    dtype: result,
    shape,
    chunks,
    params: encoding,
    inputs: [stored],
    work,
    footprint,
  }) as A;
}

/** Joins first and decodes once, if the arrays are all decoded alike. A series of files then has half the nodes. */
export function decodeTogether(
  arrays: readonly AnyArray[],
  join: (stored: AnyArray[]) => AnyArray,
): AnyArray | undefined {
  const [first] = arrays;
  if (!isNode(first, decodeKernel)) return undefined;
  const stored: AnyArray[] = [];
  for (const array of arrays) {
    if (!isNode(array, decodeKernel) || !sameData(array.params, first.params)) return undefined;
    if (array.dtype !== first.dtype || array.inputs[0].dtype !== first.inputs[0].dtype) return undefined;
    stored.push(array.inputs[0]);
  }
  return decode(join(stored), first.params, first.dtype);
}
