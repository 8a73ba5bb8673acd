import { format } from "node:util";
import { CommanderError } from "commander";
import { createProgram } from "./program.js";
import { complain, interruption, UsageError } from "./terminal.js";

const USAGE_CODES = ["bad-option", "bad-constraint"];
const SIGNAL_CODES = { SIGINT: 130, SIGTERM: 143 };
/** How long work may take to notice an interruption, as when it waits for a server. */
const GRACE_MS = 3000;

function exitCodeOf(error: unknown, command: string | undefined): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const misuse = error instanceof UsageError || USAGE_CODES.includes(String((error as { code?: unknown })?.code));
  // As with diff(1), 1 means that the files differ.
  return misuse || command === "diff" ? 2 : 1;
}

/** `--plugin` is a flag of each command, so any that come before the command's name are moved after it. */
function withCommandFirst(words: readonly string[]): readonly string[] {
  let at = 0;
  while (/^--plugin(=|$)/.test(words[at] ?? "")) at += words[at] === "--plugin" ? 2 : 1;
  const [plugins, [command, ...rest]] = [words.slice(0, at), words.slice(at)];
  if (command === undefined) return [];
  return command === "help" || command.startsWith("-") ? [command, ...rest] : [command, ...plugins, ...rest];
}

export async function main(words: readonly string[]): Promise<void> {
  const args = withCommandFirst(words);
  const command = args.find((word) => !word.startsWith("-"));
  for (const [signal, code] of Object.entries(SIGNAL_CODES)) {
    process.on(signal, () => {
      if (interruption.signal.aborted) process.exit(code);
      if (command !== "worker") {
        process.exitCode = code;
        setTimeout(() => process.exit(code), GRACE_MS).unref();
      }
      interruption.abort();
    });
  }
  try {
    await createProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    if (interruption.signal.aborted) return console.error("cubes: interrupted");
    process.exitCode = exitCodeOf(error, command);
    if (error instanceof CommanderError) return;
    if (process.env.CUBES_TRACE || !(error instanceof Error)) return complain(format(error));
    const { inTermsOfFlags } = await import("./flag-wording.js");
    complain(`cubes: ${inTermsOfFlags(error.message)}`);
  }
}
