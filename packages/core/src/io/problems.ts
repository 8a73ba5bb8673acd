import { CubesError } from "@cubes/lazy";
import type { LoadProblem } from "./format.js";
import { type WarningOptions, warnerOf } from "./warnings.js";

const describe = ({ file, place, cause }: LoadProblem) => `${file}: ${place}: ${cause}`;

/** A strict load met content that it could not interpret. */
export class LoadProblemsError extends CubesError {
  override readonly name = "LoadProblemsError";
  readonly problems: readonly LoadProblem[];

  constructor(problems: readonly LoadProblem[]) {
    const more = problems.length > 1 ? ` (and ${problems.length - 1} more)` : "";
    super("load-problems", `${describe(problems[0])}${more}`, { file: problems[0].file });
    this.problems = problems;
  }
}

/** Gives one warning for all the problems of a load, or throws if it is strict. */
export function reportProblems(
  problems: readonly LoadProblem[],
  options: WarningOptions & { readonly strict?: boolean },
): void {
  if (problems.length === 0) return;
  if (options.strict) throw new LoadProblemsError(problems);
  const more =
    problems.length > 1
      ? ` (and ${problems.length - 1} more, which the loaded list's problems and \`cubes info\` give)`
      : "";
  warnerOf(options)(`some content could not be interpreted. ${describe(problems[0])}${more}`);
}
