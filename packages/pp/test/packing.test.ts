import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { causesOf, cubeOf, ffFile, pack, ppFile, RMDI, read, valuesOf, wgdosWords } from "./build.js";

const wgdosRows = fc.integer({ min: 1, max: 70 }).chain((columns) => {
  const row = fc
    .tuple(fc.integer({ min: 0, max: 31 }), fc.subarray(["missing", "minimum", "zero"]))
    .chain(([bits, kinds]) => {
      const cell = fc.oneof(fc.integer({ min: 0, max: 2 ** bits - 1 }), ...kinds.map((kind) => fc.constant(kind)));
      const cells = fc.array(cell, { minLength: columns, maxLength: columns });
      return fc.record({ base: fc.integer({ min: -99999, max: 99999 }), bits: fc.constant(bits), cells });
    });
  return fc.array(row, { minLength: 1, maxLength: 4 });
});

describe("WGDOS", () => {
  it("unpacks any width with any bitmaps, in either byte order", async () => {
    const check = async (rows, power, little) => {
      const bytes = pack(wgdosWords(rows, power), "i", { little });
      const [cube] = await read(
        ppFile([{ lbpack: 1, lbrow: rows.length, lbnpt: rows[0].cells.length, bytes }], { little }),
      );
      const expected = rows.flatMap(({ base, cells }) =>
        cells.map((cell) =>
          typeof cell === "number"
            ? Math.fround(base + cell * 2 ** power)
            : { missing: null, minimum: base, zero: 0 }[cell],
        ),
      );
      expect(await valuesOf(cube)).toEqual(expected);
    };
    await fc.assert(fc.asyncProperty(wgdosRows, fc.integer({ min: -20, max: 4 }), fc.boolean(), check), {
      numRuns: 200,
    });
  });

  const rows = [
    { base: 5, bits: 3, cells: [0, 7, "missing"] },
    { base: -2, bits: 9, cells: ["zero", 300, 1] },
  ];
  const expected = [5, 8.5, null, 0, 148, -1.5];

  it("reads a FieldsFile whose 64-bit words were swapped whole", async () => {
    const words = wgdosWords(rows, -1);
    const bytes = pack(words.length % 2 ? [...words, 0] : words, "i").swap64();
    const [cube] = await read(ffFile([{ lbpack: 1, bytes }], { little: true }));
    expect([cube.dtype, await valuesOf(cube)]).toEqual(["float32", expected]);
  });

  it("accepts a field that states its rows and columns the other way round", async () => {
    expect(
      await valuesOf(await cubeOf({ lbpack: 1, lbrow: 3, lbnpt: 2, bytes: pack(wgdosWords(rows, -1), "i") })),
    ).toEqual(expected);
  });

  it.each([
    ["another size", (words) => words.with(2, (4 << 16) | 2), /does not state the header's size/],
    ["a wrong row length", (words) => words.with(4, words[4] + 1), /row 1 has 3 words/],
    ["a missing end", (words) => words.slice(0, -1), /row 2 of 2 runs past/],
  ])("refuses a field with %s", async (_, damage, message) => {
    const cube = await cubeOf({ lbpack: 1, bytes: pack(damage(wgdosWords(rows, -1)), "i") });
    await expect(cube.values()).rejects.toThrow(message);
  });
});

describe("run-length packing", () => {
  it("expands any runs", async () => {
    const pieces = fc.array(fc.oneof(fc.integer({ min: 0, max: 99 }), fc.tuple(fc.integer({ min: 1, max: 9 }))), {
      minLength: 1,
    });
    const check = async (parts) => {
      const expected = parts.flatMap((part) => (Array.isArray(part) ? new Array(part[0]).fill(null) : part));
      const values = parts.flatMap((part) => (Array.isArray(part) ? [RMDI, part[0]] : part));
      expect(await valuesOf(await cubeOf({ lbpack: 4, lbrow: 1, lbnpt: expected.length, values }))).toEqual(expected);
    };
    await fc.assert(fc.asyncProperty(pieces, check));
  });

  it.each([[[1, RMDI, 2]], [[1, RMDI, 9]], [[1, RMDI, 0.5, 2]], [[1, 2, 3, 4, 5, RMDI]]])(
    "refuses %j for six points",
    async (values) => {
      await expect((await cubeOf({ lbpack: 4, values })).values()).rejects.toThrow(/run-length packing is corrupt/);
    },
  );
});

describe("land and sea packing", () => {
  const mask = { stash: 30, type: 3, values: [1, 0, 0, 1, 1, 0] };
  const packed = { lbrow: 0, lbnpt: 0, bzx: 0, bdx: 0, bzy: 0, bdy: 0, values: [7, RMDI, 9] };

  it.each([
    [120, "float64", [7, null, null, null, 9, null]],
    [122, "float32", [7, null, null, null, 9, null]],
    [220, "float64", [null, 7, null, null, null, 9]],
  ])("spreads LBPACK %i over a mask that comes later and is not asked for", async (lbpack, dtype, expected) => {
    const cubes = await read(ffFile([{ ...packed, lbpack }, mask], { reals: [1, 1, 1, 1, 90, 0] }), {
      name: "air_temperature",
    });
    expect([cubes.length, cubes[0].dtype, await valuesOf(cubes[0])]).toEqual([1, dtype, expected]);
    expect([...cubes[0].coord("longitude").points.values]).toEqual([30, 50, 70]);
  });

  it("reports a field with no mask, and refuses one with too few values", async () => {
    expect(causesOf(await read(ffFile([{ ...packed, lbpack: 120 }])))).toEqual([expect.stringMatching(/no land mask/)]);
    const [cube] = await read(ffFile([{ ...packed, lbpack: 120, values: [1, 2] }, mask]), { name: "air_temperature" });
    await expect(cube.values()).rejects.toThrow(/holds 2 values where 3 are needed/);
  });
});

it("unfolds each level of a lateral boundary, with its halos", async () => {
  const values = Array.from({ length: 2 * 24 }, (_, i) => i + 1);
  const field = { lbtim: 0, t2: [2000, 1, 1], lbhem: 102, lbrow: 3, lbnpt: 3, lbuser3: 10101, values };
  const [cube] = await read(ffFile([field], { type: 5 }));
  expect(cube.shape).toEqual([2, 5, 5]);
  // biome-ignore format: the rows, from the south
  expect(await valuesOf(cube.index(1))).toEqual([
    37, 38, 39, 40, 41,
    42, 43, 44, 45, 46,
    47, 48, null, 35, 36,
    25, 26, 27, 28, 29,
    30, 31, 32, 33, 34,
  ]);
  expect([...cube.coord("longitude").points.values]).toEqual([10, 30, 50, 70, 90]);
});

it("loads the metadata of an unknown packing, but never invents its values", async () => {
  await expect((await cubeOf({ lbpack: 3 })).values()).rejects.toThrow(/LBPACK 3\) is not supported/);
});

it("masks only the values that equal BMDI", async () => {
  const values = [9999, 9999.0625, 1, 2, 3, 4];
  expect(await valuesOf(await cubeOf({ bmdi: 9999, values }))).toEqual(values.with(0, null));
});
