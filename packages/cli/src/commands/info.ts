import { type Cube, CubeList } from "@cubes/core";
import type { Arguments } from "@cubes/core/parameters";
import { type ComputeOptions, compute, reduce, type Scalar, sizeOf, toList } from "@cubes/lazy";
import { describeCube, jsonValue } from "../describe.js";
import type { infoParameters } from "../line/commands.js";
import type { SharedFlags } from "../line/flags.js";
import { withFlags } from "../remedies.js";
import { print, printJson, UsageError, withProgress } from "../terminal.js";

type InfoFlags = Partial<Arguments<typeof infoParameters>>;

type Statistics = Record<"minimum" | "mean" | "maximum" | "missing", Scalar | null>;

const MOST_NOTES_SHOWN = 20;

/** For each cube, unless it holds text. The data is read once. */
async function statisticsOf(cubes: readonly Cube[], options: ComputeOptions): Promise<Map<Cube, Statistics>> {
  const numeric = cubes.filter((cube) => cube.dtype !== "string");
  const arrays = numeric.flatMap(({ data }) => [
    reduce(data, "minimum"),
    reduce(data, "mean", { dtype: "float64" }),
    reduce(data, "maximum"),
    reduce(data, "count"),
  ]);
  const values = (await withProgress((onProgress) => compute(arrays, { ...options, onProgress }))).flatMap(toList);
  return new Map(
    numeric.map((cube, i) => {
      const [minimum, mean, maximum, count] = values.slice(4 * i, 4 * i + 4);
      return [cube, { minimum, mean, maximum, missing: sizeOf(cube.shape) - Number(count) }];
    }),
  );
}

function formatStatistics(statistics: Statistics): string {
  const show = (value: Scalar | null) =>
    typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(7)) : (value ?? "--");
  return `    Statistics: ${Object.entries(statistics)
    .map(([name, value]) => `${name} ${show(value)}`)
    .join(", ")}`;
}

function section(title: string, notes: readonly string[]): string[] {
  if (notes.length === 0) return [];
  const rest = notes.length - MOST_NOTES_SHOWN;
  const shown = [...notes.slice(0, MOST_NOTES_SHOWN), ...(rest > 0 ? [`and ${rest} more; --json lists all`] : [])];
  return [[`${title}:`, ...shown.map((note) => note.replace(/^/gm, "    "))].join("\n")];
}

function formatText(
  cubes: CubeList,
  loaded: CubeList,
  statistics: Map<Cube, Statistics>,
  apart: readonly string[],
): string {
  const summaries = Array.from(cubes, (cube) => {
    const own = statistics.get(cube);
    return own ? `${cube}\n${formatStatistics(own)}` : `${cube}`;
  });
  return [
    ...(cubes.length === 1 ? [] : [`${cubes}`]),
    ...summaries,
    ...section(
      "Reconciled",
      loaded.reconciled.map(({ cube, message }) => `${cube}: ${message}`),
    ),
    ...section("Not combined", apart),
    ...section(
      "Problems",
      loaded.problems.map(({ file, place, cause }) => `${file}: ${place}: ${cause}`),
    ),
  ].join("\n\n");
}

export function loadingForInfo(flags: SharedFlags, { raw }: InfoFlags): SharedFlags {
  if (raw && flags.combine) throw new UsageError("--raw does not go with --combine");
  return raw ? { ...flags, combine: "none" } : flags;
}

/** Describes a chain's cubes, and what happened as its files were loaded. */
export async function info(
  results: readonly Cube[],
  { loaded = new CubeList(), explains }: { readonly loaded: CubeList | undefined; readonly explains: boolean },
  flags: InfoFlags,
  options: ComputeOptions,
): Promise<void> {
  const cubes = new CubeList(results);
  const statistics = flags.stats ? await statisticsOf(cubes, options) : new Map<Cube, Statistics>();
  const notCombined = explains ? loaded.explain().map((separation) => withFlags(separation)) : [];
  if (!flags.json) return print(formatText(cubes, loaded, statistics, notCombined));
  const described = Array.from(cubes, (cube) => ({ ...describeCube(cube), statistics: statistics.get(cube) }));
  const { reconciled, problems } = loaded;
  printJson(JSON.stringify({ cubes: described, reconciled, notCombined, problems }, jsonValue, 2));
}
