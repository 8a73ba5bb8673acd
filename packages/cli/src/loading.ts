import { type Constraint, type Cube, type CubeList, load, parseWhere } from "@cubes/core";
import { type ComputeOptions, CubesError, type HttpOptions } from "@cubes/lazy";
import { withoutSecrets } from "@cubes/lazy/plugin";
import { didYouMean, type Selection } from "@cubes/operations";
import { doubtsAboutWhere } from "./decimal-commas.js";
import type { LoadFlags } from "./line/flags.js";
import { loadOptionsOf } from "./line/settings.js";
import { byKey } from "./line/values.js";
import { withEnoughFormats } from "./registering.js";
import { UsageError, warn } from "./terminal.js";

const MOST_NAMES_SHOWN = 20;

interface Wanted extends Omit<Selection, "region"> {
  /** Names of which the cubes that will be used have one. */
  readonly uses?: readonly string[] | undefined;
}

/** The text is one name, or several with commas between them. */
const partsOf = (name: string) => name.split(",").map((part) => part.trim());

function constraintOf({ name, where = [], uses }: Wanted): Constraint | undefined {
  const names = name === undefined ? uses : [...new Set([name, ...partsOf(name)])];
  const parts = [...(names ? [{ name: names }] : []), ...where.map((text) => parseWhere(text))];
  return parts.length > 1 ? { and: parts } : parts[0];
}

function parseHeader(text: string): [string, string] {
  const [, name, value] = /^([\w-]+):\s*(.*)$/.exec(text) ?? [];
  // The text is not quoted, since it may be a secret.
  if (name === undefined) throw new UsageError("--header takes the form 'Name: value'");
  return [name.toLowerCase(), value];
}

export const httpOf = ({ header }: LoadFlags): HttpOptions | undefined =>
  header && { headers: byKey("--header", header.map(parseHeader)) };

const showFiles = (files: readonly string[]): string =>
  withoutSecrets(files[0]) + (files.length > 1 ? ` and ${files.length - 1} more` : "");

function listNames(cubes: readonly Cube[]): string {
  const names = [...new Set(cubes.map((cube) => cube.name))];
  return [...names.slice(0, MOST_NAMES_SHOWN), ...(names.length > MOST_NAMES_SHOWN ? ["…"] : [])].join(", ");
}

/** The first of the names that no cube has. */
function absentName(cubes: readonly Cube[], typed: string | undefined): string | undefined {
  const isFound = (name: string) => cubes.some((cube) => cube.tryExtract(name));
  return typed === undefined || isFound(typed) ? undefined : partsOf(typed).find((name) => !isFound(name));
}

/** Load's option `format` is another flag than save's. */
function aboutInput(error: unknown): unknown {
  if (!(error instanceof CubesError) || !error.remedies.some(({ option }) => option === "format")) return error;
  const remedies = error.remedies.map((remedy) =>
    remedy.option === "format" ? { ...remedy, option: "inputFormat" } : remedy,
  );
  return new CubesError(error.code, error.message, { file: error.file, cause: error, remedies });
}

/** Loads what is wanted. A name or a constraint that nothing matches is an error. */
export async function loadFiles(
  files: readonly string[],
  wanted: Wanted,
  flags: LoadFlags,
  compute: ComputeOptions,
  onWarning: (message: string) => void = warn,
): Promise<CubeList> {
  const constraint = constraintOf(wanted);
  const { combine, ignoreAttributes, coordTolerance, overlap, strict } = flags;
  const own = { ...(await loadOptionsOf(flags)), format: flags.inputFormat, http: httpOf(flags) };
  const options = { ...own, ...compute, combine, ignoreAttributes, coordTolerance, overlap, strict, onWarning };
  const cubes = await withEnoughFormats(() => load(files, constraint, options)).catch((error: unknown) =>
    Promise.reject(aboutInput(error)),
  );
  const { name = wanted.uses?.[0], where = [] } = wanted;
  const reload = (chosen: Wanted) =>
    load(files, constraintOf(chosen), { ...options, strict: undefined, onWarning: () => undefined });
  const absent = absentName(cubes, name);
  if (absent !== undefined || (cubes.length === 0 && constraint !== undefined)) {
    const { whyUnmatched } = await import("./unmatched.js");
    const asked = [...(absent === undefined ? [] : [`--name ${absent}`]), ...where.map((text) => `--where ${text}`)];
    let reason = where.length > 0 && whyUnmatched(await reload({ name: absent }), where);
    if (!reason) {
      const all = await reload({});
      const names = all.flatMap(({ name, varName }) => [name, varName ?? name]);
      reason = `the cubes are ${listNames(all) || "none"}${absent && !names.includes(absent) ? await didYouMean(absent, names) : ""}`;
    }
    throw new CubesError("no-match", `nothing matches ${asked.join(" ")}; ${reason}`, { file: showFiles(files) });
  }
  for (const doubt of doubtsAboutWhere(cubes, where)) warn(doubt);
  if (!where.some((text) => text.includes("lon"))) return cubes;
  const { describeUnwrapped, wrappableRanges } = await import("./unmatched.js");
  const unwrapped = wrappableRanges(where).length > 0 && describeUnwrapped(await reload({ name }), where);
  if (unwrapped) warn(unwrapped);
  return cubes;
}

export function requireCubes(cubes: CubeList, files: readonly string[]): CubeList {
  if (cubes.length > 0) return cubes;
  throw new CubesError("no-cubes", "there are no cubes in it", { file: showFiles(files) });
}

/** Warns if cubes from several files look like one series, but stayed apart. */
export function warnIfApart(cubes: CubeList): void {
  const apart = cubes.some((cube) => cube.origin?.[0] !== cubes[0].origin?.[0]) ? cubes.explain() : [];
  const split = apart.filter(({ cubes: [a, b] }) => a.origin?.[0] !== b.origin?.[0]).map(({ cubes: [cube] }) => cube);
  if (split.length === 0) return;
  const advice = "`cubes info` says why, and --stack makes members of them";
  warn(`several cubes named ${listNames(split)} did not combine, and stay separate; ${advice}`);
}
