import type { ErrorCode } from "./error-codes.js";
import { withoutSecrets } from "./secrets.js";

/** What would put a fault right, as data, so that a front end can say it in its own terms, such as flags. */
export interface Remedy {
  /** The option to give, correct or leave out. A format's is named as "csv.dateOrder". Absent if it takes code. */
  readonly option?: string;
  /** The values of which any would do. */
  readonly values?: readonly (string | number)[];
  /** The option does not belong, and is to be left out. */
  readonly omit?: boolean;
  /** The words of the message that state it, for a front end to replace. */
  readonly wording: string;
}

export interface ErrorDetails {
  readonly file?: string;
  readonly cause?: unknown;
  /** By default, those of the cause. */
  readonly remedies?: readonly Remedy[];
}

/**
 * The error that every package throws for bad input. `code` is a tag to act on, such as "truncated".
 *
 * ```ts
 * import { CubesError } from "@cubes/lazy";
 * new CubesError("truncated", "the header is cut short", { file: "a.nc" }).message; // "a.nc: the header is cut short"
 * ```
 */
export class CubesError extends Error {
  override readonly name: string = "CubesError";
  /** A plugin may have codes of its own. */
  readonly code: ErrorCode | (string & {});
  readonly file: string | undefined;
  readonly remedies: readonly Remedy[];

  constructor(code: ErrorCode | (string & {}), message: string, details: ErrorDetails = {}) {
    const { file, cause } = details;
    const named = file === undefined || message.startsWith(`${file}: `) ? message : `${file}: ${message}`;
    super(withoutSecrets(named), cause === undefined ? undefined : { cause });
    this.code = code;
    this.file = file && withoutSecrets(file);
    this.remedies = details.remedies ?? (cause instanceof CubesError ? cause.remedies : []);
  }
}

/** Passes an error on with the name of the file that it concerns, unless it names one already. */
export function inFile(error: unknown, file: string): Error {
  if (error instanceof CubesError && error.file !== undefined) return error;
  if (error instanceof Error && error.name === "AbortError") return error;
  const code = error instanceof CubesError ? error.code : "corrupt";
  return new CubesError(code, error instanceof Error ? error.message : String(error), { file, cause: error });
}

/**
 * Passes on what the code of `owner`, such as `the format "grib"`, threw while it handled a file. A slip that only
 * a program can make is laid at its door. A RangeError is not one, since reading past the end of a header gives it.
 */
export function blame(error: unknown, owner: string, file?: string): unknown {
  if (error instanceof TypeError || error instanceof ReferenceError) {
    const message = `${owner} failed through a fault in its own code: ${error.name}: ${error.message}`;
    return new CubesError("plugin-failed", message, { file, cause: error });
  }
  return file === undefined ? error : inFile(error, file);
}

/** Throws if `options` sets anything but the `known` keys, so that a misspelt option is never ignored. */
export function checkOptions(owner: string, options: object, known: readonly string[]): void {
  if (typeof options !== "object" || options === null) {
    throw new CubesError("bad-option", `the options of ${owner} must be an object, not ${String(options)}`);
  }
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || known.includes(key)) continue;
    const choices = known.length > 0 ? `its options are ${known.join(", ")}` : "it takes none";
    const wording = `has no option "${key}"; ${choices}`;
    throw new CubesError("bad-option", `${owner} ${wording}`, { remedies: [{ option: key, omit: true, wording }] });
  }
}
