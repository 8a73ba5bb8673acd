import { CubesError, type NdArray, sizeOf } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import type { Coord } from "../coords/coord.js";
import { DimCoord } from "../coords/dim-coord.js";
import { canonicalCalendar } from "../time/calendars.js";
import { type CalendarDate, compareToPartial, type PartialDate } from "../time/date.js";
import { calendarOf, dateScaleOf, holdsDates } from "../time/date-scale.js";
import { parsePartialDate } from "../time/parse.js";
import { type DatePart, TimeCells } from "../time/time-cells.js";
import type { TimeOptions } from "../time/time-scale.js";
import { type CoordRange, type CoordTest, type CoordValue, describeConstraint } from "./constraint.js";
import { compareTyped, numberIn } from "./numbers.js";
import { lengthOfDate, slackOf, someWithin, sortedDates } from "./sorted-list.js";

/** How the item at an index of the points or bounds compares with some value: -1, 0, 1, or NaN if it is missing. */
type Comparison = (array: NdArray, index: number) => number;

const limits = {
  min: (order: number) => order >= 0,
  max: (order: number) => order <= 0,
  above: (order: number) => order > 0,
  below: (order: number) => order < 0,
};
const dateFields = ["year", "month", "day", "hour", "minute", "second", "microsecond", "calendar"];

const isRange = (test: CoordTest): test is CoordRange =>
  typeof test === "object" && Object.keys(limits).some((key) => key in test);

const firstOfPeriod = { month: 1, day: 1, hour: 0, minute: 0, second: 0 };
const startsPeriod = (date: CalendarDate, period: PartialDate) =>
  compareToPartial(date, { ...firstOfPeriod, ...period }) === 0;

/** The finest part that a date names. With a day and a time it is a moment, which is how cells are dated. */
function partOf({ year, month, day, hour, minute, second }: PartialDate): DatePart {
  if (minute !== undefined || second !== undefined) return "second";
  if (hour !== undefined) return year === undefined ? "hour" : "second";
  return day !== undefined ? "day" : month !== undefined ? "month" : "year";
}

/** Finds the cells of one coordinate that pass tests, in row-major order. */
export class CoordMatcher {
  readonly #coord: Coord;
  readonly #options: TimeOptions;
  #timeCells: TimeCells | undefined;

  constructor(coord: Coord, options: TimeOptions) {
    this.#coord = coord;
    this.#options = options;
  }

