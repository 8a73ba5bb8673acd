import { aggregateBy, aggregatorNamed, categorise, collapse } from "@cubes/analysis";
import { type CalendarDate, type Cube, type Duration, parseDuration, Unit } from "@cubes/core";
import * as z from "zod/mini";
import { coordName } from "../cubes/grid.js";
import { unwrapped } from "../cubes/select.js";
import { type Arguments, type CheckContext, defineOperator } from "../operator.js";
import { choice, listOf, namesOf, number, text, unless } from "./schemas.js";

/** Iris's names for the aggregators. */
const METHODS = {
  MEAN: "mean",
  MAX: "maximum",
  MIN: "minimum",
  MEDIAN: "median",
  PERCENTILE: "percentile",
  SUM: "sum",
  STD_DEV: "standardDeviation",
  VARIANCE: "variance",
  RMS: "rootMeanSquare",
  GMEAN: "geometricMean",
  HMEAN: "harmonicMean",
  PEAK: "peak",
  RANGE: "range",
};

const PERCENTS = "a number from 0 to 100, or a list of them";
const percent = number.check(z.gte(0, `expected ${PERCENTS}`), z.lte(100, `expected ${PERCENTS}`));
const statistic = { method: choice(namesOf(METHODS)), additional_percent: z.optional(listOf(percent, PERCENTS)) };

type Statistic = Partial<Arguments<typeof statistic>> & { readonly weights?: string | undefined };

function aggregatorOf({ method = "MEAN", additional_percent: percents = [], weights }: Statistic) {
  const own = method === "PERCENTILE" ? { percent: percents.length === 1 ? percents[0] : percents } : {};
  return aggregatorNamed(METHODS[method], { ...own, weights });
}

function check(args: Statistic, { warn }: CheckContext): void {
  const isPercentile = args.method === "PERCENTILE";
  if (isPercentile && !args.additional_percent) throw new Error("PERCENTILE needs additional_percent");
  // Some of CSET's own recipes do this, so it cannot be an error.
  if (!isPercentile && args.additional_percent) warn(`additional_percent has no effect on ${args.method}`);
  aggregatorOf(args);
}

function lengthOf({ years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = 0 }: Duration) {
  return { months: 12 * years + months, seconds: 86_400 * days + 3600 * hours + 60 * minutes + seconds };
}

function intervalFault(iso: string): string | undefined {
  try {
    const { months, seconds } = lengthOf(parseDuration(iso));
    if (months === 0 ? seconds > 0 : seconds === 0 && months > 0 && Number.isInteger(months)) return undefined;
  } catch {}
  return "expected an ISO 8601 duration such as PT6H, PT30M, P1D or P1M";
}

/** Finds the end of the interval that holds a date. Intervals count from the start of 1970, as in the UM's files. */
function intervalEnds(iso: string, units: Unit): (date: CalendarDate) => number {
  const { months, seconds } = lengthOf(parseDuration(iso));
  const clock = Unit.of("seconds since 1970-01-01", units.calendar);
  const dateOf = (time: number) => clock.toDate(time, { roundTo: "second" });
  return (date) => {
    // Times stored as fractions of a day often fall a hair short of the hour.
    const time = Math.round(clock.fromDate(date));
    if (months === 0) return units.fromDate(dateOf((Math.floor(time / seconds) + 1) * seconds));
    const { year, month } = dateOf(time);
    const end = 12 * 1970 + (Math.floor((12 * (year - 1970) + month - 1) / months) + 1) * months;
    return units.fromDate({ year: Math.floor(end / 12), month: (end % 12) + 1 });
  };
}

function aggregateTime(cube: Cube, name: string, iso: string, args: Statistic): Cube {
  const { units } = cube.coord(name);
  if (!units.isTimeReference) throw new Error(`${name} is in ${units}, and holds no dates`);
  const endOf = intervalEnds(iso, units);
  const fresh = cube.findCoord("interval_end") ? cube.removeCoord("interval_end") : cube;
  const along = fresh.coordDims(name).length === 0 ? fresh.newAxis(name) : fresh;
  const labelled = categorise(along, name, (_, date) => endOf(date), { name: "interval_end", units });
  const result = aggregateBy(labelled, "interval_end", aggregatorOf(args));
  const cellMethods = result.cellMethods.map((method, i) =>
    i < cube.cellMethods.length ? method : { ...method, coordNames: [name] },
  );
  return result.with({ cellMethods });
}

export const statisticOperators = [
  defineOperator({
    name: "collapse.collapse",
    parameters: {
      cube: "cubes",
      coordinate: listOf(text, "the name of a coordinate, or a list of them"),
      ...statistic,
      weights: z.optional(choice(["area", "time"])),
    },
    aliases: { cubes: "cube" },
    returns: "cubes",
    check,
    run: ({ cube: cubes, coordinate, ...args }) =>
      unwrapped(
        cubes.map((cube) =>
          collapse(
            cube,
            coordinate.map((name) => coordName(cube, name)),
            aggregatorOf(args),
          ),
        ),
      ),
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
