import { aggregateBy, anomalies, climatology, collapse, resample } from "@cubes/analysis";
import { Cube } from "@cubes/core";
import { expect, it } from "vitest";

const cube = new Cube({ data: [1, 2] });

it.each([collapse, aggregateBy, resample, climatology, anomalies])("%o says that it needs one cube", (operation) => {
  expect(() => operation([cube], "month", "mean")).toThrow(/needs a cube, not a list/);
  expect(() => operation(Promise.resolve(cube), "month", "mean")).toThrow(/is an await missing/);
});
