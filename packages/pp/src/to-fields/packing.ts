// Which fields are packed, and to what accuracy.
import { CubesError, isFloat } from "@cubes/lazy";
import { digit, wordIndex } from "../fields/header.js";
import { packings } from "../packing/decode.js";
import { stashFromWords } from "../stash/stash.js";
import type { Warn } from "./draft.js";
import type { FieldStack } from "./field-stack.js";

/** How the values of PP fields are stored. */
export interface PPPackingOptions {
  /** "none" by default. "wgdos" is the Unified Model's packing, which rounds values to the `accuracy`. */
  readonly packing?: "none" | "wgdos";
  /**
   * Values become multiples of 2 to this power: -6 keeps 1/64. It is one number, or one for each STASH code. By default
   * it is the accuracy (BACC) with which a field was packed when it was loaded.
   */
  readonly accuracy?: number | Readonly<Record<string, number>>;
}

const { lbpack, bacc, lbuser4, lbuser7 } = wordIndex;

/** The model takes -99 to mean "do not pack". */
const MOST_ACCURACY = 98;

const badOption = (message: string) => new CubesError("bad-option", message);
const isAccuracy = (value: unknown) => Number.isInteger(value) && Math.abs(Number(value)) <= MOST_ACCURACY;
const stashOf = (header: Float64Array) => stashFromWords(header[lbuser7], header[lbuser4]);

function checkPacking({ packing = "none", accuracy }: PPPackingOptions, stacks: readonly FieldStack[]): void {
  if (packing !== "none" && packing !== "wgdos") throw badOption(`packing must be "none" or "wgdos", not ${packing}`);
  if (accuracy === undefined) return;
  if (packing === "none") throw badOption('accuracy applies only with packing: "wgdos"');
  const byCode = typeof accuracy === "object" && accuracy !== null ? accuracy : undefined;
  for (const value of byCode ? Object.values(byCode) : [accuracy]) {
    if (isAccuracy(value)) continue;
    const wanted = `a whole number from -${MOST_ACCURACY} to ${MOST_ACCURACY}, such as -6 for steps of 1/64`;
    throw badOption(`accuracy is a power of two, so it must be ${wanted}, not ${value}`);
  }
  if (!byCode) return;
  const codes = new Set(stacks.flatMap(({ headers }) => headers.map(stashOf)));
  const stray = Object.keys(byCode).find((code) => !codes.has(code));
  if (stray) throw badOption(`accuracy names ${stray}, which is the STASH code of none of the fields`);
}

function accuracyOf(header: Float64Array, { accuracy }: PPPackingOptions): number | undefined {
  const given = typeof accuracy === "object" ? accuracy[stashOf(header)] : accuracy;
  const wasPacked = digit(header[lbpack], 0) === packings.wgdos && isAccuracy(header[bacc]);
  return given ?? (wasPacked ? header[bacc] : undefined);
}

/** Sets LBPACK and BACC in the headers to say how each field will be stored. */
export function choosePacking(stacks: readonly FieldStack[], options: PPPackingOptions, warn: Warn): void {
  checkPacking(options, stacks);
  const packs = options.packing === "wgdos";
  const leftOut = new Set<string>();
  let packedCount = 0;
  for (const { data, headers } of stacks) {
    for (const header of headers) {
      const accuracy = packs && isFloat(data.dtype) ? accuracyOf(header, options) : undefined;
      // The thousands digit names the number format, and stays.
      header[lbpack] -= header[lbpack] % 1000;
      if (accuracy !== undefined) {
        header[lbpack] += packings.wgdos;
        header[bacc] = accuracy;
        packedCount++;
      } else if (packs) leftOut.add(stashOf(header));
    }
  }
  if (leftOut.size === 0) return;
  if (packedCount === 0 && stacks.some(({ data }) => isFloat(data.dtype))) {
    throw badOption('packing: "wgdos" needs an accuracy, such as -6 for steps of 1/64: no field has one of its own');
  }
  warn(`fields of ${[...leftOut].join(", ")} are saved unpacked, since they are whole numbers or have no accuracy`);
}
