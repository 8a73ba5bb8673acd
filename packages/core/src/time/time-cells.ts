// The one rule for which period a value is for. Selection, categories, resampling and climatologies all ask here.
import { CubesError, type NdArray, toFloat64 } from "@cubes/lazy";
import type { Coord } from "../coords/coord.js";
import { Unit } from "../units/unit.js";
import { type CalendarDate, formatDate } from "./date.js";
import { dateScaleOf, holdsDates, toFixedSteps } from "./date-scale.js";
import { longSteps } from "./long-steps.js";
import { type Periods, secondsIn } from "./periods.js";
import type { TimeOptions } from "./time-scale.js";

/** The part of a date that is asked about. */
export type DatePart = keyof typeof secondsIn;

/** A day of 25 hours is still a day. */
const SLACK = 1.1;

/** Seconds from the epoch, with NaN for what is missing. */
function secondsOf(array: NdArray, step: number): Float64Array {
  return toFloat64(array).map((value, i) => {
    if (array.mask?.[i]) return Number.NaN;
    const seconds = value * step;
    if (array.dtype !== "float32") return seconds;
    // Single precision misses the hour or the minute that was meant by as much as its last place.
    const round = [3600, 60].map((unit) => Math.round(seconds / unit) * unit);
    return round.find((near) => Math.abs(near - seconds) <= Math.abs(seconds) * 2 ** -24) ?? seconds;
  });
}

/** A constraint on loading makes cells for each field's time, and they share their units. */
const clocks = new WeakMap<Unit, { clock: Unit; step: number }>();

/** Seconds from the same epoch, and how many make a step of the units. */
function clockOf(units: Unit): { clock: Unit; step: number } {
  let found = clocks.get(units);
  if (!found) {
    const clock = Unit.of(`seconds since ${formatDate(units.toDate(0))}`, units.calendar);
    found = { clock, step: units.convert(1, clock) };
    clocks.set(units, found);
  }
  return found;
}

function checkDates(coord: Coord, options: TimeOptions): void {
  const scale = dateScaleOf(coord, options);
  try {
    if (coord.units.isTimeReference || !holdsDates(coord)) scale.toDate(0);
  } catch (cause) {
    if (!(cause instanceof CubesError) || cause.code !== "ambiguous-time-unit") throw cause;
    const remedy = 'Where there is no such option, first use convertUnits("days since …", { month }) on the coordinate';
    throw new CubesError(cause.code, `"${coord.name}" is not in whole steps, and ${cause.message}. ${remedy}`, {
      cause,
    });
  }
}

/**
 * ```ts
 * import { DimCoord, TimeCells } from "@cubes/core";
 * const june = new DimCoord({ standardName: "time", units: "days since 2001-06-01", points: [30], bounds: [[0, 30]] });
 * new TimeCells(june).dateOf(0, "month")?.month; // 6, though it is dated 1 July
 * ```
 * The cells of a time coordinate, in row-major order, and the periods that they belong to. A cell goes by the middle
 * of its bounds, wherever it is dated. One that is longer than the period asked about goes by its point.
 */
export class TimeCells {
  /** The coordinate, in units of a fixed step: `days since`, if its own have none. */
  readonly coord: Coord;
  readonly count: number;
  readonly #clock: Unit;
  readonly #options: TimeOptions;
  readonly #points: Float64Array;
  readonly #starts: Float64Array;
  readonly #ends: Float64Array;

  constructor(coord: Coord, options: Pick<TimeOptions, "month"> = {}) {
    checkDates(coord, options);
    this.coord = toFixedSteps(coord, options);
    const { units, points, bounds } = this.coord;
    const { clock, step } = clockOf(units);
    this.#clock = clock;
    this.#points = secondsOf(points, step);
    this.count = this.#points.length;
    const edges = bounds?.shape.at(-1) === 2 ? secondsOf(bounds, step) : undefined;
    const edge = (pick: typeof Math.min) => (point: number, i: number) => {
      const found = edges ? pick(edges[2 * i], edges[2 * i + 1]) : point;
      return Number.isNaN(found) ? point : found;
    };
    this.#starts = this.#points.map(edge(Math.min));
    this.#ends = this.#points.map(edge(Math.max));
    // Fractions of a day often fall a hair short of the hour, but a series of several values a second means them.
    const isRapid = this.#steps().some((length) => length > 0 && length < 0.99);
    this.#options = { roundTo: isRapid ? "microsecond" : "second" };
  }

