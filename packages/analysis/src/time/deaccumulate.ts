import {
  type CellMethod,
  type Coord,
  type CoordQuery,
  type Cube,
  DimCoord,
  holdsDates,
  inFixedSteps,
} from "@cubes/core";
import { type AnyArray, binary, CubesError, cast, isLazy, type Key, ndarray, toFloat64, where } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { along, floating, range } from "../arrays/blocks.js";
import { boundsFrom, endOf, halfway } from "../arrays/cells.js";
import { checkCube } from "../check-cube.js";
import { dimensionOf, spread, stepUnits, timeCoord, withoutRanges } from "../common/cubes.js";
import { type Accumulation, accumulationsOf, isCumulative, type ResetOptions } from "./accumulations.js";

export interface DeaccumulateOptions extends ResetOptions {
  /** By default the time or, if that spans several dimensions, `forecast_period`. */
  readonly coord?: CoordQuery;
}

/** A cell of the result: a total, less the one before it unless it is the first since a reset. */
interface Step extends Accumulation {
  readonly cell: number;
  readonly before: number | undefined;
}

function clockOf(cube: Cube, query: CoordQuery | undefined): Coord {
  const lead = query === undefined ? cube.findCoord("forecast_period") : undefined;
  const time = query === undefined ? cube.findCoord("time") : undefined;
  const isSeries = time && cube.coordDims(time).length === 1;
  return lead && cube.coordDims(lead).length === 1 && !isSeries ? lead : timeCoord(cube, query);
}

function stepsOf(totals: readonly Accumulation[], name: string): Step[] {
  const scale = totals.reduce((most, { end }) => Math.max(most, Math.abs(end)), 0);
  const areSame = (a: number, b: number) => a === b || Math.abs(a - b) <= 1e-12 * scale;
  const order = range(totals.length).sort((a, b) =>
    areSame(totals[a].start, totals[b].start) ? totals[a].end - totals[b].end : totals[a].start - totals[b].start,
  );
  const steps = order.map((cell, i): Step => {
    const { start, end } = totals[cell];
    const last = i > 0 && areSame(totals[order[i - 1]].start, start) ? order[i - 1] : undefined;
    if (last === undefined) return { cell, before: undefined, start, end };
    if (areSame(totals[last].end, end)) throw new CubesError("bad-coord", `"${name}" has the same total twice`);
    return { cell, before: last, start: totals[last].end, end };
  });
  const lasts = ({ start, end }: Step) => start > -Infinity && end > start && !areSame(start, end);
  return steps.filter(lasts).sort((a, b) => a.cell - b.cell);
}

/** A clock with cells that end where its own do, and last so long. Points that were at the ends stay there. */
function withSteps(given: Coord, axis: number, lengths: readonly number[], clock: Coord): Coord {
  const coord = inFixedSteps(given);
  const scale = stepUnits(clock.units).convert(1, stepUnits(coord.units));
  const { lazyPoints, lazyBounds } = coord;
  const last = lazyBounds ? binary("maximum", endOf(lazyBounds, 0), endOf(lazyBounds, 1)) : lazyPoints;
  const ends = cast(last, "float64");
  const starts = binary("subtract", ends, spread(ndarray(lengths.map((own) => own * scale)), [axis], coord.ndim));
  const apart = binary("subtract", ends, lazyPoints);
  const isAtEnds = !lazyBounds || (!isLazy(apart) && toFloat64(apart).every((gap) => gap === 0));
  const [points, bounds] = [isAtEnds ? ends : halfway(starts, ends), boundsFrom(starts, ends)];
  return DimCoord.orAux({ ...coord.toOptions(), attributes: withoutRanges(coord.attributes), points, bounds });
}

function differences(data: AnyArray, dim: number, steps: readonly Step[], falls: boolean): AnyArray {
  const own = along(
    data,
    dim,
    steps.map(({ cell }) => cell),
  );
  const change = binary(
    "subtract",
    own,
    along(
      data,
      dim,
      steps.map(({ cell, before }) => before ?? cell),
    ),
  );
  const amounts = falls ? where(binary("less", change, 0), own, change) : change;
  if (steps.every(({ before }) => before !== undefined)) return amounts;
  const isFirst = ndarray(
    Uint8Array.from(steps, ({ before }) => Number(before === undefined)),
    { dtype: "bool" },
  );
  return where(spread(isFirst, [dim], data.shape.length), own, amounts);
}

