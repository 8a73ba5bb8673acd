import * as lazy from "@cubes/lazy";
import fc from "fast-check";
import { expect, it } from "vitest";
import { dice, flat, indices, listOf, randomExpression } from "./model.js";

const valuesOf = (array) => lazy.toList(array).map((value) => (value === 0 ? 0 : value));
const expected = (model) => listOf(model).map((value) => (value === 0 ? 0 : value));
const budget = (roll) => [1024, 4096, 65_536, "1GB"][roll(4)];

it("computes any expression as a naive model does, under any chunking and memory budget", async () => {
  const property = fc.asyncProperty(dice, async (roll) => {
    const [array, model] = randomExpression(roll, roll(5) === 0);
    const result = await lazy.compute(array, { memory: budget(roll) });
    expect([array.shape, result.shape, result.dtype]).toEqual([model.shape, model.shape, array.dtype]);
    expect(valuesOf(result)).toEqual(expected(model));
    expect(result.mask === undefined).toBe(!expected(model).includes(null));
  });
  await fc.assert(property, { numRuns: 2000 });
});

it("gives the same on worker threads, for several results at once", async () => {
  const property = fc.asyncProperty(dice, async (roll) => {
    const pairs = [randomExpression(roll), randomExpression(roll)];
    pairs.push([lazy.linear(pairs[0][0], 1, 0), pairs[0][1]]);
    const options = { memory: budget(roll), executor: lazy.threadExecutor({ workers: 1 + roll(2) }) };
    const results = await lazy.compute(
      pairs.map(([array]) => array),
      options,
    );
    expect(results.map(valuesOf)).toEqual(pairs.map(([, model]) => expected(model)));
  });
  await fc.assert(property, { numRuns: 120 });
});

it("streams every value once, in whole units, and in order when asked", async () => {
  const property = fc.asyncProperty(dice, async (roll) => {
    const [array, model] = randomExpression(roll);
    const [unit, sequential] = [model.shape.map((n) => (roll(2) ? 1 : 1 + roll(n + 1))), roll(2) === 0];
    const seen = [];
    for await (const { box, result } of lazy.streamBlocks([{ array, unit, sequential }], { memory: budget(roll) })) {
      expect(box.start.map((at, axis) => at % unit[axis])).toEqual(unit.map(() => 0));
      const values = valuesOf(result);
      for (const [i, index] of indices(box.shape).entries()) {
        seen.push([
          flat(
            model.shape,
            index.map((at, axis) => at + box.start[axis]),
          ),
          values[i],
        ]);
      }
    }
    if (!sequential) seen.sort((a, b) => a[0] - b[0]);
    expect(seen).toEqual([...expected(model).entries()]);
  });
  await fc.assert(property, { numRuns: 600 });
});

it("is plain data", async () => {
  const property = fc.asyncProperty(dice, async (roll) => {
    const [array, model] = randomExpression(roll);
    const copy = structuredClone(array);
    expect(lazy.sameExpression(array, copy)).toBe(true);
    expect(lazy.sameExpression(lazy.linear(array, 1, 0), lazy.linear(copy, 1, 1))).toBe(
      model.shape.includes(0) && !lazy.isLazy(array),
    );
    expect(valuesOf(await lazy.compute(copy))).toEqual(expected(model));
  });
  await fc.assert(property, { numRuns: 50 });
});

it("moves text and 64-bit integers unchanged", async () => {
  const text = lazy.rechunk(
    lazy.ndarray([
      ["é", null],
      ["", "</b>"],
    ]),
  );
  const big = lazy.rechunk(lazy.ndarray([2n ** 63n - 1n, -(2n ** 63n), null]));
  const arrays = [lazy.transpose(text), lazy.concatenate([lazy.select(big, [{ step: -1 }]), big])];
  const results = await lazy.compute(arrays, { executor: lazy.threadExecutor({ workers: 1 }) });
  expect(results.map(lazy.toList)).toEqual([
    ["é", "", null, "</b>"],
    [null, -(2n ** 63n), 2n ** 63n - 1n, 2n ** 63n - 1n, -(2n ** 63n), null],
  ]);
});

it.each([
  [() => lazy.select(lazy.ndarray([1, 2]), [2]), "index 2 is outside axis 0, of length 2"],
  [() => lazy.select(lazy.ndarray([1, 2]), [{ step: 0 }]), "non-zero step"],
  [() => lazy.select(lazy.ndarray([1, 2]), [{ end: 1 }]), "is not a slice"],
  [() => lazy.select(lazy.ndarray([1, 2]), [0, 0]), "2 indices were given for 1 dimensions"],
  [() => lazy.reshape(lazy.ndarray([1, 2]), [3]), "cannot reshape (2) to (3)"],
  [() => lazy.transpose(lazy.ndarray([[1, 2]]), [0, 0]), "repeat"],
  [() => lazy.binary("add", lazy.ndarray([1, 2]), lazy.ndarray([1, 2, 3])), "(2) and (3) do not broadcast"],
  [() => lazy.concatenate([lazy.ndarray([[1, 2]]), lazy.ndarray([[1]])]), "cannot join (1, 2) and (1, 1)"],
  [() => lazy.ndarray([[1, 2], [3]]), "equal length"],
  [() => lazy.reduce(lazy.ndarray([1]), "minimum", { weights: lazy.ndarray([1]) }), 'no option "weights"'],
])("refuses a mistake: %#", (make, message) => expect(make).toThrow(message));
