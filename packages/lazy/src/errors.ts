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
  readonly code: string;
  readonly file: string | undefined;

  constructor(code: string, message: string, details: { readonly file?: string; readonly cause?: unknown } = {}) {
    const { file, cause } = details;
    const named = file === undefined || message.startsWith(`${file}: `) ? message : `${file}: ${message}`;
    super(named, cause === undefined ? undefined : { cause });
    this.code = code;
    this.file = file;
  }
}

/** Passes an error on with the name of the file that it concerns, unless it names one already. */
export function inFile(error: unknown, file: string): Error {
  if (error instanceof CubesError && error.file !== undefined) return error;
  if (error instanceof Error && error.name === "AbortError") return error;
  const code = error instanceof CubesError ? error.code : "corrupt";
  return new CubesError(code, error instanceof Error ? error.message : String(error), { file, cause: error });
}

/** Throws if `options` sets anything but the `known` keys, so that a misspelt option is never ignored. */
export function checkOptions(owner: string, options: object, known: readonly string[]): void {
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || known.includes(key)) continue;
    const choices = known.length > 0 ? `its options are ${known.join(", ")}` : "it takes none";
    throw new CubesError("bad-option", `${owner} has no option "${key}"; ${choices}`);
  }
}
