// Brings the cubes of several models, or of a model and observations, to the same times and grid.
import { extractOverlapping, prepareRegridder } from "@cubes/analysis";
import { type Coord, type Cube, CubeList } from "@cubes/core";
import { findGrids, type Grid } from "@cubes/core/grid";
import type { RunContext } from "../operator.js";
import { LEAD, pointsIn, START } from "./cycles.js";
import { coordName } from "./grid.js";
import { inUnits } from "./values.js";

/** The attribute that marks the first of several models. */
export const BASE_MARK = "cset_comparison_base";

/** Only the points of a coordinate that all the cubes have. */
export function atCommonPoints(cubes: readonly Cube[], name: string): CubeList {
  if (cubes.length < 2) return new CubeList(cubes);
  const shared = coordName(cubes[0], name);
  const alike = cubes.map((cube) => {
    const own = cube.coord(coordName(cube, name));
    return own.name === shared ? cube : cube.replaceCoord(own.rename(shared), own);
  });
  const isOverCases = shared === "time" && alike.every((cube) => cube.coord(shared).ndim > 1);
  return extractOverlapping(alike, isOverCases ? [START, LEAD] : shared);
}

/** The same for time, or else the hour of the day. A cube that has neither is left as it is. */
export function atCommonTimes(cubes: readonly Cube[]): CubeList {
  const name = ["time", "hour"].find((own) => cubes.some((cube) => cube.findCoord(own)));
  const dated = cubes.filter((cube) => name && cube.findCoord(name));
  const cut = name ? atCommonPoints(dated, name) : [];
  return new CubeList(cubes.map((cube) => cut[dated.indexOf(cube)] ?? cube));
}

function rectilinear(cube: Cube): Grid | undefined {
  const [grid] = findGrids(cube);
  return grid?.isRectilinear && grid.dims.length === 2 ? grid : undefined;
}

/** Whether two axes have the same points but for rounding, their direction and whole turns. */
function matchOf(own: Coord, model: Coord): "same" | "reversed" | undefined {
  if (own.shape[0] !== model.shape[0] || !own.units.isConvertible(model.units)) return undefined;
  const [ours, theirs] = [pointsIn(own.convertUnits(model.units)), pointsIn(model)];
  const [slack, turn] = [0.01 * Math.abs(theirs[1] - theirs[0]) || 0, model.units.modulus];
  const isNear = (gap: number) => Math.abs(turn ? gap - turn * Math.round(gap / turn) : gap) <= slack;
  const fits = (points: Float64Array) => points.every((point, i) => isNear(point - theirs[i]));
  return fits(ours) ? "same" : fits(ours.toReversed()) ? "reversed" : undefined;
}

/** On the horizontal grid of `model`: linearly, unless it has the same points already. */
export async function onGridOf(cube: Cube, model: Cube, { compute, warn }: RunContext): Promise<Cube> {
  const [own, wanted] = [rectilinear(cube), rectilinear(model)];
  if (!own || !wanted) return cube;
  const systems = [own, wanted].map(({ y }) => JSON.stringify(y.coordSystem));
  const areAlike = systems[0] === systems[1] || [own, wanted].every(({ y }) => y.name === "latitude");
  const axes = ["y", "x"] as const;
  const matches = axes.map((axis) => areAlike && matchOf(own[axis], wanted[axis]));
  if (!matches.every(Boolean)) {
    const options = { scheme: "linear", extrapolation: "extrapolate", onWarning: warn } as const;
    return (await prepareRegridder(cube, model, options, compute))(cube);
  }
  return axes.reduce((result, axis, i) => {
    const { name } = own[axis];
    return (matches[i] === "reversed" ? result.flip(name) : result).replaceCoord(wanted[axis], name);
  }, cube);
}

const isObserved = (cube: Cube) => [cube.name, cube.longName].some((name) => name?.includes("observed"));

/** What the others are compared with: the observations, or else the first model. */
export function splitBase(cubes: readonly Cube[]): { base: Cube; others: Cube[] } {
  if (cubes.length < 2)
    throw new Error(`two or more cubes are needed, not ${cubes.length}; give a path for each model`);
  const observed = cubes.filter(isObserved);
  const marked = observed.length > 0 ? observed : cubes.filter((cube) => cube.attribute(BASE_MARK) !== undefined);
  if (marked.length > 1) throw new Error(`${marked.length} cubes could be the base:\n${new CubeList(marked)}`);
  const at = Math.max(0, cubes.indexOf(marked[0]));
  return { base: cubes[at], others: cubes.toSpliced(at, 1) };
}

/** Both at their common times, with the base on the other's grid, and the other in the base's units. */
export async function comparable(base: Cube, other: Cube, context: RunContext): Promise<[base: Cube, other: Cube]> {
  const [first, second] = atCommonTimes([base, other]);
  const converted = first.units.equals(second.units) ? second : inUnits(second, String(first.units));
  return [await onGridOf(first, second, context), converted];
}

export function onlyPair(cubes: readonly Cube[], context: RunContext): Promise<[base: Cube, other: Cube]> {
  if (cubes.length > 2)
    throw new Error(`two cubes are needed, not ${cubes.length}:\n${new CubeList(cubes.slice(0, 20))}`);
  const { base, others } = splitBase(cubes);
  return comparable(base, others[0], context);
}
