import { CubesError } from "@cubes/lazy";

export interface GribSaveOptions {
  /** `"simple"` is the default. `"ccsds"` compresses the same numbers. `"ieee"` keeps floating-point values exactly. */
  readonly packing?: "simple" | "ccsds" | "ieee";
  /** From 1 to 32; by default 24. Each field's range is cut into at least 2^(bitsPerValue − 1) steps. */
  readonly bitsPerValue?: number;
  /** Keeps this many decimal places, in as few bits as each field needs. It may be negative. */
  readonly decimals?: number;
  /** The originating centre's WMO number. By default, the one that the cube was loaded with, or else missing. */
  readonly centre?: number;
}

export const saveOptionNames = ["packing", "bitsPerValue", "decimals", "centre"];

export function checkSaveOptions({ packing = "simple", bitsPerValue, decimals, centre }: GribSaveOptions): void {
  const fail = (message: string) => new CubesError("bad-option", message);
  const checkRange = (name: string, value: number | undefined, least: number, most: number) => {
    if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return;
    throw fail(`${name} must be a whole number from ${least} to ${most}, not ${value}`);
  };
  if (!["simple", "ccsds", "ieee"].includes(packing)) {
    throw fail(`packing must be "simple", "ccsds" or "ieee", not "${packing}"`);
  }
  checkRange("bitsPerValue", bitsPerValue, 1, 32);
  checkRange("decimals", decimals, -30, 30);
  checkRange("centre", centre, 0, 65_535);
  if (bitsPerValue !== undefined && decimals !== undefined) throw fail("give either bitsPerValue or decimals");
  if (packing === "ieee" && (bitsPerValue ?? decimals) !== undefined) {
    throw fail("IEEE packing keeps every value, so takes neither bitsPerValue nor decimals");
  }
}
