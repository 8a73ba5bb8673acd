// Which values pass some tests, and the runs that they form.
import {
  type AnyArray,
  applyBlocks,
  defineBlockFunction,
  isBigInt,
  type NumberArray,
  sizeOf,
  toFloat64,
} from "@cubes/lazy";
import { origin } from "./blocks.js";
import { applyColumns, tooFew } from "./columns.js";
import { type CodeOf, loadCode } from "./user-code.js";

export const limitNames = ["above", "atLeast", "below", "atMost", "equals"] as const;

/** Tests that a value must all pass. */
export type Tests = { readonly [Name in (typeof limitNames)[number]]?: number } & {
  readonly test?: CodeOf<(value: number) => boolean>;
};

/** The limits make one closed interval, less the ends that are open. */
function markWithin(values: NumberArray, tests: Tests, flags: Uint8Array): void {
  // A limit of 0.1 must equal the float32 that was stored for 0.1.
  const stored = values instanceof Float32Array ? Math.fround : Number;
  const { above, atLeast, below, atMost, equals } = tests;
  const least = stored(Math.max(above ?? -Infinity, atLeast ?? -Infinity, equals ?? -Infinity));
  const greatest = stored(Math.min(below ?? Infinity, atMost ?? Infinity, equals ?? Infinity));
  const openBelow = stored(above ?? Number.NaN);
  const openAbove = stored(below ?? Number.NaN);
  for (let i = 0; i < flags.length; i++) {
    const value = values[i];
    flags[i] = +(value >= least) & +(value <= greatest) & +(value !== openBelow) & +(value !== openAbove);
  }
}

const passingFunction = defineBlockFunction<Tests>(
  origin("passing", import.meta.url),
  async ([block], tests, _, context) => {
    const values = isBigInt(block.dtype) ? toFloat64(block) : (block.values as NumberArray);
    const flags = new Uint8Array(values.length);
    if (limitNames.some((name) => name in tests)) markWithin(values, tests, flags);
    else flags.fill(1);
    const test = tests.test && (await loadCode(tests.test, context));
    for (let i = 0; test && i < flags.length; i++) if (flags[i] && (block.mask?.[i] || !test(values[i]))) flags[i] = 0;
    return { ...block, dtype: "bool", values: flags };
  },
);

/** Whether each value passes, missing where the value is. */
export const passing = (data: AnyArray, tests: Tests): AnyArray =>
  applyBlocks(passingFunction, [data], { dtype: "bool", params: tests, work: tests.test ? 8 : 2 });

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
