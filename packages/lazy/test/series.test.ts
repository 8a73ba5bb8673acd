// The functions that are summed as series, against NumPy in extended precision.
import * as lazy from "@cubes/lazy";
import { expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import { seeded } from "./seeded.js";

/** The largest errors that docs/lazy-data.md allows, in units of the last place. */
const allowed = {
  ...Object.fromEntries("exp log log2 log10 sin cos".split(" ").map((name) => [name, 1])),
  ...Object.fromEntries("power tan asin acos atan atan2 sinh cosh tanh hypot".split(" ").map((name) => [name, 3])),
};
const takesTwo = (name) => ["power", "atan2", "hypot", "modulo"].includes(name);
const apply = (name, a, b) =>
  (takesTwo(name) ? lazy.binary(name, lazy.ndarray(a), lazy.ndarray(b)) : lazy.unary(name, lazy.ndarray(a))).values;

function samples(seed, count = 12_000) {
  const { random, one } = seeded(seed);
  const kinds = [
    () => random(),
    () => 10 * random(),
    () => 750 * random(),
    () => 10 ** (16 * random() - 8),
    () => 2 ** (2098 * random() - 1074),
    () => 1 + (random() - 0.5) * 10 ** (-15 * random()),
    () => (Math.floor(10 ** (6 * random())) * Math.PI) / 2,
    () => Math.floor(30 * random()),
  ];
  return Float64Array.from({ length: count }, () => one([1, 1, -1]) * one(kinds)());
}

describeWith(["python:numpy"], "against extended precision", () => {
  it("is as accurate as the manual says", () => {
    const [a, b] = [samples(1), samples(2)];
    const text = (values) => Buffer.from(values.buffer).toString("base64");
    const results = Object.keys(allowed).map((name) => [name, takesTwo(name), text(apply(name, a, b))]);
    const errors = python(
      `import base64, re, numpy as np
np.seterr(all="ignore")
read = lambda text: np.frombuffer(base64.b64decode(text)).astype(np.longdouble)
a, b, errors = read(input["a"]), read(input["b"]), {}
for name, two, text in input["results"]:
    want, got = getattr(np, re.sub("^a", "arc", name))(*[a, b][:1 + two]), read(text)
    near = want.astype("f8")
    error = np.where((got == near) | np.isnan(got) & np.isnan(near), 0, abs(got - want) / np.spacing(abs(near)))
    errors[name] = float(np.nan_to_num(error, nan=1e9, posinf=1e9).max())
print(json.dumps(errors))`,
      { a: text(a), b: text(b), results },
    );
    expect(Object.entries(errors).filter(([name, error]) => !(error <= allowed[name]))).toEqual([]);
  });
});

it("treats zeros, infinities and NaN as JavaScript does", () => {
  const special = [0, -0, Infinity, -Infinity, Number.NaN];
  const others = [...special, 1, -1, 2, -2, 3, -3, 0.5, -0.5, 5e-324, 1e308];
  const pairs = special.flatMap((x) => others.flatMap((y) => [x, y, y, x]));
  const [a, b] = [0, 1].map((side) => Float64Array.from(pairs.filter((_, i) => i % 2 === side)));
  for (const name of Object.keys(allowed)) {
    const of = name === "power" ? (x, y) => (x === 1 ? 1 : x ** y) : Math[name];
    const given = takesTwo(name) ? a : Float64Array.from(special);
    expect([name, ...apply(name, given, b)]).toEqual([name, ...given.map((x, i) => of(x, b[i]))]);
  }
});

it("is exact where a double can hold the result", () => {
  const upTo = (count, of) => Float64Array.from({ length: count }, (_, i) => of(i));
  const tens = upTo(23, (i) => Number(`1e${i}`));
  expect(apply("log10", tens)).toEqual(upTo(23, (i) => i));
  const twos = upTo(1000, (i) => Number(2n ** BigInt(i)));
  expect(apply("log2", twos)).toEqual(upTo(1000, (i) => i));
  const cases = [];
  for (let base = -300n; base <= 300n; base++) {
    for (let n = 0n; n < 54n && (base * base) ** n < 2n ** 106n; n++) cases.push([base, n, base ** n]);
  }
  const [bases, exponents, powers] = [0, 1, 2].map((k) => Float64Array.from(cases, (row) => Number(row[k])));
  expect(apply("power", bases, exponents).findIndex((x, i) => x !== powers[i])).toBe(-1);
  const [squares, halves] = [upTo(5000, (i) => i * i), upTo(5000, () => 0.5)];
  expect(apply("power", squares, halves).findIndex((x, i) => x !== i)).toBe(-1);
});

it("gives exact remainders", () => {
  const [a, b] = [samples(3, 100_000), samples(4, 100_000)];
  const expected = a.map((x, i) => (x % b[i] !== 0 && x < 0 !== b[i] < 0 ? (x % b[i]) + b[i] : x % b[i]));
  expect(apply("modulo", a, b).findIndex((x, i) => !Object.is(x, expected[i]))).toBe(-1);
});

it("gives for float32 what float64 rounds to", () => {
  const [a, b] = [5, 6].map((seed) => Float32Array.from(samples(seed, 30_000)));
  for (const name of Object.keys(allowed)) {
    const expected = Float32Array.from(apply(name, Float64Array.from(a), Float64Array.from(b)));
    // Near a tie it may go the other way. Whole powers of short numbers are often exact ties.
    const differing = [...apply(name, a, b).entries()].filter(([i, x]) => !Object.is(x, expected[i]));
    const isNeighbour = ([i, x]) => Math.abs(x - expected[i]) <= 2 ** -23 * Math.abs(x);
    expect([name, differing.length < 10, differing.every(isNeighbour)]).toEqual([name, true, true]);
  }
});
