// Arrays that are large enough to pass through WebAssembly's memory, and to use it again.
import * as lazy from "@cubes/lazy";
import fc from "fast-check";
import { expect, it } from "vitest";
import { pack, unpack } from "../src/execute/pack.js";
import { updateInPlace } from "../src/simd/in-place.js";

const firstDifference = (a, b) => (a.length === b.length ? a.findIndex((x, i) => !Object.is(x, b[i])) : a.length);
const length = fc.integer({ min: 0, max: 40_000 });

it("swaps bytes as Node does, at any length and alignment", () => {
  const check = (count, size, offset) => {
    const bytes = Uint8Array.from({ length: offset + count * size + 3 }, (_, i) => (i * 7) % 251);
    const expected = Buffer.from(bytes);
    expected.subarray(offset, offset + count * size)[`swap${8 * size}`]();
    lazy.swapBytes(bytes.subarray(offset, offset + count * size), size);
    expect(firstDifference(bytes, expected)).toBe(-1);
  };
  fc.assert(fc.property(length, fc.constantFrom(2, 4, 8), fc.nat(9), check));
});

it("finds a value where `includes` does", () => {
  const value = fc.constantFrom(0, -0, Number.NaN, Infinity, 1e20, Math.fround(1e20), 0.1, -7);
  const Types = fc.constantFrom(Float32Array, Float64Array, Int32Array);
  const check = (count, Type, stored, wanted, place) => {
    const whole = new Type(count + 2).fill(3);
    whole[place < 0 ? whole.length + place : place % whole.length] = stored;
    const values = whole.subarray(1, -1);
    for (const one of [wanted, stored]) expect(lazy.includesValue(values, one)).toBe(values.includes(one));
  };
  const place = fc.oneof(fc.integer({ min: -20, max: 20 }), fc.nat());
  fc.assert(fc.property(length, Types, value, value, place, check), { numRuns: 400 });
});

it("does arithmetic on floats exactly as JavaScript does", () => {
  const operations = {
    add: (a, b) => a + b,
    subtract: (a, b) => a - b,
    multiply: (a, b) => a * b,
    divide: (a, b) => a / b,
  };
  const Types = fc.constantFrom(Float32Array, Float64Array);
  const pool = fc.array(fc.oneof(fc.double(), fc.float(), fc.constant(-0)), { minLength: 1, maxLength: 13 });
  const operand = fc.tuple(Types, pool);
  const check = (count, [Left, some], [Right, others], isScalar, name) => {
    const a = Left.from({ length: count }, (_, i) => some[i % some.length]);
    const b = Right.from({ length: isScalar ? 1 : count }, (_, i) => others[i % others.length]);
    const of = operations[name];
    const { values } = lazy.binary(name, lazy.ndarray(a), lazy.ndarray(b));
    const expected = (Left === Right ? Left : Float64Array).from(a, (x, i) => of(x, b[isScalar ? 0 : i]));
    expect(firstDifference(values, expected)).toBe(-1);
    const scaled = lazy.linear(lazy.ndarray(a), others[0], -273.15).values;
    expect(
      firstDifference(
        scaled,
        a.map((x) => x * others[0] - 273.15),
      ),
    ).toBe(-1);
  };
  const names = fc.constantFrom(...Object.keys(operations));
  fc.assert(fc.property(fc.integer({ min: 1, max: 5000 }), operand, operand, fc.boolean(), names, check));
});

/** Counts up from `first`, and every 1,001st value is missing. */
function counting(shape, first, littleEndian) {
  const view = new DataView(new ArrayBuffer(4 * lazy.sizeOf(shape)));
  for (let i = 0; i < view.byteLength / 4; i++)
    view.setFloat32(4 * i, (first + i) % 1001 ? first + i : -1, littleEndian);
  const source = lazy.bytesSource(new Uint8Array(view.buffer)).ref;
  return lazy.decode(lazy.contiguousArray({ source, offset: 0, littleEndian, dtype: "float32", shape }), {
    missing: [-1],
  });
}