  /** 1 for each cell that passes. */
  match(test: CoordTest, alone = true): Uint8Array {
    const coord = this.#coord;
    if (test === null || test === undefined || typeof test === "boolean") throw this.#refusal(test, "it is not a test");
    if (Array.isArray(test) || ArrayBuffer.isView(test))
      return this.#matchList(Array.from(test as ArrayLike<CoordTest>));
    if (typeof test === "function") {
      const dated = (i: number) => holdsDates(coord) && !coord.points.mask?.[i] && { date: this.#cells.dateOf(i) };
      return this.#flags((i) => test({ ...coord.cell(i), ...dated(i) }));
    }
    if (!isRange(test)) return this.#matchValue(test as CoordValue, alone);
    checkOptions(`The range for "${coord.name}"`, test, Object.keys(limits));
    const given = Object.entries(test).filter(([, value]) => value !== undefined);
    const checks = given.map(([key, value]) => [limits[key as keyof CoordRange], this.#cellComparison(value)] as const);
    return this.#flags((i) => checks.every(([passes, compare]) => passes(compare(i))));
  }

  /** Values are sorted and searched. Other tests are applied one by one. */
  #matchList(tests: readonly CoordTest[]): Uint8Array {
    const found = new Uint8Array(sizeOf(this.#coord.shape));
    const add = (passes: (cell: number) => unknown) => {
      for (let cell = 0; cell < found.length; cell++) if (!found[cell] && passes(cell)) found[cell] = 1;
    };
    const texts = new Set<unknown>();
    const numbers: (number | bigint)[] = [];
    const dates: PartialDate[][] = [];
    for (const test of tests) {
      const isPlain = typeof test === "string" || typeof test === "number" || typeof test === "bigint";
      const isValue = isPlain || (typeof test === "object" && test !== null && !("length" in test) && !isRange(test));
      const date = isValue ? this.#partialDate(test as CoordValue) : undefined;
      const length = date && lengthOfDate(date);
      const number = typeof test === "string" ? numberIn(test) : test;
      if (date && length) {
        dates[length] ??= [];
        dates[length].push(date);
      } else if (!date && isPlain && this.#coord.dtype === "string") texts.add(String(test));
      else if (!date && (typeof number === "bigint" || Number.isFinite(number))) numbers.push(number as number);
      else {
        const flags = this.match(test, false);
        add((cell) => flags[cell]);
      }
    }
    if (texts.size > 0) add((cell) => !this.#coord.points.mask?.[cell] && texts.has(this.#coord.points.values[cell]));
    if (numbers.length > 0) add(this.#amongNumbers(numbers.sort((a, b) => Number(a) - Number(b))));
    for (const alike of dates) if (alike) add(this.#amongDates(sortedDates(alike)));
    return found;
  }

  #amongNumbers(sorted: readonly (number | bigint)[]): (cell: number) => boolean {
    const { points, bounds, dtype, ndim } = this.#coord;
    const width = bounds?.shape[ndim] ?? 0;
    return (cell) => {
      const point = points.mask?.[cell] ? Number.NaN : (points.values[cell] as number);
      const corners: number[] = [];
      for (let k = cell * width; bounds && k < (cell + 1) * width; k++) {
        if (!bounds.mask?.[k]) corners.push(bounds.values[k] as number);
      }
      const known = [point, ...corners].map(Number).filter((value) => !Number.isNaN(value));
      const slack = Math.max(0, ...known.map((value) => slackOf(value, [dtype, bounds?.dtype].includes("float32"))));
      const [least, greatest] = [Math.min(...known) - slack, Math.max(...known) + slack];
      const passes = (typed: number | bigint) => {
        if (compareTyped(point, typed, dtype) === 0) return true;
        const orders = corners.map((corner) => compareTyped(corner, typed, bounds?.dtype ?? dtype));
        return Math.min(...orders) <= 0 && Math.max(...orders) >= 0;
      };
      return someWithin(
        sorted,
        (typed) => typed < least,
        (typed) => typed > greatest,
        passes,
      );
    };
  }

  /** The dates all give the same fields. */
  #amongDates(sorted: readonly PartialDate[]): (cell: number) => boolean {
    const part = partOf(sorted[0]);
    const some = (first: CalendarDate, last: CalendarDate, passes: (date: PartialDate) => boolean) =>
      someWithin(
        sorted,
        (date) => compareToPartial(first, date) > 0,
        (date) => compareToPartial(last, date) < 0,
        passes,
      );
    return (cell) => {
      const own = this.#cells.dateOf(cell, part);
      if (own && some(own, own, () => true)) return true;
      const bounds = this.#coord.hasBounds && !this.#cells.isClimatology ? this.#cells.boundsOf(cell) : undefined;
      return bounds ? some(bounds[0], bounds[1], (date) => this.#holds(cell, date)) : false;
    };
  }

  #flags(passes: (index: number) => unknown): Uint8Array {
    return new Uint8Array(sizeOf(this.#coord.shape)).map((_, i) => (passes(i) ? 1 : 0));
  }

  #refusal(value: unknown, reason: string): CubesError {
    const shown = describeConstraint(value as string);
    return new CubesError("bad-constraint", `Cannot compare "${this.#coord.name}" with ${shown}: ${reason}`);
  }

  get #cells(): TimeCells {
    this.#timeCells ??= new TimeCells(this.#coord, this.#options);
    return this.#timeCells;
  }

  #partialDate(value: CoordValue): PartialDate | undefined {
    const [isTime, calendar] = [holdsDates(this.#coord), calendarOf(this.#coord)];
    if (typeof value === "string") {
      // An absolute time may be given as it is stored, as in 20010101.5.
      const isStored = !this.#coord.units.isTimeReference && /^\d{4,}\.\d*$|^\d{6}$/.test(value);
      return isTime && !isStored ? parsePartialDate(value, calendar) : undefined;
    }
    if (typeof value !== "object") return undefined;
    if (value instanceof Date) return this.#partialDate(value.toISOString());
    checkOptions(`The date or range for "${this.#coord.name}"`, value, [...dateFields, ...Object.keys(limits)]);
    if (!isTime) throw this.#refusal(value, "it is not a time coordinate");
    const numbers = Object.entries(value).filter(([key, item]) => key !== "calendar" && item !== undefined);
    if (numbers.length === 0 || isRange(value) || !numbers.every(([, item]) => Number.isInteger(item))) {
      throw this.#refusal(value, "a date needs whole numbers for some of its fields");
    }
    if (value.calendar !== undefined && canonicalCalendar(value.calendar) !== calendar) {
      throw this.#refusal(value, `its calendar is ${calendar}`);
    }
    return value;
  }

  /** How each cell compares with a value: by its point or, for a date, by the period that it belongs to. */
  #cellComparison(value: CoordValue): (cell: number) => number {
    const date = this.#partialDate(value);
    if (date && !date.microsecond) {
      const part = partOf(date);
      return (cell) => {
        const own = this.#cells.dateOf(cell, part);
        return own ? compareToPartial(own, date) : Number.NaN;
      };
    }
    const compare = this.#comparison(value);
    return (cell) => compare(this.#coord.points, cell);
  }

  #comparison(value: CoordValue): Comparison {
    const date = this.#partialDate(value);
    const present =
      (compare: Comparison): Comparison =>
      (array, i) =>
        array.mask?.[i] || Number.isNaN(array.values[i]) ? Number.NaN : compare(array, i);
    if (date) {
      const scale = dateScaleOf(this.#coord, this.#options);
      return present(({ values }, i) => compareToPartial(scale.toDate(values[i] as number), date));
    }
    if (this.#coord.dtype === "string") {
      const text = String(value);
      return present(({ values }, i) => Number(values[i] > text) - Number(values[i] < text));
    }
    const typed = typeof value === "string" ? numberIn(value) : value;
    if (typeof typed !== "number" && typeof typed !== "bigint") throw this.#refusal(value, "its points are numbers");
    return present(({ values, dtype }, i) => compareTyped(values[i] as number, typed, dtype));
  }

  /** Whether a cell holds the whole of the period that a date names. */
  #holds(cell: number, date: PartialDate): boolean {
    const [point, bounds] = [this.#cells.pointOf(cell), this.#cells.boundsOf(cell)];
    if (!point || !bounds || compareToPartial(bounds[1], date) <= 0) return false;
    const opening = compareToPartial(bounds[0], date);
    if (opening !== 0) return opening < 0;
    // Where cells are dated at their ends, a moment on a bound belongs to the cell that it dates.
    const isTaken = partOf(date) === "second" && compareToPartial(point, bounds[1]) === 0;
    return startsPeriod(bounds[0], date) && !isTaken;
  }

  #matchDate(date: PartialDate, found: Uint8Array): Uint8Array {
    if (date.year === undefined || this.#cells.isClimatology) return found;
    return this.#flags((i) => found[i] || this.#holds(i, date));
  }

  #matchValue(value: CoordValue, alone: boolean): Uint8Array {
    const coord = this.#coord;
    const compareCell = this.#cellComparison(value);
    const atPoint = this.#flags((i) => compareCell(i) === 0);
    if (!coord.hasBounds || coord.dtype === "string") return atPoint;
    const date = this.#partialDate(value);
    if (date) return this.#matchDate(date, atPoint);
    const [compare, points, bounds] = [this.#comparison(value), coord.points, coord.bounds as NdArray];
    const width = bounds.shape[coord.ndim];
    const held = this.#flags((i) => {
      const corners = Array.from({ length: width }, (_, k) => i * width + k).filter((k) => !bounds.mask?.[k]);
      const orders = corners.map((k) => compare(bounds, k));
      return atPoint[i] || (Math.min(...orders) <= 0 && Math.max(...orders) >= 0);
    });
    if (!alone || !(coord instanceof DimCoord)) return held;
    // As in Iris, one value picks one cell of a dimension: on a shared bound, the lower.
    if (atPoint.includes(1)) return atPoint;
    const lowest = points.values[0] < points.values[held.length - 1] ? held.indexOf(1) : held.lastIndexOf(1);
    return this.#flags((i) => i === lowest);
  }
}
