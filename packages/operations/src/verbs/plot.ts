import type { Coord, Cube } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import * as plots from "@cubes/plot";
import type { PlotArguments } from "../catalogue/plot.js";
import { layering, namesInLayers } from "../catalogue/plot-layers.js";
import { misuse } from "../errors.js";
import type { Verb } from "../operation.js";
import { hasLayers, plotWithLayers } from "./plot-layers.js";
import { keysOf } from "./positions.js";
import { cubesNamed } from "./select.js";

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

const MOST_CUBES_SHOWN = 20;

const isIn = <Table extends object>(table: Table, key: PropertyKey): key is keyof Table => Object.hasOwn(table, key);

const takesTwo = (kind: string) => kind === "barbs" || isIn(ofTwo, kind);

function wrongCount(cubes: readonly Cube[], needs: string): Error {
  const lines = Array.from(cubes.slice(0, MOST_CUBES_SHOWN), (cube, i) => `  ${i}: ${cube.summary({ oneLine: true })}`);
  const more = cubes.length > MOST_CUBES_SHOWN ? [`  and ${cubes.length - MOST_CUBES_SHOWN} more`] : [];
  return misuse([`${needs}. There are:`, ...lines, ...more].join("\n"));
}

/** For a cube with spare dimensions, the ways to choose what is shown. */
function withAdvice(error: unknown): unknown {
  if (!(error instanceof CubesError) || error.code !== "too-many-dimensions") return error;
  const { coords = [] } = error as { coords?: readonly Coord[] };
  if (coords.length === 0) return error;
  const [{ name }] = coords;
  const fault = error.remedies.reduce((message, { wording }) => message.replace(wording, ""), error.message);
  return misuse(`${fault}. Choose what to show:
  one point, by position:  ${coords.map((coord) => `\`index ${coord.name}=0\``).join(" ")}
  one point, by value:     \`where ${name}=VALUE\`
  a panel for each:        \`stamps ${name}\`
  a page with a slider:    \`sequence ${name}\`, saved as FILE.html`);
}

async function chooseCubes(all: readonly Cube[], args: PlotArguments): Promise<readonly Cube[]> {
  const { kind = "auto", cube: position, name } = args;
  const inLayers = (await Promise.all(namesInLayers(args).map((own) => cubesNamed(all, own)))).flat();
  const spare = all.filter((cube) => !inLayers.includes(cube));
  const named = name !== undefined ? await cubesNamed(all, name) : spare.length > 0 ? spare : all;
  if (position !== undefined && !named[position]) throw wrongCount(named, `there is no cube ${position}`);
  const cubes = position === undefined ? named : [named[position]];
  if (!takesTwo(kind)) {
    if (cubes.length === 1 || (cubes.length > 1 && (isIn(ofMany, kind) || (kind === "contour" && hasLayers(args)))))
      return cubes;
    const advice = cubes.every((cube) => cube.name === cubes[0].name)
      ? "the cubes did not combine, and info says why; choose one with `cube NUMBER`"
      : "choose one cube, with `name NAME` or `cube NUMBER`";
    throw wrongCount(cubes, advice);
  }
  const others = args.with === undefined ? [] : await cubesNamed(all, args.with);
  const pair = [...cubes, ...others];
  if (pair.length !== 2) throw wrongCount(pair, `${kind} takes two cubes: choose them with \`name\` and \`with\``);
  // Eastward sorts before northward, as u does before v and x before y.
  return (kind === "quiver" || kind === "barbs") && others.length === 0
    ? pair.sort((a, b) => a.name.localeCompare(b.name, "en"))
    : pair;
}

/** Series at named sites are drawn as a line each, and not as maps of a few points. */
function seriesOfSites(cube: Cube): Cube[] | undefined {
  const [site, time] = ["site", "time"].map((name) => cube.findCoord(name));
  const isSeries = site && time && cube.ndim === 2 && site.shape[0] > 1 && time.shape[0] > 1;
  return isSeries && cube.coordDims(site)[0] !== cube.coordDims(time)[0] ? [...cube.slicesOver(site)] : undefined;
}

export const plot: Verb<PlotArguments> = (args, { compute, isPage, httpFor }) => {
  const { kind = "auto", name: _name, cube: _cube, with: second, index, ...passedOn } = args;
  if (args.sequence && !isPage) throw misuse("`sequence` makes several frames, so the output must be .html or .pdf");
  if (second !== undefined && !takesTwo(kind)) throw misuse("`with` needs `kind` quiver, barbs, scatter or quantile");
  if (args.contourLevels && !args.contours) throw misuse("`contourLevels` needs `contours`");
  if (args.significance !== undefined && !args.stipple) throw misuse("`significance` needs `stipple`");
  const positions = keysOf(index);
  const given = Object.fromEntries(
    Object.entries(passedOn).filter(([key, value]) => value !== undefined && !Object.hasOwn(layering, key)),
  );
  const options = { ...given, ...(!isPage && { sequence: false as const }), ...compute };
  return async (all) => {
    const cubes = Array.from(await chooseCubes(all, args), (cube) => cube.indexBy(positions));
    // A layer may lack a dimension that the main cube is indexed along, as orography lacks time.
    const indexed = (cube: Cube) =>
      cube.indexBy(
        Object.fromEntries(
          Object.entries(positions).filter(([coord]) => cube.findCoord(coord) && cube.coordDims(coord).length > 0),
        ),
      );
    const find = async (names: readonly string[]) =>
      (await Promise.all(names.map((name) => cubesNamed(all, name)))).flat().map(indexed);
    try {
      if (kind === "barbs" || hasLayers(args)) {
        const reading = { http: args.shapes ? httpFor?.(args.shapes) : undefined, signal: compute.signal };
        const shapes = args.shapes
          ? await (await import("@cubes/analysis")).loadShapes(args.shapes, reading)
          : undefined;
        return await plotWithLayers(cubes, args, options, find, shapes);
      }
      const isLine = kind === "line" || (kind === "auto" && !args.stamps && !args.sequence);
      const sites = isLine && cubes.length === 1 ? seriesOfSites(cubes[0]) : undefined;
      if (sites)
        return await plots.line(sites, {
          labels: sites.map((one) => String(one.coord("site").cell(0).point)),
          ...options,
        });
      if (isIn(ofTwo, kind)) return await ofTwo[kind](cubes[0], cubes[1], options);
      return await (isIn(ofMany, kind) ? ofMany[kind](cubes, options) : ofOne[kind](cubes[0], options));
    } catch (error) {
      throw withAdvice(error);
    }
  };
};
