import { CubesError } from "@cubes/lazy";
import { LimitedMap } from "@cubes/lazy/plugin";
import { type Calendar, canonicalCalendar } from "../time/calendars.js";
import { type CalendarDate, calendarDate, type PartialDate } from "../time/date.js";
import { microsPerDay } from "../time/instant.js";
import { parseDate } from "../time/parse.js";
import { type TimeOptions, TimeScale } from "../time/time-scale.js";
import { applyConverter, identity, physicalConverter, timeConverter, type UnitConverter } from "./converter.js";
import { baseSymbols, definitionKey, isPureNumber, sameDimensions, tidy, unitError } from "./definition.js";
import { type Expression, formatExpression, multiply, numberExpression, raise, takeRoot } from "./expression.js";
import { parseExpression } from "./grammar.js";
import { splitTimeReference, stepExpression, type TimeReferenceText, timeScaleOf } from "./time-reference.js";

/** What a unit's text means, or why it means nothing. */
type Meaning = Expression | TimeScale | string;

const cache = new LimitedMap<string, Unit>(10_000);
const reasonOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/**
 * ```ts
 * import { Unit } from "@cubes/core";
 * Unit.of("degC").convert(20, "K"); // 293.15
 * Unit.of("m/s").power(2).text; // "m2 s-2"
 * Unit.of("days since 2000-01-01", "360_day").toDate(59); // 30 February
 * ```
 * A unit of measure in the UDUNITS grammar, or a time reference with its calendar. Text that does not parse is kept,
 * and only its conversion fails.
 */
export class Unit {
  /** The text as it was given. */
  readonly text: string;
  /** The calendar's canonical name, for time references only. */
  readonly calendar: Calendar | undefined;
  readonly #reference: TimeReferenceText | undefined;
  #parsed: Meaning | undefined;
  #key: string | undefined;

  private constructor(text: string, calendar?: string) {
    const plain = text.trim().toLowerCase();
    if (/^(|\?|\?\?\?|unknown)$/.test(plain)) this.text = "unknown";
    else this.text = /^(-|no[ _-]?unit)$/.test(plain) ? "no_unit" : text;
    this.#reference = splitTimeReference(text);
    this.calendar = this.#reference && canonicalCalendar(calendar);
    Object.freeze(this);
  }

  /** Never throws. No text gives the unit `unknown`. The calendar applies to time references only. */
  static of(text: string | Unit | undefined, calendar?: string): Unit {
    if (text instanceof Unit) return calendar === undefined ? text : Unit.of(text.text, calendar);
    const given = String(text ?? "");
    const key = calendar === undefined ? given : `${given}\0\0${calendar}`;
    let unit = cache.get(key);
    if (!unit) {
      unit = new Unit(given, calendar === undefined ? undefined : String(calendar));
      cache.set(key, unit);
    }
    return unit;
  }

