// Short blocks take plain loops. These are long enough for SIMD, and end at every place in a vector and a piece.
import * as lazy from "@cubes/lazy";
import fc from "fast-check";
import { expect, it } from "vitest";
import { dice } from "./model.js";

const types = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  float32: Float32Array,
  float64: Float64Array,
};
const edges = [7, 8, 15, 16, 31, 32].flatMap((bits) => [2 ** bits, 2 ** bits - 1, -(2 ** bits)]);
const numbers = [0, -0, 1, -1, 0.1, 2.5, 100, 1e20, Number.NaN, Infinity, -Infinity, ...edges];

const one = (roll, list) => list[roll(list.length)];
const lengthOf = (roll) => one(roll, [1024, 2040, 8180, 16_380]) + roll(24);
const expectSame = (actual, expected) => {
  expect(actual).toHaveLength(expected.length);
  const at = actual.findIndex((value, i) => !Object.is(value, expected[i]));
  expect({ at, value: actual[at] }).toEqual({ at: -1, value: expected[at] });
};

/** Mixed throughout, or else alike but for one value. */
function block(roll, dtype, length, hasMask = roll(2) === 0) {
  const odd = roll(3) ? undefined : one(roll, [0, length - 1, 8191, 8192, 7 * roll(100)]);
  const draws = Array.from({ length: 61 }, () => one(roll, numbers));
  const values = types[dtype].from({ length }, (_, i) => (odd === undefined || i === odd ? draws[i % 61] : 3));
  const period = 2 + roll(9);
  const mask = hasMask ? Array.from(values, (_, i) => (odd === undefined ? i % period === 0 : i === odd)) : undefined;
  return lazy.ndarray(values, { mask });
}

function inFile({ dtype, shape, values }, littleEndian) {
  const bytes = lazy.bytesOf(values.slice());
  if (!littleEndian) lazy.swapBytes(bytes, lazy.itemSize(dtype));
  return lazy.contiguousArray({ source: lazy.bytesSource(bytes).ref, offset: 0, littleEndian, dtype, shape });
}

it("decodes every type by the CF rules, alone and within a reduction", async () => {
  const property = fc.asyncProperty(dice, async (roll) => {
    const dtype = one(roll, Object.keys(types));
    const raw = block(roll, dtype, lengthOf(roll), roll(5) === 0);
    const limit = () => (roll(3) ? undefined : one(roll, numbers));
    const [scale, offset] = roll(2) ? [] : [0.1, 273.15];
    const missing = Array.from({ length: roll(4) }, () => one(roll, numbers));
    const encoding = { unsigned: roll(4) === 0, missing, validMin: limit(), validMax: limit(), scale, offset };
    const result = one(roll, ["float32", "float64", undefined]);

    const held = dtype === "float32" ? Math.fround : (value) => value;
    const wraps = encoding.unsigned && dtype.startsWith("int");
    const expected = lazy.toList(raw).map((given) => {
      const value = wraps && given < 0 ? given + 2 ** (8 * lazy.itemSize(dtype)) : given;
      if (given === null || missing.map(held).includes(value)) return null;
      if (value < held(encoding.validMin) || value > held(encoding.validMax)) return null;
      const unpacked = scale ? value * scale + offset : value;
      return result === "float32" ? Math.fround(unpacked) : unpacked;
    });

    expectSame(lazy.toList(lazy.decode(raw, encoding, result)), expected);
    const stored = raw.mask ? raw : inFile(raw, roll(2) === 0);
    const reduced = lazy.reduce(lazy.decode(stored, encoding, result), "minimum", { axes: [] });
    expectSame(lazy.toList(await lazy.compute(reduced)), expected);
  });
  await fc.assert(property, { numRuns: 600 });
});

it("compares, masks, fills and chooses as it would value by value", () => {
  const formulas = {
    equal: (a, b) => Number(a === b),
    notEqual: (a, b) => Number(a !== b),
    less: (a, b) => Number(a < b),
    lessEqual: (a, b) => Number(a <= b),
    greater: (a, b) => Number(a > b),
    greaterEqual: (a, b) => Number(a >= b),
    minimum: Math.min,
  };
  const property = fc.property(dice, (roll) => {
    const [dtype, length] = [one(roll, Object.keys(types)), lengthOf(roll)];
    const [left, right] = [block(roll, dtype, length), block(roll, dtype, roll(2) ? length : 1)];
    const given = block(roll, "float32", length);
    const condition = roll(2) ? given : lazy.cast(given, "bool");
    const [a, b, c] = [left, right, condition].map(lazy.toList);
    const check = (array, formula) =>
      expectSame(
        lazy.toList(array),
        a.map((value, i) => formula(value, b[i % b.length], c[i])),
      );
    for (const [name, of] of Object.entries(formulas)) {
      check(lazy.binary(name, left, right), (x, y) => (x === null || y === null ? null : of(x, y)));
    }
    check(lazy.unary("isNaN", left), (x) => (x === null ? null : Number(Number.isNaN(x))));
    check(lazy.fillMissing(left, right), (x, y) => x ?? y);
    check(lazy.maskWhere(left, condition), (x, _, flag) => (flag === null || flag ? null : x));
    check(lazy.where(condition, left, right), (x, y, flag) => (flag === null ? null : flag ? x : y));
    check(lazy.where(condition, right, left), (x, y, flag) => (flag === null ? null : flag ? y : x));
    check(left, (x) => x);
  });
  fc.assert(property, { numRuns: 120 });
});

it("keeps NaN and the sign of zero in extremes", async () => {
  const property = fc.asyncProperty(dice, async (roll) => {
    const [dtype, axis] = [one(roll, ["float32", "float64"]), roll(2)];
    const draws = [0, -0, 0, -0, 1, -1, Infinity, Number.NaN].slice(0, 2 + roll(7));
    const values = types[dtype].from({ length: 45 }, () => one(roll, draws));
    const lines = Array.from({ length: [9, 5][axis] }, (_, line) =>
      values.filter((_, i) => (axis === 0 ? i % 9 : Math.floor(i / 9)) === line),
    );
    for (const [statistic, of] of Object.entries({ minimum: Math.min, maximum: Math.max })) {
      const found = await lazy.compute(
        lazy.reduce(lazy.ndarray(values, { shape: [5, 9] }), statistic, { axes: [axis] }),
      );
      expectSame(
        lazy.toList(found),
        lines.map((line) => of(...line)),
      );
    }
  });
  await fc.assert(property, { numRuns: 200 });
});
