import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { save, saveBytes } from "@cubes/core";
import { compute, ndarray, threadExecutor, toList } from "@cubes/lazy";
import { loadFields, pp, saveFields } from "@cubes/pp";
import fc from "fast-check";
import { expect, it } from "vitest";
import { dataPath, describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { RMDI } from "./build.js";
import { coord, cubeOn, time } from "./cubes.js";

const folder = scratchFolder();
const wgdos = { format: pp, packing: "wgdos", onWarning: () => undefined };
const upTo = (count) => Array.from({ length: count }, (_, i) => i);

/** A cube of fields, in whose rows null is missing. */
function cubeOf(fields, { dtype = "float32", STASH = "m01s16i203" } = {}) {
  const shape = [fields.length, fields[0].length, fields[0][0].length];
  const axes = [
    time(upTo(shape[0])),
    coord("latitude", "degrees", upTo(shape[1])),
    coord("longitude", "degrees", upTo(shape[2])),
  ];
  const flat = fields.flat(2);
  const values = { float32: Float32Array, float64: Float64Array, int32: Int32Array }[dtype].from(flat);
  const data = ndarray(values, { shape, mask: Uint8Array.from(flat, (value) => value === null) });
  return cubeOn(axes, { attributes: { STASH } }).with({ data });
}

const rounded = (rows, accuracy) =>
  rows.map((row) =>
    row.map((value) => (value === null ? null : Math.round(value / 2 ** accuracy) * 2 ** accuracy + 0)),
  );

const valuesIn = async (path) =>
  Promise.all(
    (await loadFields(path)).map(async ({ data }) => {
      const [values, columns] = [toList(await compute(data)), data.shape[1]];
      return upTo(data.shape[0]).map((row) => values.slice(row * columns, (row + 1) * columns));
    }),
  );

/** Rows of every kind: constant, sparse, missing, far from zero, and of up to 31 bits. */
const cases = fc
  .record({ columns: fc.integer({ min: 2, max: 70 }), accuracy: fc.integer({ min: -30, max: 6 }) })
  .chain(({ columns, accuracy }) => {
    const row = fc
      .record({
        middle: fc.constantFrom(0, 300, -7e6, 3e7 + 1),
        bits: fc.integer({ min: 0, max: 29 }),
        zeros: fc.nat(3),
        gaps: fc.nat(2),
      })
      .chain(({ middle, bits, zeros, gaps }) => {
        const plain = fc
          .integer({ min: -1000, max: 1000 })
          .map((n) => Math.fround((middle + ((2 ** bits - 1) * n) / 1000) * 2 ** accuracy));
        const value = fc.oneof(
          plain,
          { arbitrary: fc.constant(0), weight: zeros ** 2 },
          { arbitrary: fc.constant(null), weight: gaps ** 4 },
        );
        return fc.array(value, { minLength: columns, maxLength: columns });
      });
    return fc.record({ accuracy: fc.constant(accuracy), rows: fc.array(row, { minLength: 2, maxLength: 5 }) });
  });

it("rounds each value to the nearest step, in words of either size", async () => {
  const path = join(folder, "any.pp");
  await fc.assert(
    fc.asyncProperty(cases, fc.constantFrom(4, 8), async ({ rows, accuracy }, wordSize) => {
      await save(cubeOf([rows]), path, { ...wgdos, accuracy, wordSize });
      expect(await valuesIn(path)).toEqual([rounded(rows, accuracy)]);
    }),
  );
});

describeWith(["conda:cf-python"], "cf-python", () => {
  it("unpacks what is written", async () => {
    const sample = fc.sample(cases, 60);
    const paths = sample.map((_, i) => join(folder, `${i}.pp`));
    for (const [i, { rows, accuracy }] of sample.entries())
      await save(cubeOf([rows]), paths[i], { ...wgdos, accuracy });
    const unpacked = python(
      `from cf.umread_lib.umfile import File
print(json.dumps([File(path).vars[0].recs[0].get_data().tolist() for path in input]))`,
      paths,
      { environment: "cf-python" },
    );
    for (const [i, { rows, accuracy }] of sample.entries()) {
      // It computes in float32, which rounds counts of over 24 bits.
      const wanted = rounded(rows, accuracy).flatMap((row) => {
        const span = Math.max(...row) - Math.min(...row);
        const tolerance = span < 2 ** (23 + accuracy) ? 0 : span * 2 ** -22;
        return row.map((value) => (value === null ? [RMDI, 0] : [value, tolerance]));
      });
      expect(wanted.filter(([value, tolerance], at) => !(Math.abs(unpacked[i][at] - value) <= tolerance))).toEqual([]);
    }
  });
});

const waves = upTo(12).map((t) => upTo(20).map((y) => upTo(30).map((x) => Math.fround(280 + t * Math.sin(x + y)))));

it("keeps packed and unpacked fields in order, with the same bytes from threads", async () => {
  const cubes = [
    cubeOf(waves.slice(0, 2), { STASH: "m01s00i004" }),
    cubeOf(waves),
    cubeOf(
      [
        [
          [1, 0],
          [0, 1],
        ],
      ],
      { dtype: "int32", STASH: "m01s00i030" },
    ),
    cubeOf(waves.slice(5), { STASH: "m01s00i024", dtype: "float64" }),
  ].map((cube) => cube.with({ units: cube.dtype === "int32" ? "1" : "K" }));
  const [path, warnings] = [join(folder, "mixed.pp"), []];
  const options = { ...wgdos, accuracy: { m01s16i203: -3, m01s00i024: -8 } };
  await save(cubes, path, { ...options, onWarning: (message) => warnings.push(message) });
  expect(warnings).toContainEqual(expect.stringContaining("m01s00i004, m01s00i030 are saved unpacked"));
  expect(await valuesIn(path)).toEqual([
    ...waves.slice(0, 2),
    ...waves.map((rows) => rounded(rows, -3)),
    [
      [1, 0],
      [0, 1],
    ],
    ...waves.slice(5).map((rows) => rounded(rows, -8)),
  ]);
  expect((await loadFields(path))[2].header).toMatchObject({ lbpack: 1, bacc: -3 });
  const executor = threadExecutor({ workers: 2 });
  expect(await saveBytes(cubes, { ...options, executor, memory: 60_000 })).toEqual(new Uint8Array(readFileSync(path)));
});

it.each([4, 8])("appends to a little-endian file of %i-byte words", async (wordSize) => {
  const path = join(folder, `little-${wordSize}.pp`);
  const bytes = Buffer.from(await saveBytes(cubeOf([waves[1]]), { ...wgdos, packing: "none", wordSize }));
  writeFileSync(path, wordSize === 4 ? bytes.swap32() : bytes.swap64());
  await save(cubeOf(waves.slice(2, 4)), path, { ...wgdos, accuracy: -4, append: true });
  expect(await valuesIn(path)).toEqual([waves[1], rounded(waves[2], -4), rounded(waves[3], -4)]);
});

describeWith(["shared"], "the model's own packed fields", () => {
  it("are packed again to their own accuracy, with the same values and no larger", async () => {
    const [original, path] = [
      dataPath("iris-test-data/PP/wgdos_packed/nae.20100104-06_0001.pp"),
      join(folder, "again.pp"),
    ];
    const fields = await loadFields(original);
    await saveFields(fields, path, { packing: "wgdos" });
    for (const [i, field] of (await loadFields(path)).entries()) {
      const [ours, theirs] = [await compute(field.data), await compute(fields[i].data)];
      expect(ours.values.findIndex((value, at) => value !== theirs.values[at])).toBe(-1);
    }
    expect(statSync(path).size).toBeLessThanOrEqual(statSync(original).size);
  });
});

it.each([
  [{}, 1, "needs an accuracy"],
  [{ accuracy: 0.01 }, 1, "power of two"],
  [{ accuracy: { m01s03i236: -3 } }, 1, "m01s03i236"],
  [{ accuracy: -3, packing: undefined }, 1, "only with"],
  [{ packing: "zip" }, 1, '"none" or "wgdos"'],
  [{ accuracy: -30 }, 1000, "2³¹ steps"],
  [{ accuracy: 0 }, Number.NaN, "NaN is among them"],
  [{ accuracy: 0, bmdi: -99 }, -99.2, "marks missing data"],
])("refuses %j with a value of %d", async (options, value, message) => {
  await expect(
    saveBytes(
      cubeOf([
        [
          [1, value],
          [2, 3],
        ],
      ]),
      { ...wgdos, ...options },
    ),
  ).rejects.toThrow(message);
});
