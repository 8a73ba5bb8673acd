import { climatology, percentile } from "@cubes/analysis";
import { Cube, Unit } from "@cubes/core";
import { ndarray, rechunk } from "@cubes/lazy";
import { expect, it } from "vitest";
import { axis, steps } from "./fixtures.js";

it("keeps the days in order when a wide field's windows are taken in batches", async () => {
  const [days, columns] = [40, 4000];
  const values = Float32Array.from({ length: days * columns }, (_, i) => i);
  const time = axis("time", steps(days, 0.5), Unit.of("days since 2000-01-01", "360_day"));
  const cube = new Cube({ data: rechunk(ndarray(values, { shape: [days, columns] })), dimCoords: [[time, 0]] });
  const ends = await climatology(cube, "day", percentile({ percent: [0, 100] }), { window: 5 }).values();
  const expected = (i) => {
    const day = (Math.floor(i / columns) % days) + (i < days * columns ? -2 : 2);
    return Math.min(days - 1, Math.max(0, day)) * columns + (i % columns);
  };
  expect(ends.shape).toEqual([2, days, columns]);
  expect(Array.from(ends.values).findIndex((value, i) => value !== expected(i))).toBe(-1);
});
