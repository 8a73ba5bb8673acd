// Gives the flags of a scanned command line their values, and refuses those that would have no effect.
import type { Arguments, Parameters } from "@cubes/core/parameters";
import type { Selection } from "@cubes/operations";
import { UsageError } from "../terminal.js";
import { type Command, isChainable } from "./commands.js";
import { flagOf, type SharedFlags } from "./flags.js";
import type { Clause, Flag, Token } from "./scan.js";
import { readFlag } from "./values.js";

export interface Call {
  readonly command: Command;
  readonly args: Arguments<Parameters>;
  readonly selection: Selection;
}

export interface CommandLine {
  readonly clauses: readonly Clause[];
  readonly calls: readonly Call[];
  /** The words that are no flags, such as files. */
  readonly words: readonly string[];
  readonly flags: SharedFlags;
}

function gather(tokens: readonly Token[], ...scopes: Flag["scope"][]): (Flag & { texts: string[] })[] {
  const found = new Map<string, Flag & { texts: string[] }>();
  for (const token of tokens) {
    if (token.scope === "word" || !scopes.includes(token.scope)) continue;
    found.set(token.name, { ...token, texts: [...(found.get(token.name)?.texts ?? []), token.text] });
  }
  return [...found.values()];
}

async function valuesOf(tokens: readonly Token[], scope: Flag["scope"]): Promise<Record<string, unknown>> {
  const values: Record<string, unknown> = {};
  for (const { name, flag, parameter, texts } of gather(tokens, scope))
    values[name] = await readFlag(flag, parameter, texts);
  return values;
}

const wordsIn = (tokens: readonly Token[]) => tokens.flatMap(({ scope, words }) => (scope === "word" ? words : []));

function checkChain(clauses: readonly Clause[]): void {
  for (const [i, { command, tokens }] of clauses.entries()) {
    const isEnd = !command.operation || command.operation.gives === "picture";
    if (isEnd && i < clauses.length - 1) throw new UsageError(`nothing can follow ${command.name}`);
    if (i === 0) continue;
    if (!isChainable(command)) throw new UsageError(`${command.name} cannot follow then`);
    const [stray] = wordsIn(tokens);
    if (stray !== undefined)
      throw new UsageError(
        `"${stray}" is out of place: files follow the first verb, and ${command.name} takes what comes before it`,
      );
  }
  // The last command decides what becomes of the result.
  const { command } = clauses[clauses.length - 1];
  const takes = (name: string) => Object.values(command.shares).some((group) => Object.hasOwn(group, name));
  const needs = { shared: undefined, load: "loadOption", save: "saveOption" };
  for (const { scope, name, flag } of gather(
    clauses.flatMap(({ tokens }) => tokens),
    "shared",
    "load",
    "save",
  )) {
    if (!takes(needs[scope as keyof typeof needs] ?? name))
      throw new UsageError(`${command.name} does not take ${flag}`);
  }
}

async function callOf({ command, tokens }: Clause): Promise<Call> {
  const args = await valuesOf(tokens, "own");
  for (const [name, parameter] of Object.entries(command.parameters)) {
    if (!parameter.isRequired || args[name] !== undefined) continue;
    const choices = parameter.choices ? ` (${parameter.choices.join(", ")})` : "";
    throw new UsageError(`${command.name} needs ${flagOf(name, parameter)}: ${parameter.description}${choices}`);
  }
  return { command, args, selection: await valuesOf(tokens, "selection") };
}

export async function readLine(clauses: readonly Clause[]): Promise<CommandLine> {
  checkChain(clauses);
  const tokens = clauses.flatMap((clause) => clause.tokens);
  const ofFormats = new Map(gather(tokens, "load", "save").map(({ flag, texts }) => [flag, texts]));
  const flags = { ...(await valuesOf(tokens, "shared")), ofFormats };
  const calls: Call[] = [];
  for (const clause of clauses) calls.push(await callOf(clause));
  return { clauses, calls, words: wordsIn(tokens), flags };
}
