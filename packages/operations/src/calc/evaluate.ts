import { Cube, Unit } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { didYouMean } from "../errors.js";
import { functions } from "./functions.js";
import type { Scope } from "./scope.js";
import { type Assignment, faultAt, type Node } from "./syntax.js";
import { asCube, numeric, refuse, type Value } from "./values.js";

/** The nodes with each one's operands before it. A long sum is a deep tree, so this does not recurse. */
function inOrder(root: Node): Node[] {
  const found: Node[] = [];
  for (const waiting = [root]; waiting.length > 0; ) {
    const node = waiting.pop() as Node;
    found.push(node);
    if (node.kind === "call") waiting.push(...node.operands);
  }
  return found.reverse();
}

async function call(name: string, operands: readonly Value[]): Promise<Value> {
  const formula = functions.get(name);
  if (!formula) throw refuse(`there is no function ${name}${await didYouMean(name, functions.keys())}`);
  if (formula.length !== operands.length)
    throw refuse(`${name} takes ${formula.length} argument${formula.length > 1 ? "s" : ""}, not ${operands.length}`);
  return formula(...operands);
}

async function lookUp(name: string, scope: Scope, mentioned: readonly string[]): Promise<Value> {
  const found = scope.find(name, mentioned);
  if (found !== undefined) return found;
  const guess = await didYouMean(name, [...scope.names, "missing"]);
  throw refuse(`nothing is named ${name}${guess || `; there are ${scope.names.slice(0, 30).join(", ")}`}`);
}

async function compute(root: Node, scope: Scope): Promise<Value> {
  const nodes = inOrder(root);
  const mentioned = nodes.flatMap((node) => (node.kind === "name" ? [node.name] : []));
  const stack: Value[] = [];
  for (const node of nodes) {
    try {
      if (node.kind === "call") stack.push(await call(node.name, stack.splice(-node.operands.length)));
      else if (node.kind === "name") stack.push(await lookUp(node.name, scope, mentioned));
      else if (node.kind === "text") stack.push(node.value);
      else stack.push({ value: node.value, units: node.units === undefined ? undefined : Unit.of(node.units) });
      if (node === root) numeric(stack[0]);
    } catch (error) {
      if (!(error instanceof CubesError)) throw error;
      const advice = error.code === "unit-mismatch" ? ". In an empirical formula, number(a) drops the units" : "";
      throw faultAt(node.place, error.message + advice, error);
    }
  }
  return stack[0];
}

/** A result that replaces an input, in units of the same kind, is still that quantity. */
function named(cube: Cube, name: string, scope: Scope): Cube {
  const old = scope.input(name);
  if (old?.hasName(name) && old.units.isConvertible(cube.units))
    return cube.with({ standardName: old.standardName, longName: old.longName, varName: old.varName });
  return cube.rename(name).with({ varName: /^[a-z]\w*$/i.test(name) ? name : undefined });
}

/** The cubes that are assigned, but for those whose names start with `_`. They are as lazy as the inputs. */
export async function evaluate(assignments: readonly Assignment[], scope: Scope): Promise<Cube[]> {
  for (const { name, value } of assignments) scope.assigned.set(name, await compute(value, scope));
  const results = [...scope.assigned].filter(([name]) => !name.startsWith("_"));
  // A number that is given a name is a constant of the later formulas, unless there is nothing else.
  const fields = results.filter(([, value]) => value instanceof Cube);
  return (fields.length > 0 ? fields : results).map(([name, value]) => named(asCube(numeric(value)), name, scope));
}
