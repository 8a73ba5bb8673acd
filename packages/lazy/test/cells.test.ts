// Reductions into groups, bins and zones, and of two inputs, against plain arithmetic.
import * as lazy from "@cubes/lazy";
import * as plugin from "@cubes/lazy/plugin";
import fc from "fast-check";
import { expect, it } from "vitest";
import { dice, flat, indices, randomModel, stored, tabulate } from "./model.js";

const origin = (name) => ({ module: "cells.test", name, url: import.meta.url });
const total = (items, of) => items.reduce((sum, item) => sum + of(item), 0);
const weightOf = (items) => total(items, ({ w }) => w);
const meanOf = (items, key) => total(items, (item) => item.w * item[key]) / weightOf(items);
const scatter = (items, a, b, means = [meanOf(items, a), meanOf(items, b)]) =>
  total(items, (item) => item.w * (item[a] - means[0]) * (item[b] - means[1]));

function covariance(items, a, b) {
  const divisor = weightOf(items) - total(items, ({ w }) => w * w) / weightOf(items);
  return divisor > 1e-9 ? scatter(items, a, b) / divisor : null;
}

const formulas = {
  sum: (items) => total(items, ({ x, w }) => x * w),
  mean: (items) => (weightOf(items) === 0 ? null : meanOf(items, "x")),
  minimum: (items) => Math.min(...items.map(({ x }) => x)),
  maximum: (items) => Math.max(...items.map(({ x }) => x)),
  variance: (items) => covariance(items, "x", "x"),
};

function expectClose(actual, expected) {
  const near = (value, i) => value !== null && expected[i] !== null && Math.abs(value - expected[i]) < 1e-8;
  expect(actual.map((value, i) => (near(value, i) ? expected[i] : value))).toEqual(expected);
}

/** Small budgets make small tiles, and costly values make each tile a part of its own. */
const costing = (array, roll) => (roll(2) ? array : { ...lazy.rechunk(array), work: 1e7 });
const optionsFor = (roll) => ({ workers: 1, memory: [2048, 16_384, 1e9][roll(3)] });
const broadcastAt = (model, index) => model.at(index.map((at, axis) => at % model.shape[axis]));
const randomShape = (roll) => [1 + roll(6), 1 + roll(4), roll(3) ? 1 + roll(5) : 32 + roll(9)];

/** The option `cells`, and for each position the cells along `axis` that it goes to, with its weight in each. */
function randomCells(kind, roll, shape, axes) {
  const count = 1 + roll(5);
  if (kind === "axes") return { axis: axes[0], count: 1, targets: () => [[0, 1]] };
  if (kind === "groups") {
    const [axis, inRuns] = [axes[roll(axes.length)], roll(2)];
    const labels = Array.from({ length: shape[axis] }, (_, at) => (inRuns ? at >> 1 : roll(count + 1)));
    const groups = Array.from({ length: count }, (_, group) =>
      labels.flatMap((own, at) => (own === group ? [at] : [])),
    );
    return { axis, count, cells: { axis, groups }, targets: (index) => [[labels[index[axis]], 1]] };
  }
  if (kind === "bins") {
    const bins = tabulate(
      shape.map((n) => (roll(3) ? n : 1)),
      () => (roll(9) ? roll(count + 2) - 1 : null),
    );
    const cells = { bins: stored(bins, roll, "int16"), count };
    return { axis: axes[0], count, cells, targets: (index) => [[broadcastAt(bins, index), 1]] };
  }
  const lengths = axes.map((axis) => shape[axis]);
  const zones = Array.from({ length: count }, () => {
    const positions = Array.from({ length: roll(9) }, () => roll(lazy.sizeOf(lengths)));
    return { positions, weights: positions.map(() => roll(4) / 2) };
  });
  const targets = (index) => {
    const position = flat(
      lengths,
      axes.map((axis) => index[axis]),
    );
    return zones.flatMap(({ positions, weights }, zone) =>
      positions.flatMap((at, i) => (at === position ? [[zone, weights[i]]] : [])),
    );
  };
  return { axis: axes[0], count, cells: { zones }, targets };
}

