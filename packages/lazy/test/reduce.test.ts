import * as lazy from "@cubes/lazy";
import fc from "fast-check";
import { expect, it } from "vitest";
import { dice, listOf, randomModel, reduced, stored, tabulate } from "./model.js";

const sum = (values) => values.reduce((a, b) => a + b, 0);
const mean = (x, w) => (sum(w) === 0 ? null : sum(x.map((value, i) => value * w[i])) / sum(w));

function variance(x, w, ddof) {
  const [centre, divisor] = [mean(x, w), sum(w) - (ddof * sum(w.map((weight) => weight ** 2))) / sum(w)];
  return divisor > 0 ? sum(x.map((value, i) => w[i] * (value - centre) ** 2)) / divisor : null;
}

const formulas = {
  sum: (x, w) => sum(x.map((value, i) => value * w[i])),
  mean,
  minimum: (x) => Math.min(...x),
  maximum: (x) => Math.max(...x),
  variance,
  standardDeviation: (x, w, ddof) => (variance(x, w, ddof) === null ? null : Math.sqrt(variance(x, w, ddof))),
};

function expectClose(actual, expected) {
  const near = (value, i) => value !== null && expected[i] !== null && Math.abs(value - expected[i]) < 1e-9;
  expect(actual.map((value, i) => (near(value, i) ? expected[i] : value))).toEqual(expected);
}

it("follows the formulas over any axes, with masks, weights and tolerance", async () => {
  const property = fc.asyncProperty(dice, fc.constantFrom(...Object.keys(formulas)), async (roll, statistic) => {
    const model = randomModel(roll, roll(4) ? undefined : [1 + roll(3), 1 + roll(3), 30 + roll(9)]);
    const axes = model.shape.flatMap((_, axis) => (roll(2) ? [axis] : []));
    const weighted = !statistic.endsWith("imum") && roll(2) === 0;
    const weights = tabulate(
      model.shape.map((n) => (roll(2) ? n : 1)),
      () => (!weighted ? 1 : roll(9) ? roll(4) : null),
    );
    const weightAt = (index) => weights.at(index.map((at, axis) => at % weights.shape[axis]));
    const [ddof, mdtol] = [/var|Dev/.test(statistic) ? roll(2) : undefined, [1, 1, 0.5, 0][roll(4)]];
    const usable = tabulate(model.shape, (index) => (weightAt(index) === null ? null : model.at(index)));
    const total = lazy.sizeOf(axes.map((axis) => model.shape[axis]));
    const want = reduced(usable, axes, (values, places) =>
      (total - values.length) / total > mdtol ? null : formulas[statistic](values, places.map(weightAt), ddof),
    );
    const options = { axes, ddof, mdtol, dtype: "float64", weights: weighted ? stored(weights, roll) : undefined };
    expectClose(lazy.toList(await lazy.compute(lazy.reduce(stored(model, roll), statistic, options))), listOf(want));
  });
  await fc.assert(property, { numRuns: 2000 });
});

it("reduces across joined arrays that are stored alike or differently", async () => {
  const property = fc.asyncProperty(dice, async (roll) => {
    const dtype = [undefined, "float32", "int16"][roll(3)];
    const models = Array.from({ length: 2 + roll(2) }, () => randomModel(roll, [1 + roll(2), 5]));
    const offsets = models.map(() => (roll(4) ? 0 : 100));
    const parts = models.map((model, i) =>
      lazy.decode(stored(model, roll, dtype), { offset: offsets[i] }, roll(5) ? undefined : "float64"),
    );
    const joined = lazy.concatenate(
      roll(2) && !offsets.some(Boolean) ? models.map((model) => stored(model, roll, dtype)) : parts,
    );
    const expected = models.flatMap((model, i) =>
      listOf(model).map((value) => (value === null ? null : value + offsets[i])),
    );
    expect(lazy.toList(await lazy.compute(lazy.reduce(joined, "sum", { axes: [] })))).toEqual(expected);
  });
  await fc.assert(property, { numRuns: 500 });
});

