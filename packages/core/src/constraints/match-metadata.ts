import { CubesError, dtypeOf } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { type CellMethod, parseCellMethods } from "../cell-methods/index.js";
import type { Cube } from "../cube/cube.js";
import { type AttributeValue, attributeValuesEqual, itemsOf } from "../metadata/attributes.js";
import { type AttributeTest, type ConstraintFields, listOf, type nameKeys } from "./constraint.js";
import { compareTyped, numberIn } from "./numbers.js";

/** Unlike `test`, `search` keeps no state in a global pattern. */
const fits = (text: unknown, pattern: RegExp) => typeof text === "string" && text.search(pattern) >= 0;

export function matchesName(cube: Cube, key: (typeof nameKeys)[number], names: unknown): boolean {
  return listOf(names).some((name) => {
    const own = key === "stash" ? cube.attributes.STASH : cube[key];
    if (name instanceof RegExp) {
      const others = key === "name" ? [cube.longName, cube.varName, cube.attributes.STASH] : [];
      return [own, ...others].some((text) => fits(text, name));
    }
    if (typeof name !== "string") throw new CubesError("bad-constraint", `${key} must be text or a list of text`);
    return key === "name" ? cube.hasName(name) : own === name;
  });
}

function equalsItem(value: AttributeValue, wanted: string | number | bigint): boolean {
  const items = itemsOf(value);
  if (items.length !== 1) return false;
  if (typeof items[0] === "string") return items[0] === String(wanted);
  const typed = typeof wanted === "string" ? numberIn(wanted) : wanted;
  return (
    typed !== undefined && compareTyped(items[0], typed, ArrayBuffer.isView(value) ? dtypeOf(value) : "float64") === 0
  );
}

export function matchesAttribute(value: AttributeValue | undefined, test: AttributeTest): boolean {
  if (typeof test === "boolean") return test === (value !== undefined);
  if (value === undefined) return false;
  if (test instanceof RegExp) return fits(value, test);
  if (typeof test === "function") return test(value);
  if (attributeValuesEqual(value, test as AttributeValue)) return true;
  return !ArrayBuffer.isView(test) && listOf(test).some((wanted) => equalsItem(value, wanted));
}

const cellMethodKeys = ["method", "coordNames", "intervals", "comments", "where", "over", "within"];

export function matchesCellMethod(cube: Cube, test: NonNullable<ConstraintFields["cellMethod"]>): boolean {
  const wanted = typeof test !== "string" ? [test] : test.includes(":") ? parseCellMethods(test) : [{ method: test }];
  return wanted.every((fields) => {
    checkOptions("A cell method", fields, cellMethodKeys);
    const has = (own: CellMethod) =>
      Object.entries(fields).every(([key, items]) =>
        listOf(items ?? []).every((item) => listOf(own[key as keyof CellMethod]).includes(item)),
      );
    return cube.cellMethods.some(has);
  });
}
