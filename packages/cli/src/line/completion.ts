// The shells' scripts ask the command what may come next, so they know the verbs of any version and of plugins.
import { UsageError } from "../terminal.js";
import type { Commands } from "./commands.js";
import { SHORT } from "./flags.js";
import { flagsAfter, flagsOfFormats } from "./scan.js";

const BASH = `_cubes() {
  local IFS=$'\\n'
  COMPREPLY=($("\${COMP_WORDS[0]}" __complete "\${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null))
}
complete -o default -F _cubes cubes`;

const ZSH = `#compdef cubes
_cubes() {
  local -a offered
  offered=(\${(f)"$(\${words[1]} __complete "\${(@)words[2,CURRENT]}" 2>/dev/null)"})
  if (( \${#offered} )); then compadd -a offered; else _files; fi
}
compdef _cubes cubes`;

export function scriptFor(words: readonly string[]): string {
  if (words.length === 1 && words[0] === "bash") return BASH;
  if (words.length === 1 && words[0] === "zsh") return ZSH;
  throw new UsageError("completion takes bash or zsh");
}

async function candidates(before: readonly string[], typed: string, commands: Commands): Promise<readonly string[]> {
  const clause = before.slice(before.lastIndexOf("then") + 1);
  const command = commands.get(clause.find((word) => commands.has(word)) ?? "");
  const flags = [...flagsAfter(command), ...(command?.shares.Loading ? await flagsOfFormats() : [])];
  // Bash makes a word of the = in --flag=value.
  const last = before.at(before.at(-1) === "=" ? -2 : -1);
  const open = flags.find(
    ({ flag, name, parameter }) => parameter.kind !== "toggle" && (flag === last || SHORT[name] === last),
  );
  if (open && last !== undefined) return open.parameter.choices ?? [];
  if (typed.startsWith("-")) return [...flags.map(({ flag }) => flag), "--help"];
  if (!command) return [...commands.keys()];
  if (command.name === "completion") return ["bash", "zsh"];
  return command.operation && clause.length > 1 && typed.startsWith("th") ? ["then"] : [];
}

/** What the last word may become. With nothing, the shell offers files. */
export async function complete(words: readonly string[], commands: Commands): Promise<string[]> {
  const typed = words.at(-1) ?? "";
  return [...new Set(await candidates(words.slice(0, -1), typed, commands))].filter((word) => word.startsWith(typed));
}
