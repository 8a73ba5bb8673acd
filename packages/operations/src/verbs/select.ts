import { extractSites } from "@cubes/analysis";
import { type Cube, CubeList, holdsDates, inFixedSteps, parseWhere } from "@cubes/core";
import { readNumber } from "@cubes/core/parameters";
import { CubesError, type Key } from "@cubes/lazy";
import { didYouMean, listNames, misuse, namesOf } from "../errors.js";
import type { OperationContext, Selection, Verb } from "../operation.js";
import { each, eachLocated, needsCoords } from "./each.js";
import { firstWithin, keysOf, nearestAlong, valueAlong } from "./positions.js";
import { cutRegion } from "./region.js";
import { readSites } from "./sites.js";

interface SelectArguments extends Selection {
  readonly index?: Record<string, string>;
  readonly near?: Record<string, string>;
  readonly points?: string;
  readonly maxDistance?: number;
}

/** The text is one name, or else several with commas between them, of which each must be found. */
export async function cubesNamed(cubes: readonly Cube[], typed: string): Promise<Cube[]> {
  const has = (name: string) => (cube: Cube) => cube.tryExtract(name) !== undefined;
  const names = cubes.some(has(typed)) ? [typed] : typed.split(",").map((name) => name.trim());
  const absent = names.find((name) => !cubes.some(has(name)));
  if (absent === undefined) return cubes.filter((cube) => names.some((name) => has(name)(cube)));
  const guess = await didYouMean(absent, cubes.flatMap(namesOf));
  throw new CubesError("no-match", `nothing is named ${absent}; the cubes are ${listNames(cubes)}${guess}`);
}

function matching(cubes: readonly Cube[], where: readonly string[]): readonly Cube[] {
  const constraint = parseWhere(where);
  const found = new CubeList(cubes).extract(constraint);
  if (found.length > 0) return found;
  // This says what the cube has.
  if (cubes.length === 1) cubes[0].extract(constraint);
  throw new CubesError("no-match", `nothing in ${listNames(cubes)} matches ${where.join(" and ")}`);
}

/** A scalar coordinate has one position, and taking that changes nothing. */
const keysFor = (cube: Cube, keys: Readonly<Record<string, Key>>) =>
  Object.fromEntries(
    Object.entries(keys).filter(([name, key]) => cube.coordDims(name).length > 0 || (key !== 0 && key !== -1)),
  );

function nearest(cube: Cube, values: Readonly<Record<string, string>>, { warn }: OperationContext): Cube {
  const positions = Object.entries(values).map(([name, typed]) => {
    const coord = holdsDates(cube.coord(name)) ? inFixedSteps(cube.coord(name)) : cube.coord(name);
    if (cube.coordDims(name).length !== 1 || coord.dtype === "string")
      throw misuse(
        `\`near\` takes latitude and longitude together, or numbers along one dimension, which ${name} is not`,
      );
    const within = firstWithin(coord, typed);
    if (within !== undefined) return [name, within];
    const { position, isFar } = nearestAlong(coord, valueAlong(coord, typed));
    if (isFar) warn(`${name}=${typed} is outside the range of ${cube.name}, whose ${name} is in ${coord.units}`);
    return [name, position];
  });
  return cube.indexBy(Object.fromEntries(positions));
}

/** Parts a true position, which goes by distance on the globe, from values along other coordinates. */
function partNear(near: Readonly<Record<string, string>> = {}) {
  const [y, x] = [/^lat(itude)?$/, /^lon(gitude)?$/].map((pattern) =>
    Object.keys(near).find((name) => pattern.test(name)),
  );
  if (!y || !x) return { site: undefined, others: near };
  const { [y]: latitude, [x]: longitude, ...others } = near;
  try {
    return { site: { latitude: readNumber(latitude), longitude: readNumber(longitude) }, others };
  } catch {
    throw misuse(
      `\`near\` takes one place in degrees, such as latitude=51.5,longitude=-0.1; for several, give \`points\``,
    );
  }
}

export const select: Verb<SelectArguments> = ({ name, where, region, index, near, points, maxDistance }, context) => {
  const keys = keysOf(index);
  const { site, others } = partNear(near);
  if (where) parseWhere(where);
  if (site && points !== undefined) throw misuse("`points` does not go with a place in `near`");
  if (maxDistance !== undefined && !site && points === undefined)
    throw misuse("`maxDistance` needs `points`, or a place in `near`");
  const along = [...Object.keys(keys), ...Object.keys(others)];
  const pick = each(needsCoords(along), context, (cube) => {
    const part = nearest(cube.indexBy(keysFor(cube, keys)), others, context);
    if (part.shape.includes(0))
      throw misuse(`\`index\` leaves nothing of ${cube.summary({ oneLine: true })}`, "no-match");
    return part;
  });
  return async (given) => {
    let cubes = name === undefined ? given : await cubesNamed(given, name);
    if (where?.length) cubes = matching(cubes, where);
    if (along.length > 0) cubes = await pick(cubes);
    if (region) cubes = await Promise.all(Array.from(cubes, (cube) => cutRegion(cube, region, context)));
    const sites = points === undefined ? site : await readSites(points, context);
    if (!sites) return cubes;
    return eachLocated(context, (cube) => extractSites(cube, sites, { maxDistance, onWarning: context.warn }))(cubes);
  };
};
