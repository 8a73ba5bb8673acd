import { Unit } from "@cubes/core";
import fc from "fast-check";
import { expect, it } from "vitest";
import { timeTicks } from "../src/axes/time-ticks.js";
import { Intervals } from "../src/grids/intervals.js";
import { unitText } from "../src/labels/names.js";
import { formatLevels, formatNumber, formatSteps } from "../src/labels/numbers.js";
import { isolines } from "../src/marks/isolines.js";

it("finds the nearest point of any monotonic coordinate", () => {
  const lists = fc.uniqueArray(fc.integer({ min: -500, max: 500 }), { minLength: 2, maxLength: 12 });
  fc.assert(
    fc.property(lists, fc.boolean(), fc.nat(999), (list, falls, at) => {
      const points = Float64Array.from(list).sort((a, b) => (falls ? b - a : a - b));
      const value = Math.floor(Math.min(...list) + ((Math.max(...list) - Math.min(...list)) * at) / 1000) + 0.25;
      const intervals = new Intervals(points);
      const distances = points.map((point) => Math.abs(point - value));
      expect(intervals.cellAt(value)).toBe(distances.indexOf(Math.min(...distances)));
      const position = intervals.positionOf(value);
      const i = Math.floor(position);
      expect(points[i] + (position - i) * (points[i + 1] - points[i])).toBeCloseTo(value);
    }),
  );
});

it("puts time ticks in order and in range, in every calendar", () => {
  const calendars = fc.constantFrom("standard", "360_day", "noleap", "julian");
  const starts = fc.oneof(fc.integer({ min: -800000, max: 100000 }), fc.constantFrom(-152390, -730130));
  fc.assert(
    fc.property(calendars, starts, fc.integer({ min: -30, max: 60 }), (calendar, start, power) => {
      const end = start + 10 ** (power / 10);
      const values = timeTicks(Unit.of("days since 2000-01-01", calendar))(start, end, 8).map(({ value }) => value);
      expect(values.length).toBeGreaterThanOrEqual(2);
      expect(values.length).toBeLessThan(16);
      expect(values.every((value, i) => value > (values[i - 1] ?? start - 1e-2) && value < end + 1e-2)).toBe(true);
    }),
    { numRuns: 500 },
  );
});

it("traces every crossing of a level exactly once", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(3), { minLength: 25, maxLength: 25 }), (values) => {
      const [lines] = isolines(Float64Array.from(values), { width: 5, height: 5 }, [1.5]);
      const crosses = (p, q) => Number(values[p] > 1.5 !== values[q] > 1.5);
      const crossings = values.reduce(
        (sum, _, p) => sum + (p % 5 < 4 ? crosses(p, p + 1) : 0) + (p < 20 ? crosses(p, p + 5) : 0),
        0,
      );
      const isRing = (line) => String(line[0]) === String(line.at(-1));
      expect(lines.reduce((sum, line) => sum + line.length - Number(isRing(line)), 0)).toBe(crossings);
    }),
  );
});

it("prints numbers and units", () => {
  expect([101325, -0.25, 1e-5, 2.5e8, -0].map((value) => formatNumber(value))).toEqual([
    "101325",
    "−0.25",
    "10⁻⁵",
    "2.5×10⁸",
    "0",
  ]);
  expect(formatSteps([-0.5, 0, 0.5, 1])).toEqual(["−0.5", "0.0", "0.5", "1.0"]);
  expect(formatLevels([0, 1 / 3, 2 / 3, 1])).toEqual(["0.000", "0.333", "0.667", "1.000"]);
  const units = ["kg m-2 s-1", "m**2", "1e-3", "Celsius", "1", "psu", "2.5e3 m"];
  expect(units.map((text) => unitText(Unit.of(text)))).toEqual([
    "kg m⁻² s⁻¹",
    "m²",
    "10⁻³",
    "°C",
    "",
    "psu",
    "2.5e3 m",
  ]);
});
