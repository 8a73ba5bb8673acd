// Statistics over forecasts from several cycles, and over the hours of the day.
import { aggregateBy, rollingWindow } from "@cubes/analysis";
import { AuxCoord, type Cube, TimeCells } from "@cubes/core";
import { ndarray } from "@cubes/lazy";
import * as z from "zod/mini";
import { endToEnd, joinCycles, LEAD, pointsIn, START, sortedBy, withCyclesJoined } from "../cubes/cycles.js";
import { coordName } from "../cubes/grid.js";
import { atCommonTimes } from "../cubes/models.js";
import { unwrapped } from "../cubes/select.js";
import { finite, withoutCoords } from "../cubes/values.js";
import { defineOperator } from "../operator.js";
import { aggregatorOf, check, type Statistic, statistic, statisticOrSequence } from "./methods.js";

/** By the point of each time, whatever its bounds: the middle of a day's window is one hour. */
function withHours(cube: Cube): Cube {
  const time = cube.coord(coordName(cube, "time"));
  const cells = new TimeCells(time);
  const hours = Int32Array.from({ length: cells.count }, (_, cell) => {
    const date = cells.pointOf(cell);
    if (!date) throw new Error(`a time of "${cube.name}" is missing`);
    return date.hour;
  });
  const hour = new AuxCoord({ longName: "hour", units: "hours", points: ndarray(hours, { shape: time.shape }) });
  return withoutCoords(cube, ["hour"]).addAuxCoord(hour, cube.coordDims(time));
}

/** With every time along one dimension, in order. */
function asSeries(cube: Cube): Cube {
  const flat = endToEnd(cube, coordName(cube, "time"));
  return flat.coordDims("time").length === 0 ? flat.newAxis("time") : sortedBy(flat, "time");
}

function byHour(cube: Cube, args: Statistic): Cube {
  const series = withHours(finite(asSeries(cube)));
  const aggregator = aggregatorOf(args);
  // A case counts once in a mean, though its first hour of the day may come round once more than the others.
  const hasCases = args.method === "MEAN" && series.findCoord(START) && series.coordDims(START).length > 0;
  const cases = hasCases
    ? aggregateBy(series, [START, "hour"], aggregator).with({ cellMethods: cube.cellMethods })
    : series;
  const result = aggregateBy(withoutCoords(cases, ["time", LEAD, START]), "hour", aggregator);
  return sortedBy(result, "hour").promoteCoord("hour");
}

function byValidityTime(cube: Cube, args: Statistic): Cube {
  const series = asSeries(cube);
  if (args.method === "SEQ") {
    const times = pointsIn(series.coord("time"));
    return new Set(times).size === times.length ? series.promoteCoord("time") : cube;
  }
  const bare = withoutCoords(finite(series), [LEAD, START]);
  const result = aggregateBy(bare, "time", aggregatorOf(args)).promoteCoord("time");
  // The statistic is over the cases, and each value is still for its own time.
  const last = result.cellMethods.at(-1);
  if (!last || result.cellMethods.length === cube.cellMethods.length) return result;
  return result.with({ cellMethods: result.cellMethods.with(-1, { ...last, coordNames: [START] }) });
}

const overCases = (name: string, work: (cube: Cube, args: Statistic) => Cube) =>
  defineOperator({
    name,
    parameters: { cubes: "cubes", ...statisticOrSequence },
    aliases: { cube: "cubes" },
    returns: "cubes",
    check,
    run({ cubes, ...args }, { warn }) {
      const joined = withCyclesJoined(cubes, warn);
      const areModels = new Set(Array.from(joined, (cube) => cube.attribute("model_name"))).size > 1;
      return unwrapped((areModels ? atCommonTimes(joined) : joined).map((cube) => work(cube, args)));
    },
  });

export const caseOperators = [
  defineOperator({
    name: "aggregate.ensure_aggregatable_across_cases",
    parameters: { cubes: "cubes" },
    aliases: { cube: "cubes" },
    returns: "cubes",
    run: ({ cubes }, { warn }) => joinCycles(cubes, warn),
  }),
  defineOperator({
    name: "aggregate.add_hour_coordinate",
    parameters: { cubes: "cubes" },
    returns: "cubes",
    run: ({ cubes }) => unwrapped(cubes.map(withHours)),
  }),
  defineOperator({
    name: "aggregate.rolling_window_time_aggregation",
    parameters: {
      cubes: "cubes",
      ...statistic,
      window: z.int("expected a whole number of times").check(z.gte(1, "expected 1 or more")),
    },
    returns: "cubes",
    check,
    run({ cubes, window, ...args }) {
      const roll = (cube: Cube) => {
        const name = cube.coordDims(coordName(cube, "time")).length > 1 ? LEAD : "time";
        return rollingWindow(cube, name, aggregatorOf(args), window);
      };
      return unwrapped(cubes.map(roll));
    },
  }),
  overCases("collapse.collapse_by_hour_of_day", (cube, args) =>
    args.method === "SEQ" ? withHours(cube) : byHour(cube, args),
  ),
  overCases("collapse.collapse_by_validity_time", byValidityTime),
];
