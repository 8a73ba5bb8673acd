// A formula is written for set units, and takes fields in any that convert to them.
import { Cube } from "@cubes/core";
import { type AnyArray, type BinaryOperation, binary, CubesError, cast, type Operand, unary } from "@cubes/lazy";
import { asLazy } from "../arrays/blocks.js";
import { checkField } from "../check-cube.js";
import type { Field } from "../maths/align.js";
import { lineUp } from "../maths/combine.js";

export type Input = readonly [field: Field, role: string, units: string];

const operator = (name: BinaryOperation) => (first: Operand, second: Operand) => binary(name, first, second);
export const plus = operator("add");
export const minus = operator("subtract");
export const times = operator("multiply");
export const over = operator("divide");
export const toThe = operator("power");
export const exp = (values: AnyArray) => unary("exp", values);
export const log = (values: AnyArray) => unary("log", values);

/** Works in float64, and gives float32 if every cube is that. */
export function evaluate(
  owner: string,
  inputs: readonly Input[],
  result: { readonly name: string; readonly units: string },
  formula: (...values: AnyArray[]) => AnyArray,
): Cube {
  for (const [field, role, units] of inputs) {
    checkField(owner, field);
    if (field.units.isConvertible(units)) continue;
    const given = `"${field.name}" is in "${field.units}"`;
    throw new CubesError("unit-mismatch", `${owner} needs a ${role}, in units such as "${units}", but ${given}`);
  }
  const fields = inputs.map(([field]) => field);
  const { grid, values } = lineUp(fields);
  const converted = inputs.map(([field, , units], i) => {
    const data = cast(asLazy(values[i] as AnyArray), "float64");
    return new Cube({ data, units: field.units }).convertUnits(units).data;
  });
  const isSingle = fields.every((field) => field.dtype === "float32" || !(field instanceof Cube));
  const data = cast(formula(...converted), isSingle && grid.dtype === "float32" ? "float32" : "float64");
  return grid.with({ data, units: result.units }).rename(result.name);
}
