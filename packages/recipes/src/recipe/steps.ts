// Checks steps against their operators, and turns them into what a run follows.
import { namedAnyOf } from "../cubes/lfric-names.js";
import { messageOf, nearest, type Place, quote, type Report, suggest } from "../errors.js";
import type { Operator, Parameter } from "../operator.js";
import { accept, canTake, isOptional, kindOf, kinds, type Yield } from "./kinds.js";
import type { Entry, Mapping, Tree } from "./tree.js";
import type { Variables } from "./variables.js";

/** A value that is ready for the operator, a nested step, or the result of the step before. */
export type Source = { readonly value: unknown } | { readonly step: Step } | { readonly previous: true };

export interface Argument {
  readonly name: string;
  readonly parameter: Parameter;
  readonly source: Source;
}

export interface Step {
  readonly place: Place;
  readonly operator: Operator;
  readonly args: readonly Argument[];
  readonly others: readonly Argument[];
  readonly yields: Yield;
  /** Whether the operator's own check has been made, which needs its plain arguments. */
  readonly isChecked: boolean;
}

export interface Scope {
  readonly operators: ReadonlyMap<string, Operator>;
  readonly variables: Variables;
  readonly inputs: readonly string[];
  readonly report: Report;
  readonly warn: Report;
}

const nouns: Readonly<Record<Yield, string>> = {
  cubes: "cubes",
  constraint: "a constraint",
  any: "a value",
  nothing: "nothing",
};

const own = <Value>(record: Readonly<Record<string, Value>> | undefined, key: string) =>
  record && Object.hasOwn(record, key) ? record[key] : undefined;

/** Runs `work`, and gives nothing if it reported a mistake. */
function unlessMistaken<Result>(scope: Scope, work: (scope: Scope) => Result): Result | undefined {
  let isMistaken = false;
  const report: Report = (place, message) => {
    isMistaken = true;
    scope.report(place, message);
  };
  const result = work({ ...scope, report });
  return isMistaken ? undefined : result;
}

function operatorOf({ entries, place }: Mapping, scope: Scope): Operator | undefined {
  const tree = entries.get("operator")?.tree;
  if (!tree) {
    const alike = nearest("operator", entries.keys()) ?? "";
    const isMisspelt = /^op/i.test(alike.trim());
    const message = `a step needs "operator"${isMisspelt ? `, not ${quote(alike)}` : ""}`;
    return void scope.report((isMisspelt && entries.get(alike)?.place) || place, message);
  }
  if (tree.kind !== "leaf") return void scope.report(tree.place, "an operator is a name such as read.read_cubes");
  const name = unlessMistaken(scope, ({ report }) => scope.variables.text(tree, report));
  if (name === undefined) return undefined;
  const operator = scope.operators.get(name);
  if (!operator)
    scope.report(tree.place, `there is no operator ${quote(name)}${suggest(name, scope.operators.keys())}`);
  return operator;
}

const isStep = (tree: Tree) => tree.kind === "mapping" && tree.entries.has("operator");

function sourceOf(label: string, parameter: Parameter, { tree, place }: Entry, previous: Yield, scope: Scope) {
  const { noun, isPlain } = kindOf(parameter);
  if (isStep(tree) || (tree.kind === "mapping" && !isPlain)) {
    const step = checkStep(tree, previous, scope);
    if (step && !canTake(parameter, step.yields)) {
      scope.report(place, `${label} must be ${noun}, but ${step.operator.name} gives ${nouns[step.yields]}`);
    }
    return step && { step };
  }
  const read = unlessMistaken(scope, ({ report }) => [scope.variables.valueOf(tree, report)]);
  if (!read) return undefined;
  const [value] = read;
  if (value === null && !isOptional(parameter)) return void scope.report(place, `${label} needs a value`);
  const names = [value].flat();
  if (kindOf(parameter) === kinds.constraint && names.length > 0 && names.every((name) => typeof name === "string")) {
    return { value: namedAnyOf(names) };
  }
  if (value !== null && !isPlain) {
    return void scope.report(place, `${label} must be ${noun} from a nested operator, not ${quote(value)}`);
  }
  const typed = accept(parameter, value);
  if (typed.fault === undefined) return typed;
  const asWritten = accept(parameter, scope.variables.valueOf(tree, scope.report, true));
  return asWritten.fault === undefined ? asWritten : void scope.report(place, `${label} ${typed.fault}`);
}

