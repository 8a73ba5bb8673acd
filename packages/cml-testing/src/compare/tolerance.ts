import { CubesError } from "@cubes/lazy";

/** A value passes if it is within `atol + rtol * |expected|` of the expected one. By default both are 0. */
export interface Tolerance {
  /** For the data and for floating-point coordinates and attributes. Times are held to 1e-12 at most. */
  readonly rtol?: number;
  /** For the data alone, since it is in their units. */
  readonly atol?: number;
}

export const toleranceNames = ["rtol", "atol"];

export function checkedTolerance({ rtol = 0, atol = 0 }: Tolerance): Required<Tolerance> {
  if ([rtol, atol].every((value) => Number.isFinite(value) && value >= 0)) return { rtol, atol };
  throw new CubesError("bad-option", "rtol and atol must be numbers of at least 0");
}

export const isClose = (expected: number, actual: number, { rtol, atol }: Required<Tolerance>): boolean =>
  expected === actual || (Number.isFinite(expected) && Math.abs(expected - actual) <= atol + rtol * Math.abs(expected));

/** The same for two space-separated lists, in which anything but numbers must match exactly. */
export function listsAreClose(expected: string, actual: string, tolerance: Required<Tolerance>): boolean {
  const [ours, theirs] = [expected.split(" "), actual.split(" ")];
  const close = (text: string, i: number) => text === theirs[i] || isClose(Number(text), Number(theirs[i]), tolerance);
  return ours.length === theirs.length && ours.every(close);
}
