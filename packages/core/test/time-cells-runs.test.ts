import { AuxCoord, periodsOf, seasonalPeriods, TimeCells, Unit } from "@cubes/core";
import fc from "fast-check";
import { expect, it } from "vitest";

it("places cells that follow closely as it would place each alone", () => {
  const calendars = fc.constantFrom("standard", "360_day", "noleap", "utc");
  const step = fc.constantFrom(3600, 3600, 1800, 21_600, 3599.6, 3600.4, 86_400, -3600, -40_000);
  const check = (calendar, steps, period) => {
    let seconds = 0;
    const points = steps.map((length) => (seconds += length));
    const units = Unit.of("seconds since 2016-12-30", calendar);
    const cells = new TimeCells(new AuxCoord({ standardName: "time", units, points }));
    const dates = points.map((_, cell) => cells.pointOf(cell));
    const dayOf = ({ year, month, day }) => `${year} ${month} ${day}`;
    expect(cells.mapDays("day", dayOf)).toEqual(dates.map(dayOf));
    expect(cells.hours()).toEqual(dates.map(({ hour }) => hour));
    const origin = { ...cells.first, hour: 9 };
    const periods = period === "season" ? seasonalPeriods(cells.first) : periodsOf(period, cells.first, origin);
    expect(cells.numbersIn(periods)).toEqual(dates.map((date) => periods.numberOf(date)));
  };
  const series = fc.array(step, { minLength: 1, maxLength: 300, size: "max" });
  fc.assert(fc.property(calendars, series, fc.constantFrom("PT6H", "P1D", "P1M", "season"), check), { seed: 1 });
});
