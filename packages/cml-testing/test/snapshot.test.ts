import { diffCml, parseCml, stockCube, toCml } from "@cubes/cml-testing";
import { Cube } from "@cubes/core";
import { ndarray, rechunk, threadExecutor } from "@cubes/lazy";
import fc from "fast-check";
import { expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import { formatValue } from "../src/snapshot/numbers.js";

const dataOf = async (data, options) =>
  parseCml(await toCml(new Cube({ data }), options)).children[0].children[0].attributes;

it("summarises an array", async () => {
  expect(
    await dataOf(
      ndarray(
        [
          [2, 4, 4, 4, null],
          [5, 5, Number.NaN, 7, 9],
        ],
        { dtype: "float32" },
      ),
    ),
  ).toMatchObject({
    shape: "2 5",
    dtype: "float32",
    masked: "1",
    nonFinite: "1",
    min: "2",
    max: "9",
    mean: "5",
    std: "2",
    first: "2 4 4",
    last: "NaN 7 9",
  });
  expect(await dataOf(["a b", null])).toMatchObject({ dtype: "string", masked: "1", first: '"a b" --' });
  expect(await dataOf([2n ** 62n + 1n])).toMatchObject({ dtype: "int64", first: "4611686018427387905" });
  expect(await dataOf(new Float32Array(0))).toMatchObject({ shape: "0", first: "" });
  expect(await dataOf(3)).toMatchObject({ shape: "", mean: "3" });
});

it("writes the fewest digits that give a float32 back", () => {
  expect([0.1, 273.15, 1e-30, 16777217].map((value) => formatValue(Math.fround(value), "float32"))).toEqual([
    "0.1",
    "273.15",
    "1e-30",
    "16777216",
  ]);
  fc.assert(
    fc.property(fc.float({ noNaN: true }), (value) => Math.fround(Number(formatValue(value, "float32"))) === value),
  );
});

it("gives the same summary however the array is cut, and on threads", async () => {
  const values = Array.from({ length: 3000 }, (_, i) => (i % 97 === 0 ? null : 280 + ((i * 7919) % 101) / 8));
  const array = ndarray(values, { shape: [10, 15, 20] });
  const whole = await dataOf(array);
  for (const options of [{ memory: 4096 }, { memory: 50_000, executor: threadExecutor({ workers: 2 }) }]) {
    const { mean, std, pattern, ...exact } = await dataOf(rechunk(array, [3, 4, 5]), options);
    expect(whole).toMatchObject(exact);
    expect([mean - whole.mean, std - whole.std, pattern - whole.pattern]).toEqual(Array(3).fill(expect.closeTo(0, 8)));
  }
});

it("ignores what lies under a mask, and notices any other change", async () => {
  const hidden = (value) => dataOf(ndarray([1, value], { mask: [0, 1] }));
  expect(await hidden(2)).toEqual(await hidden(3));
  const values = fc.array(fc.option(fc.integer({ min: -2, max: 2 })), { minLength: 9, maxLength: 9 });
  await fc.assert(
    fc.asyncProperty(values, fc.gen(), async (list, gen) => {
      const other = gen(fc.shuffledSubarray, list, { minLength: 9 });
      const [a, b] = [await toCml(new Cube({ data: list })), await toCml(new Cube({ data: other }))];
      expect(diffCml(a, b).length === 0).toBe(String(list) === String(other));
    }),
  );
});

it("keeps any text apart from any other, through XML", async () => {
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("\0", "\\u0000", "a\r\n b", "a\n b", "\ud800", '"/><x a="', "&amp;", "&"),
  );
  await fc.assert(
    fc.asyncProperty(text, text, async (a, b) => {
      const [ours, theirs] = await Promise.all(
        [a, b].map((value) => toCml(new Cube({ data: 1, attributes: { [`${value}key`]: value } }))),
      );
      expect(diffCml(ours, theirs).length === 0).toBe(a === b);
    }),
  );
});

it("refuses other XML and other versions", () => {
  expect(() => parseCml("<cubes")).toThrow(/not XML/);
  expect(() => parseCml('<cubes xmlns="urn:x-iris:cubeml-0.2"/>')).toThrow(/not Cubes CML/);
  expect(() => parseCml('<cubes cml="2"/>')).toThrow(/version 2/);
});

describeWith(["python:numpy"], "against Python", () => {
  it("is XML whose statistics are NumPy's", async () => {
    const cube = stockCube("masked").with({ attributes: { note: '<"a" & b>\n' } });
    const { values, mask } = cube.data;
    const [note, found, expected] = python(
      `import numpy as np, xml.etree.ElementTree as T
cube = T.fromstring(input["cml"].encode())[0]
a = np.ma.array(input["values"], mask=input["mask"], dtype="f8")
found = [float(cube.find("data").get(key)) for key in ("masked", "min", "max", "mean", "std")]
print(json.dumps([cube.find("attribute").get("value"), found, [int(a.mask.sum()), a.min(), a.max(), a.mean(), a.std()]]))`,
      { cml: await toCml(cube), values: [...values], mask: [...mask] },
    );
    expect(note).toBe('<"a" & b>\n');
    expect(found).toEqual(expected.map((value) => expect.closeTo(value, 8)));
  });
});
