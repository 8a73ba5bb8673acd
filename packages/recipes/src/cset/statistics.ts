import { collapse, resample } from "@cubes/analysis";
import { AuxCoord, type Cube, calendarDate, holdsDates, periodsOf, TimeCells } from "@cubes/core";
import * as z from "zod/mini";
import { coordName } from "../cubes/grid.js";
import { unwrapped } from "../cubes/select.js";
import { finite } from "../cubes/values.js";
import { defineOperator } from "../operator.js";
import { choice, listOf, text, unless } from "../operators/schemas.js";
import { aggregatorOf, check, type Statistic, statistic, statisticOrSequence } from "./methods.js";

/** Intervals count from the start of 1970, as in the UM's files. */
const originIn = (calendar: string) => calendarDate({ year: 1970 }, calendar);

function intervalFault(iso: string): string | undefined {
  try {
    periodsOf(iso, originIn("standard"));
    return undefined;
  } catch {
    return "expected an ISO 8601 duration such as PT6H, PT30M, P1D or P1M";
  }
}

function aggregateTime(cube: Cube, name: string, iso: string, args: Statistic): Cube {
  const time = cube.coord(name);
  if (!holdsDates(time)) throw new Error(`${name} is in ${time.units}, and holds no dates`);
  const fresh = cube.findCoord("interval_end") ? cube.removeCoord("interval_end") : cube;
  const along = fresh.coordDims(name).length === 0 ? fresh.newAxis(name) : fresh;
  const origin = originIn(new TimeCells(time).first.calendar);
  const result = resample(along, iso, aggregatorOf(args), { coord: name, origin });
  const [intervals, cells] = [periodsOf(iso, origin), new TimeCells(result.coord(name))];
  const points = cells.numbersIn(intervals).map((number) => cells.spanOf(intervals, number)[1]);
  const ends = new AuxCoord({ longName: "interval_end", units: cells.coord.units, points });
  return result.addAuxCoord(ends, result.coordDims(name));
}

export const statisticOperators = [
  defineOperator({
    name: "collapse.collapse",
    parameters: {
      cube: "cubes",
      coordinate: listOf(text, "the name of a coordinate, or a list of them"),
      ...statisticOrSequence,
      weights: z.optional(choice(["area", "time"])),
    },
    aliases: { cubes: "cube" },
    returns: "cubes",
    check,
    run({ cube: cubes, coordinate, ...args }) {
      if (args.method === "SEQ") return unwrapped(cubes);
      const namesIn = (cube: Cube) => coordinate.map((name) => coordName(cube, name));
      return unwrapped(cubes.map((cube) => collapse(finite(cube), namesIn(cube), aggregatorOf(args))));
    },
  }),
  defineOperator({
    name: "aggregate.time_aggregate",
    parameters: {
      cube: "cubes",
      ...statistic,
      interval_iso: text.check(unless(intervalFault)),
      coordinate: z._default(text, "time"),
    },
    aliases: { cubes: "cube" },
    returns: "cubes",
    check,
    run: ({ cube: cubes, coordinate, interval_iso, ...args }) =>
      unwrapped(cubes.map((cube) => aggregateTime(cube, coordName(cube, coordinate), interval_iso, args))),
  }),
];
