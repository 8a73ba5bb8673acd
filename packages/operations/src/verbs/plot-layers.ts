// The flags of `plot` that add layers.
import type { Cube } from "@cubes/core";
import { type Layer, layers, type PlotOptions, plot, type Shapes } from "@cubes/plot";
import type { PlotArguments } from "../catalogue/plot.js";
import { layering } from "../catalogue/plot-layers.js";
import { misuse } from "../errors.js";

/** Gives the cubes of some names, in that order, with `index` applied. */
export type Finder = (names: readonly string[]) => Promise<Cube[]>;

type Options = Readonly<Record<string, unknown>>;

const COLOR_OPTIONS = ["colormap", "range", "levels", "colorLog", "colorLabel"];
const STROKE_OPTIONS = ["color", "lineWidth", "dash"];

export const hasLayers = (args: PlotArguments): boolean =>
  Object.entries(args).some(([key, value]) => value !== undefined && Object.hasOwn(layering, key));

/** A number, or else a date or a name on an axis. */
const placeOf = (typed: string) => (typed.trim() === "" || Number.isNaN(Number(typed)) ? typed : Number(typed));

function textLayer(typed: string): Layer {
  const [x, y, ...words] = typed.split(",");
  if (words.length === 0) throw misuse("`text` takes a place and then words, as in 10,50,Low");
  return layers.text(words.join(","), [placeOf(x), placeOf(y)]);
}

/** The kind of the first layer, if none is named. */
function kindFor(args: PlotArguments, [cube]: readonly Cube[]): string {
  if (args.band || args.secondAxis) return "line";
  const isField = [args.contours, args.arrows, args.barbs, args.stipple, args.points, args.track, args.shapes].some(
    Boolean,
  );
  return isField || cube.squeeze().ndim > 1 || cube.mesh ? "pcolormesh" : "line";
}

/** A band between the ends of a coordinate, such as a percentile, and the slices that lie between them. */
function bandAlong(cube: Cube, coord: string): { band: Layer; inner: Cube[] } {
  const slices = [...cube.slicesOver(coord)];
  if (slices.length < 2) throw misuse(`\`band\` needs two or more points of ${coord}`);
  return { band: layers.band(slices[0], slices[slices.length - 1]), inner: slices.slice(1, -1) };
}

/** Draws the chosen cubes, and over them the layers that the flags name. */
export async function plotWithLayers(
  cubes: readonly Cube[],
  args: PlotArguments,
  options: Options,
  find: Finder,
  shapes: Shapes | undefined,
) {
  // Each layer takes its own options. The rest go to `plot`, which refuses any that nothing took.
  const taken = new Set<string>();
  const take = (...keys: string[]) => {
    for (const key of keys) taken.add(key);
    return Object.fromEntries(keys.filter((key) => options[key] !== undefined).map((key) => [key, options[key]]));
  };
  const pair = async (flag: string, names: readonly string[]) => {
    const [first, second, ...more] = await find(names);
    if (!second || more.length > 0) throw misuse(`\`${flag}\` takes the names of two cubes`);
    return [first, second] as const;
  };
  const one = async (flag: string, name: string) => {
    const found = await find([name]);
    if (found.length !== 1) throw misuse(`\`${flag}\` takes one cube, but ${found.length} are named ${name}`);
    return found[0];
  };

  const kind = args.kind === undefined || args.kind === "auto" ? kindFor(args, cubes) : args.kind;
  const list: Layer[] = [];
  if (args.band?.length === 2) list.push(layers.band(...(await pair("band", args.band))));
  else if (args.band && args.band.length !== 1) throw misuse("`band` takes two cubes, or one coordinate");
  const ranges = args.band?.length === 1 ? cubes.map((cube) => bandAlong(cube, String(args.band))) : undefined;
  list.push(...(ranges ?? []).map(({ band }) => band));
  if (kind === "line" || kind === "profile") {
    const lines = ranges?.flatMap(({ inner }) => inner) ?? cubes;
    if (lines.length > 0) list.push(layers.line(lines, take(...STROKE_OPTIONS, "marker", "labels")));
  } else if (kind === "contour") list.push(layers.contours(cubes, take("levels", ...STROKE_OPTIONS)));
  else if (kind === "quiver" || kind === "barbs") {
    list.push(layers[kind === "quiver" ? "arrows" : kind](cubes[0], cubes[1], take("components", "color")));
  } else if (["pcolormesh", "contourf", "section", "hovmoller"].includes(kind)) {
    const shading = kind === "pcolormesh" ? kind : "contourf";
    list.push(layers.shading(cubes[0], { ...take(...COLOR_OPTIONS), shading }));
  } else throw misuse(`\`kind ${kind}\` takes no layers`);

  if (args.stipple) list.push(layers.stippling(await one("stipple", args.stipple), take("significance")));
  if (args.contours) {
    const { contourLevels } = take("contourLevels") as Pick<PlotArguments, "contourLevels">;
    list.push(layers.contours(await find([args.contours]), { levels: contourLevels, ...take(...STROKE_OPTIONS) }));
  }
  if (shapes) list.push(layers.shapes(shapes));
  if (args.arrows) list.push(layers.arrows(...(await pair("arrows", args.arrows)), take("components")));
  if (args.barbs) list.push(layers.barbs(...(await pair("barbs", args.barbs)), take("components")));
  if (args.track) list.push(layers.track(await one("track", args.track)));
  if (args.points) list.push(layers.points(await one("points", args.points)));
  if (args.secondAxis) list.push(layers.line(await find([args.secondAxis]), { secondAxis: true }));
  for (const x of args.xLine ?? []) list.push(layers.reference({ x: placeOf(x) }));
  for (const y of args.yLine ?? []) list.push(layers.reference({ y: placeOf(y) }));
  list.push(...(args.text ?? []).map(textLayer));
  return plot(list, Object.fromEntries(Object.entries(options).filter(([key]) => !taken.has(key))) as PlotOptions);
}