  get #meaning(): Meaning {
    this.#parsed ??= this.#parse();
    return this.#parsed;
  }

  #parse(): Meaning {
    if (this.isUnknown) return "the units are unknown";
    if (this.isNoUnit) return "no_unit is for things that are not quantities";
    try {
      if (this.#reference) return timeScaleOf(this.text, this.#reference, this.calendar);
      return parseExpression(this.text.replaceAll("\0", "").replaceAll("#", "1"));
    } catch (error) {
      return `"${this.text}" cannot be interpreted (${reasonOf(error)})`;
    }
  }

  get #physical(): Expression | undefined {
    const meaning = this.#meaning;
    return typeof meaning === "string" || meaning instanceof TimeScale ? undefined : meaning;
  }

  /** Whether nobody has said what the units are. */
  get isUnknown(): boolean {
    return this.text === "unknown";
  }

  /** Whether units make no sense for the values, as for text. */
  get isNoUnit(): boolean {
    return this.text === "no_unit";
  }

  /** Whether the text, and the calendar of a time reference, are understood. False for `unknown` and `no_unit`. */
  get isParsed(): boolean {
    return typeof this.#meaning !== "string";
  }

  /** True for pure numbers and, as in UDUNITS, angles. */
  get isDimensionless(): boolean {
    const physical = this.#physical;
    return physical !== undefined && isPureNumber(physical.definition);
  }

  /** @internal The power of an SI base unit, such as "K", in these units. */
  powerOf(symbol: string): number {
    return this.#physical?.definition.powers[baseSymbols.indexOf(symbol)] ?? 0;
  }

  /** Whether this is a unit of time `since` something. Dates can be decoded only if it `isParsed` too. */
  get isTimeReference(): boolean {
    return this.#reference !== undefined;
  }

  /** A full turn, for units of angle: 360 for degrees and 2π for radians. */
  get modulus(): number | undefined {
    const unit = this.#physical?.definition;
    if (!unit || !isPureNumber(unit) || unit.powers.at(-1) !== 1) return undefined;
    return tidy((2 * Math.PI) / Math.abs(unit.scale));
  }

  /** Text that is the same for equal units and for no others, to group by. Its form may change. */
  get key(): string {
    this.#key ??= this.#makeKey();
    return this.#key;
  }

  #makeKey(): string {
    const meaning = this.#meaning;
    if (typeof meaning === "string") return `text ${JSON.stringify([this.text.trim(), this.calendar])}`;
    if (!(meaning instanceof TimeScale)) return definitionKey(meaning.definition);
    const { days, micros } = meaning.origin;
    const epoch = [days + Math.floor(micros / microsPerDay), micros % microsPerDay];
    return `${meaning.stepMicros() ?? JSON.stringify(meaning.step)} since ${epoch} ${this.calendar}`;
  }

  /**
   * Whether the two mean the same, however they are spelt. It answers at once, unlike the `isEqual` of cubes and
   * coordinates, which may read data and must be awaited. Here and below, text takes this unit's calendar.
   */
  equals(other: Unit | string): boolean {
    const that = this.#alike(other);
    return this === that || this.key === that.key;
  }

  #alike(other: Unit | string): Unit {
    return other instanceof Unit ? other : Unit.of(other, this.calendar);
  }

  /** Whether values can be converted to the other units. */
  isConvertible(other: Unit | string, options?: TimeOptions): boolean {
    return typeof this.#findConverter(this.#alike(other), options) !== "string";
  }

  /** @internal The conversion to other units as plain data, for `applyConverter`. Throws, with the reason, if there is none. */
  converter(to: Unit | string, options?: TimeOptions): UnitConverter {
    const target = this.#alike(to);
    const found = this.#findConverter(target, options);
    if (typeof found !== "string") return found;
    throw new CubesError("unit-conversion", `Cannot convert from "${this.text}" to "${target.text}": ${found}`);
  }

  #findConverter(target: Unit, options?: TimeOptions): UnitConverter | string {
    const [from, to] = [this.#meaning, target.#meaning];
    if (typeof from === "string") return from;
    if (typeof to === "string") return to;
    if (from instanceof TimeScale && to instanceof TimeScale) {
      if (this.calendar !== target.calendar) return `the calendars differ (${this.calendar} and ${target.calendar})`;
      return (
        timeConverter(from, to, options) ??
        `months and years have no fixed length in the ${this.calendar} calendar; give one with the option month`
      );
    }
    if (from instanceof TimeScale || to instanceof TimeScale) return "only one of them is a time reference";
    if (!sameDimensions(from.definition, to.definition)) return "they measure different things";
    return this.equals(target) ? identity : physicalConverter(from.definition, to.definition);
  }

  /** Converts one value. Throws, with the reason, if the units do not convert. */
  convert(value: number, to: Unit | string, options?: TimeOptions): number {
    const target = this.#alike(to);
    if (options?.month === "calendar" && this.isTimeReference && target.isTimeReference) {
      return target.fromDate(this.toDate(value, options), options);
    }
    return applyConverter(this.converter(target, options), value);
  }

  /** The product. If either unit is unknown or does not parse, so is the result; but multiplying by 1 changes nothing. */
  multiply(other: Unit | string): Unit {
    const that = Unit.of(other);
    if (that.equals("1") && !this.isNoUnit) return this;
    if (this.equals("1") && !that.isNoUnit) return that;
    return Unit.#derive(`multiply "${this}" by "${that}"`, [this, that], multiply);
  }

  /** The quotient, by the rules of `multiply`. */
  divide(other: Unit | string): Unit {
    const that = Unit.of(other);
    if (that.equals("1") && !this.isNoUnit) return this;
    return Unit.#derive(`divide "${this}" by "${that}"`, [this, that], (a, b) => multiply(a, raise(b, -1)));
  }

  /** A fractional exponent is allowed if the result has whole powers, and any exponent for a pure number. */
  power(exponent: number): Unit {
    if (exponent === 1 && !this.isNoUnit) return this;
    return Unit.#derive(`raise "${this}" to the power ${exponent}`, [this], (base) => {
      for (let degree = 1; degree <= 12; degree++) {
        const whole = tidy(exponent * degree);
        if (Number.isInteger(whole)) return raise(takeRoot(base, degree), whole);
      }
      const factor = base.definition.scale ** exponent;
      if (isPureNumber(base.definition) && Number.isFinite(factor)) return numberExpression(factor);
      throw unitError("the result would not have whole powers");
    });
  }

  /** The square root for 2, and so on. Throws unless the result has whole powers. */
  root(degree: number): Unit {
    if (!Number.isInteger(degree) || degree < 1) throw unitError(`Cannot take root ${degree} of "${this}"`);
    if (degree === 1 && !this.isNoUnit) return this;
    return Unit.#derive(`take root ${degree} of "${this}"`, [this], (base) => takeRoot(base, degree));
  }

  static #derive(action: string, units: Unit[], operation: (...operands: Expression[]) => Expression): Unit {
    if (units.some((unit) => unit.isNoUnit)) throw unitError(`Cannot ${action}: no_unit is not a quantity`);
    // In algebra a time reference stands for its step: the variance of "days since …" is in days2.
    const operands = units.map((unit) => (unit.#reference ? stepExpression(unit.#reference.step) : unit.#physical));
    if (!operands.every((operand) => operand !== undefined)) return Unit.of("unknown");
    try {
      return Unit.of(formatExpression(operation(...operands)));
    } catch (error) {
      throw unitError(`Cannot ${action}: ${reasonOf(error)}`);
    }
  }

  get #timeScale(): TimeScale {
    const meaning = this.#meaning;
    if (meaning instanceof TimeScale) return meaning;
    const reason = this.isTimeReference
      ? meaning
      : `"${this.text}" is not a time reference such as "days since 2000-01-01"`;
    throw new CubesError("bad-time-unit", `Cannot work with dates: ${reason}`);
  }

  /** The date for a value of a time reference, to the microsecond. */
  toDate(value: number | bigint, options?: TimeOptions): CalendarDate {
    return this.#timeScale.toDate(value, options);
  }

  /** The value for a date. Text, and fields without a calendar, are read in this unit's; another calendar is refused. */
  fromDate(date: (PartialDate & { readonly year: number }) | string, options?: TimeOptions): number {
    const scale = this.#timeScale;
    if (typeof date === "string") return scale.fromDate(parseDate(date, this.calendar), options);
    if (date.calendar !== undefined && canonicalCalendar(date.calendar) !== this.calendar) {
      const message = `A date of the ${date.calendar} calendar has no value in "${this}" of the ${this.calendar} calendar`;
      throw new CubesError("calendar-mismatch", message);
    }
    return scale.fromDate(calendarDate(date, this.calendar), options);
  }

  toString(): string {
    return this.text;
  }
}
