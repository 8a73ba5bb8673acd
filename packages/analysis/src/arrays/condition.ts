import { type AnyArray, applyBlocks, binary, defineBlockFunction, toFloat64 } from "@cubes/lazy";
import { origin } from "./blocks.js";
import { type CodeOf, loadCode } from "./user-code.js";

export const comparisons = {
  above: "greater",
  atLeast: "greaterEqual",
  below: "less",
  atMost: "lessEqual",
  equals: "equal",
} as const;

export type Predicate = (value: number) => boolean;

/** Tests that a value must all pass. */
export type Tests = { readonly [Name in keyof typeof comparisons]?: number } & { readonly test?: CodeOf<Predicate> };

const testFunction = defineBlockFunction<CodeOf<Predicate>>(
  origin("test", import.meta.url),
  async ([block], code, _, context) => {
    const test = await loadCode(code, context);
    const numbers = toFloat64(block);
    const values = new Uint8Array(numbers.length);
    for (let i = 0; i < values.length; i++) if (!block.mask?.[i] && test(numbers[i])) values[i] = 1;
    return { ...block, dtype: "bool", values };
  },
);

/** Whether each value passes, missing where the value is. Undefined if there are no tests. */
export function passing(data: AnyArray, tests: Tests): AnyArray | undefined {
  const outcomes = Object.entries(comparisons).flatMap(([name, operation]) => {
    const limit = tests[name as keyof typeof comparisons];
    return limit === undefined ? [] : [binary(operation, data, limit)];
  });
  if (tests.test) outcomes.push(applyBlocks(testFunction, [data], { dtype: "bool", params: tests.test, work: 5 }));
  return outcomes.length === 0 ? undefined : outcomes.reduce((all, next) => binary("and", all, next));
}
