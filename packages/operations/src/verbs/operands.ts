// The further inputs of a verb: choosing them, and cutting them as the chain has cut the first.
import { type Constraint, type Coord, type Cube, holdsDates, parseWhere } from "@cubes/core";
import { roundingBetween } from "@cubes/core/grid";
import type { CubeSource } from "@cubes/core/parameters";
import { toFloat64 } from "@cubes/lazy";
import { listNames, misuse } from "../errors.js";
import type { OperationContext } from "../operation.js";
import { needsGrid } from "./each.js";
import { cutRegion } from "./region.js";

/** The coordinates that a constraint from `parseWhere` tests. */
function coordsIn(constraint: Constraint): string[] {
  if (typeof constraint === "string") return [];
  const { coords = {}, and = [], or = [], not } = constraint;
  return [...Object.keys(coords), ...[...and, ...or, ...(not ? [not] : [])].flatMap(coordsIn)];
}

export function canTest(cube: Cube, constraint: Constraint): boolean {
  const names = coordsIn(constraint);
  return names.length > 0 && names.every((name) => cube.coords(name).length > 0);
}

/** The constraints that must all hold. */
export const partsOfWhere = (where: readonly string[] = []): Constraint[] =>
  where.flatMap((text) => {
    const whole = parseWhere(text);
    return typeof whole === "object" && whole.and ? whole.and : [whole];
  });

/** The cubes of a source, with the step's selections as far as they have the coordinates. */
export async function openOperand(source: CubeSource, context: OperationContext): Promise<Cube[]> {
  const { where, region } = context.selection ?? {};
  const results: Cube[] = [];
  for (let cube of await context.open(source)) {
    for (const constraint of partsOfWhere(where)) if (canTest(cube, constraint)) cube = cube.extract(constraint);
    const hasCells =
      needsGrid.isMetBy(cube) && cube.coords().some((own) => own.axis === "X" && cube.coordDims(own).length > 0);
    results.push(region && hasCells ? await cutRegion(cube, region, context) : cube);
  }
  return results;
}

/** The only cube of a further input, or else the one that has the same name. */
export function partnerOf(cube: Cube, others: readonly Cube[], parameter: string): Cube {
  const named = others.length === 1 ? others : others.filter(({ name }) => name === cube.name);
  const found = named.length === 1 ? named : named.filter(({ varName }) => varName === cube.varName);
  if (found.length === 1) return found[0];
  const held = `${others.length} cubes (${listNames(others)})`;
  throw misuse(`\`${parameter}\` has ${held}, and not just one is named ${cube.name}; choose one, as FILE#NAME`);
}

/** Where each cell of `wanted` is among those of `own`, if all are there with the same bounds. */
function positionsOf(wanted: Coord, own: Coord): number[] | undefined {
  if (own.isLazy || wanted.isLazy || own.dtype === "string" || wanted.dtype === "string") return undefined;
  if (!own.units.isConvertible(wanted.units) || wanted.climatological || own.climatological) return undefined;
  // Statistics add bounds, so cells that have them are not the other's bare points.
  if (wanted.hasBounds && !own.hasBounds && holdsDates(own)) return undefined;
  const theirs = own.convertUnits(wanted.units);
  const turn = wanted.axis === "X" ? wanted.units.modulus : undefined;
  const slack = Math.max(roundingBetween(wanted, theirs), turn ? turn * 1e-7 : 0);
  const isSame = (a: number, b: number) => Math.abs(turn ? a - b - turn * Math.round((a - b) / turn) : a - b) <= slack;
  const [points, candidates] = [toFloat64(wanted.points), toFloat64(theirs.points)];
  const [ends, theirEnds] = [wanted.bounds, theirs.bounds].map((bounds) => bounds && toFloat64(bounds));
  const hasSameEnds = (i: number, at: number) =>
    !ends ||
    !theirEnds ||
    [0, 1].every((end) => [0, 1].some((other) => isSame(ends[2 * i + end], theirEnds[2 * at + other])));
  const positions: number[] = [];
  for (let i = 0, at = 0; i < points.length; i++) {
    // The search goes on from the last match, which is next to it unless the order differs.
    let tried = 0;
    for (; tried < candidates.length && !isSame(points[i], candidates[at]); tried++) at = (at + 1) % candidates.length;
    if (tried === candidates.length || !hasSameEnds(i, at)) return undefined;
    positions.push(at);
  }
  return positions;
}

/** Cuts a cube down to the cells of `like`, along each dimension where it has all of those. Nothing is interpolated. */
export function cutToMatch(cube: Cube, like: Cube, except: readonly string[] = []): Cube {
  let result = cube;
  for (const wanted of like.dimCoords) {
    const own = result.dimCoords.find(({ name }) => name === wanted.name);
    if (except.some((name) => like.coords(name).includes(wanted))) continue;
    if (!own || own.shape[0] < wanted.shape[0]) continue;
    const positions = positionsOf(wanted, own);
    const isWhole = positions?.length === own.shape[0] && positions.every((at, i) => at === i);
    if (!positions || isWhole) continue;
    const part = result.indexBy({ [own.name]: positions });
    // Longitudes take the numbers of `like`. The system stays the cube's own, so that another one is still refused.
    const coord = wanted.with({ coordSystem: own.coordSystem });
    result = part.replaceCoord(coord, own.name).promoteCoord(coord);
  }
  return result;
}
