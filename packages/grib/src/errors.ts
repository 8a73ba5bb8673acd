import { CubesError } from "@cubes/lazy";

export const corrupt = (what: string): CubesError => new CubesError("corrupt", `corrupt: ${what}`);
export const unsupported = (what: string): CubesError => new CubesError("unsupported", `${what} is not supported`);
export const unsavable = (why: string): CubesError => new CubesError("unsavable", why);
export const causeOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Passes an error on with the place or the cube that it concerns. */
export function concerning(subject: string, error: unknown, file?: string): CubesError {
  if (error instanceof CubesError && error.file !== undefined) return error;
  const code = error instanceof CubesError ? error.code : "corrupt";
  return new CubesError(code, `${subject}: ${causeOf(error)}`, { file, cause: error });
}
