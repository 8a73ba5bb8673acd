import {
  AuxCoord,
  type CalendarDate,
  type Coord,
  type CoordQuery,
  type Cube,
  dayOfYear,
  type Unit,
  weekday,
} from "@cubes/core";
import { CubesError, checkOptions, type Nested, ndarray, type Scalar, toList } from "@cubes/lazy";

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
const INITIALS = "jfmamjjasond";
const USUAL_SEASONS = ["djf", "mam", "jja", "son"];

/** The months of a season such as "djf", in order. */
export function monthsOf(season: string): number[] {
  const letters = String(season).toLowerCase();
  const first = `${INITIALS}${INITIALS}`.indexOf(letters);
  if (first < 0 || letters === "" || letters.length > 12 || /^[jma]$/.test(letters)) {
    throw new CubesError(
      "bad-option",
      `"${season}" is not a season: give the initials of consecutive months, such as "djf"`,
    );
  }
  return Array.from(letters, (_, i) => ((first + i) % 12) + 1);
}

/** For each month from January: its season, and 1 if that ends in the next year. */
function seasonTable(seasons: readonly string[]) {
  const table = seasons.flatMap((name, number) => {
    const months = monthsOf(name);
    return months.map((month) => ({ month, name, number, shift: Number(month > months[months.length - 1]) }));
  });
  table.sort((a, b) => a.month - b.month);
  if (table.length === 12 && table.every(({ month }, i) => month === i + 1)) return table;
  throw new CubesError("bad-option", `The seasons ${seasons.join(", ")} must hold each month once`);
}

type Season = ReturnType<typeof seasonTable>[number];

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
  season_year: (date, season) => date.year + season.shift,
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
export function categoriser(
  category: Category,
  seasons?: readonly string[],
): (date: CalendarDate) => string | number | boolean {
  if (category === "season_membership") {
    if (!seasons) throw new CubesError("bad-option", 'season_membership needs seasons, such as ["jja"]');
    const months = seasons.flatMap(monthsOf);
    return (date) => months.includes(date.month);
  }
  if (!isCategory(category)) {
    const known = `${Object.keys(categories).join(", ")} and season_membership`;
    throw new CubesError("bad-option", `There is no category "${category}"; they are ${known}`);
  }
  if (seasons && !category.startsWith("season"))
    throw new CubesError("bad-option", `seasons do not apply to ${category}`);
  const table = seasonTable(seasons ?? USUAL_SEASONS);
  return (date) => categories[category](date, table[date.month - 1]);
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
  const points = ndarray(labels, { shape: source.shape, ...(whole && { dtype: "int32" }) });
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
 * Adds a coordinate of categories, to group or extract by. A function of your own is given each point and, for a
 * time, its date; it needs a `name`.
 */
export function categorise(
  cube: Cube,
  coord: CoordQuery,
  category: Category | ((point: Scalar, date: CalendarDate) => string | number | boolean | null),
  options: CategoryOptions = {},
): Cube {
  const own = typeof category === "function";
  checkOptions("categorise", options, ["name", own ? "units" : "seasons"]);
  const source = cube.coord(coord);
  const name = options.name ?? (own ? undefined : category);
  if (name === undefined) throw new CubesError("bad-option", "categorise needs a name for the results of a function");
  const ofDate = own ? undefined : categoriser(category, options.seasons);
  const labels = toList(source.points).map((point) => {
    if (point === null) return null;
    // Times stored as fractions of a day often fall a hair short of the hour, or the year, that they stand for.
    const date = (
      !own || source.units.isTimeReference
        ? source.units.toDate(point as number, own ? {} : { roundTo: "second" })
        : undefined
    ) as CalendarDate;
    return own ? category(point, date) : (ofDate?.(date) as Nested);
  });
  return withLabels(cube, source, labels, name, options.units);
}