  /** The cells, unless the coordinate is lazy or its values cannot be read as dates. */
  static ifDated(coord: Coord): TimeCells | undefined {
    try {
      return holdsDates(coord) && !coord.isLazy ? new TimeCells(coord) : undefined;
    } catch (error) {
      if (error instanceof CubesError) return undefined;
      throw error;
    }
  }

  #steps(): Float64Array {
    const steps = this.#points.slice(1);
    for (let i = 0; i < steps.length; i++) steps[i] = Math.abs(steps[i] - this.#points[i]);
    return steps;
  }

  #dateAt(seconds: number): CalendarDate | undefined {
    return Number.isNaN(seconds) ? undefined : this.#clock.toDate(seconds, this.#options);
  }

  /** The date of a cell's point, unless that is missing. */
  pointOf(cell: number): CalendarDate | undefined {
    return this.#dateAt(this.#points[cell]);
  }

  /** When a cell starts and ends. Without bounds, both are its point. */
  boundsOf(cell: number): readonly [CalendarDate, CalendarDate] | undefined {
    const [start, end] = [this.#dateAt(this.#starts[cell]), this.#dateAt(this.#ends[cell])];
    return start && end && [start, end];
  }

  /** The seconds between a cell's bounds. */
  lengthOf(cell: number): number {
    return this.#ends[cell] - this.#starts[cell];
  }

  /** Whether the cells are parts of a cycle over several years: marked so, or overlapping as CDO's are. */
  get isClimatology(): boolean {
    if (this.coord.climatological) return true;
    const apart = Math.abs(this.#starts[1] - this.#starts[0]);
    const lengths = [this.lengthOf(0), this.lengthOf(1)];
    const extent = Math.abs(this.#starts[this.count - 1] - this.#starts[0]);
    return Math.min(...lengths) >= 360 * secondsIn.day && apart < secondsIn.year && extent < secondsIn.year;
  }

  /** Whether a cell is dated at the moment that it ends, which is not a part of it. */
  #isDatedAtEnd(cell: number): boolean {
    if (!(this.lengthOf(cell) >= 1 && this.#points[cell] > this.#ends[cell] - 0.5)) return false;
    if (!this.isClimatology) return true;
    // Given times without bounds, CDO bounds each part of a climatology by its first and its last time.
    const [start, end] = this.boundsOf(cell) ?? [];
    return start?.month !== end?.month || start?.day !== end?.day;
  }

  #placeOf(cell: number, period: number): number {
    const [point, length] = [this.#points[cell], this.lengthOf(cell)];
    if (this.coord.climatological || length > SLACK * period) {
      return period >= secondsIn.day && this.#isDatedAtEnd(cell) ? this.#ends[cell] - 1 : point;
    }
    const middle = this.#starts[cell] + length / 2;
    // Bounds halfway between uneven points are a little off centre, and the point is the truer.
    return Math.abs(point - middle) <= length / 4 ? point : middle;
  }

  /**
   * The date that puts a cell in a year, month, day or hour, unless its point is missing. When it is not known what
   * will be asked, this is the date of the point, except for a day or more that is dated at its end.
   */
  dateOf(cell: number, part?: DatePart): CalendarDate | undefined {
    const isMoved = part === undefined && SLACK * this.lengthOf(cell) >= secondsIn.day && this.#isDatedAtEnd(cell);
    if (isMoved) return this.dateOf(cell, "day");
    return part === undefined || part === "second"
      ? this.pointOf(cell)
      : this.#dateAt(this.#placeOf(cell, secondsIn[part]));
  }

  #requiredDate(seconds: number): CalendarDate {
    const date = this.#dateAt(seconds);
    if (date) return date;
    throw new CubesError("bad-coord", `"${this.coord.name}" has a point that is not a time`);
  }

  /** With `endOf`, which says when a result stops holding, only the first of the cells that share it needs a date. */
  #mapDates<Result>(
    period: number,
    use: (date: CalendarDate) => Result,
    endOf?: (date: CalendarDate, result: Result) => CalendarDate,
  ): Result[] {
    const results: Result[] = [];
    const isDense = Math.abs(this.#points[1] - this.#points[0]) <= Math.min(period / 4, secondsIn.month);
    let [from, until] = [Number.NaN, Number.NaN];
    for (let cell = 0; cell < this.count; cell++) {
      const place = this.#placeOf(cell, period);
      if (place >= from && place < until) {
        results.push(results[cell - 1]);
        continue;
      }
      const date = this.#requiredDate(place);
      results.push(use(date));
      // Dates are rounded, so the last seconds may belong to what follows.
      if (endOf && isDense) [from, until] = [place, this.#clock.fromDate(endOf(date, results[cell])) - 2];
    }
    return results;
  }

  /** What a function makes of each cell's year, month or day. It must not look at the time of day. */
  mapDays<Result>(part: "year" | "month" | "day", use: (date: CalendarDate) => Result): Result[] {
    return this.#mapDates(secondsIn[part], use, (date) => ({ ...date, hour: 23, minute: 59, second: 59 }));
  }

  /** The hour of the day of every cell, counted from a midnight that is known. Throws if a point is missing. */
  hours(): number[] {
    let midnight = Number.NaN;
    return Array.from(this.#points, (_, cell) => {
      const place = this.#placeOf(cell, secondsIn.hour);
      const elapsed = place - midnight;
      const isPlain = elapsed >= 0 && elapsed < secondsIn.day && elapsed % secondsIn.hour < secondsIn.hour - 1;
      if (isPlain) return Math.floor(elapsed / secondsIn.hour);
      const date = this.#requiredDate(place);
      midnight = this.#clock.fromDate({ ...date, hour: 0, minute: 0, second: 0, microsecond: 0 });
      return date.hour;
    });
  }

  /** `dateOf` for every cell. Throws if a point is missing. */
  dates(part: DatePart): CalendarDate[] {
    return this.#mapDates(secondsIn[part], (date) => date);
  }

  /** The date of the earliest cell, from which periods may be counted. Throws if there is none. */
  get first(): CalendarDate {
    const earliest = this.#points.reduce((best, point, cell) => (point < this.#points[best] ? cell : best), 0);
    const date = this.count > 0 ? this.dateOf(earliest, "year") : undefined;
    if (date) return date;
    throw new CubesError(this.count > 0 ? "bad-coord" : "bad-shape", `"${this.coord.name}" has no time to start from`);
  }

  /** The number of each cell's period. */
  numbersIn(periods: Periods): number[] {
    return this.#mapDates(
      periods.longest,
      (date) => periods.numberOf(date),
      (_, number) => periods.startOf(number + 1),
    );
  }

  /** The bounds of the periods from `first` to `last`, in the units of `coord`. */
  spanOf(periods: Periods, first: number, last = first): [number, number] {
    const { units } = this.coord;
    return [units.fromDate(periods.startOf(first)), units.fromDate(periods.startOf(last + 1))];
  }

  /** Whether no cell is longer than one of the periods. */
  fitIn(periods: Periods): boolean {
    return this.#points.every((_, cell) => !(this.lengthOf(cell) > SLACK * periods.longest));
  }

  /** The cells after which times have been left out: the step to the next is unusually long, and no bounds cover it. */
  gaps(): number[] {
    const steps = this.#steps();
    const hole = (cell: number) =>
      Math.max(this.#starts[cell + 1] - this.#ends[cell], this.#starts[cell] - this.#ends[cell + 1]);
    return longSteps(steps).filter((cell) => hole(cell) > steps[cell] / 4);
  }

  /** Whether the points are one to a month or one to a year, at much the same place in each. Some may be absent. */
  get cadence(): "month" | "year" | undefined {
    if (this.count < 2 || this.#steps().some((step) => !(step > 27 * secondsIn.day))) return undefined;
    const dates = this.dates("second");
    const months = dates.map(({ year, month }) => 12 * year + month);
    const apart = months.slice(1).map((month, i) => Math.abs(month - months[i]));
    const least = apart.reduce((a, b) => Math.min(a, b));
    // Last days run from the 28th to the 31st.
    const days = dates.map(({ day }) => day).sort((a, b) => a - b);
    if (days[days.length - 1] - days[0] > 3) return undefined;
    if (least === 1) return "month";
    return least === 12 && apart.every((count) => count % 12 === 0) ? "year" : undefined;
  }
}
