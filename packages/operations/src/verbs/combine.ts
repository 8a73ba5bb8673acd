import * as analysis from "@cubes/analysis";
import type { Cube } from "@cubes/core";
import { misuse } from "../errors.js";
import type { OperationContext, Verb } from "../operation.js";
import { namesakes } from "./each.js";

/** The labels as numbers, if all are. */
const typedLabels = (labels: readonly string[]) =>
  labels.every((label) => /^-?\d+(\.\d+)?$/.test(label)) ? labels.map(Number) : labels;

function stacked(
  members: readonly Cube[],
  along: string,
  options: analysis.StackOptions,
  { warn }: OperationContext,
): Cube {
  const [first] = members;
  if (members.length > 1) return analysis.stack(members, along, options);
  // Members that are numbered in their files are stacked as they load.
  if ((first.findCoord(along)?.shape[0] ?? 0) > 1 && !options.labels) return first;
  if (first.origin.length > 1) {
    const cause = `the ${first.origin.length} files of ${first.name} were combined into one cube as they loaded`;
    throw misuse(`there is nothing to stack: ${cause}. If they are members, give \`combine none\``);
  }
  warn(`${first.name} has only one ${along}`);
  return analysis.stack(members, along, options);
}

export const stack: Verb<{ along: string; labels?: string[]; align?: analysis.AlignBy }> = (args, context) => {
  const options = { align: args.align, labels: args.labels && typedLabels(args.labels) };
  return (cubes) => namesakes(cubes).map((members) => stacked(members, args.along, options, context));
};

export const align: Verb<analysis.AlignOptions> = (options) => (cubes) => analysis.align(cubes, options);

export const join: Verb<{ keep?: "first" | "last"; acrossGaps?: boolean }> =
  ({ keep: overlap, acrossGaps }) =>
  (cubes) =>
    namesakes(cubes).map((runs) => (runs.length === 1 ? runs[0] : analysis.joinRuns(runs, { overlap, acrossGaps })));
