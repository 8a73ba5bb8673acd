// The options of any format, plugins' too, as flags give them.
import { defaultRegistry, type Format } from "@cubes/core";
import { anything } from "@cubes/core/parameters";
import { UsageError } from "../terminal.js";
import type { LoadFlags, SharedFlags } from "./flags.js";
import { readFlag } from "./values.js";

type Options = { [name: string]: object | string | number | boolean };

/** Reads settings such as `csv.units.rain=mm` into nested objects. */
function parseSettings(flag: "--load-option" | "--save-option", settings: readonly string[] = []): Options {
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
    parent[name] = anything("").read([value]) as Options[string];
  }
  return options;
}

/** Those that are given for a use, with their values. Saving in a format takes no other format's. */
async function givenFlags({ ofFormats = new Map() }: LoadFlags, use: "load" | "save", format?: Format) {
  const all = ofFormats.size > 0 ? await (await import("./format-flags.js")).formatFlags() : [];
  const given = [];
  for (const [flag, texts] of ofFormats) {
    const offered = all.filter((own) => own.use === use && own.flag === flag);
    if (offered.length === 0) continue;
    const own = format ? offered.find((one) => one.format === format.name) : offered[0];
    if (!own) throw new UsageError(`saving as ${format?.name} does not take ${flag}`);
    given.push({ ...own, value: (await readFlag(flag, own.parameter, texts)) as Options[string] });
  }
  return given;
}

function setOnce(options: Options, option: string, value: Options[string], flag: string): void {
  if (Object.hasOwn(options, option)) throw new UsageError(`${flag} sets ${option}, which is already given`);
  options[option] = value;
}

export async function saveOptionsOf(flags: SharedFlags, format: Format): Promise<Options> {
  const options = parseSettings("--save-option", flags.saveOption);
  for (const { option, value, flag } of await givenFlags(flags, "save", format)) setOnce(options, option, value, flag);
  return options;
}

/** By the name of their format. */
export async function loadOptionsOf(flags: LoadFlags): Promise<Options> {
  const options = parseSettings("--load-option", flags.loadOption);
  for (const { format, option, value, flag } of await givenFlags(flags, "load")) {
    options[format] ??= {};
    setOnce(options[format] as Options, option, value, flag);
  }
  return options;
}