/** The options of a random reduction, and every value that each of its cells is due. */
function randomReduction(kind, roll, [x, y = x], weighted) {
  const { shape } = x;
  const axes = [[0], [1], [2], [0, 1], [0, 2], [1, 2], [0, 1, 2]][roll(7)];
  const { axis, count, cells, targets } = randomCells(kind, roll, shape, axes);
  const weights = tabulate(
    shape.map((n) => (roll(2) ? n : 1)),
    () => (!weighted ? 1 : roll(12) ? roll(4) : null),
  );
  const resultShape = shape.map((n, own) => (own === axis ? count : axes.includes(own) ? 1 : n));
  const due = indices(resultShape).map(() => []);
  for (const index of indices(shape)) {
    for (const [cell, share] of targets(index)) {
      if (cell === null || cell < 0 || cell >= count) continue;
      const [place, w] = [
        index.map((at, own) => (own === axis ? cell : at % resultShape[own])),
        broadcastAt(weights, index),
      ];
      due[flat(resultShape, place)].push({
        x: x.at(index),
        y: broadcastAt(y, index),
        w: w === null ? null : w * share,
      });
    }
  }
  return { axis, due, resultShape, options: { axes, cells, ...(weighted && { weights: stored(weights, roll) }) } };
}

const having = (items, ...keys) => items.filter((item) => keys.every((key) => item[key] !== null));

it.each(["groups", "bins", "zones"])("gives the statistics of %s, in any tiles and parts", async (kind) => {
  const property = fc.asyncProperty(dice, fc.constantFrom(...Object.keys(formulas)), async (roll, statistic) => {
    const model = randomModel(roll, randomShape(roll));
    const weighted = !statistic.endsWith("imum") && roll(2) === 0;
    const { axis, due, resultShape, options } = randomReduction(kind, roll, [model], weighted);
    const mdtol = kind === "bins" ? 1 : [1, 1, 0.5, 0][roll(4)];
    const wanted = due.map((all) => {
      const items = having(all, "x", "w");
      return items.length === 0 || (all.length - items.length) / all.length > mdtol ? null : formulas[statistic](items);
    });
    const more = { mdtol, dtype: "float64", ...(statistic === "variance" && { ddof: 1 }) };
    const result = plugin.reduceToCells(costing(stored(model, roll), roll), statistic, { ...options, ...more });
    const keys = resultShape.map((n, own) => (roll(own === axis ? 2 : 4) ? null : [roll(n), roll(n)]));
    const expected = lazy.select(lazy.ndarray(wanted, { dtype: "float64", shape: resultShape }), keys);
    expectClose(lazy.toList(await lazy.compute(lazy.select(result, keys), optionsFor(roll))), lazy.toList(expected));
  });
  await fc.assert(property, { numRuns: 250, seed: 1 });
});

function pearson(common, xs, ys) {
  const scale = Math.sqrt(scatter(xs, "x", "x") * scatter(ys, "y", "y"));
  if (weightOf(common) === 0 || scale < 1e-9) return null;
  return scatter(common, "x", "y", [meanOf(xs, "x"), meanOf(ys, "y")]) / scale;
}

const reducers = {
  covariance: plugin.defineReducer(origin("covariance"), {
    ...plugin.pairMoments,
    finish({ columns, counts }) {
      const moments = Array.from(counts, (_, cell) => plugin.pairMomentsAt(columns, cell));
      const values = Float64Array.from(moments, ({ xy, weight }) => xy / weight);
      return [{ values, mask: Uint8Array.from(moments, ({ weight }) => Number(weight === 0)) }];
    },
  }),
  correlation: plugin.correlation,
  correlationOfAll: plugin.correlationOfAll,
};

const ofTwo = {
  covariance: (common) => (weightOf(common) === 0 ? null : scatter(common, "x", "y") / weightOf(common)),
  correlation: (common) => pearson(common, common, common),
  correlationOfAll: (common, all) => pearson(common, having(all, "x", "w"), having(all, "y", "w")),
};

