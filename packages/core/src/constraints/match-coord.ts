import { CubesError, checkOptions, type NdArray } from "@cubes/lazy";
import type { Coord } from "../coords/coord.js";
import { DimCoord } from "../coords/dim-coord.js";
import { canonicalCalendar } from "../time/calendars.js";
import {
  type CalendarDate,
  compareToPartial,
  type PartialDate,
  parsePartialDate,
  type TimeOptions,
} from "../time/index.js";
import { type CoordRange, type CoordTest, type CoordValue, describeConstraint } from "./constraint.js";
import { compareTyped, numberIn } from "./numbers.js";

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

/** Finds the cells of one 1-D or scalar coordinate that pass tests. */
export class CoordMatcher {
  readonly #coord: Coord;
  readonly #options: TimeOptions;
  readonly #dates = new Map<number | bigint, CalendarDate>();

  constructor(coord: Coord, options: TimeOptions) {
    this.#coord = coord;
    this.#options = options;
  }

  /** 1 for each cell that passes. */
  match(test: CoordTest, alone = true): Uint8Array {
    const coord = this.#coord;
    if (test === null || test === undefined || typeof test === "boolean") throw this.#refusal(test, "it is not a test");
    if (Array.isArray(test) || ArrayBuffer.isView(test)) {
      const each = Array.from(test as ArrayLike<CoordTest>, (item) => this.match(item, false));
      return this.#flags((i) => each.some((flags) => flags[i]));
    }
    if (typeof test === "function") {
      const { points, units } = coord;
      const dated = (i: number) => units.isTimeReference && !points.mask?.[i] && { date: this.#dateAt(points, i) };
      return this.#flags((i) => test({ ...coord.cell(i), ...dated(i) }));
    }
    if (!isRange(test)) return this.#matchValue(test as CoordValue, alone);
    checkOptions(`The range for "${coord.name}"`, test, Object.keys(limits));
    const given = Object.entries(test).filter(([, value]) => value !== undefined);
    const checks = given.map(([key, value]) => [limits[key as keyof CoordRange], this.#comparison(value)] as const);
    return this.#flags((i) => checks.every(([passes, compare]) => passes(compare(coord.points, i))));
  }

  #flags(passes: (index: number) => unknown): Uint8Array {
    return new Uint8Array(this.#coord.shape[0]).map((_, i) => (passes(i) ? 1 : 0));
  }

  #refusal(value: unknown, reason: string): CubesError {
    const shown = describeConstraint(value as string);
    return new CubesError("bad-constraint", `Cannot compare "${this.#coord.name}" with ${shown}: ${reason}`);
  }

  #dateAt(array: NdArray, index: number): CalendarDate {
    const value = array.values[index] as number | bigint;
    let date = this.#dates.get(value);
    if (!date) {
      // Times stored as fractions of a day often fall microseconds short of the hour.
      date = this.#coord.units.toDate(value, { roundTo: "second", ...this.#options });
      this.#dates.set(value, date);
    }
    return date;
  }

  #partialDate(value: CoordValue): PartialDate | undefined {
    const { units } = this.#coord;
    if (typeof value === "string") return units.isTimeReference ? parsePartialDate(value, units.calendar) : undefined;
    if (typeof value !== "object") return undefined;
    if (value instanceof Date) return this.#partialDate(value.toISOString());
    checkOptions(`The date or range for "${this.#coord.name}"`, value, [...dateFields, ...Object.keys(limits)]);
    if (!units.isTimeReference) throw this.#refusal(value, "it is not a time coordinate");
    const numbers = Object.entries(value).filter(([key, item]) => key !== "calendar" && item !== undefined);
    if (numbers.length === 0 || isRange(value) || !numbers.every(([, item]) => Number.isInteger(item))) {
      throw this.#refusal(value, "a date needs whole numbers for some of its fields");
    }
    if (value.calendar !== undefined && canonicalCalendar(value.calendar) !== units.calendar) {
      throw this.#refusal(value, `its calendar is ${units.calendar}`);
    }
    return value;
  }

  #comparison(value: CoordValue): Comparison {
    const date = this.#partialDate(value);
    const present =
      (compare: Comparison): Comparison =>
      (array, i) =>
        array.mask?.[i] || Number.isNaN(array.values[i]) ? Number.NaN : compare(array, i);
    if (date?.microsecond) {
      const exact = (time: number) => this.#coord.units.toDate(time, this.#options);
      return present(({ values }, i) => compareToPartial(exact(values[i] as number), date));
    }
    if (date) return present((array, i) => compareToPartial(this.#dateAt(array, i), date));
    if (this.#coord.dtype === "string") {
      const text = String(value);
      return present(({ values }, i) => Number(values[i] > text) - Number(values[i] < text));
    }
    const typed = typeof value === "string" ? numberIn(value) : value;
    if (typeof typed !== "number" && typeof typed !== "bigint") throw this.#refusal(value, "its points are numbers");
    return present(({ values, dtype }, i) => compareTyped(values[i] as number, typed, dtype));
  }

  #matchValue(value: CoordValue, alone: boolean): Uint8Array {
    const coord = this.#coord;
    const compare = this.#comparison(value);
    const { points } = coord;
    const atPoint = this.#flags((i) => compare(points, i) === 0);
    const date = this.#partialDate(value);
    if (!coord.hasBounds || coord.dtype === "string" || (date && (date.year === undefined || coord.climatological))) {
      return atPoint;
    }
    const bounds = coord.bounds as NdArray;
    const width = bounds.shape[1];
    const corners = (i: number) =>
      Array.from({ length: width }, (_, k) => i * width + k).filter((k) => !bounds.mask?.[k]);
    const held = this.#flags((i) => {
      const orders = corners(i).map((k) => compare(bounds, k));
      const [least, greatest] = [Math.min(...orders), Math.max(...orders)];
      if (!date) return atPoint[i] || (least <= 0 && greatest >= 0);
      // A date is a period, which the cell must hold whole. Where points lie on bounds, a bound belongs to its point.
      const opens = (k: number) =>
        bounds.values[k] !== points.values[i] &&
        (compare(bounds, k) !== 0 || startsPeriod(this.#dateAt(bounds, k), date));
      return atPoint[i] || (greatest > 0 && (least < 0 || (least === 0 && corners(i).every(opens))));
    });
    if (date || !alone || !(coord instanceof DimCoord)) return held;
    // As in Iris, one value picks one cell of a dimension: on a shared bound, the lower.
    if (atPoint.includes(1)) return atPoint;
    const lowest = points.values[0] < points.values[held.length - 1] ? held.indexOf(1) : held.lastIndexOf(1);
    return this.#flags((i) => i === lowest);
  }
}