it("unpacks 16-bit integers in a reduction as `decode` does", async () => {
  const edge = fc.constantFrom(-32_768, -32_767, -1, 0, 1, 32_767, 32_768, 65_535, 70_000, 0.5);
  const encoding = fc.record(
    {
      unsigned: fc.boolean(),
      missing: fc.array(edge, { maxLength: 3 }),
      validMin: edge,
      validMax: edge,
      scale: fc.constant(0.1),
      offset: fc.constant(273.15),
    },
    { requiredKeys: [] },
  );
  const numbers = fc.array(fc.oneof(edge, fc.integer({ min: -32_768, max: 32_767 })), { minLength: 1, maxLength: 30 });
  const property = fc.asyncProperty(
    numbers,
    encoding,
    fc.boolean(),
    fc.constantFrom("float32", "float64"),
    async (list, rules, littleEndian, dtype) => {
      const bytes = lazy.bytesOf(Int16Array.from(list));
      if (!littleEndian) lazy.swapBytes(bytes, 2);
      const raw = lazy.contiguousArray({
        source: lazy.bytesSource(bytes).ref,
        offset: 0,
        littleEndian,
        dtype: "int16",
        shape: [list.length],
      });
      const fused = await lazy.compute(lazy.reduce(lazy.decode(raw, rules, dtype), "sum", { axes: [] }));
      expect(lazy.toList(fused)).toEqual(lazy.toList(lazy.decode(lazy.ndarray(Int16Array.from(list)), rules, dtype)));
    },
  );
  await fc.assert(property, { numRuns: 500 });
});

/** `rows` copies of 1e8 + (0, 1, …, 999), each raised by its row number: too large for one task. */
function ramp(rows) {
  const across = lazy.ndarray(Float64Array.from({ length: 1000 }, (_, i) => 1e8 + i));
  const down = lazy.ndarray(
    Float64Array.from({ length: rows }, (_, i) => i),
    { shape: [rows, 1] },
  );
  return lazy.binary("add", across, down);
}

it("combines partial states into the closed form, with the same bits for any number of workers", async () => {
  const rows = 9000;
  const arrays = ["variance", "mean", "maximum", "count"].map((statistic) => lazy.reduce(ramp(rows), statistic));
  const serial = (await lazy.compute(arrays, { workers: 1 })).map((result) => result.values[0]);
  expect(serial[0]).toBeCloseTo((1000 ** 2 - 1) / 12 + (rows ** 2 - 1) / 12, 6);
  expect(serial.slice(1)).toEqual([1e8 + 499.5 + (rows - 1) / 2, 1e8 + 999 + rows - 1, rows * 1000]);
  const rough = lazy.reduce(lazy.unary("sqrt", ramp(rows)), "sum", { axes: [0] });
  const threaded = await lazy.compute(rough, { executor: lazy.threadExecutor({ workers: 2 }) });
  expect(threaded.values).toEqual((await lazy.compute(rough, { workers: 1 })).values);
});

it("keeps the variance of large values with a small spread", async () => {
  const values = lazy.ndarray([1e8 - 1, 1e8, 1e8 + 1, 1e20]);
  const spread = lazy.reduce(values, "variance", { ddof: 1, weights: lazy.ndarray([5, 5, 5, 0]) });
  expect(lazy.toList(await lazy.compute(spread))).toEqual([1]);
});

it("sums float32 in float64", async () => {
  const values = lazy.ndarray([2 ** 24, ...Array(1000).fill(1)], { dtype: "float32" });
  expect(lazy.toList(await lazy.compute(lazy.reduce(values, "sum")))).toEqual([2 ** 24 + 1000]);
});

it.each(Object.keys(formulas))("lets NaN spread through %s", async (statistic) => {
  const values = lazy.ndarray([
    [Number.NaN, 1, 2],
    [1, 2, Number.NaN],
  ]);
  const results = await lazy.compute([0, 1].map((axis) => lazy.reduce(values, statistic, { axes: [axis] })));
  expect(results.map((result) => lazy.toList(result).map(Number.isNaN))).toEqual([
    [true, false, true],
    [true, true],
  ]);
});

it("finds the extremes of 64-bit integers exactly", async () => {
  const big = 2n ** 62n;
  const values = lazy.ndarray([
    [big + 1n, big + 2n, null],
    [null, null, null],
  ]);
  const results = await lazy.compute(["minimum", "maximum"].map((name) => lazy.reduce(values, name, { axes: [1] })));
  expect(results.map(lazy.toList)).toEqual([
    [big + 1n, null],
    [big + 2n, null],
  ]);
});
