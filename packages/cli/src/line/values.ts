import type { Parameter } from "@cubes/core/parameters";
import { CubesError } from "@cubes/lazy";
import { didYouMean } from "@cubes/operations";
import { UsageError } from "../terminal.js";

/** The value of a flag, from the text of each time that it was given. */
export async function readFlag(flag: string, parameter: Parameter, texts: readonly string[]): Promise<unknown> {
  if (!parameter.isRepeatable && texts.some((text) => text !== texts[0])) {
    const advice = flag === "--name" ? "; for several cubes, give --name A,B" : "";
    throw new UsageError(`${flag} is given twice, and takes one value${advice}`);
  }
  try {
    return parameter.read(texts);
  } catch (error) {
    if (!(error instanceof CubesError)) throw error;
    const guess = parameter.choices ? await didYouMean(texts[0], parameter.choices) : "";
    const typed = parameter.isRepeatable ? texts.join(" ") : texts[0];
    throw new UsageError(`${flag} '${typed}' is invalid. ${error.message}${guess}`);
  }
}

/** The settings of a repeatable flag as an object, in which none may replace another. */
export function byKey<Value>(flag: string, entries: readonly (readonly [string, Value])[]): Record<string, Value> {
  const twice = entries.find(([key], i) => entries.findIndex(([other]) => other === key) < i);
  if (twice) throw new UsageError(`${flag} is given twice for ${twice[0]}`);
  return Object.fromEntries(entries);
}