it("gives transient blocks their own values, while others are computed ahead", async () => {
  const [half, size] = [[6, 70, 300], 6 * 70 * 300];
  const joined = lazy.concatenate([counting(half, 0, false), counting(half, size, true)]);
  const row = lazy.ndarray(
    Float32Array.from({ length: 70 * 300 }, (_, i) => i),
    { shape: [70, 300] },
  );
  const cases = [
    [joined, (i) => i],
    [lazy.binary("subtract", lazy.linear(joined, 2, 0), row), (i) => 2 * i - (i % (70 * 300))],
    [lazy.binary("add", lazy.linear(joined, 1, 1), lazy.unary("negate", lazy.linear(joined, 3, 0))), (i) => 1 - 2 * i],
  ];
  const check = async (chosen, memory, threads) => {
    const targets = chosen.map(([array]) => ({ array, sequential: true, transient: true }));
    const seen = chosen.map(() => []);
    const options = { memory, ...(threads && { executor: lazy.threadExecutor({ workers: 2 }) }) };
    for await (const { target, result } of lazy.streamBlocks(targets, options)) {
      // Other work must not take the memory of a block that is still in use.
      await lazy.compute(lazy.reduce(lazy.linear(counting([9000], 5, false), -1, 0), "sum"));
      seen[target].push(lazy.toList(result));
    }
    for (const [k, [, at]] of chosen.entries()) {
      const expected = Array.from({ length: 2 * size }, (_, i) => (i % 1001 ? at(i) : null));
      expect(firstDifference(seen[k].flat(), expected)).toBe(-1);
    }
  };
  const some = fc.shuffledSubarray(cases, { minLength: 1 });
  await fc.assert(fc.asyncProperty(some, fc.constantFrom("2MB", "8MB", "1GB"), fc.boolean(), check), { numRuns: 15 });
});

it("keeps blocks that are not transient", async () => {
  const blocks = [];
  const array = lazy.linear(counting([12, 70, 300], 1, false), 2, 0);
  for await (const { result } of lazy.streamBlocks([{ array, sequential: true }], { memory: "2MB" }))
    blocks.push(result);
  const expected = Array.from({ length: 12 * 70 * 300 }, (_, i) => ((i + 1) % 1001 ? 2 * (i + 1) : null));
  expect([blocks.length > 5, firstDifference(blocks.flatMap(lazy.toList), expected)]).toEqual([true, -1]);
});

it("sends any plain data as a structured clone would, with what was shared still shared", () => {
  const text = fc.oneof(fc.string(), fc.constantFrom("~", "~r0", "~u", "~~", "__proto__"));
  const values = [
    text,
    fc.double(),
    fc.bigInt(),
    fc.constant(undefined),
    fc.float32Array(),
    fc.bigInt64Array(),
    fc.constant(new Int16Array(40_000).fill(7)),
  ];
  const check = (value) => {
    const copy = unpack(pack([value, { again: value }]));
    expect(copy[0]).toEqual(value);
    expect(copy[1].again).toBe(copy[0]);
  };
  fc.assert(fc.property(fc.anything({ key: text, values, maxDepth: 3 }), check));
});

it("updates columns of any length in place as JavaScript would", () => {
  const operations = { add: (a, b) => a + b, subtract: (a, b) => a - b, divide: (a, b) => a / b, minimum: Math.min };
  const pool = fc.array(fc.oneof(fc.double(), fc.constantFrom(0, -0, 2 ** 32 - 1)), { minLength: 1, maxLength: 13 });
  const check = (count, some, others, Right, isScalar, name) => {
    const left = Float64Array.from({ length: count }, (_, i) => some[i % some.length]);
    const right = Right.from({ length: isScalar ? 1 : count }, (_, i) => others[i % others.length]);
    const expected = left.map((x, i) => operations[name](x, right[isScalar ? 0 : i]));
    const singles = lazy.cast(lazy.ndarray(left), "float32").values;
    expect(firstDifference(singles, Float32Array.from(left))).toBe(-1);
    updateInPlace(name, left, right);
    expect(firstDifference(left, expected)).toBe(-1);
  };
  const [Types, names] = [fc.constantFrom(Float64Array, Uint32Array), fc.constantFrom(...Object.keys(operations))];
  fc.assert(fc.property(fc.integer({ min: 1, max: 7000 }), pool, pool, Types, fc.boolean(), names, check));
});
