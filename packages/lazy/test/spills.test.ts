// Work that cuts across costly chunks, and so goes through a temporary file.
import { mkdtempSync, readdirSync, readlinkSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import * as lazy from "@cubes/lazy";
import fc from "fast-check";
import { afterAll, afterEach, beforeEach, expect, it, vi } from "vitest";
import { dice, listOf, randomModel, stored, tabulate } from "./model.js";

// The system's own temporary folder may be in memory, where nothing is spilled.
const folder = mkdtempSync(join(import.meta.dirname, "../../../node_modules/.spills-"));
beforeEach(() => void vi.stubEnv("TMPDIR", folder));
afterEach(() => void vi.unstubAllEnvs());
afterAll(() => rmSync(folder, { recursive: true }));

const origin = (name) => ({ module: "spills.test", name, url: import.meta.url });
const decoding = lazy.defineKernel(origin("decoding"), {
  read({ params: { array, onRead } }, box, context) {
    onRead(box);
    return context.read(array, box);
  },
});
const compressed = (array, chunks, onRead = () => {}) =>
  lazy.lazyArray(decoding, { dtype: array.dtype, shape: array.shape, chunks, params: { array, onRead }, work: 6 });

const reversing = lazy.defineBlockFunction(origin("reversing"), ([block], axis) =>
  lazy.select(block, [...Array(axis).fill(null), { step: -1 }]),
);
const reversed = (array, axis) =>
  lazy.applyBlocks(reversing, [array], { dtype: array.dtype, params: axis, axes: [axis] });

const counting = (shape) =>
  lazy.ndarray(
    Float32Array.from({ length: lazy.sizeOf(shape) }, (_, i) => i),
    { shape },
  );
const fields = (onRead) => compressed(counting([200, 10, 20]), [1, 10, 20], onRead);
const backwards = Float32Array.from({ length: 40_000 }, (_, i) => (199 - Math.floor(i / 200)) * 200 + (i % 200));

async function streamed(target, options) {
  const whole = new lazy.Mosaic(target.array.dtype, target.array.shape);
  for await (const { box, result } of lazy.streamBlocks([target], options)) whole.place(result, box.start);
  return whole.finish();
}

/** The bytes of temporary files that this process still holds. Only Linux can tell of those with no name. */
function bytesHeld() {
  const open = process.platform === "linux" ? readdirSync("/proc/self/fd").map((name) => `/proc/self/fd/${name}`) : [];
  const ours = open.filter((path) => statSync(path, { throwIfNoEntry: false }) && readlinkSync(path).includes(folder));
  const named = readdirSync(folder).map((name) => join(folder, name));
  return [...ours, ...named].reduce((sum, path) => sum + statSync(path).size, 0);
}

it("gives the same values for any chunks, cut, dtype and mask", async () => {
  let spilled = 0;
  const property = fc.asyncProperty(dice, async (roll) => {
    const shape = [8 + roll(12), 1 + roll(9), 8 + roll(12)];
    const [model, axis] = [randomModel(roll, shape), roll(3)];
    const chunks = shape.map((n) => [1, n, 1 + roll(n)][roll(3)]);
    const dtype = ["float32", "float64", "int16", "int64", "int8"][roll(5)];
    const source = compressed(lazy.cast(stored(model, roll), dtype), chunks);
    const isReversed = roll(2) === 0;
    const array = isReversed ? reversed(source, axis) : source;
    const cut = roll(2) ? { sequential: true } : { unit: shape.map((n, i) => (i === axis ? n : 1 + roll(2))) };
    let held = 0;
    const onProgress = () => {
      held ||= bytesHeld();
    };
    const got = await streamed({ array, ...cut, transient: roll(2) === 0 }, { memory: 2048 << roll(4), onProgress });
    const at = (index) => model.at(isReversed ? index.with(axis, shape[axis] - 1 - index[axis]) : index);
    expect(lazy.toList(got).map((value) => (value === null ? null : Number(value)))).toEqual(
      listOf(tabulate(shape, at)),
    );
    spilled += Number(held > 0);
  });
  await fc.assert(property, { numRuns: 150 });
  expect(spilled).toBeGreaterThan(20);
  expect(bytesHeld()).toBe(0);
});

it("decodes each chunk once, for all that read across it", async () => {
  const read = [];
  const source = fields((box) => read.push(box));
  const results = await lazy.compute([reversed(source, 0), reversed(source, 0)], { memory: "64kB" });
  expect(results.map(({ values }) => values)).toEqual([backwards, backwards]);
  expect(read.every(({ shape }) => shape[1] === 10 && shape[2] === 20)).toBe(true);
  expect(read.reduce((sum, { shape }) => sum + shape[0], 0)).toBe(200);
});

it("writes nothing where the budget or the storage makes it needless", async () => {
  const onProgress = () => expect(bytesHeld()).toBe(0);
  const plain = lazy.rechunk(counting([200, 10, 20]), [1, 10, 20]);
  expect((await lazy.compute(reversed(plain, 0), { memory: "64kB", onProgress })).values).toEqual(backwards);
  expect((await lazy.compute(reversed(fields(), 0), { onProgress })).values).toEqual(backwards);
});

it("does without when there is no temporary folder", async () => {
  vi.stubEnv("TMPDIR", join(folder, "absent"));
  expect((await lazy.compute(reversed(fields(), 0), { memory: "64kB" })).values).toEqual(backwards);
});

it("gives the space back after a failure, an abort or an early end", async () => {
  const options = { memory: "64kB" };
  const failing = fields(({ start }) => {
    if (start[0] > 150) throw new lazy.CubesError("corrupt", "a bad field", { file: "in.nc" });
  });
  await expect(lazy.compute(reversed(failing, 0), options)).rejects.toThrow("in.nc: a bad field");
  expect(bytesHeld()).toBe(0);

  const stop = new AbortController();
  const onProgress = () => bytesHeld() > 0 && stop.abort();
  await expect(lazy.compute(reversed(fields(), 0), { ...options, signal: stop.signal, onProgress })).rejects.toThrow(
    /abort/,
  );
  expect(bytesHeld()).toBe(0);

  const blocks = lazy.streamBlocks([{ array: reversed(fields(), 0) }], options);
  await blocks.next();
  expect(bytesHeld()).toBeGreaterThanOrEqual(160_000);
  await blocks.return();
  expect(bytesHeld()).toBe(0);
});

it("is written and read by threads, and left out for an executor", async () => {
  const shape = [256, 256, 256];
  const source = lazy.bytesSource(lazy.bytesOf(counting(shape).values)).ref;
  const raw = lazy.contiguousArray({ source, offset: 0, littleEndian: true, dtype: "float32", shape });
  const array = lazy.decode({ ...raw, chunks: [1, 256, 256], work: 6 }, { missing: [70_000] });
  for (const where of [{ workers: 2 }, { executor: lazy.threadExecutor({ workers: 1 }) }]) {
    let held = 0;
    const onProgress = () => {
      held ||= bytesHeld();
    };
    const target = { array: lazy.binary("multiply", array, lazy.ndarray(Float64Array.of(1))), unit: [256, 8, 8] };
    const { values, mask } = await streamed(target, { ...where, memory: "400MB", onProgress });
    expect(held > 0).toBe("workers" in where);
    expect([mask.indexOf(1), mask.lastIndexOf(1)]).toEqual([70_000, 70_000]);
    expect(values.findIndex((value, i) => value !== i && i !== 70_000)).toBe(-1);
  }
});
