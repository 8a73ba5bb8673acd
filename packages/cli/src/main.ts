import { createRequire } from "node:module";
import { format } from "node:util";
import type { Parameters } from "@cubes/core/parameters";
import { CubesError } from "@cubes/lazy";
import { defineOperation, isOperation } from "@cubes/operations";
import { runChain } from "./commands/chain.js";
import { type Commands, commandsWith, isChainable } from "./line/commands.js";
import { type CommandLine, readLine } from "./line/read.js";
import { commandNamed, scan } from "./line/scan.js";
import { registerFormats, registerNetcdfAlone } from "./registering.js";
import { withFlags } from "./remedies.js";
import { complain, interruption, print, UsageError } from "./terminal.js";

const USAGE_CODES = ["bad-option", "bad-constraint", "bad-expression"];
const SIGNAL_CODES = { SIGINT: 130, SIGTERM: 143 };
/** How long work may take to notice an interruption, as when it waits for a server. */
const GRACE_MS = 3000;

function exitCodeOf(error: unknown, command: string | undefined): number {
  const misuse = error instanceof UsageError || USAGE_CODES.includes(String((error as { code?: unknown })?.code));
  // As with diff(1), 1 means that the files differ.
  return misuse || command === "diff" ? 2 : 1;
}

/** Plugins add verbs and flags, so they are found before the rest is read. Gives them, and the other words. */
function partPlugins(words: readonly string[]): [plugins: string[], others: string[]] {
  const [plugins, others, rest]: string[][] = [[], [], [...words]];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === "--") others.push(word, ...rest.splice(0));
    else if (word.startsWith("--plugin=")) plugins.push(word.slice("--plugin=".length));
    else if (word === "--plugin" && rest.length > 0) plugins.push(...rest.splice(0, 1));
    else others.push(word);
  }
  return [plugins, others];
}

async function printHelp(topic: string | undefined, commands: Commands): Promise<void> {
  const { helpOn, helpOnFormats, overview } = await import("./line/help.js");
  if (topic === undefined) return print(overview(commands));
  print(await (topic === "formats" ? helpOnFormats() : helpOn(await commandNamed(topic, commands))));
}

async function perform(line: CommandLine): Promise<void> {
  const [{ command }] = line.calls;
  if (isChainable(command)) return runChain(line);
  if (command.name === "diff") return (await import("./commands/diff.js")).diff(line);
  if (command.name === "run") return (await import("./commands/run.js")).run(line);
  if (command.name === "worker") return (await import("./commands/worker.js")).worker(line);
  print((await import("./line/completion.js")).scriptFor(line.words));
}

function handleSignals(isWorker: () => boolean): void {
  for (const [signal, code] of Object.entries(SIGNAL_CODES)) {
    process.on(signal, () => {
      if (interruption.signal.aborted) process.exit(code);
      if (!isWorker()) {
        process.exitCode = code;
        setTimeout(() => process.exit(code), GRACE_MS).unref();
      }
      interruption.abort();
    });
  }
}

export async function main(words: readonly string[]): Promise<void> {
  const [pluginNames, others] = partPlugins(words);
  let [name] = others;
  const parameters: Parameters = {};
  handleSignals(() => name === "worker");
  try {
    // `run` and `worker` have other uses for a plugin, and judge it themselves.
    const isUsable = name === "run" || name === "worker" ? () => true : isOperation;
    const plugins = registerNetcdfAlone(words) ? [] : await registerFormats(pluginNames, isUsable);
    const commands = commandsWith(plugins.flatMap(({ exported }) => exported.filter(isOperation).map(defineOperation)));
    if (name === "help") return await printHelp(others[1], commands);
    if (name === "__complete")
      return print((await (await import("./line/completion.js")).complete(words.slice(1), commands)).join("\n"));
    const { clauses, request } = await scan(words, commands);
    if (request === "help") return await printHelp(clauses.at(-1)?.command.name, commands);
    if (request === "version") return print(createRequire(import.meta.url)("@cubes/cli/package.json").version);
    if (clauses.length === 0) {
      process.exitCode = 2;
      return complain((await import("./line/help.js")).overview(commands));
    }
    name = clauses[0].command.name;
    Object.assign(parameters, ...clauses.map(({ command }) => command.parameters));
    await perform(await readLine(clauses));
  } catch (error) {
    if (interruption.signal.aborted) return console.error("cubes: interrupted");
    process.exitCode = exitCodeOf(error, name);
    if (process.env.CUBES_TRACE || !(error instanceof Error)) return complain(format(error));
    complain(`cubes: ${error instanceof CubesError ? withFlags(error, parameters) : error.message}`);
  }
}
