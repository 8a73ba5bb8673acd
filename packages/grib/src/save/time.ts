// The reference time, the forecast time and any statistic over time.
import { type CellMethod, type Coord, formatCellMethods } from "@cubes/core";
import { unsavable } from "../errors.js";
import { dateParts } from "../layout/grib2-products.js";
import type { GribKeys } from "../layout/keys.js";
import { HOUR, NEXT_RUN, NEXT_STEP, statistics, timeUnits } from "../products/time.js";
import type { CellReader, FieldCoords } from "./field-coords.js";

const [ANALYSIS, START_OF_FORECAST] = [0, 1];
/** Code table 4.10. */
export const [ACCUMULATION, SUMMATION] = [1, 11];

export function statisticNamed(method: string): number | undefined {
  const code =
    /^_statistic_(\d+)$/.exec(method)?.[1] ?? Object.entries(statistics).find(([, name]) => name === method)?.[0];
  return code === undefined ? undefined : Number(code);
}

/** Reads a time as whole seconds since 1970. */
function takeTime(coords: FieldCoords, coord: Coord): CellReader {
  const { calendar } = coord.units;
  if (calendar !== "standard" && calendar !== "proleptic_gregorian") {
    throw unsavable(
      `GRIB's dates are Gregorian, and ${coord.name} is in ${calendar ? `the ${calendar} calendar` : `"${coord.units}"`}`,
    );
  }
  return coords.take(coord, (value) => {
    const { year, month, day, hour, minute, second, microsecond } = coord.units.toDate(value);
    return (
      new Date(0).setUTCFullYear(year, month - 1, day) / 1000 +
      Math.round(hour * HOUR + minute * 60 + second + microsecond / 1e6)
    );
  });
}

function dateKeys(seconds: number, suffix = ""): GribKeys {
  const date = new Date(seconds * 1000);
  const day = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  const values = [...day, date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()];
  return Object.fromEntries(dateParts.map((part, i) => [part + suffix, values[i]]));
}

/** The longest of hours, minutes and seconds that all the durations are whole numbers of. */
function unitFor(...durations: number[]): { code: number; seconds: number } {
  const units = [1, 0, 13].map((code) => ({ code, seconds: timeUnits[code].seconds ?? 1 }));
  return units.find(({ seconds }) => durations.every((duration) => duration % seconds === 0)) ?? units[2];
}

/** `runsLead` is the forecast period of a statistic over runs. */
function incrementKeys(method: CellMethod | undefined, runsLead: number | undefined): GribKeys {
  const [, count, name] = /^(\d+)(?:\.0*)? +(.*?)s?$/.exec(method?.intervals?.[0] ?? "") ?? [];
  const [code] = Object.entries(timeUnits).find(([, unit]) => unit.name === `${name}s`) ?? [];
  const typeOfTimeIncrement = runsLead === undefined ? NEXT_STEP : NEXT_RUN;
  if (code) return { typeOfTimeIncrement, indicatorOfUnitForTimeIncrement: Number(code), timeIncrement: Number(count) };
  // Iris refuses a statistic over runs, so one of analyses, which have no step to lose, leaves its type missing.
  if (runsLead === 0) return { timeIncrement: 0 };
  // An increment of 0 says that the statistic is continuous, which one over runs is not.
  return { typeOfTimeIncrement, timeIncrement: runsLead === undefined ? 0 : null };
}

export interface TimePlan {
  readonly isForecast: boolean;
  readonly isInterval: boolean;
  readonly isSum: boolean;
  /** The cell method that the messages hold. */
  readonly method?: CellMethod;
  /** Keys of sections 1 and 4. */
  keysAt(index: readonly number[]): GribKeys;
}

export function planTime(coords: FieldCoords, cellMethods: readonly CellMethod[]): TimePlan {
  const [timeCoord, referenceCoord, periodCoord] = ["time", "forecast_reference_time", "forecast_period"].map((name) =>
    coords.find(name),
  );
  const time = timeCoord && takeTime(coords, timeCoord);
  const reference = referenceCoord && takeTime(coords, referenceCoord);
  const period = periodCoord && coords.takeIn(periodCoord, "s");
  if (!time && !(reference && period)) throw unsavable("it has no time coordinate");
  // A statistic over a category such as the month is one over time.
  const timeDims = timeCoord ? coords.cube.coordDims(timeCoord).join() : undefined;
  const isOverTime = (name: string) =>
    [timeCoord, periodCoord, referenceCoord].some((coord) => coord?.hasName(name)) ||
    (/^(time|year|month|season|day|weekday|hour)/.test(name) &&
      coords.left.every((c) => !c.hasName(name) || coords.cube.coordDims(c).join() === timeDims));
  const method = cellMethods.findLast(({ coordNames }) => coordNames.some(isOverTime));
  const isForecast = reference !== undefined || period !== undefined;
  const hasBounds = (timeCoord ?? periodCoord)?.hasBounds === true;
  const isInterval = hasBounds && method?.method !== "point";
  if (method && method.method !== "point" && !hasBounds) {
    throw unsavable(`"${formatCellMethods([method])}" needs bounds on time, to say what period it is over`);
  }
  const statistic = method && statisticNamed(method.method);

  const keysAt = (index: readonly number[]): GribKeys => {
    const spanOf = (read: CellReader | undefined) => {
      const cell = read?.(index);
      const ends = isInterval && cell?.bounds ? cell.bounds : [cell?.point, cell?.point];
      return ends.map((end) => Math.round(end ?? Number.NaN)).sort((a, b) => a - b);
    };
    const [[stated, lastRun], leads] = [spanOf(reference), spanOf(period)];
    const [start, end] = time ? spanOf(time) : leads.map((lead) => stated + lead);
    const origin = reference ? stated : period ? start - leads[0] : start;
    const unit = unitFor(start - origin, end - start);
    const instant = {
      ...dateKeys(origin),
      significanceOfReferenceTime: isForecast ? START_OF_FORECAST : ANALYSIS,
      indicatorOfUnitOfTimeRange: unit.code,
      forecastTime: (start - origin) / unit.seconds,
    };
    if (!isInterval) return instant;
    const isOverRuns = lastRun > stated && leads[0] === leads[1];
    return {
      ...instant,
      ...dateKeys(end, "OfEndOfOverallTimeInterval"),
      numberOfTimeRange: 1,
      numberOfMissingInStatisticalProcess: 0,
      typeOfStatisticalProcessing: statistic ?? 255,
      indicatorOfUnitForTimeRange: unit.code,
      lengthOfTimeRange: (end - start) / unit.seconds,
      ...incrementKeys(method, isOverRuns ? leads[0] : undefined),
    };
  };
  const isHeld = statistic !== undefined || method?.method === "point";
  return { isForecast, isInterval, isSum: statistic === ACCUMULATION, method: isHeld ? method : undefined, keysAt };
}
