import { calendarRules } from "./calendars.js";

// The years whose January or July began after a leap second (IERS Bulletin C).
const january = [1973, 1974, 1975, 1976, 1977, 1978, 1979, 1980, 1988, 1990, 1991, 1996, 1999, 2006, 2009, 2017];
const july = [1972, 1981, 1982, 1983, 1985, 1992, 1993, 1994, 1997, 2012, 2015];

let daysAfterLeaps: number[] | undefined;

/** How many leap seconds UTC had inserted when the day with this Julian day number began. */
export function leapSecondsBefore(dayNumber: number): number {
  daysAfterLeaps ??= [
    ...january.map((year) => calendarRules("utc").dayNumber(year, 1, 1)),
    ...july.map((year) => calendarRules("utc").dayNumber(year, 7, 1)),
  ];
  return daysAfterLeaps.reduce((count, day) => count + (day <= dayNumber ? 1 : 0), 0);
}
