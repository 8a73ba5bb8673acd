import { CubesError } from "@cubes/lazy";

/** The canonical name of a CF calendar. A name that CF does not define is kept as it is, and cannot be decoded. */
export type Calendar =
  | "standard"
  | "proleptic_gregorian"
  | "julian"
  | "365_day"
  | "366_day"
  | "360_day"
  | "utc"
  | "tai"
  | "none"
  | (string & {});

export type YearMonthDay = readonly [year: number, month: number, day: number];

/** A calendar's arithmetic. Years are astronomical here: the year before 1 is 0. */
export interface CalendarRules {
  readonly name: Calendar;
  /** Whether people count 2, 1, 0, -1 in this calendar, and not 2, 1, -1. */
  readonly hasYearZero: boolean;
  /** Days in a year, where every year has as many. */
  readonly yearLength?: number;
  lastDay(year: number, month: number): number;
  dayNumber(year: number, month: number, day: number): number;
  dateOfDay(dayNumber: number): YearMonthDay;
}

const daysBeforeMonth = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

/** A calendar of the familiar twelve months. Day numbers of the real ones are Julian day numbers. */
function withLeapYears(name: Calendar, meanYear: number, yearStart: (year: number) => number): CalendarRules {
  const leapDays = (year: number) => yearStart(year + 1) - yearStart(year) - 365;
  const before = (month: number, leap: number) => daysBeforeMonth[month - 1] + (month > 2 ? leap : 0);
  const origin = yearStart(0);
  return {
    name,
    hasYearZero: name !== "julian",
    yearLength: Number.isInteger(meanYear) ? meanYear : undefined,
    lastDay: (year, month) => before(month + 1, leapDays(year)) - before(month, leapDays(year)),
    dayNumber: (year, month, day) => yearStart(year) + before(month, leapDays(year)) + day - 1,
    dateOfDay(dayNumber) {
      let year = Math.floor((dayNumber - origin) / meanYear);
      if (yearStart(year) > dayNumber) year--;
      else if (yearStart(year + 1) <= dayNumber) year++;
      const [elapsed, leap] = [dayNumber - yearStart(year), leapDays(year)];
      let month = Math.floor(elapsed / 31) + 1;
      if (before(month + 1, leap) <= elapsed) month++;
      return [year, month, elapsed - before(month, leap) + 1];
    },
  };
}

const julian = withLeapYears("julian", 365.25, (year) => 1721058 + 365 * year + Math.ceil(year / 4));
const gregorian = withLeapYears(
  "proleptic_gregorian",
  365.2425,
  (year) => 1721060 + 365 * year + Math.ceil(year / 4) - Math.ceil(year / 100) + Math.ceil(year / 400),
);
const firstGregorianDay = gregorian.dayNumber(1582, 10, 15);

const standard: CalendarRules = {
  name: "standard",
  hasYearZero: false,
  lastDay: (year, month) => (year > 1582 ? gregorian : julian).lastDay(year, month),
  dayNumber(year, month, day) {
    const number = gregorian.dayNumber(year, month, day);
    return number >= firstGregorianDay ? number : julian.dayNumber(year, month, day);
  },
  dateOfDay: (dayNumber) => (dayNumber >= firstGregorianDay ? gregorian : julian).dateOfDay(dayNumber),
};

const thirtyDayMonths: CalendarRules = {
  name: "360_day",
  hasYearZero: true,
  yearLength: 360,
  lastDay: () => 30,
  dayNumber: (year, month, day) => year * 360 + (month - 1) * 30 + day - 1,
  dateOfDay(dayNumber) {
    const year = Math.floor(dayNumber / 360);
    const elapsed = dayNumber - year * 360;
    return [year, Math.floor(elapsed / 30) + 1, (elapsed % 30) + 1];
  },
};

const known = new Map(
  [
    standard,
    gregorian,
    julian,
    thirtyDayMonths,
    withLeapYears("365_day", 365, (year) => 365 * year),
    withLeapYears("366_day", 366, (year) => 366 * year),
    { ...gregorian, name: "utc" },
    { ...gregorian, name: "tai" },
  ].map((rules) => [rules.name, rules]),
);

const aliases = new Map<string, Calendar>([
  ["", "standard"],
  ["gregorian", "standard"],
  ["proleptic", "proleptic_gregorian"],
  ["none", "none"],
  ...["noleap", "no_leap", "365", "365_days", "365day"].map((alias) => [alias, "365_day"] as const),
  ...["all_leap", "allleap", "366", "366_days", "366day"].map((alias) => [alias, "366_day"] as const),
  ...["360", "360_days", "360day", "360d", "uniform30day"].map((alias) => [alias, "360_day"] as const),
]);

/** The canonical name for any spelling of a calendar: `"NOLEAP"` gives `"365_day"`, and none gives `"standard"`. */
export function canonicalCalendar(name = "standard"): Calendar {
  if (known.has(name)) return name;
  const plain = name
    .replaceAll("\0", "")
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, "_");
  return known.has(plain) ? plain : (aliases.get(plain) ?? name);
}

export function calendarRules(name?: string): CalendarRules {
  const calendar = canonicalCalendar(name);
  const rules = known.get(calendar);
  if (rules) return rules;
  if (calendar === "none") throw new CubesError("bad-calendar", 'The calendar "none" has no dates');
  throw new CubesError("bad-calendar", `Unknown calendar "${name}": use one of ${[...known.keys()].join(", ")}`);
}

/** Where a calendar has no year zero, both 0 and -1 name the year before 1. */
export const astronomicalYear = (year: number, rules: CalendarRules) =>
  year < 0 && !rules.hasYearZero ? year + 1 : year;

export const namedYear = (year: number, rules: CalendarRules) => (year <= 0 && !rules.hasYearZero ? year - 1 : year);

/** The number of a month's last day. (October 1582 of the standard calendar ends on the 31st, but has only 21 days.) */
export function daysInMonth(year: number, month: number, calendar?: Calendar): number {
  if (!Number.isInteger(year) || !Number.isInteger(month) || month < 1 || month > 12) {
    throw new CubesError("bad-date", `There is no month ${month} of year ${year}`);
  }
  const rules = calendarRules(calendar);
  return rules.lastDay(astronomicalYear(year, rules), month);
}
