import {
  AuxCoord,
  type CalendarDate,
  type Coord,
  type CoordQuery,
  type Cube,
  type DatePart,
  dayOfYear,
  holdsDates,
  monthsOfSeason,
  type Season,
  seasonsByMonth,
  TimeCells,
  type Unit,
  weekday,
} from "@cubes/core";
import { CubesError, type Nested, ndarray, type Scalar, toList } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkCube } from "../check-cube.js";

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

const categories = {
  year: (date) => date.year,
  month: (date) => MONTHS[date.month - 1].slice(0, 3),
  month_fullname: (date) => MONTHS[date.month - 1],
  month_number: (date) => date.month,
  day_of_month: (date) => date.day,
  day_of_year: dayOfYear,
  month_day: (date) => 100 * date.month + date.day,
  weekday: (date) => WEEKDAYS[weekday(date)].slice(0, 3),
  weekday_fullname: (date) => WEEKDAYS[weekday(date)],
  weekday_number: weekday,
  hour: (date) => date.hour,
  season: (_, season) => season.name,
  season_number: (_, season) => season.number,
  season_year: (date, season) => date.year + season.yearsToEnd,
} satisfies Record<string, (date: CalendarDate, season: Season) => string | number>;

/** A property of a date, by Iris's name for it. `month_day` is 229 for 29 February. */
export type Category = keyof typeof categories | "season_membership";

export const isCategory = (name: string): name is keyof typeof categories => Object.hasOwn(categories, name);

export interface CategoryOptions {
  /** The new coordinate's. By default, that of the category. */
  readonly name?: string;
  /** For a function's results. By default "1", or none for text. */
  readonly units?: string | Unit;
  /** The initials of their months. By default djf, mam, jja and son; for `season_membership`, those that count. */
  readonly seasons?: readonly string[];
}

/** A season that spans two years belongs to the later. */
function categoriser(
  category: Category,
  seasons?: readonly string[],
): (date: CalendarDate) => string | number | boolean {
  if (category === "season_membership") {
    if (!seasons) throw new CubesError("bad-option", 'season_membership needs seasons, such as ["jja"]');
    const months = seasons.flatMap(monthsOfSeason);
    return (date) => months.includes(date.month);
  }
  if (!isCategory(category)) {
    const known = `${Object.keys(categories).join(", ")} and season_membership`;
    throw new CubesError("bad-option", `There is no category "${category}"; they are ${known}`);
  }
  if (seasons && !category.startsWith("season"))
    throw new CubesError("bad-option", `seasons do not apply to ${category}`);
  const table = seasonsByMonth(seasons);
  return (date) => categories[category](date, table[date.month - 1]);
}

/** The finest part of a date that a category depends on. */
function partOf(category: Category): Exclude<DatePart, "second"> {
  if (category === "hour" || category === "year") return category;
  return category.includes("day") ? "day" : "month";
}

/** The category of each cell of a time. Throws if a point is missing. */
export function categoriesOf(cells: TimeCells, category: Category, seasons?: readonly string[]) {
  const ofDate = categoriser(category, seasons);
  const part = partOf(category);
  return part === "hour" ? cells.hours() : cells.mapDays(part, ofDate);
}

/** Adds labels as a coordinate that follows `source`. */
export function withLabels(
  cube: Cube,
  source: Coord,
  labels: readonly Nested[],
  name: string,
  units?: string | Unit,
): Cube {
  if (cube.coords({ name }).length > 0)
    throw new CubesError("duplicate-coord", `The cube has a coordinate "${name}" already`);
  const whole = labels.every((label) => label === null || (typeof label === "number" && label === (label | 0)));
  const values = whole && !labels.includes(null) ? Int32Array.from(labels as number[]) : labels;
  const points = ndarray(values, { shape: source.shape, ...(whole && { dtype: "int32" }) });
  const coord = new AuxCoord({ longName: name, points, units: units ?? (points.dtype === "string" ? "no_unit" : "1") });
  return cube.addAuxCoord(coord, cube.coordDims(source));
}

/**
 * ```ts
 * import { Cube, DimCoord } from "@cubes/core";
 * import { categorise } from "@cubes/analysis";
 * const time = new DimCoord({ standardName: "time", units: "days since 2000-01-01", points: [15, 200] });
 * categorise(new Cube({ data: [1, 2], dimCoords: [[time, 0]] }), "time", "season").coord("season"); // djf, jja
 * ```
 * Adds a coordinate of categories, to group or extract by. A cell of time goes by the middle of its bounds. A function of your own is given each point and, for a
 * time, its date; it needs a `name`.
 */
export function categorise(
  cube: Cube,
  coord: CoordQuery,
  category: Category | ((point: Scalar, date: CalendarDate) => string | number | boolean | null),
  options: CategoryOptions = {},
): Cube {
  checkCube("categorise", cube);
  const own = typeof category === "function";
  checkOptions("categorise", options, ["name", own ? "units" : "seasons"]);
  const source = cube.coord(coord);
  const name = options.name ?? (own ? undefined : category);
  if (name === undefined) throw new CubesError("bad-option", "categorise needs a name for the results of a function");
  const ofDate = own ? undefined : categoriser(category, options.seasons);
  const cells = !own || holdsDates(source) ? new TimeCells(source) : undefined;
  const labels = toList(source.points).map((point, cell) => {
    if (point === null) return null;
    const date = cells?.dateOf(cell, own ? undefined : partOf(category));
    if (own) return category(point, date as CalendarDate);
    return date ? (ofDate?.(date) as Nested) : null;
  });
  return withLabels(cube, source, labels, name, options.units);
}