/** Finds the mistakes in an argument that has no parameter to be held to. */
function checkStray({ tree }: Entry, previous: Yield, scope: Scope): void {
  if (isStep(tree)) checkStep(tree, previous, scope);
  else scope.variables.valueOf(tree, scope.report);
}

function argumentsOf(mapping: Mapping, operator: Operator, previous: Yield, scope: Scope) {
  const { parameters, aliases } = operator;
  const [args, others]: Argument[][] = [[], []];
  const [given, misspelt] = [new Set<string>(), new Set<string | undefined>()];
  for (const [key, entry] of mapping.entries) {
    if (key === "operator") continue;
    const name = own(aliases, key) ?? key;
    const declared = own(parameters, name);
    const parameter = declared ?? operator.others;
    if (!parameter) {
      const names = Object.keys(parameters);
      misspelt.add(nearest(key, names));
      scope.report(entry.place, `${operator.name} has no parameter ${quote(key)}${suggest(key, names)}`);
      checkStray(entry, previous, scope);
      continue;
    }
    if (given.has(name)) scope.report(entry.place, `${name} is given twice, by two of its names`);
    given.add(name);
    const source = sourceOf(key, parameter, entry, previous, scope);
    if (source) (declared ? args : others).push({ name, parameter, source });
  }
  for (const [position, [name, parameter]] of Object.entries(parameters).entries()) {
    if (given.has(name) || misspelt.has(name)) continue;
    const absent = accept(parameter, undefined);
    if (position === 0 && canTake(parameter, previous)) args.push({ name, parameter, source: { previous: true } });
    else if (absent.fault === undefined) args.push({ name, parameter, source: absent });
    else {
      const { noun, takes } = kindOf(parameter);
      const before = previous === "nothing" ? "no step comes before it" : `the step before gives ${nouns[previous]}`;
      const why = position === 0 && takes.length > 0 ? ` (${noun}), and ${before}` : "";
      scope.report(mapping.place, `${operator.name} needs ${quote(name)}${why}`);
    }
  }
  return { args, others };
}

function yieldOf(operator: Operator, args: readonly Argument[], previous: Yield): Yield {
  const { returns = "any", parameters } = operator;
  if (returns !== "same") return returns === "cube" ? "cubes" : returns;
  const source = args.find(({ name }) => name === Object.keys(parameters)[0])?.source;
  if (!source) return "any";
  if ("value" in source) return source.value === undefined ? "nothing" : "any";
  return "step" in source ? source.step.yields : previous;
}

/** Makes the operator's own check, if its plain arguments are known. */
function precheck(operator: Operator, args: readonly Argument[], otherCount: number, place: Place, scope: Scope) {
  if (args.some(({ parameter, source }) => kindOf(parameter).takes.length === 0 && !("value" in source))) return false;
  const known = args.flatMap(({ name, source }) => ("value" in source ? [[name, source.value]] : []));
  const warn = (message: string) => scope.warn(place, `${operator.name}: ${message}`);
  try {
    operator.check?.(Object.fromEntries(known), { inputs: scope.inputs, warn }, otherCount);
  } catch (error) {
    scope.report(place, `${operator.name}: ${messageOf(error)}`);
  }
  return true;
}

/** Reports every mistake in a step. What it gives is fit to run only if there were none. */
export function checkStep(tree: Tree, previous: Yield, scope: Scope): Step | undefined {
  if (tree.kind !== "mapping") return void scope.report(tree.place, 'a step must start with "operator: "');
  const operator = operatorOf(tree, scope);
  if (!operator) {
    for (const [key, entry] of tree.entries) if (key !== "operator") checkStray(entry, previous, scope);
    return undefined;
  }
  const { place } = tree;
  const sound = unlessMistaken(scope, (within) => argumentsOf(tree, operator, previous, within));
  const { args, others } = sound ?? { args: [], others: [] };
  const isChecked = sound !== undefined && precheck(operator, args, others.length, place, scope);
  return { place, operator, args, others, isChecked, yields: yieldOf(operator, args, previous) };
}
