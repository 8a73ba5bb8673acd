import { CubesError } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { astronomicalYear, type CalendarRules, calendarRules } from "./calendars.js";
import type { CalendarDate } from "./date.js";
import { addMonths } from "./duration.js";
import { dateAt, type Instant, instantOf, microsBetween, microsPerDay } from "./instant.js";

/** How numbers are read as dates. */
export interface TimeOptions {
  /**
   * What a month of `months since` or `years since` means: `"calendar"` steps from month to month, `"udunits"` is
   * 30.436849898 days, and a number is a length in days. A year is twelve of them. Needed unless the calendar makes
   * the unit exact.
   */
  readonly month?: "calendar" | "udunits" | number;
  /** Rounds decoded dates to the nearest second; the default is the microsecond. */
  readonly roundTo?: "second" | "microsecond";
}

export const udunitsMonthSeconds = 3.15569259747e7 / 12;

/** The step of a time axis: a fixed length, or a count of months. */
export type TimeStep = { readonly micros: number } | { readonly months: number };

function checkTimeOptions(options: TimeOptions): void {
  checkOptions("A time unit", options, ["month", "roundTo"]);
  const { month, roundTo } = options;
  const fail = (message: string) => new CubesError("bad-option", message);
  const isLength = typeof month === "number" && month > 0 && month < Infinity;
  if (month !== undefined && month !== "calendar" && month !== "udunits" && !isLength) {
    throw fail(`The option month must be "calendar", "udunits" or a number of days, not ${month}`);
  }
  if (roundTo !== undefined && roundTo !== "second" && roundTo !== "microsecond") {
    throw fail(`The option roundTo must be "second" or "microsecond", not ${roundTo}`);
  }
}

/** `count` steps as days and microseconds, without forming a product that is too large for a double. */
function elapsed(count: number | bigint, step: number): Instant {
  const perDay = Math.round(microsPerDay / step);
  if (microsPerDay / perDay === step) {
    const rest = typeof count === "bigint" ? Number(count % BigInt(perDay)) : count % perDay;
    const days = typeof count === "bigint" ? Number(count / BigInt(perDay)) : Math.round((count - rest) / perDay);
    return { days, micros: rest * step };
  }
  const whole = Math.trunc(Number(count));
  const wholeStep = Math.floor(step);
  const exact = BigInt(whole) * BigInt(wholeStep);
  const rest = whole * (step - wholeStep) + (Number(count) - whole) * step;
  return { days: Number(exact / BigInt(microsPerDay)), micros: Number(exact % BigInt(microsPerDay)) + rest };
}

/** Numbers that count steps from an epoch, and their dates. */
export class TimeScale {
  readonly rules: CalendarRules;
  readonly origin: Instant;

  constructor(
    readonly text: string,
    readonly step: TimeStep,
    readonly epoch: CalendarDate,
  ) {
    this.rules = calendarRules(epoch.calendar);
    this.origin = instantOf(epoch, this.rules);
  }

  /** The length of a step in microseconds, unless steps differ or nobody has said what a month is. */
  stepMicros(options?: TimeOptions): number | undefined {
    if (options !== undefined) checkTimeOptions(options);
    if ("micros" in this.step) return this.step.micros;
    const { months } = this.step;
    if (options?.month === "udunits") return months * udunitsMonthSeconds * 1e6;
    if (typeof options?.month === "number") return months * options.month * microsPerDay;
    const { yearLength } = this.rules;
    const isExact = yearLength === 360 || (yearLength !== undefined && months % 12 === 0);
    return isExact ? ((months * yearLength) / 12) * microsPerDay : undefined;
  }

  toDate(value: number | bigint, options?: TimeOptions): CalendarDate {
    const step = this.stepMicros(options);
    const size = Math.abs(Number(value));
    if (!(size * (step ?? this.#calendarMonths(options) * 31 * microsPerDay) < 1e14 * microsPerDay)) {
      throw new CubesError("bad-date", `${value} ${this.text} is not a date`);
    }
    const span = step === undefined ? this.#monthsElapsed(Number(value), options) : elapsed(value, step);
    const micros = this.origin.micros + span.micros;
    const wholeSecond = Math.round(micros / 1e6) * 1e6;
    // 01:00 in days since year 1 is stored some microseconds off. It must not decode as 00:59:59.999997.
    const isExact = typeof value === "bigint" || Number.isInteger(value);
    const noise = isExact ? 0 : size * Number.EPSILON * (step ?? 31 * microsPerDay);
    const snaps = options?.roundTo === "second" || Math.abs(micros - wholeSecond) <= noise;
    const date = dateAt(this.origin.days + span.days, snaps ? wholeSecond : Math.round(micros), this.rules);
    // Climatologies count from a year zero that their calendar lacks, and expect to see it again.
    return this.epoch.year === 0 && date.year === -1 && !this.rules.hasYearZero ? { ...date, year: 0 } : date;
  }

  fromDate(date: CalendarDate, options?: TimeOptions): number {
    const step = this.stepMicros(options);
    const instant = instantOf(date, this.rules);
    if (step === undefined) return this.#monthsUntil(date, instant, options);
    const [days, micros] = [instant.days - this.origin.days, instant.micros - this.origin.micros];
    const total = days * microsPerDay + micros;
    if (Number.isSafeInteger(total)) return total / step;
    const fraction = micros % 1e6;
    return (days * 86400 + (micros - fraction) / 1e6) / (step / 1e6) + fraction / step;
  }

  #calendarMonths(options?: TimeOptions): number {
    if (options?.month === "calendar" && "months" in this.step) return this.step.months;
    throw new CubesError(
      "ambiguous-time-unit",
      `"${this.text}" has no fixed step in the ${this.rules.name} calendar: ` +
        'say what a month means with the option month: "calendar", "udunits" or a number of days',
    );
  }

  #afterMonths(months: number): Instant {
    return instantOf(addMonths(this.epoch, months, this.rules), this.rules);
  }

  /** A fraction is a share of the step in which it falls. */
  #monthsElapsed(value: number, options?: TimeOptions): Instant {
    const [months, whole] = [this.#calendarMonths(options), Math.floor(value)];
    const start = this.#afterMonths(whole * months);
    const share = (value - whole) * microsBetween(start, this.#afterMonths((whole + 1) * months));
    return { days: start.days - this.origin.days, micros: start.micros - this.origin.micros + share };
  }

  #monthsUntil(date: CalendarDate, instant: Instant, options?: TimeOptions): number {
    const months = this.#calendarMonths(options);
    const years = astronomicalYear(date.year, this.rules) - astronomicalYear(this.epoch.year, this.rules);
    let whole = Math.floor((years * 12 + date.month - this.epoch.month) / months);
    if (microsBetween(this.#afterMonths(whole * months), instant) < 0) whole--;
    const start = this.#afterMonths(whole * months);
    return whole + microsBetween(start, instant) / microsBetween(start, this.#afterMonths((whole + 1) * months));
  }
}
