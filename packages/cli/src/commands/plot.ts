import type { Coord, Cube } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import * as plots from "@cubes/plot";
import { computeOptionsOf } from "../computing.js";
import { quoted } from "../flag-wording.js";
import type { InputFlags } from "../flags.js";
import { loadFiles, showFiles } from "../loading.js";
import { byKey } from "../repeats.js";
import { UsageError, withProgress } from "../terminal.js";

const ofOne = {
  auto: plots.quickplot,
  pcolormesh: plots.pcolormesh,
  contourf: plots.contourf,
  contour: plots.contour,
  section: plots.crossSection,
  hovmoller: plots.hovmoller,
};
const ofMany = { line: plots.line, profile: plots.profile, histogram: plots.histogram };
const ofTwo = { quiver: plots.quiver, scatter: plots.scatter, quantile: plots.quantilePlot };

interface PlotFlags extends InputFlags {
  readonly sequence?: string;
  readonly output: string;
  readonly overwrite: boolean;
  readonly coastlines: boolean;
  readonly kind?: keyof typeof ofOne | keyof typeof ofMany | keyof typeof ofTwo;
  readonly cube?: number;
  readonly with?: string;
  readonly index?: readonly string[];
}

/** The flags that are options of the same name. */
const PASSED_ON = [
  ...["x", "y", "stamps", "columns", "sequence", "projection", "center", "extent", "colormap", "range", "levels"],
  ...["colorLog", "bins", "density", "components", "title", "width", "height", "scale"],
];
const MOST_CUBES_SHOWN = 20;

const isIn = <Table extends object>(table: Table, key: PropertyKey): key is keyof Table => Object.hasOwn(table, key);

function parseIndex(text: string): [string, number] {
  const [, name, position] = /^(.+)=(-?\d+)$/.exec(text) ?? [];
  if (name === undefined)
    throw new UsageError(`--index takes a coordinate and a position, such as time=0, not "${text}"`);
  return [name, Number(position)];
}

function wrongCount(cubes: readonly Cube[], needs: string, files: readonly string[]): Error {
  if (cubes.length === 0) return new CubesError("no-cubes", "there are no cubes in it", { file: showFiles(files) });
  const lines = cubes.slice(0, MOST_CUBES_SHOWN).map((cube, i) => `  ${i}: ${cube.summary({ oneLine: true })}`);
  const more = cubes.length > MOST_CUBES_SHOWN ? [`  and ${cubes.length - MOST_CUBES_SHOWN} more`] : [];
  return new UsageError([`${needs}. In ${showFiles(files)}:`, ...lines, ...more].join("\n"));
}

/** Puts the library's advice about spare dimensions in terms of flags. */
function withFlags(error: unknown): unknown {
  if (!(error instanceof CubesError) || error.code !== "too-many-dimensions") return error;
  const { coords = [] } = error as { coords?: readonly Coord[] };
  if (coords.length === 0) return error;
  const name = quoted(coords[0].name);
  const picks = coords.map((coord) => `--index ${quoted(`${coord.name}=0`)}`).join(" ");
  return new UsageError(`${error.message.replace(/\. Select one point.*/, "")}. Choose what to show:
  one point, by position:  ${picks}
  one point, by value:     --where ${quoted(`${coords[0].name}=VALUE`)}
  a panel for each:        --stamps ${name}
  a page with a slider:    --sequence ${name} -o FILE.html`);
}

async function chooseCubes(files: readonly string[], flags: PlotFlags, load: (name?: string) => Promise<Cube[]>) {
  const { kind = "auto", cube: position } = flags;
  const loaded = await load(flags.name);
  if (position !== undefined && !loaded[position]) throw wrongCount(loaded, `there is no cube ${position}`, files);
  const cubes = position === undefined ? loaded : [loaded[position]];
  if (!isIn(ofTwo, kind)) {
    if (cubes.length === 1 || (cubes.length > 1 && isIn(ofMany, kind))) return cubes;
    const advice = cubes.every((cube) => cube.name === cubes[0].name)
      ? "the cubes did not combine, and `cubes info` says why; choose one with --cube NUMBER"
      : "choose one cube, with --name NAME or --cube NUMBER";
    throw wrongCount(cubes, advice, files);
  }
  const others = flags.with === undefined ? [] : await load(flags.with);
  const pair = [...cubes, ...others];
  if (pair.length !== 2) throw wrongCount(pair, `${kind} takes two cubes: choose them with --name and --with`, files);
  // Eastward sorts before northward, as u does before v and x before y.
  return kind === "quiver" && others.length === 0 ? pair.sort((a, b) => a.name.localeCompare(b.name, "en")) : pair;
}

export async function plot(files: readonly string[], flags: PlotFlags): Promise<void> {
  const { output, kind = "auto" } = flags;
  if (!/\.(png|svg|html?)$/i.test(output)) throw new UsageError("the output must end in .png, .svg or .html");
  const isPage = /\.html?$/i.test(output);
  if (flags.sequence && !isPage)
    throw new UsageError("--sequence makes a page with a slider, so the output must be .html");
  if (flags.with !== undefined && !isIn(ofTwo, kind))
    throw new UsageError("--with needs --kind quiver, scatter or quantile");
  const positions = byKey("--index", (flags.index ?? []).map(parseIndex));
  const compute = await computeOptionsOf(flags);
  const chosen = await chooseCubes(files, flags, async (name) => [
    ...(await loadFiles(files, { ...flags, name }, compute)),
  ]);
  const cubes = chosen.map((cube) => cube.indexBy(positions));

  const figure = await withProgress<plots.Figure>((onProgress) => {
    const options = {
      ...Object.fromEntries(Object.entries(flags).filter(([key]) => PASSED_ON.includes(key))),
      ...(!flags.coastlines && { coastlines: false }),
      ...(!isPage && { sequence: false as const }),
      ...compute,
      onProgress,
    };
    if (isIn(ofTwo, kind)) return ofTwo[kind](cubes[0], cubes[1], options);
    return isIn(ofMany, kind) ? ofMany[kind](cubes, options) : ofOne[kind](cubes[0], options);
  }).catch((error) => Promise.reject(withFlags(error)));
  await figure.save(output, { overwrite: flags.overwrite });
}
