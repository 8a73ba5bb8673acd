// Which values pass some tests, and the runs that they form.
import {
  type AnyArray,
  applyBlocks,
  binary,
  cast,
  defineBlockFunction,
  isBigInt,
  type NumberArray,
  sizeOf,
} from "@cubes/lazy";
import { applyColumns } from "@cubes/lazy/plugin";
import { asLazy, origin } from "./blocks.js";
import { tooFew } from "./columns.js";
import { type CodeOf, loadCode } from "./user-code.js";

export const limitNames = ["above", "atLeast", "below", "atMost", "equals"] as const;

/** Tests that a value must all pass. */
export type Tests = { readonly [Name in (typeof limitNames)[number]]?: number } & {
  readonly test?: CodeOf<(value: number) => boolean>;
};

const comparisons = {
  above: "greater",
  atLeast: "greaterEqual",
  below: "less",
  atMost: "lessEqual",
  equals: "equal",
} as const;

/** The second block, if there is one, says which values are worth testing. */
const testFunction = defineBlockFunction<CodeOf<(value: number) => boolean>>(
  origin("passing", import.meta.url),
  async ([block, within], code, _, context) => {
    const [values, test] = [block.values as NumberArray, await loadCode(code, context)];
    const flags = new Uint8Array(values.length);
    for (let i = 0; i < flags.length; i++) {
      if (!block.mask?.[i] && (!within || within.values[i]) && test(values[i])) flags[i] = 1;
    }
    return { ...block, dtype: "bool", values: flags };
  },
);

/** Whether each value passes, missing where the value is. There must be at least one test. */
export function passing(given: AnyArray, tests: Tests): AnyArray {
  const data = isBigInt(given.dtype) ? cast(asLazy(given), "float64") : asLazy(given);
  // A limit of 0.1 must equal the float32 that was stored for 0.1.
  const stored = data.dtype === "float32" ? Math.fround : Number;
  const passes = limitNames.flatMap((name) => {
    const limit = tests[name];
    return limit === undefined ? [] : [binary(comparisons[name], data, stored(limit)) as AnyArray];
  });
  const within = passes.length > 0 ? [passes.reduce((all, next) => binary("and", all, next))] : [];
  if (!tests.test) return within[0];
  return applyBlocks(testFunction, [data, ...within], { dtype: "bool", params: tests.test, work: 8 });
}

const runsFunction = defineBlockFunction<{ axis: number; mdtol: number }>(
  origin("longestRun", import.meta.url),
  ([block], { axis, mdtol }, { dtype, shape }) => {
    const [flags, gaps] = [block.values as Uint8Array, block.mask];
    const [rows, inner] = [block.shape[axis], sizeOf(shape.slice(axis + 1))];
    const [runs, longest, present] = [0, 1, 2].map(() => new Int32Array(sizeOf(shape)));
    for (let first = 0, at = 0; first < runs.length; first += inner) {
      for (let row = 0; row < rows; row++) {
        for (let cell = first; cell < first + inner; cell++, at++) {
          const here = gaps === undefined ? 1 : 1 - gaps[at];
          const run = (runs[cell] + 1) * (flags[at] & here);
          runs[cell] = run;
          present[cell] += here;
          if (run > longest[cell]) longest[cell] = run;
        }
      }
    }
    const mask = new Uint8Array(runs.length).map((_, cell) => Number(tooFew(present[cell], rows, mdtol)));
    return { dtype, shape, values: longest, ...(mask.includes(1) && { mask }) };
  },
);

/** The most consecutive flags along an axis, which stays with length 1. */
export const longestRuns = (flags: AnyArray, axis: number, mdtol: number): AnyArray =>
  applyColumns(runsFunction, [flags], { dtype: "int32", params: { axis, mdtol }, axes: [axis], lengths: [1], work: 3 });
