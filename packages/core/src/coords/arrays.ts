import {
  type AnyArray,
  CubesError,
  isLazy,
  type NdArray,
  type Nested,
  ndarray,
  reshape,
  type Shape,
  type TypedArray,
} from "@cubes/lazy";

/** Values in any form: one value, nested lists with `null` for a missing one, a typed array, or an n-d array. */
export type ArrayInput = Exclude<Nested, null> | TypedArray | AnyArray;

const SCALAR: Shape = [1];

export const formatShape = (shape: Shape): string => `(${shape.join(", ")})`;

function fromNumbers(list: readonly unknown[]): NdArray | undefined {
  const values = new Float64Array(list.length);
  for (let i = 0; i < list.length; i++) {
    const item = list[i];
    if (typeof item !== "number") return undefined;
    values[i] = item;
  }
  return { dtype: "float64", shape: list.length === 1 ? SCALAR : [list.length], values };
}

export function toArray(input: ArrayInput, what: string): AnyArray {
  if (input === undefined || input === null) throw new CubesError("bad-option", `${what} must be given`);
  if (Array.isArray(input)) return fromNumbers(input) ?? ndarray(input);
  if (typeof input !== "object" || ArrayBuffer.isView(input)) return ndarray(input as Nested | TypedArray);
  if ("dtype" in input && "shape" in input) return input;
  throw new CubesError("bad-option", `${what} must be a list, a typed array, an NdArray or a LazyArray`);
}

/** Everything beside a cube's data has at least one dimension: a scalar has the shape (1). */
export function toVector(input: ArrayInput, what: string): AnyArray {
  const array = toArray(typeof input === "number" ? [input] : input, what);
  return array.shape.length === 0 ? reshape(array, SCALAR) : array;
}

export function inMemory(array: AnyArray, part: string, owner: { readonly name: string }): NdArray {
  if (!isLazy(array)) return array;
  throw new CubesError(
    "lazy",
    `The ${part} of "${owner.name}" are not in memory yet: await its compute(), or its cube's computeCoords()`,
  );
}