it.each(Object.keys(ofTwo))("gives the %s of inputs with different gaps", async (name) => {
  const property = fc.asyncProperty(
    dice,
    fc.constantFrom("axes", "axes", "groups", "bins", "zones"),
    async (roll, kind) => {
      const shape = randomShape(roll);
      const models = [
        randomModel(roll, shape),
        randomModel(
          roll,
          shape.map((n) => (roll(4) ? n : 1)),
        ),
      ];
      const { due, options } = randomReduction(kind, roll, models, roll(2) === 0);
      const arrays = models.map((model) => costing(stored(model, roll), roll));
      const result = plugin.reduceWith(reducers[name], arrays, options);
      const wanted = due.map((all) => ofTwo[name](having(all, "x", "y", "w"), all));
      expectClose(lazy.toList(await lazy.compute(result, optionsFor(roll))), wanted);
    },
  );
  await fc.assert(property, { numRuns: 200, seed: 2 });
});

const line = plugin.defineReducer(origin("line"), {
  ...plugin.pairMoments,
  outputs: 2,
  finish({ columns, counts }) {
    const moments = Array.from(counts, (_, cell) => plugin.pairMomentsAt(columns, cell));
    const slopes = Float64Array.from(moments, ({ xx, xy }) => xy / xx);
    return [{ values: slopes }, { values: slopes.map((slope, i) => moments[i].meanY - slope * moments[i].meanX) }];
  },
});

it("takes a reducer from elsewhere, with several outputs", async () => {
  const x = lazy.ndarray([[1e8], [1e8 + 1], [1e8 + 3]]);
  const y = lazy.ndarray([
    [2e8 + 5, 0],
    [2e8 + 7, null],
    [2e8 + 11, -3],
  ]);
  const fits = plugin.reduceWith(line, [x, y], { params: undefined, axes: [0] });
  const [slopes, intercepts] = await lazy.compute([0, 1].map((output) => lazy.select(fits, [output])));
  expectClose(lazy.toList(slopes), [2, -1]);
  expect(lazy.toList(intercepts).map(Math.round)).toEqual([5, 1e8]);
});

it("refuses cells that do not fit", () => {
  const reduce = (cells, more) => () =>
    plugin.reduceToCells(lazy.ndarray([1, 2]), "sum", { axes: [0], cells, ...more });
  expect(reduce({ axis: 0, groups: [[0], [0, 1]] })).toThrow("only one group");
  expect(reduce({ axis: 0, groups: [[2]] })).toThrow("position 2");
  expect(reduce({ zones: [{ positions: [0], weights: [] }] })).toThrow("a weight for each");
  expect(reduce({ bins: lazy.ndarray([0.5, 1]), count: 2 })).toThrow("integers");
  expect(reduce({ bins: lazy.ndarray(Int32Array.of(0, 1)), count: 2 }, { mdtol: 0 })).toThrow("mdtol");
});

/** Runs tasks here, and keeps each reply with a copy. */
function keepingExecutor(replies) {
  const open = async (job) => {
    const serve = lazy.serveJob(job);
    const run = async (task) => {
      const reply = await serve(task);
      replies.push([reply, Buffer.from(reply)]);
      return reply;
    };
    return { run, close: async () => {} };
  };
  return { concurrency: 2, open };
}

it("shares out a few costly fields, and leaves an executor's replies as they were", async () => {
  const cells = 1 << 19;
  const fields = lazy.broadcast(lazy.ndarray([[1], [2], [3], [4], [5], [9]]), [6, cells]);
  const costly = { ...lazy.rechunk(fields, [1, cells]), work: 100 };
  const replies = [];
  const { values } = await lazy.compute(lazy.reduce(costly, "mean", { axes: [0] }), {
    executor: keepingExecutor(replies),
  });
  expect(values.every((value) => value === 4)).toBe(true);
  expect(replies.length).toBe(6);
  for (const [reply, copy] of replies) expect(copy.equals(reply)).toBe(true);
});

it("gives an empty axis no values", async () => {
  const empty = lazy.ndarray(new Float64Array(0), { shape: [0, 2] });
  const results = await lazy.compute(
    [
      ["count", 0],
      ["mean", 0],
      ["sum", 1],
    ].map(([name, axis]) => lazy.reduce(empty, name, { axes: [axis] })),
  );
  expect(results.map(lazy.toList)).toEqual([[0, 0], [null, null], []]);
});
