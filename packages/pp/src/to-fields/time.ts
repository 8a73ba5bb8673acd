import type { Coord } from "@cubes/core";
import { timeTypes } from "../fields/codes.js";
import { dateWords, epochUnit, FIRST_DATE, SECOND_DATE } from "../fields/dates.js";
import type { Draft } from "./draft.js";

const calendarCodes = new Map<string | undefined, number>([
  ["standard", 1],
  ["proleptic_gregorian", 1],
  ["360_day", 2],
  ["365_day", 4],
]);
const HALF_SECOND = 1 / 7200;
/** 15 October 1582, in hours since 1970, before which the two Gregorian calendars differ. */
const GREGORIAN_START = -3394248;

/** The hours between the samples of a statistic over time, where LBTIM can hold that. */
function samplingHours(draft: Draft): number {
  const interval = draft.cube.cellMethods.find(
    ({ coordNames, intervals }) => coordNames[0] === "time" && intervals?.length,
  )?.intervals?.[0];
  if (interval === undefined) return 0;
  const [, amount, unit] = /^\s*([\d.]+)\s*(h|d|min)(?:ours?|rs?|ays?|utes?)?\s*$/.exec(interval) ?? [];
  const hours = Number(amount) * (unit === "d" ? 24 : unit === "min" ? 1 / 60 : 1);
  if (Number.isInteger(hours)) return hours;
  draft.warn(`the format cannot hold the sampling interval "${interval}", only whole hours`);
  return 0;
}

function setDates(draft: Draft, at: number, hours: ArrayLike<number>, calendar: string | undefined): void {
  const known = new Map<number, number[]>();
  for (const [i, header] of draft.headers.entries()) {
    if (calendar === "proleptic_gregorian" && hours[i] < GREGORIAN_START) {
      draft.refuse("the format has no proleptic Gregorian calendar for dates before 1582");
    }
    const words = known.get(hours[i]) ?? dateWords(hours[i], calendar);
    if (words[0] < 1) draft.refuse(`its year ${words[0]} is before the first that a header can hold`);
    known.set(hours[i], words);
    header.set(words, at);
  }
}

function calendarCodeOf(draft: Draft, { units }: Coord): number {
  if (!units.isTimeReference) draft.refuse(`its time is in "${units}", and not counted from a date`);
  return calendarCodes.get(units.calendar) ?? draft.refuse(`the format has no ${units.calendar} calendar`);
}

function setTime(draft: Draft, coord: Coord): void {
  const calendarCode = calendarCodeOf(draft, coord);
  const { calendar } = coord.units;
  const { points, lower, upper } = draft.take(coord, epochUnit(calendar));
  const [periodCoord, startCoord] = [draft.find("forecast_period"), draft.find("forecast_reference_time")];
  const period = periodCoord && draft.take(periodCoord, "hours");
  const start = startCoord && draft.take(startCoord, epochUnit(calendar));
  const ends = upper && lower ? upper.map((hours, i) => Math.max(hours, lower[i])) : points;
  // A forecast period without bounds counts to the time's point, and one with bounds to the end of its cell.
  const fromPeriod = period?.upper?.slice() ?? period?.points.map((hours, i) => hours + ends[i] - points[i]);
  const fromStart = start && ends.map((hours, i) => hours - start.points[i]);
  const lead = (start?.lower ? fromPeriod : undefined) ?? fromStart ?? fromPeriod;
  if (fromPeriod && lead?.some((hours, i) => Math.abs(hours - fromPeriod[i]) > 100 * HALF_SECOND)) {
    draft.warn("its forecast periods are not its times less its reference times, and are replaced by those");
  }
  if (!lower || !upper) {
    setDates(draft, FIRST_DATE, points, calendar);
    if (lead)
      setDates(
        draft,
        SECOND_DATE,
        points.map((hours, i) => hours - lead[i]),
        calendar,
      );
    const lbft = lead?.map((hours) => Math.trunc(hours + Math.sign(hours) * HALF_SECOND));
    draft.set({ lbtim: 10 * (lead ? timeTypes.forecast : timeTypes.instant) + calendarCode, lbft });
    return;
  }
  const season = draft.find("season");
  const endsAtPoints = points.every((hours, i) => hours === ends[i]);
  const isOverYears = draft.cube.cellMethods.some(({ over }) => over === "years");
  const isClimatology = coord.climatological || isOverYears || (season !== undefined && endsAtPoints);
  if (isClimatology) draft.markUsed(season);
  const starts = lower.map((hours, i) => Math.min(hours, upper[i]));
  const isCentred = points.every((hours, i) => Math.abs(hours - (starts[i] + ends[i]) / 2) < HALF_SECOND);
  if (!(isClimatology ? endsAtPoints : isCentred)) {
    draft.warn(
      `only the bounds of its times are kept, so the points will load at their ${isClimatology ? "ends" : "middles"}`,
    );
  }
  if (lead?.some((hours) => Math.abs(hours - Math.round(hours)) > HALF_SECOND)) {
    draft.warn("the forecast period at the end of each cell of time is rounded to whole hours");
  }
  setDates(draft, FIRST_DATE, starts, calendar);
  setDates(draft, SECOND_DATE, ends, calendar);
  const type = isClimatology ? timeTypes.climatology : timeTypes.period;
  draft.set({ lbtim: 100 * samplingHours(draft) + 10 * type + calendarCode, lbft: lead?.map(Math.round) });
}

/** Sets the dates, LBTIM and LBFT. `span` is the first and last hour of a time that runs along the field itself. */
export function saveTime(draft: Draft, span: readonly number[] | undefined): void {
  const [time, month] = [draft.find("time"), draft.find("month_number")];
  if (span) {
    for (const [i, at] of [FIRST_DATE, SECOND_DATE].entries()) {
      for (const header of draft.headers) header.set(dateWords(span[i], "360_day"), at);
    }
    draft.set({ lbtim: 100 * samplingHours(draft) + 10 * timeTypes.period + 2 });
  } else if (time) setTime(draft, time);
  else if (month) {
    const [months, period] = [draft.takeIntegers(month), draft.find("forecast_period")];
    if (months.some((number) => number < 0 || number > 12)) draft.refuse("its month numbers are not from 1 to 12");
    draft.markUsed(draft.find("month"));
    const lbtim = 100 * samplingHours(draft) + 10 * timeTypes.period + 1;
    draft.set({
      lbtim,
      lbmon: months,
      lbmond: months,
      lbft: period && draft.take(period, "hours").points.map(Math.round),
    });
  }
}
