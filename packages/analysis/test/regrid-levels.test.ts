import { regridLevels } from "@cubes/analysis";
import { AuxCoord, Cube } from "@cubes/core";
import fc from "fast-check";
import { expect, it } from "vitest";
import { axis, expectClose, listed, steps } from "./fixtures.js";

const between = (edges) => edges.slice(1).map((edge, i) => [edges[i], edge]);
const middles = (edges) => between(edges).map(([a, b]) => (a + b) / 2);
const column = (data, edges) =>
  new Cube({ data, dimCoords: [[axis("depth", middles(edges), "m", { bounds: between(edges) }), 0]] });

it("weights by thickness, in either direction and any units", async () => {
  const cube = column([18, 12, null], [0, 10, 40, 100]);
  const at = (edges, options = {}) => listed(regridLevels(cube, "depth", edges, options));
  expectClose(await at([0, 20, 60, 100, 200]), [15, 12, null, null]);
  expectClose(await at([0, 20, 60], { mdtol: 0.4 }), [15, null]);
  expectClose(await at([0.06, 0.02, 0], { units: "km" }), [12, 15]);
  expectClose(await at([0, 20, 60], { method: "sum" }), [22, 8]);
  expect([...regridLevels(cube, "depth", [0, 20]).coord("depth").bounds.values]).toEqual([0, 20]);
  expect(() => regridLevels(cube, "depth", [0, 20, 10])).toThrow("rise or fall");
  expect(() => regridLevels(cube.replaceCoord(axis("depth", [1, 2, 3], "m")), "depth", [0, 9])).toThrow("bounds");
});

it("follows bounds that differ between columns", async () => {
  const edges = [
    [900, 500, 100],
    [1000, 700, 100],
  ];
  const pressure = new AuxCoord({
    standardName: "air_pressure",
    units: "hPa",
    points: edges.map(middles),
    bounds: edges.map(between),
  });
  // On time, level and column, with the coordinate on column and level.
  const data = [1, 10].map((scale) =>
    [
      [1, 2],
      [3, 4],
    ].map((row) => row.map((value) => value * scale)),
  );
  const cube = new Cube({ data, auxCoords: [[pressure, [2, 1]]] });
  const result = regridLevels(cube, "air_pressure", [1000, 900, 400], { along: 1 });
  expectClose(await listed(result), [null, 2, 1.4, 3.2, null, 20, 14, 32]);
});

it("keeps the integral of a column", async () => {
  const cuts = fc.uniqueArray(fc.integer({ min: 1, max: 999 }), { maxLength: 12 });
  const edgesAt = (inner) => [0, ...inner.sort((a, b) => a - b), 1000];
  const integral = (values, edges) => between(edges).reduce((sum, [a, b], i) => sum + values[i] * (b - a), 0);
  const keeps = async (from, to) => {
    const values = steps(from.length - 1).map((i) => Math.sin(i) + 2.5);
    const result = await listed(regridLevels(column(values, from), "depth", to, { mdtol: 0 }));
    expectClose([integral(result, to)], [integral(values, from)]);
  };
  await fc.assert(fc.asyncProperty(cuts.map(edgesAt), cuts.map(edgesAt), keeps), { seed: 1, numRuns: 40 });
});
