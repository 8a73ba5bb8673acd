import { CubesError } from "@cubes/lazy";
import { loadRules } from "./options.js";

/** This package's messages name a load option as `csv.NAME`. Each that an error names becomes a remedy of it. */
export function withRemedies(error: Error): Error {
  if (!(error instanceof CubesError)) return error;
  const remedies = [...error.message.matchAll(/(?:the option |(?<= ))(csv\.(\w+))/g)]
    .filter(([, , name]) => Object.hasOwn(loadRules, name))
    .map(([wording, option]) => ({ option, wording }));
  if (remedies.length === 0) return error;
  return new CubesError(error.code, error.message, { file: error.file, cause: error, remedies });
}
