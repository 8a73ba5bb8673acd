import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import {
  addDuration,
  calendarDate,
  compareDates,
  compareToPartial,
  dayOfYear,
  daysInMonth,
  formatDate,
  parseDate,
  parseDuration,
  parsePartialDate,
  weekday,
} from "../src/time/index.js";
import { Unit } from "../src/units/index.js";

const calendars = ["standard", "gregorian", "proleptic_gregorian", "julian", "noleap", "all_leap", "360_day"];
const decode = (text, value, calendar, options) => formatDate(Unit.of(text, calendar).toDate(value, options));

describeWith(["python:cftime"], "dates against cftime", () => {
  it("decodes and encodes to the microsecond, with the day of the year and week", () => {
    const axis = fc.record({
      calendar: fc.constantFrom(...calendars),
      step: fc.constantFrom(["days", 1], ["hours", 24], ["minutes", 1440], ["seconds", 86400], ["microseconds", 864e8]),
      epoch: fc.constantFrom(
        "1970-01-01",
        "1-1-1 0:0:0",
        "1582-10-04 12:00:00",
        "1582-10-15",
        "1900-02-28T23:59:59.25",
        "2000-01-01 00:00:00 -06:30",
        "-100-03-01",
      ),
      days: fc.oneof(fc.integer({ min: -1e6, max: 1e6 }), fc.integer({ min: -400, max: 400 })),
      share: fc.integer({ min: 0, max: 63 }),
      steps: fc.integer({ min: 0, max: 63 }),
    });
    const cases = fc.sample(axis, 4000).map(({ calendar, step: [name, perDay], epoch, days, share, steps }) => {
      const whole = (name === "microseconds" ? days % 1e5 : days) * perDay + steps * 977;
      return [`${name} since ${epoch}`, calendar, name === "microseconds" ? whole : whole + share / 64];
    });
    const expected = python(
      `
import cftime, warnings
warnings.simplefilter("ignore")
def fields(units, calendar, value):
    d = cftime.num2date(int(value // 1), units, calendar)
    d += (cftime.num2date(1, units, calendar) - cftime.num2date(0, units, calendar)) * (value % 1)
    return [d.year, d.month, d.day, d.hour, d.minute, d.second, d.microsecond, d.dayofyr, d.dayofwk]
print(json.dumps([fields(*case) for case in input]))`,
      cases,
    );
    cases.forEach(([text, calendar, value], i) => {
      const unit = Unit.of(text, calendar);
      const date = unit.toDate(value);
      const { year, month, day, hour, minute, second, microsecond } = date;
      const found = [year, month, day, hour, minute, second, microsecond, dayOfYear(date), weekday(date)];
      expect(found, `${value} ${text} ${calendar}`).toEqual(expected[i]);
      expect(unit.fromDate(date)).toBe(value);
    });
  });
});

