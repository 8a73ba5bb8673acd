// The options of any format, plugins' too, as flags give them.
import { defaultRegistry } from "@cubes/core";
import { UsageError } from "./terminal.js";

type Options = { [name: string]: object | string | number | boolean };

/** Numbers, true, false and lists are written as in JSON. Anything else is text, in which `\\t` is a tab. */
function parseValue(text: string): Options[string] {
  try {
    return JSON.parse(text) ?? text;
  } catch {
    return text === "\\t" ? "\t" : text;
  }
}

/** Reads settings such as `csv.units.rain=mm` into nested objects. */
export function parseFormatOptions(flag: "--load-option" | "--save-option", settings: readonly string[] = []): Options {
  const options: Options = {};
  for (const setting of settings) {
    const [, key = "", value] = /^([^=]+)=(.+)$/s.exec(setting) ?? [];
    const path = key.split(".");
    const name = path.pop();
    const isLoading = flag === "--load-option";
    if (!name || [...path, name].includes("__proto__") || (isLoading && !defaultRegistry.get(path[0]))) {
      const example = isLoading ? "FORMAT.NAME=VALUE, such as csv.dateOrder=dmy" : "NAME=VALUE, such as across=station";
      throw new UsageError(`${flag} takes the form ${example}`);
    }
    let parent = options;
    for (const step of path) {
      if (!Object.hasOwn(parent, step)) parent[step] = {};
      if (typeof parent[step] !== "object") throw new UsageError(`${flag} sets ${step} twice`);
      parent = parent[step] as Options;
    }
    if (Object.hasOwn(parent, name)) throw new UsageError(`${flag} sets ${key} twice`);
    parent[name] = parseValue(value);
  }
  return options;
}
