import * as analysis from "@cubes/analysis";
import { type Cube, holdsDates } from "@cubes/core";
import { type CubeSource, readNumbers } from "@cubes/core/parameters";
import { misuse } from "../errors.js";
import type { Verb } from "../operation.js";
import { each, eachLocated, located, needsCoords, needsNothing } from "./each.js";
import { cutToMatch, openOperand } from "./operands.js";
import { valueAlong } from "./positions.js";
import { readSites } from "./sites.js";

interface InterpolateArguments extends analysis.InterpolationOptions {
  readonly at?: Record<string, string>;
  readonly points?: string;
  readonly vertical?: CubeSource;
  readonly units?: string;
  readonly logarithmic?: boolean;
}

/** One value leaves a scalar coordinate, and a list a dimension. */
const oneOrList = <Value>(values: Value[]) => (values.length === 1 ? values[0] : values);

export const interpolate: Verb<InterpolateArguments> = (args, context) => {
  const { at = {}, points, vertical, units, logarithmic, scheme = "linear", extrapolation } = args;
  const names = Object.keys(at);
  const isOfLevels = vertical !== undefined || units !== undefined || logarithmic !== undefined;
  if (names.length === 0 && points === undefined) throw misuse("interpolate needs `at` or `points`");
  if (isOfLevels && names.length !== 1)
    throw misuse("`vertical`, `units` and `logarithmic` need one coordinate in `at`");
  const options = { scheme, extrapolation, onWarning: context.warn };
  const levelOptions = { scheme, extrapolation, units, logarithmic };
  // One true position can be found on any grid.
  const [latitude, longitude] = [at.latitude, at.longitude].map((typed) =>
    typed?.trim() ? Number(typed) : Number.NaN,
  );
  const site = Number.isFinite(latitude + longitude) ? { latitude, longitude } : undefined;
  const notOfSite = names.filter((name) => !site || (name !== "latitude" && name !== "longitude"));

  async function sampled(given: Cube): Promise<Cube> {
    const hasAxes = ["latitude", "longitude"].every((name) => given.dimCoords.some((own) => own.name === name));
    const isSite = site !== undefined && !hasAxes;
    let cube = isSite ? analysis.extractSites(await located(given, context), site, options) : given;
    const valuesOf = (name: string) =>
      at[name]
        .split(",")
        .map((typed) => (holdsDates(given.coord(name)) ? typed.trim() : valueAlong(given.coord(name), typed)));
    const wanted = new Map((isSite ? notOfSite : names).map((name) => [name, valuesOf(name)]));
    for (const [name, values] of wanted) {
      if (!isOfLevels && cube.coord(name).ndim === 1) continue;
      cube = analysis.interpolateLevels(
        cube,
        name,
        oneOrList(values.map((value) => valueAlong(cube.coord(name), String(value)))),
        levelOptions,
      );
      wanted.delete(name);
    }
    const rest = [...wanted].map(([name, values]) => [name, oneOrList(values)]);
    return rest.length > 0 ? analysis.interpolate(cube, Object.fromEntries(rest), options) : cube;
  }

  async function onLevelsOf(source: CubeSource, cubes: readonly Cube[]): Promise<Cube[]> {
    const [name] = names;
    const field = (await openOperand(source, context)).find((cube) => cube.tryExtract(name));
    if (!field) throw misuse(`\`vertical\` has no cube named ${name}, as \`at\` asks`);
    const levels = oneOrList(readNumbers(at[name]));
    const others = cubes.filter((cube) => cubes.length === 1 || !cube.tryExtract(name));
    return each(needsNothing, context, (cube) =>
      analysis.interpolateLevels(cube, cutToMatch(field, cube), levels, levelOptions),
    )(others);
  }

  return async (given) => {
    const cubes = await (vertical === undefined
      ? each(needsCoords(notOfSite), context, sampled)(given)
      : onLevelsOf(vertical, given));
    if (points === undefined) return cubes;
    const sites = await readSites(points, context);
    return eachLocated(context, (cube) => analysis.extractSites(cube, sites, options))(cubes);
  };
};
