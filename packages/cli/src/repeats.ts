import type { Command } from "commander";
import { commaList, repeated } from "./flags.js";
import { UsageError } from "./terminal.js";

const GATHERING: readonly unknown[] = [repeated, commaList];

/** A flag that takes one value may not be given two, since Commander would keep the last in silence. */
export function refuseRepeats(command: Command): void {
  for (const option of command.options) {
    if (!option.required || GATHERING.includes(option.parseArg)) continue;
    const name = option.name();
    const advice = name === "name" ? "; for several cubes, give --where name=A,B" : "";
    let first: string | undefined;
    command.on(`option:${name}`, (text: string) => {
      first ??= text;
      if (text !== first) throw new UsageError(`--${name} is given twice, and takes one value${advice}`);
    });
  }
}

/** The settings of a repeatable flag as an object, in which none may replace another. */
export function byKey<Value>(flag: string, entries: readonly (readonly [string, Value])[]): Record<string, Value> {
  const twice = entries.find(([key], i) => entries.findIndex(([other]) => other === key) < i);
  if (twice) throw new UsageError(`${flag} is given twice for ${twice[0]}`);
  return Object.fromEntries(entries);
}
