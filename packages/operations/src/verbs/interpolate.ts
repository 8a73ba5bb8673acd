import * as analysis from "@cubes/analysis";
import type { Cube } from "@cubes/core";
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
const oneOrList = (values: number[]) => (values.length === 1 ? values[0] : values);

export const interpolate: Verb<InterpolateArguments> = (args, context) => {
  const { at = {}, points, vertical, units, logarithmic, scheme = "linear", extrapolation } = args;
  const names = Object.keys(at);
  const isOfLevels = vertical !== undefined || units !== undefined || logarithmic !== undefined;
  if (names.length === 0 && points === undefined) throw misuse("interpolate needs `at` or `points`");
  if (isOfLevels && names.length !== 1)
    throw misuse("`vertical`, `units` and `logarithmic` need one coordinate in `at`");
  const options = { scheme, extrapolation, onWarning: context.warn };
  const levelOptions = { ...options, units, logarithmic };

  async function sampled(given: Cube): Promise<Cube> {
    let cube = given;
    const wanted = new Map(
      names.map((name) => [name, at[name].split(",").map((typed) => valueAlong(given.coord(name), typed))]),
    );
    const [latitudes, longitudes] = [wanted.get("latitude"), wanted.get("longitude")];
    if (latitudes?.length === 1 && longitudes?.length === 1 && cube.coord("latitude").ndim > 1) {
      const site = { latitude: latitudes[0], longitude: longitudes[0] };
      cube = analysis.extractSites(await located(cube, context), site, options);
      for (const name of ["latitude", "longitude"]) wanted.delete(name);
    }
    for (const [name, values] of wanted) {
      if (!isOfLevels && cube.coord(name).ndim === 1) continue;
      cube = analysis.interpolateLevels(cube, name, oneOrList(values), levelOptions);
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
      ? each(needsCoords(names), context, sampled)(given)
      : onLevelsOf(vertical, given));
    if (points === undefined) return cubes;
    const sites = await readSites(points, context);
    return eachLocated(context, (cube) => analysis.extractSites(cube, sites, options))(cubes);
  };
};
