import { CubesError } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { quote } from "./errors.js";
import type { Operator } from "./operator.js";
import { builtInOperators } from "./operators/index.js";
import { kindOf, kinds } from "./recipe/kinds.js";

const registered: Operator[] = [];

function checkOperator(operator: Operator): Operator {
  const { name, parameters, others, run } = operator;
  const refuse = (reason: string) => new CubesError("bad-operator", `the operator ${quote(name)} ${reason}`);
  checkOptions("an operator", operator, ["name", "parameters", "aliases", "others", "returns", "check", "run"]);
  if (!/^\w+\.\w+$/.test(name)) throw refuse("must be named as module.function");
  if (typeof run !== "function" || typeof parameters !== "object") throw refuse("needs parameters and a function run");
  for (const parameter of [...Object.values(parameters), ...(others ? [others] : [])]) {
    if (typeof parameter === "string" ? kindOf(parameter)?.noun : parameter?.["~standard"]) continue;
    throw refuse(
      `has the parameter kind ${quote(parameter)}; give a schema or one of ${Object.keys(kinds).join(", ")}`,
    );
  }
  if (![undefined, "cube", "cubes", "constraint", "same", "any"].includes(operator.returns)) {
    throw refuse(`cannot return ${quote(operator.returns)}`);
  }
  return operator;
}

/** Adds operators for all the recipes that are parsed from now on. One with the name of an earlier one replaces it. */
export function registerOperator(...operators: readonly Operator[]): void {
  registered.push(...operators.map(checkOperator));
}

export const operatorsWith = (own: readonly Operator[]): Map<string, Operator> =>
  new Map([...builtInOperators, ...registered, ...own.map(checkOperator)].map((operator) => [operator.name, operator]));
