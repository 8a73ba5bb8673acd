// Times are worked in seconds since 1970, in the proleptic Gregorian calendar that GRIB's dates use.
import { Unit } from "@cubes/core";
import { corrupt, unsupported } from "../errors.js";
import { dateParts } from "../layout/grib2-products.js";
import { type GribKeys, listOf, optional, required } from "../layout/keys.js";
import type { Description, Scalar } from "./description.js";

export const HOUR = 3600;
const TIME_UNITS = "hours since 1970-01-01 00:00:00";

interface TimeUnit {
  readonly name: string;
  readonly seconds?: number;
  readonly months?: number;
}

/** Code table 4.4. */
export const timeUnits: Readonly<Record<number, TimeUnit>> = {
  0: { name: "minutes", seconds: 60 },
  1: { name: "hours", seconds: HOUR },
  2: { name: "days", seconds: 24 * HOUR },
  3: { name: "months", months: 1 },
  4: { name: "years", months: 12 },
  5: { name: "10 years", months: 120 },
  6: { name: "30 years", months: 360 },
  7: { name: "100 years", months: 1200 },
  10: { name: "3 hours", seconds: 3 * HOUR },
  11: { name: "6 hours", seconds: 6 * HOUR },
  12: { name: "12 hours", seconds: 12 * HOUR },
  13: { name: "seconds", seconds: 1 },
};

const grib1TimeUnits: typeof timeUnits = {
  ...timeUnits,
  13: { name: "15 minutes", seconds: 900 },
  14: { name: "30 minutes", seconds: 1800 },
  254: timeUnits[13],
};

/** Code table 4.10, as cell methods. Those that CF lacks have Iris's leading underscore. */
export const statistics: Readonly<Record<number, string>> = {
  0: "mean",
  1: "sum",
  2: "maximum",
  3: "minimum",
  4: "_difference",
  5: "root_mean_square",
  6: "standard_deviation",
  7: "variance",
  8: "_reversed_difference",
  9: "_ratio",
  10: "_standardized_anomaly",
  11: "sum",
  13: "median",
  101: "mode",
};

export const statisticOf = (code: number): string => statistics[code] ?? `_statistic_${code}`;

export function dateText([year, ...others]: readonly number[]): string {
  const [month, day, ...clock] = others.map((part) => String(part).padStart(2, "0"));
  return `${year}-${month}-${day}T${clock.join(":")}`;
}

function secondsAt(parts: readonly number[]): number {
  const [year, month, day, hour, minute, second = 0] = parts;
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  if (date.getUTCMonth() !== month - 1 || hour > 24 || minute > 59 || second > 60) {
    throw corrupt(`${year}-${month}-${day} ${hour}:${minute}:${second} is not a date`);
  }
  return date.getTime() / 1000 + hour * HOUR + minute * 60 + second;
}

function later(seconds: number, count: number, unitCode: number, units = timeUnits): number {
  if (count === 0) return seconds;
  const unit = units[unitCode];
  if (!unit) throw unsupported(`unit of time ${unitCode}`);
  if (unit.months === undefined) return seconds + count * (unit.seconds ?? 0);
  const date = new Date(seconds * 1000);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + count * unit.months);
  if (date.getUTCDate() !== day) date.setUTCDate(0);
  if (Number.isNaN(date.getTime())) throw corrupt(`it is ${count} ${unit.name} ahead`);
  return date.getTime() / 1000;
}

const GREGORIAN_REFORM = Date.UTC(1582, 9, 15) / 1000;

/** The standard calendar is Julian before the reform, where the same date is therefore another number. */
function hoursIn(units: string, seconds: number): number {
  if (units !== TIME_UNITS || seconds >= GREGORIAN_REFORM) return seconds / HOUR;
  const date = Unit.of(units, "proleptic_gregorian").toDate(seconds / HOUR);
  return Unit.of(units).fromDate({ ...date, calendar: "standard" });
}

function timeScalar(standardName: string, units: string, start: number, end?: number): Scalar {
  if (end === undefined) return { standardName, units, point: hoursIn(units, start) };
  const bounds = [hoursIn(units, start), hoursIn(units, end)] as const;
  return { standardName, units, point: (bounds[0] + bounds[1]) / 2, bounds };
}

const referenceScalar = (seconds: number) => timeScalar("forecast_reference_time", TIME_UNITS, seconds);

const forecastScalars = (reference: number, start: number, end?: number): Scalar[] => [
  timeScalar("forecast_period", "hours", start - reference, end === undefined ? end : end - reference),
  timeScalar("time", TIME_UNITS, start, end),
];

/** The outermost of nested statistics comes first in GRIB, and last in CF. */
function addStatistics(product: GribKeys, description: Description): void {
  const [codes, increments, units] = [
    "typeOfStatisticalProcessing",
    "timeIncrement",
    "indicatorOfUnitForTimeIncrement",
  ].map((name) => listOf(product, name));
  for (let i = codes.length - 1; i >= 0; i--) {
    if (codes[i] === 255) continue;
    const unit = timeUnits[units[i]];
    const intervals = increments[i] > 0 && unit ? { intervals: [`${increments[i]} ${unit.name}`] } : {};
    description.cellMethods.push({ method: statisticOf(codes[i]), coordNames: ["time"], ...intervals });
  }
  description.isAccumulated = codes.includes(1);
}

