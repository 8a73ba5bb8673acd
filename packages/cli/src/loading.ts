import { type Constraint, type Cube, type CubeList, load, parseWhere } from "@cubes/core";
import { type ComputeOptions, CubesError } from "@cubes/lazy";
import { withoutSecrets } from "@cubes/lazy/plugin";
import { doubtsAboutWhere } from "./decimal-commas.js";
import type { InputFlags } from "./flags.js";
import { parseFormatOptions } from "./format-options.js";
import { registerFormats } from "./formats.js";
import { byKey } from "./repeats.js";
import { UsageError, warn } from "./terminal.js";

const MOST_NAMES_SHOWN = 20;

function constraintOf({ name, where = [] }: InputFlags): Constraint | undefined {
  const parts = [...(name === undefined ? [] : [{ name }]), ...where.map((text) => parseWhere(text))];
  return parts.length > 1 ? { and: parts } : parts[0];
}

function parseHeader(text: string): [string, string] {
  const [, name, value] = /^([\w-]+):\s*(.*)$/.exec(text) ?? [];
  // The text is not quoted, since it may be a secret.
  if (name === undefined) throw new UsageError("--header takes the form 'Name: value'");
  return [name.toLowerCase(), value];
}

export const showFiles = (files: readonly string[]): string =>
  withoutSecrets(files[0]) + (files.length > 1 ? ` and ${files.length - 1} more` : "");

function listNames(cubes: readonly Cube[]): string {
  const names = [...new Set(cubes.map((cube) => cube.name))];
  return [...names.slice(0, MOST_NAMES_SHOWN), ...(names.length > MOST_NAMES_SHOWN ? ["…"] : [])].join(", ");
}

/** Loads what the flags choose. A constraint that nothing matches is an error. */
export async function loadFiles(
  files: readonly string[],
  flags: InputFlags,
  compute: ComputeOptions,
  onWarning = (message: string) => warn(message.replace("see the loaded list's problems", "`cubes info` lists them")),
): Promise<CubeList> {
  const constraint = constraintOf(flags);
  const { combine, ignoreAttribute: ignoreAttributes, coordTolerance, overlap, strict, header } = flags;
  const http = header && { headers: byKey("--header", header.map(parseHeader)) };
  await registerFormats(flags.plugin);
  const own = { ...parseFormatOptions("--load-option", flags.loadOption), format: flags.inputFormat };
  const options = { ...own, ...compute, combine, ignoreAttributes, coordTolerance, overlap, strict, http, onWarning };
  const cubes = await load(files, constraint, options);
  const { name, where = [], region } = flags;
  const reload = (chosen?: string) =>
    load(files, chosen, { ...options, strict: undefined, onWarning: () => undefined });
  if (cubes.length === 0 && constraint !== undefined) {
    const { whyUnmatched } = await import("./selecting.js");
    const asked = [...(name === undefined ? [] : [`--name ${name}`]), ...where.map((text) => `--where ${text}`)];
    const reason =
      (where.length > 0 && whyUnmatched(await reload(name), where)) ||
      `the cubes are ${listNames(await reload()) || "none"}`;
    throw new CubesError("no-match", `nothing matches ${asked.join(" ")}; ${reason}`, { file: showFiles(files) });
  }
  for (const doubt of doubtsAboutWhere(cubes, where)) warn(doubt);
  if (region === undefined && !where.some((text) => text.includes("lon"))) return cubes;
  const { cutRegion, describeUnwrapped, wrappableRanges } = await import("./selecting.js");
  const unwrapped = wrappableRanges(where).length > 0 && describeUnwrapped(await reload(name), where);
  if (unwrapped) warn(unwrapped);
  return region ? cutRegion(cubes, region) : cubes;
}

/** Loads cubes to work on, and warns if some that look like one series stayed apart. */
export async function loadInputs(
  files: readonly string[],
  flags: InputFlags,
  compute: ComputeOptions,
): Promise<CubeList> {
  const cubes = await loadFiles(files, flags, compute);
  if (cubes.length === 0) throw new CubesError("no-cubes", "there are no cubes in it", { file: showFiles(files) });
  const apart =
    flags.combine === "none" || !cubes.some((cube) => cube.origin?.[0] !== cubes[0].origin?.[0]) ? [] : cubes.explain();
  const split = apart.filter(({ cubes: [a, b] }) => a.origin?.[0] !== b.origin?.[0]).map(({ cubes: [cube] }) => cube);
  if (split.length > 0)
    warn(`several cubes named ${listNames(split)} did not combine, and stay separate; \`cubes info\` says why`);
  return cubes;
}

/** Changes each cube that `applies` to. The others are left out with a warning, unless that leaves none. */
export async function changeEach(
  cubes: readonly Cube[],
  applies: (cube: Cube) => boolean,
  lack: string,
  change: (cube: Cube) => Cube | Promise<Cube>,
): Promise<Cube[]> {
  const chosen = cubes.some(applies) ? cubes.filter(applies) : cubes;
  if (chosen.length < cubes.length)
    warn(`left out for lack of ${lack}: ${listNames(cubes.filter((cube) => !applies(cube)))}`);
  const results: Cube[] = [];
  for (const cube of chosen) results.push(await change(cube));
  return results;
}
