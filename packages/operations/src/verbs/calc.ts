import { type AlignBy, align } from "@cubes/analysis";
import { type Cube, describeConstraint } from "@cubes/core";
import type { CubeSource } from "@cubes/core/parameters";
import { evaluate } from "../calc/evaluate.js";
import { parseFormulas } from "../calc/parse.js";
import { Scope } from "../calc/scope.js";
import { listNames, misuse } from "../errors.js";
import type { OperationContext, Verb } from "../operation.js";
import { needsGrid } from "./each.js";
import { canTest, cutToMatch, openOperand, partsOfWhere } from "./operands.js";

interface CalcArguments {
  readonly expr: string[];
  readonly with?: Record<string, CubeSource>;
  readonly align?: AlignBy;
  readonly keep?: boolean;
}

async function openNamed(name: string, source: CubeSource, context: OperationContext): Promise<Cube> {
  const cubes = await openOperand(source, context);
  const matching = (wanted: string | undefined) =>
    cubes.filter((cube) => wanted !== undefined && cube.tryExtract(wanted));
  const found = [cubes, matching(name), matching(context.selection?.name)].find(({ length }) => length === 1);
  if (found) return found[0];
  throw misuse(
    `the input ${name} has ${cubes.length} cubes (${listNames(cubes)}); choose one, as \`with ${name}=FILE#NAME\``,
  );
}

/** With no files, a selection that none of the named inputs can take would go unnoticed. */
function checkSelected(cubes: readonly Cube[], { selection }: OperationContext): void {
  for (const constraint of partsOfWhere(selection?.where)) {
    if (cubes.some((cube) => canTest(cube, constraint))) continue;
    throw misuse(`\`where\` must test the coordinates of an input, and ${describeConstraint(constraint)} does not`);
  }
  if (selection?.region && !cubes.some(needsGrid.isMetBy)) throw misuse("`region` needs an input with a grid");
}

export const calc: Verb<CalcArguments> = (args, context) => {
  const assignments = parseFormulas(args.expr);
  const sources = Object.entries(args.with ?? {});
  return async (given) => {
    if (given.length + sources.length === 0) throw misuse("calc needs files, or inputs named by `with`");
    let all = [...given];
    for (const [name, source] of sources) all.push(await openNamed(name, source, context));
    if (given.length === 0) checkSelected(all, context);
    if (args.align) all = [...align(all, { by: args.align })];
    const inputs = all.slice(0, given.length);
    // Inputs on different grids leave it open which of them is to be matched.
    const areAlike = inputs.length > 0 && inputs.every(({ shape }) => String(shape) === String(inputs[0].shape));
    const cut = (cube: Cube) => (areAlike ? cutToMatch(cube, inputs[0]) : cube);
    const named = sources.map(([name], i) => [name, cut(all[given.length + i])] as const);
    const results = await evaluate(assignments, new Scope(inputs, new Map(named)));
    const isReplaced = (cube: Cube) => assignments.some(({ name }) => cube.hasName(name));
    return args.keep ? [...inputs.filter((cube) => !isReplaced(cube)), ...results] : results;
  };
};