/** Means since a start are totals over their lengths. */
function meansOfSteps(cube: Cube, dim: number, totals: readonly Accumulation[], steps: readonly Step[]): AnyArray {
  const lengths = (all: readonly Accumulation[]) =>
    spread(ndarray(all.map(({ start, end }) => end - start)), [dim], cube.ndim);
  const amounts = differences(binary("multiply", cast(cube.data, "float64"), lengths(totals)), dim, steps, false);
  return cast(binary("divide", amounts, lengths(steps)), floating(cube.dtype));
}

/**
 * ```ts
 * import { Cube, DimCoord } from "@cubes/core";
 * import { deaccumulate } from "@cubes/analysis";
 * const time = new DimCoord({ standardName: "time", units: "hours since 2000-01-01", points: [0, 6, 12] });
 * await deaccumulate(new Cube({ data: [0, 2, 7], dimCoords: [[time, 0]] })).values(); // 2, 5
 * ```
 * Turns totals since the start of a run into the amount in each step, with the step as its bounds. The first total is
 * dropped if nothing says when it began. Means since the start become the mean of each step.
 */
export function deaccumulate(cube: Cube, options: DeaccumulateOptions = {}): Cube {
  checkCube("deaccumulate", cube);
  checkOptions("deaccumulate", options, ["coord", "resets", "origin"]);
  const refusal = (reason: string) => new CubesError("bad-coord", `Cannot deaccumulate "${cube.name}": ${reason}`);
  const named = clockOf(cube, options.coord);
  const [clock, dim] = [inFixedSteps(named), dimensionOf(cube, named, "deaccumulate along")];
  const totals = accumulationsOf(cube, clock, dim, options);
  const steps = stepsOf(totals, clock.name);
  if (steps.length === 0) throw refusal("it needs two times, or one total whose start is known");
  if (options.resets === undefined && totals.length > 1 && steps.every(({ before }) => before === undefined)) {
    throw refusal('no two of its times share a start. If the values are running totals, set resets, such as "never"');
  }
  const isOfTime = ({ coordNames }: CellMethod) => coordNames.some((name) => name === "time" || name === clock.name);
  const methods = isCumulative(cube) ? [] : cube.cellMethods.filter((own) => isOfTime(own) && own.method !== "point");
  const method = methods.at(-1)?.method ?? "sum";
  const isMean = method === "mean" && totals.every(({ start }) => start > -Infinity) && options.resets !== "falls";
  if (!isMean && !/^(sum|accumulation)$/.test(method)) {
    throw refusal(`its cell method is "${method}", and only sums, or means from a known start, can be taken apart`);
  }
  const data = isMean
    ? meansOfSteps(cube, dim, totals, steps)
    : differences(cube.data, dim, steps, options.resets === "falls");

  const lengths = steps.map(({ start, end }) => end - start);
  const isClock = (coord: Coord) =>
    [clock.name, "forecast_period"].includes(coord.name) ||
    (holdsDates(coord) && coord.name !== "forecast_reference_time");
  const others = cube.cellMethods.filter((own) => !isOfTime(own) || own.coordNames.length > 1);
  const recorded = [...others, { method: "sum", coordNames: [cube.findCoord("time") ? "time" : clock.name] }];
  const result = cube
    .index(
      ...new Array<Key>(dim).fill(null),
      steps.map(({ cell }) => cell),
    )
    .mapParts(
      {
        coord: (coord, dims) => [
          dims.includes(dim) && isClock(coord) ? withSteps(coord, dims.indexOf(dim), lengths, clock) : coord,
          dims,
        ],
        variable: (variable, dims) => (dims.includes(dim) ? undefined : [variable, dims]),
      },
      {
        data,
        attributes: withoutRanges(cube.attributes),
        cellMethods: methods.length > 0 ? cube.cellMethods : recorded,
      },
    );
  const stepped = result.coords({ name: clock.name, dimensions: [dim] })[0];
  return stepped instanceof DimCoord && !result.dimCoordOf(dim) ? result.promoteCoord(stepped) : result;
}