describe("time references", () => {
  it.each([
    ["Days Since  2000-1-1", undefined, 60, "2000-03-01 00:00:00"],
    ["hours since 2000-01-01T00:00:00+05:30", "Gregorian", 0, "1999-12-31 18:30:00"],
    ["seconds since 1992-10-8 15:15:42.5 -6:00", undefined, 0, "1992-10-08 21:15:42.500000"],
    ["HRS since 2000-01-01 00:00:00 UTC", undefined, 1, "2000-01-01 01:00:00"],
    ["secs since 1970-01-01 00:00:00.0 0:00", undefined, 1, "1970-01-01 00:00:01"],
    ["minutes after 20000102T0300Z", undefined, 1, "2000-01-02 03:01:00"],
    ["3 hours since 2000-01-01 6", undefined, 2, "2000-01-01 12:00:00"],
    ["weeks since 2000", undefined, -1.5, "1999-12-21 12:00:00"],
    ["days since 1999-12-31 24:00:00", undefined, 0, "2000-01-01 00:00:00"],
    ["s since epoch", undefined, 86400, "1970-01-02 00:00:00"],
    ["days since 1582-10-04", undefined, 1, "1582-10-15 00:00:00"],
    ["days since 0000-1-1", "NOLEAP", 365, "0001-01-01 00:00:00"],
    ["days since 0000-1-1", undefined, 59, "0000-02-29 00:00:00"],
    ["days since 0001-1-1", undefined, -1, "-0001-12-31 00:00:00"],
    ["days since -4713-01-01 12:00", undefined, 2451545, "2000-01-01 12:00:00"],
    ["days since 1-1-1 00:00:0.0", undefined, 725738 + 1 / 24, "1988-01-01 01:00:00"],
    ["months since 1960-01-01", "360", 11.5, "1960-12-16 00:00:00"],
    ["years since 1960-01-01", "noleap", 2.2, "1962-03-15 00:00:00"],
    ["common_years since 2000-01-01", undefined, 1, "2000-12-31 00:00:00"],
    ["nanoseconds since 1970-01-01", undefined, 1700000000123456000n, "2023-11-14 22:13:20.123456"],
    ["seconds since 2016-12-31 23:59:58", "utc", 2, "2016-12-31 23:59:60"],
    ["seconds since 2016-12-31 23:59:58", "utc", 3, "2017-01-01 00:00:00"],
    ["seconds since 2016-12-31 23:59:58", "tai", 2, "2017-01-01 00:00:00"],
  ])("decodes %s (%s)", (text, calendar, value, expected) => {
    expect(decode(text, value, calendar)).toBe(expected);
    expect(Unit.of(text, calendar).fromDate(expected) - Number(value)).toBeCloseTo(0, 9);
  });

  it("decodes months only when it is known what they mean", () => {
    const text = "months since 2000-01-31";
    expect(() => decode(text, 1)).toThrow("say what a month means");
    expect(() => decode(text, 1, "noleap")).toThrow("say what a month means");
    expect(decode(text, 1, undefined, { month: "calendar" })).toBe("2000-02-29 00:00:00");
    expect(decode(text, 1.5, undefined, { month: "calendar" })).toBe("2000-03-15 12:00:00");
    expect(decode(text, 1, undefined, { month: 30 })).toBe("2000-03-01 00:00:00");
    expect(decode(text, 1, undefined, { month: "udunits", roundTo: "second" })).toBe("2000-03-01 10:29:04");
    expect(decode("years since 2000-01-01", 0.5, undefined, { month: "calendar" })).toBe("2000-07-02 00:00:00");
    expect(Unit.of(text).fromDate("2000-03-15 12:00", { month: "calendar" })).toBe(1.5);
    expect(Unit.of(text).convert(2, "days since 2000-01-01", { month: "calendar" })).toBe(90);
    expect(() => decode(text, 1, undefined, { months: 30 })).toThrow('no option "months"');
    expect(Unit.of(text).isConvertible("days since 2000-01-31")).toBe(false);
  });

  it("converts epochs exactly within a calendar, and never across calendars", () => {
    expect(Unit.of("days since 2001-01-01", "360").convert(1, "hours since 2000-01-01")).toBe(361 * 24);
    expect(Unit.of("seconds since 0001-01-01").convert(719164 * 86400 + 3600, "hours since 1970-01-01")).toBe(1);
    const [seconds, days] = [Unit.of("seconds since 1970-01-01"), Unit.of("days since 1970-01-03")];
    fc.assert(fc.property(fc.integer({ min: 3, max: 1e6 }), (n) => seconds.convert(n * 86400, days) === n - 2));
    expect(() => days.converter(Unit.of(days.text, "noleap"))).toThrow("calendars differ (standard and 365_day)");
    expect(() => days.fromDate(parseDate("2000-01-01", "360"))).toThrow("360_day");
    expect(() => days.converter("days")).toThrow("only one of them is a time reference");
    expect(days.equals("Day since 1970-1-2 23:00 -01:00")).toBe(true);
    expect(days.equals(Unit.of(days.text, "julian"))).toBe(false);
  });

  it("keeps what it cannot decode, and says why", () => {
    const martian = Unit.of("days since 2000-01-01", "Mars");
    expect([martian.calendar, martian.isTimeReference, martian.isParsed]).toEqual(["Mars", true, false]);
    expect(() => martian.toDate(0)).toThrow('Unknown calendar "Mars"');
    expect(() => decode("days since 2000-01-01", 0, "none")).toThrow("has no dates");
    expect(() => decode("days since 2001-02-29", 0)).toThrow("There is no 2001-02-29");
    expect(() => decode("days since the start", 0)).toThrow('Cannot read "the start"');
    expect(() => decode("days since 2000-01-01 00:00 EST", 0)).toThrow("Cannot read");
    for (const value of [Number.NaN, 9.97e36])
      expect(() => decode("days since 2000-01-01", value)).toThrow("not a date");
    expect(Unit.of("K", "360_day").calendar).toBeUndefined();
  });
});

describe("dates", () => {
  it("knows which dates exist", () => {
    expect(
      ["365", "No_Leap", "all_leap", " GREGORIAN"].map((name) => Unit.of("days since 2000-01-01", name).calendar),
    ).toEqual(["365_day", "365_day", "366_day", "standard"]);
    expect(["standard", "julian", "360_day"].map((name) => daysInMonth(1900, 2, name))).toEqual([28, 29, 30]);
    expect(() => calendarDate({ year: 1582, month: 10, day: 10 })).toThrow("no 1582-10-10");
    expect(() => calendarDate({ year: 2000, months: 2 })).toThrow('no "months"');
    expect(() => parseDate("2016-12-31 23:59:60")).toThrow("There is no");
  });

  it("reads and compares partial dates", () => {
    expect(parsePartialDate("1991")).toEqual({ year: 1991 });
    expect(parsePartialDate("1991-02-30T06")).toEqual({ year: 1991, month: 2, day: 30, hour: 6 });
    expect(parsePartialDate("--06-21")).toEqual({ month: 6, day: 21 });
    expect(parsePartialDate("2000-03-01T00:00+01", "360")).toEqual({
      year: 2000,
      month: 2,
      day: 30,
      hour: 23,
      minute: 0,
    });
    for (const text of ["1991-13", "June", "2000-01-01T00:00+01"]) expect(() => parsePartialDate(text)).toThrow(text);
    const date = parseDate("2020-12-31T23:00");
    expect(
      [{ year: 2020 }, { year: 2020, month: 6 }, { year: 2021 }].map((part) => compareToPartial(date, part)),
    ).toEqual([0, 1, -1]);
    expect(() => compareDates(date, parseDate("2020", "360"))).toThrow("standard and 360_day");
  });

  it("adds durations", () => {
    const add = (text, duration, calendar) => formatDate(addDuration(parseDate(text, calendar), duration));
    expect(parseDuration("-P1Y2W1DT1,5H")).toEqual({
      years: -1,
      months: 0,
      days: -15,
      hours: -1.5,
      minutes: 0,
      seconds: 0,
    });
    expect(add("2000-01-31", "P1MT36H")).toBe("2000-03-01 12:00:00");
    expect(add("2000-03-01", "-PT0.5S", "360")).toBe("2000-02-30 23:59:59.500000");
    expect(add("0001-01-15", { months: -1 })).toBe("-0001-12-15 00:00:00");
    for (const bad of ["P", "PT", "6H", "P0.5M", { day: 1 }])
      expect(() => add("2000", bad)).toThrow(/duration|whole months/);
  });
});