/** Code table 4.11: what moves on from one of a statistic's fields to the next. */
export const [NEXT_RUN, NEXT_STEP] = [1, 2];

/** The coordinates of a statistic over the same step of many runs, if the product is one. */
function overRunsScalars(product: GribKeys, reference: number, start: number, end: number): Scalar[] | undefined {
  const [types, increments, lengths, units] = [
    "typeOfTimeIncrement",
    "timeIncrement",
    "lengthOfTimeRange",
    "indicatorOfUnitForTimeRange",
  ].map((name) => listOf(product, name));
  // Runs cannot follow one another continuously, so with no increment the type is a slip.
  if (types[0] !== NEXT_RUN || increments[0] === 0) return undefined;
  const inner = types.indexOf(NEXT_STEP);
  const lastLead = (inner < 0 ? start : later(start, lengths[inner], units[inner])) - reference;
  return [
    timeScalar("forecast_period", "hours", start - reference, inner < 0 ? undefined : lastLead),
    timeScalar("time", TIME_UNITS, start, end),
    timeScalar("forecast_reference_time", TIME_UNITS, reference, Math.max(reference, end - lastLead)),
  ];
}

export function describeTime2(identification: GribKeys, product: GribKeys, description: Description): void {
  const { scalars } = description;
  const stated = secondsAt(dateParts.map((part) => required(identification, part)));
  const { significanceOfReferenceTime: significance } = identification;
  const isValidity = significance === 2 || significance === 3;
  const lead = (sign: number) =>
    later(stated, sign * (optional(product, "forecastTime") ?? 0), required(product, "indicatorOfUnitOfTimeRange"));
  if (!("forecastTime" in product)) {
    scalars.push(isValidity ? timeScalar("time", TIME_UNITS, stated) : referenceScalar(stated));
  } else if ("numberOfTimeRange" in product) {
    const parts = dateParts.map((part) => required(product, `${part}OfEndOfOverallTimeInterval`));
    const [[length], [unit]] = ["lengthOfTimeRange", "indicatorOfUnitForTimeRange"].map((name) =>
      listOf(product, name),
    );
    // Some encoders leave the end blank.
    const end = parts[1] === 0 || parts[1] === 255 ? later(lead(1), length, unit) : secondsAt(parts);
    if (isValidity) scalars.push(...forecastScalars(stated, lead(1), end));
    else {
      const ofRuns = overRunsScalars(product, stated, lead(1), end);
      scalars.push(...(ofRuns ?? [...forecastScalars(stated, lead(1), end), referenceScalar(stated)]));
    }
    addStatistics(product, description);
  } else {
    const [reference, time] = isValidity ? [lead(-1), stated] : [stated, lead(1)];
    scalars.push(...forecastScalars(reference, time), referenceScalar(reference));
  }
}

type Span = (p1: number, p2: number, count: number) => readonly [start: number, end?: number];
const between: Span = (p1, p2) => [p1, p2];
const alongForecast: Span = (p1, p2, count) => [p1, p1 + Math.max(0, count - 1) * p2];
/** Centres use the count and the interval too loosely to tell where a series of runs ends, so only its start is given. */
const overRuns: Span = (p1) => [p1, p1];

/** Code table 5 of GRIB 1. */
const timeRanges: Readonly<Record<number, readonly [span: Span, method?: string]>> = {
  0: [(p1) => [p1]],
  1: [(p1) => [p1]],
  2: [between],
  3: [between, "mean"],
  4: [between, "sum"],
  5: [between, "_difference"],
  6: [(p1, p2) => [-p1, -p2], "mean"],
  7: [(p1, p2) => [-p1, p2], "mean"],
  10: [(p1, p2) => [256 * p1 + p2]],
  51: [(_, p2) => [0, p2], "mean"],
  113: [overRuns, "mean"],
  114: [overRuns, "sum"],
  115: [alongForecast, "mean"],
  116: [alongForecast, "sum"],
  117: [overRuns, "mean"],
  118: [overRuns, "_covariance"],
  119: [alongForecast, "standard_deviation"],
  123: [overRuns, "mean"],
  124: [overRuns, "sum"],
  125: [alongForecast, "standard_deviation"],
};

const GRIB1_ACCUMULATION = 4;

export function describeTime1(product: GribKeys, description: Description): void {
  const { scalars, cellMethods, attributes } = description;
  const key = (name: string) => required(product, name);
  const year = 100 * (key("centuryOfReferenceTimeOfData") - 1) + key("yearOfCentury");
  const reference = secondsAt([year, ...["month", "day", "hour", "minute"].map(key)]);
  scalars.push(referenceScalar(reference));
  const [span, method] = timeRanges[key("timeRangeIndicator")] ?? [];
  if (!span) {
    // A centre's own kind of period: when it is valid is not guessed.
    attributes.GRIB_timeRangeIndicator = key("timeRangeIndicator");
    scalars.push(...["P1", "P2"].map((name) => ({ longName: `GRIB_${name}`, point: key(name) })));
    return;
  }
  const steps = span(key("P1"), key("P2"), key("numberIncludedInAverage")) as readonly number[];
  const [start, end] = steps.map((count) => later(reference, count, key("unitOfTimeRange"), grib1TimeUnits));
  scalars.push(...forecastScalars(reference, start, end));
  if (method) cellMethods.push({ method, coordNames: ["time"] });
  description.isAccumulated = key("timeRangeIndicator") === GRIB1_ACCUMULATION;
}
