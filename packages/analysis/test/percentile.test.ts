import { aggregateBy, collapse, percentile, rollingWindow } from "@cubes/analysis";
import { AuxCoord } from "@cubes/core";
import { ndarray, rechunk } from "@cubes/lazy";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { histogramPercentiles } from "../src/arrays/percentile/histogram.js";
import { panelPercentiles } from "../src/arrays/percentile/panels.js";
import { selectPercentiles, weightedPercentiles } from "../src/arrays/percentile/select.js";
import { expectClose, listed, plainCube, randomNumbers, steps } from "./fixtures.js";

function bySorting(values, percent) {
  const sorted = values.filter((value) => value !== null).sort((a, b) => a - b || 0);
  if (sorted.length === 0 || sorted.includes(Number.NaN)) return sorted.length === 0 ? null : Number.NaN;
  const rank = (percent * (sorted.length - 1)) / 100;
  const [low, high] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
  return low === high ? low : low * (1 - (rank % 1)) + high * (rank % 1);
}

const settings = (percents) => ({ percents, alphap: 1, betap: 1, mdtol: 1 });
const percents = fc.array(fc.integer({ min: 0, max: 100 }), { minLength: 1, maxLength: 3 });
const Types = fc.constantFrom(Float32Array, Float64Array);

function tabled(size, fill) {
  const table = { values: new Float64Array(size), mask: new Uint8Array(size) };
  fill(table);
  return Array.from(table.values, (value, i) => (table.mask[i] ? null : value + 0));
}

describe("percentile kernels", () => {
  it("agree with each other and with sorting", () => {
    // Short columns are sorted by a network, and long ones searched.
    const lengths = fc.oneof(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 500, max: 1500 }));
    const shape = fc.tuple(lengths, fc.integer({ min: 1, max: 40 }));
    const kinds = fc.constantFrom(Float32Array, Float64Array, Int16Array, Uint32Array);
    const check = ([rows, columns], Type, wanted, spread, missing, seed) => {
      const values = Type.from(randomNumbers(rows * columns, seed), (x) => Math.round((x - 0.3) * spread) / 4 + 0);
      if (seed % 3 === 0)
        for (const odd of [Number.NaN, Infinity, -Infinity]) values[(seed * String(odd).length) % values.length] = odd;
      const mask = missing ? Uint8Array.from(randomNumbers(values.length, seed + 1), (x) => x < missing) : undefined;
      const turned = (array) => array?.map((_, i) => array[(i % rows) * columns + Math.floor(i / rows)]);
      const size = wanted.length * columns;
      const simd = tabled(size, (table) =>
        expect(panelPercentiles(values, mask, rows, settings(wanted), table)).toBe(true),
      );
      const plain = tabled(size, (table) =>
        selectPercentiles(turned(values), turned(mask), rows, settings(wanted), table),
      );
      expect(simd).toEqual(plain);
      const column = (at) => steps(rows, at, columns).map((i) => (mask?.[i] ? null : values[i] + 0));
      expectClose(
        plain,
        wanted.flatMap((percent) => steps(columns).map((at) => bySorting(column(at), percent))),
      );
    };
    const [spread, missing] = [fc.constantFrom(3, 1e6), fc.constantFrom(0, 0.3, 0.98)];
    fc.assert(fc.property(shape, kinds, percents, spread, missing, fc.nat(1e6), check));
  });

  it("find by histograms what sorting finds, with and without weights", async () => {
    const value = fc.oneof(
      fc.integer({ min: -3, max: 3 }),
      fc.double({ min: -1e6, max: 1e6, noNaN: true }),
      fc.constant(-0),
    );
    const items = fc.array(fc.tuple(fc.option(value), fc.integer({ min: 0, max: 5 })), { minLength: 1, maxLength: 40 });
    const check = async (list, Type, wanted, weighted) => {
      const values = Type.from(list, ([x]) => x ?? 7);
      const mask = Uint8Array.from(list, ([x]) => x === null);
      const weights = weighted ? Float64Array.from(list, ([, weight]) => weight) : undefined;
      const slab = (first, end) => ({
        values: values.subarray(first, end),
        mask: mask.subarray(first, end),
        weights: weights?.subarray(first, end),
      });
      const found = await histogramPercentiles(() => [slab(0, 3), slab(3)], settings(wanted));
      const expected = tabled(wanted.length, (table) =>
        weights
          ? weightedPercentiles(values, mask, weights, list.length, settings(wanted), table)
          : selectPercentiles(values, mask, list.length, settings(wanted), table),
      );
      expectClose(found ?? wanted.map(() => null), expected, 1e-8);
    };
    await fc.assert(fc.asyncProperty(items, Types, percents, fc.boolean(), check), { numRuns: 150 });
  }, 60_000);
});

describe("percentile", () => {
  it("takes more values than it holds at once", async () => {
    const size = 3_000_000;
    const values = new Float32Array(size).map((_, i) => ((i * 7919) % size) - 1000);
    const cube = plainCube(rechunk(ndarray(values, { shape: [3, 1000, 1000] }), [1, 1000, 1000]));
    const result = collapse(cube, ["a", "b", "c"], percentile({ percent: [0, 25, 100] }));
    expect(await listed(result)).toEqual([-1000, (size - 1) / 4 - 1000, size - 1001]);
  }, 60_000);

  it.each([1, 60])("gives several percents for groups and windows, from chunks of %d", async (chunk) => {
    const key = new AuxCoord({ longName: "key", points: steps(60).map((i) => Math.floor(i / 3)) });
    const cube = plainCube(rechunk(ndarray(steps(60)), [chunk])).addAuxCoord(key, 0);
    const aggregator = percentile({ percent: [25, 100] });
    expect(await listed(aggregateBy(cube, "key", aggregator))).toEqual([...steps(20, 0.5, 3), ...steps(20, 2, 3)]);
    const windows = rollingWindow(cube, "a", aggregator, 5);
    expect(await listed(windows, { memory: 2048 })).toEqual([...steps(56, 1), ...steps(56, 4)]);
    expect(await listed(windows.index(1, { start: 50 }))).toEqual(steps(6, 54));
  });

  it("weighs long columns", async () => {
    const values = new Float64Array(40_000).map((_, i) => (i % 20_000) * (i < 20_000 ? 1 : -1));
    const cube = plainCube(ndarray(values, { shape: [2, 200, 100] }));
    const weights = ndarray(
      steps(200).map((row) => Number(row < 100)),
      { shape: [1, 200, 1] },
    );
    const result = collapse(cube, ["b", "c"], percentile({ percent: [10, 50], weights }));
    expectClose(await listed(result), [999.5, -8999.5, 4999.5, -4999.5]);
    expect(result.dimCoords.map((coord) => coord.name)).toEqual(["weighted_percentile_over_b_c", "a"]);
  });

  it("keeps several percents in the order given, and refuses negative weights", async () => {
    const cube = plainCube(
      ndarray([
        [0, 10],
        [4, 30],
      ]),
    );
    const result = collapse(cube, "a", percentile({ percent: [50, 100, 0] }));
    expect(await listed(result)).toEqual([2, 20, 4, 30, 0, 10]);
    expect([...result.coord("percentile_over_a").points.values]).toEqual([50, 100, 0]);
    expect(await listed(result.index(1))).toEqual([4, 30]);
    await expect(collapse(cube, "a", percentile({ percent: 5, weights: [1, -1] })).values()).rejects.toThrow(
      /negative/,
    );
  });
});
