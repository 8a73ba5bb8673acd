// Windows and running totals, against plain arithmetic.
import * as lazy from "@cubes/lazy";
import { scan, window } from "@cubes/lazy/plugin";
import fc from "fast-check";
import { expect, it } from "vitest";
import { operations, Panel } from "../src/along/panels.js";
import { scanPlainly } from "../src/along/scan.js";
import { slidePlainly } from "../src/along/sliding.js";
import { dice, listOf, randomModel, stored, tabulate } from "./model.js";

const joins = { sum: (a, b) => a + b, minimum: (a, b) => Math.min(a, b), maximum: (a, b) => Math.max(a, b) };
const randomShape = (roll) => [1 + roll(9), 1 + roll(4), roll(3) ? 1 + roll(7) : 63 + roll(5)];
const optionsFor = (roll) => ({ workers: 1, memory: [4096, 32_768, 1e9][roll(3)] });
const unsigned = (list) => list.map((value) => (value === 0 ? 0 : value));

it("gives the statistic of every window", async () => {
  const property = fc.asyncProperty(dice, fc.constantFrom("mean", ...Object.keys(joins)), async (roll, statistic) => {
    const [model, axis] = [randomModel(roll, randomShape(roll)), roll(3)];
    const [length, mdtol] = [1 + roll(model.shape[axis]), [1, 0.5, 0][roll(3)]];
    const taps = statistic.endsWith("imum") || roll(2) ? undefined : Array.from({ length }, () => roll(4) - 1);
    const wanted = tabulate(model.shape.with(axis, model.shape[axis] - length + 1), (index) => {
      const all = Array.from({ length }, (_, k) => [model.at(index.with(axis, index[axis] + k)), taps?.[k] ?? 1]);
      const present = all.filter(([value]) => value !== null);
      if (present.length === 0 || (length - present.length) / length > mdtol) return null;
      const total = present.map(([value, tap]) => value * tap).reduce(joins[statistic] ?? joins.sum);
      const weight = statistic === "mean" ? present.reduce((sum, [, tap]) => sum + tap, 0) : 1;
      return weight === 0 ? null : total / weight;
    });
    const result = window(stored(model, roll), statistic, { axis, length, taps, mdtol });
    const expected = lazy.toList(lazy.ndarray(listOf(wanted), { dtype: result.dtype }));
    expect(unsigned(lazy.toList(await lazy.compute(result, optionsFor(roll))))).toEqual(unsigned(expected));
  });
  await fc.assert(property, { numRuns: 200, seed: 1 });
});

it("gives the spread of every window, with or without SIMD, however large the mean", async () => {
  const property = fc.asyncProperty(dice, async (roll) => {
    const [model, ddof] = [randomModel(roll, [1 + roll(9), 6]), roll(3)];
    const [length, statistic] = [1 + roll(model.shape[0]), roll(2) ? "variance" : "standardDeviation"];
    const wanted = tabulate([model.shape[0] - length + 1, 6], ([row, column]) => {
      const present = Array.from({ length }, (_, k) => model.at([row + k, column])).filter((x) => x !== null);
      if (present.length <= ddof) return null;
      const mean = present.reduce(joins.sum) / present.length;
      const variance = present.map((x) => (x - mean) ** 2).reduce(joins.sum) / (present.length - ddof);
      return expect.closeTo(statistic === "variance" ? variance : Math.sqrt(variance), 8);
    });
    const raised = lazy.linear(stored(model, roll, "float64"), 1, 1e9);
    expect(lazy.toList(await lazy.compute(window(raised, statistic, { axis: 0, length, ddof })))).toEqual(
      listOf(wanted),
    );

    const panel = new Panel({ shape: model.shape, axis: 0, double: true, masked: true, totalRows: 0 });
    panel.values.set(listOf(model));
    panel.mask.set(listOf(model).map((x) => x === null));
    slidePlainly(panel, { statistic, length, ddof, fewest: ddof + 1 }, true);
    expect(listOf(wanted).map((_, i) => (panel.resultMask[i] ? null : panel.results[i]))).toEqual(listOf(wanted));
  });
  await fc.assert(property, { numRuns: 100, seed: 4 });
});

it("gives running totals, of any selection", async () => {
  const property = fc.asyncProperty(dice, fc.constantFrom(...Object.keys(joins)), async (roll, statistic) => {
    const [model, axis] = [randomModel(roll, randomShape(roll)), roll(3)];
    const wanted = tabulate(model.shape, (index) => {
      const before = Array.from({ length: index[axis] + 1 }, (_, at) => model.at(index.with(axis, at)));
      return model.at(index) === null ? null : before.filter((value) => value !== null).reduce(joins[statistic]);
    });
    const keys = model.shape.map((n) => (roll(3) ? null : { start: roll(n) }));
    const got = await lazy.compute(lazy.select(scan(stored(model, roll), statistic, axis), keys), optionsFor(roll));
    const expected = lazy.select(lazy.ndarray(listOf(wanted), { dtype: "float64", shape: model.shape }), keys);
    expect(unsigned(lazy.toList(got))).toEqual(unsigned(lazy.toList(expected)));
  });
  await fc.assert(property, { numRuns: 150, seed: 2 });
});

it("carries running totals across segments, on any thread", async () => {
  const [rows, columns] = [70, 1 << 16];
  const steps = Array.from({ length: rows }, (_, row) => [row < 33 || row === 50 ? null : row]);
  const sums = scan(
    lazy.rechunk(lazy.broadcast(lazy.ndarray(steps, { dtype: "float64" }), [rows, columns]), [1, columns]),
    "sum",
    0,
  );
  expect(sums.inputs.length).toBe(2);
  let total = 0;
  const expected = steps.map(([step]) => {
    total += step;
    return step === null ? null : total;
  });
  for (const options of [{ workers: 1, memory: "40MB" }, { executor: lazy.threadExecutor({ workers: 2 }) }]) {
    const whole = await lazy.compute(sums, options);
    for (const column of [0, columns - 1]) expect(lazy.toList(lazy.select(whole, [null, column]))).toEqual(expected);
  }
});

it("has SIMD loops that agree with their plain twins", () => {
  const property = fc.property(dice, fc.constantFrom(...Object.keys(joins)), (roll, statistic) => {
    const [rows, double, masked, slides] = [1 + roll(9), roll(2) === 0, roll(2) === 0, roll(2) === 0];
    const [length, { code }] = [1 + roll(rows), operations[statistic]];
    const panel = new Panel({ shape: [rows, 6], axis: 0, double, masked, totalRows: length + 2 });
    panel.values.set(panel.values.map(() => (roll(30) ? 1 + roll(50) : Number.NaN)));
    panel.mask.set(panel.mask.map(() => Number(masked && roll(4) === 0)));
    const [fewest, size] = [1 + roll(length), 6 * (slides ? rows - length + 1 : rows)];
    const after = (run) => {
      panel.totals.fill(7);
      panel.results.fill(-1);
      run();
      return Array.from(panel.results.subarray(0, size), (x, i) =>
        slides && masked && panel.resultMask[i] ? null : x,
      );
    };
    const sliding = { statistic, length, fewest };
    expect(
      after(() =>
        slides
          ? panel.loops.slide(code, double, length, roll(length), 0, false, fewest)
          : panel.loops.scan(code, double),
      ),
    ).toEqual(after(() => (slides ? slidePlainly(panel, sliding, masked) : scanPlainly(panel, statistic, masked))));
  });
  fc.assert(property, { numRuns: 200, seed: 3 });
});
