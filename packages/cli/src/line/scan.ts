// Sorts the words of a command line into verbs, flags and files. Only the flags' table says which words are values.
import { existsSync } from "node:fs";
import type { Parameter, Parameters } from "@cubes/core/parameters";
import { didYouMean, selectionParameters } from "@cubes/operations";
import { UsageError } from "../terminal.js";
import { type Command, type Commands, isChainable } from "./commands.js";
import { flagOf, SHORT, shared } from "./flags.js";

export interface Flag {
  /** In its long form. */
  readonly flag: string;
  readonly name: string;
  readonly parameter: Parameter;
  /** The first two belong to one verb, and the others to the whole command, wherever they stand. */
  readonly scope: "own" | "selection" | "shared" | "load" | "save";
}

/** A flag as it was given, or another word. */
export type Token =
  | (Flag & { readonly text: string; readonly words: readonly string[] })
  | { readonly scope: "word"; readonly words: readonly string[] };

/** A command and what follows it, up to the next `then`. */
export interface Clause {
  readonly command: Command;
  readonly tokens: Token[];
}

const flagsIn = (parameters: Parameters, scope: Flag["scope"]): Flag[] =>
  Object.entries(parameters).map(([name, parameter]) => ({ flag: flagOf(name, parameter), name, parameter, scope }));

/** Those that may follow a command. Of two with one name, the first holds. */
export function flagsAfter(command: Command | undefined): Flag[] {
  const own = command ? flagsIn(command.parameters, "own") : [];
  const selections = command?.shares.Selecting ? flagsIn(selectionParameters, "selection") : [];
  const isOpen = !command || isChainable(command);
  return [
    ...own,
    ...selections,
    ...flagsIn(isOpen ? shared : Object.assign({}, ...Object.values(command.shares)), "shared"),
  ];
}

export async function flagsOfFormats(): Promise<Flag[]> {
  const { formatFlags } = await import("./format-flags.js");
  return (await formatFlags()).map(({ flag, parameter, use }) => ({ flag, name: flag, parameter, scope: use }));
}

/** Takes one flag, and its value, from the front of `rest`. */
async function takeFlag(rest: string[], command: Command | undefined): Promise<Token> {
  const word = rest.shift() as string;
  const [, typed = word, attached] = /^(--[^=]+)=(.*)$/s.exec(word) ?? /^(-[^-])(.+)$/s.exec(word) ?? [];
  const matches = ({ flag, name }: Flag) => flag === typed || SHORT[name] === typed;
  const usual = flagsAfter(command);
  let found = usual.find(matches);
  // What is left of `run` is its variables.
  if (!found && command?.name === "run") return { scope: "word", words: [word] };
  const ofFormats = found || (command && !command.shares.Loading) ? [] : await flagsOfFormats();
  found ??= ofFormats.find(matches);
  if (!found) {
    // Its value is left out, since it may be a header.
    const guess = await didYouMean(
      typed,
      [...usual, ...ofFormats].map(({ flag }) => flag),
    );
    throw new UsageError(`unknown option '${typed}'${command ? ` for ${command.name}` : ""}${guess}`);
  }
  if (found.parameter.kind === "toggle") {
    if (attached !== undefined) throw new UsageError(`${found.flag} takes no value`);
    return { ...found, text: String(!found.parameter.onByDefault), words: [word] };
  }
  const text = attached ?? rest.shift();
  if (text === undefined) throw new UsageError(`${found.flag} needs a value: ${found.parameter.description}`);
  return { ...found, text, words: attached === undefined ? [word, text] : [word] };
}

export async function commandNamed(name: string, commands: Commands): Promise<Command> {
  const command = commands.get(name);
  if (command) return command;
  const { adviceForCdo } = await import("./cdo.js");
  const advice = adviceForCdo(name) ?? ((await didYouMean(name, commands.keys())) || "; cubes --help lists them");
  throw new UsageError(`unknown command '${name}'${advice}`);
}

export interface Scanned {
  readonly clauses: readonly Clause[];
  /** What was asked for in place of running. Help is for the last clause. */
  readonly request?: "help" | "version";
}

export async function scan(words: readonly string[], commands: Commands): Promise<Scanned> {
  const clauses: Clause[] = [];
  const early: Token[] = [];
  const rest = [...words];
  let wantsCommand = true;
  while (rest.length > 0) {
    const [word, next] = rest;
    const { command, tokens } = clauses.at(-1) ?? { tokens: early };
    if (word === "-h" || word === "--help") return { clauses, request: "help" };
    if (word === "-V" || word === "--version") return { clauses, request: "version" };
    if (word === "--" && !wantsCommand) {
      const literal = rest.splice(0).slice(command?.name === "run" ? 0 : 1);
      tokens.push({ scope: "word", words: literal });
    } else if (/^-./.test(word)) {
      // A CDO operator may be typed with its hyphen.
      const { adviceForCdo } = wantsCommand && /^-[a-z]{3}/.test(word) ? await import("./cdo.js") : {};
      if (adviceForCdo?.(word)) await commandNamed(word, commands);
      tokens.push(await takeFlag(rest, wantsCommand ? undefined : command));
    } else if (wantsCommand) {
      clauses.push({ command: await commandNamed(word, commands), tokens: early.splice(0) });
      rest.shift();
      wantsCommand = false;
    } else if (word === "then" && command && isChainable(command) && (commands.has(next) || !existsSync(word))) {
      rest.shift();
      wantsCommand = true;
    } else tokens.push({ scope: "word", words: rest.splice(0, 1) });
  }
  if (wantsCommand && clauses.length > 0) throw new UsageError("a verb must follow then");
  return { clauses };
}
