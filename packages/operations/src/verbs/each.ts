// How a verb goes through its cubes.
import { Cube, holdsDates } from "@cubes/core";
import { findGrids } from "@cubes/core/grid";
import { CubesError } from "@cubes/lazy";
import { didYouMean, listNames, namesOf } from "../errors.js";
import type { OperationContext } from "../operation.js";

/** What a cube must have for a verb to apply to it. */
export interface Need {
  readonly what: string;
  readonly coords?: readonly string[];
  isMetBy(cube: Cube): boolean;
}

export const needsNothing: Need = { what: "nothing", isMetBy: () => true };

export const needsGrid: Need = {
  what: "a horizontal grid",
  isMetBy: (cube) =>
    findGrids(cube).length > 0 || ["X", "Y"].every((axis) => cube.coords().some((own) => own.axis === axis)),
};

export const needsCoords = (coords: readonly string[]): Need => ({
  what: coords.join(" or "),
  coords,
  isMetBy: (cube) => coords.every((name) => name === "area" || cube.coords(name).length > 0),
});

/** The coordinate that is named, or else a dimension of dates. */
export const needsSeries = (name: string | undefined): Need =>
  name === undefined
    ? {
        what: "a series in time",
        isMetBy: (cube) => cube.coords().some((own) => holdsDates(own) && cube.coordDims(own).length > 0),
      }
    : needsCoords([name]);

export function timeName(cube: Cube): string {
  return (cube.findCoord("time") ?? cube.findCoord({ axis: "T", dimCoords: true }))?.name ?? "time";
}

async function refuseMisspelt(cubes: readonly Cube[], names: readonly string[] = []): Promise<void> {
  const absent = names.find((name) => !cubes.some(needsCoords([name]).isMetBy));
  if (absent === undefined) return;
  const coords = cubes.flatMap((cube) => cube.coords());
  const has = [...new Set(coords.map(({ name }) => name))].join(", ") || "none";
  const guess = await didYouMean(absent, [...coords.flatMap(namesOf), "area"]);
  throw new CubesError("no-coord", `there is no coordinate "${absent}" in ${listNames(cubes)}, only ${has}${guess}`);
}

/** A result keeps its input's variable name, so that later verbs and other tools can go on using it. */
export const asVariableOf = ({ varName }: Cube, result: Cube): Cube =>
  result.varName === undefined && varName !== undefined ? result.with({ varName }) : result;

/**
 * Changes each cube that meets the need. The others are left out with a warning, unless that leaves none. A change
 * gives a cube if that stands for its input, and a list if it makes other quantities.
 */
export function each(
  need: Need,
  { warn }: OperationContext,
  change: (cube: Cube) => Cube | readonly Cube[] | Promise<Cube | readonly Cube[]>,
): (cubes: readonly Cube[]) => Promise<Cube[]> {
  return async (cubes) => {
    const fit = cubes.filter(need.isMetBy);
    if (fit.length === 0) await refuseMisspelt(cubes, need.coords);
    else if (fit.length < cubes.length)
      warn(`left out for lack of ${need.what}: ${listNames(cubes.filter((cube) => !fit.includes(cube)))}`);
    const results: Cube[] = [];
    // With none that fits, the library says what is wrong.
    for (const cube of fit.length > 0 ? fit : cubes) {
      const changed = await change(cube);
      results.push(...(changed instanceof Cube ? [asVariableOf(cube, changed)] : changed));
    }
    return results;
  };
}

/** As `each`, for work that needs the positions of the cells in memory. */
export const eachLocated: (context: OperationContext, change: Parameters<typeof each>[2]) => ReturnType<typeof each> = (
  context,
  change,
) => each(needsGrid, context, async (cube) => change(await located(cube, context)));

export async function located(cube: Cube, { compute }: OperationContext): Promise<Cube> {
  const isUnread = findGrids(cube).some(({ x, y, nominal }) => nominal || x.isLazy || y.isLazy);
  return isUnread ? cube.computeCoords(compute) : cube;
}

/** The cubes in lists of one name each. */
export function namesakes(cubes: readonly Cube[]): Cube[][] {
  const groups = new Map<string, Cube[]>();
  for (const cube of cubes) {
    // A file's 2 m and 850 hPa temperatures may differ only in their variables' names.
    const isShared = cubes.some(
      (other) => other.name === cube.name && other.varName !== cube.varName && other.origin[0] === cube.origin[0],
    );
    const key = isShared ? `${cube.name}/${cube.varName}` : cube.name;
    groups.set(key, [...(groups.get(key) ?? []), cube]);
  }
  return [...groups.values()];
}

/** Changes the cubes that have a coordinate, of which there must be some, and keeps the others as they are. */
export async function changeWhere(
  cubes: readonly Cube[],
  coord: string,
  change: (cube: Cube) => Cube,
): Promise<Cube[]> {
  await refuseMisspelt(cubes, [coord]);
  return Array.from(cubes, (cube) => (cube.coords(coord).length > 0 ? change(cube) : cube));
}
