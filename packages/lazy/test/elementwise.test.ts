import * as lazy from "@cubes/lazy";
import { expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";

const { binary, ndarray, toList } = lazy;

describeWith(["python:numpy"], "against NumPy", () => {
  it("gives the same values for every operation", () => {
    const [a, b] = [
      [-2.5, -0.5, 0.25, 0.5, 1.5, 7],
      [2, -3, 0.25, 4, -0.5, 2],
    ];
    const renamed = {
      negate: "negative",
      modulo: "mod",
      and: "logical_and",
      or: "logical_or",
      not: "logical_not",
      isFinite: "isfinite",
      isNaN: "isnan",
    };
    const numpyName = (name) => renamed[name] ?? name.replace(/^a(?=sin|cos|tan)/, "arc").replace("Equal", "_equal");
    const one =
      "negate abs sign floor ceil trunc round sqrt exp log log2 log10 sin cos tan asin acos atan sinh cosh tanh radians degrees not isNaN isFinite".split(
        " ",
      );
    const two =
      "add subtract multiply divide modulo power atan2 hypot minimum maximum equal notEqual less lessEqual greater greaterEqual and or".split(
        " ",
      );
    const want = python(
      `import numpy as np
np.seterr(all="ignore")
print(json.dumps([[str(float(x)) for x in getattr(np, name)(*map(np.array, args))] for name, args in input]))`,
      [...one.map((name) => [numpyName(name), [a]]), ...two.map((name) => [numpyName(name), [a, b]])],
    );
    const got = [
      ...one.map((name) => lazy.unary(name, ndarray(a))),
      ...two.map((name) => binary(name, ndarray(a), ndarray(b))),
    ];
    const rounded = (values) => values.map((value) => Number(value).toPrecision(13));
    expect(got.map((array) => rounded(toList(array)))).toEqual(want.map(rounded));
  });

  it("promotes dtypes alike", () => {
    const dtypes = "bool int8 uint8 int16 uint16 int32 uint32 int64 uint64 float32 float64".split(" ");
    const want = python(
      "import numpy as np\nprint(json.dumps([[np.promote_types(a, b).name for b in input] for a in input]))",
      dtypes,
    );
    expect(dtypes.map((a) => dtypes.map((b) => lazy.promote(a, b)))).toEqual(want);
  });
});

it("never wraps integers", () => {
  expect(toList(binary("add", ndarray([127], { dtype: "int8" }), 1))).toEqual([128]);
  expect(toList(binary("subtract", ndarray([0], { dtype: "uint32" }), 1))).toEqual([-1n]);
  expect(toList(binary("add", ndarray([2n ** 62n]), 1))).toEqual([2n ** 62n + 1n]);
  expect(() => binary("multiply", ndarray([2 ** 30], { dtype: "int32" }), 4)).toThrow("does not fit in int32");
  expect(() => binary("multiply", ndarray([2n ** 62n]), 4)).toThrow("does not fit in int64");
  expect(() => lazy.cast(ndarray([Number.NaN]), "int16")).toThrow("NaN does not fit in int16");
  expect(toList(binary("modulo", ndarray([-7, 7], { dtype: "int16" }), ndarray([3, 0], { dtype: "int16" })))).toEqual([
    2,
    null,
  ]);
});

it("compares float32 with the decimal that it was stored from", () => {
  expect(toList(binary("greater", ndarray([0.1, 0.2], { dtype: "float32" }), 0.1))).toEqual([0, 1]);
  expect(toList(binary("equal", ndarray(["a", "b", null]), "b"))).toEqual([0, 1, null]);
});

it("masks, fills and chooses", () => {
  const [values, condition] = [ndarray([1, null, 3, 4]), ndarray([true, false, null, false])];
  expect(toList(lazy.where(condition, 0, values))).toEqual([0, null, null, 4]);
  expect(toList(lazy.maskWhere(values, condition))).toEqual([null, null, null, 4]);
  expect(toList(lazy.fillMissing(values, -1))).toEqual([1, -1, 3, 4]);
  expect(toList(lazy.isMissing(values))).toEqual([0, 1, 0, 0]);
});

it("stays lazy when broadcasting would enlarge arrays in memory", () => {
  expect(lazy.isLazy(binary("add", ndarray([[1], [2]]), ndarray([1, 2])))).toBe(true);
});

it("decodes in the order unsigned, missing, valid range, unpack", () => {
  const encoding = { unsigned: true, missing: [255], validMax: 200, scale: 0.5, offset: 10 };
  expect(toList(lazy.decode(ndarray([-1, -2, -100, 4], { dtype: "int8" }), encoding))).toEqual([null, null, 88, 12]);
  const floats = ndarray([1e20, Number.NaN, 1], { dtype: "float32" });
  expect(toList(lazy.decode(floats, { missing: [1e20, Number.NaN] }))).toEqual([null, null, 1]);
});
