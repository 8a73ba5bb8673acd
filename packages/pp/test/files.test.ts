import { CubesError, compute, threadExecutor, toList } from "@cubes/lazy";
import { fieldsToCubes, formatStash, loadFields, lookUpStash, parseStash } from "@cubes/pp";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { causesOf, ffFile, pack, pointsOf, ppFile, RMDI, read, valuesOf, wgdosWords } from "./build.js";

const layouts = [4, 8].flatMap((size) => [false, true].map((little) => ({ size, little })));
const levels = [1, 2, 3].map((n) => ({ lbvc: 8, blev: 100 * n, values: [n, n, n, n, n, RMDI] }));

describe.each(layouts)("words of $size bytes, little-endian: $little", (layout) => {
  const kinds = [{ values: [1.5, 2, 3, 4, 5, RMDI] }, { stash: 30, type: 3, values: [1, 0, 1, 0, 1, RMDI] }];

  it.each([
    ["PP with 4-byte lengths", () => ppFile(kinds, { ...layout, marker: 4 })],
    ["PP with 8-byte lengths", () => ppFile(kinds, { ...layout, marker: 8 })],
    ["a FieldsFile", () => ffFile(kinds, layout)],
    ["a FieldsFile without addresses", () => ffFile(kinds, { ...layout, addressed: false })],
  ])("reads %s", async (_, build) => {
    const [real, logical] = await read(build(), { combine: "none" });
    expect([real.dtype, logical.dtype]).toEqual([`float${8 * layout.size}`, `int${8 * layout.size}`]);
    expect(await valuesOf(real)).toEqual([1.5, 2, 3, 4, 5, null]);
    expect((await valuesOf(logical)).join()).toBe("1,0,1,0,1,");
    expect(await pointsOf(real, "longitude")).toEqual([30, 50, 70]);
  });
});

describe("the grid of a FieldsFile", () => {
  const unset = { bzx: RMDI, bdx: RMDI, bzy: RMDI, bdy: RMDI };
  const gridsOf = async (fields, options) => {
    const cubes = await read(
      ffFile(
        fields.map((field) => ({ ...unset, ...field })),
        options,
      ),
      { combine: "none" },
    );
    return cubes.map((cube) => cube.dimCoords.map((coord) => toList(coord.points).join()).join(" by "));
  };

  it.each([
    [3, "15,25"],
    [6, "5,15"],
  ])("staggers the winds for staggering %i", async (staggering, v) => {
    expect(await gridsOf([{ stash: 4 }, { stash: 2 }, { stash: 3 }], { staggering })).toEqual([
      "10,20 by 30,50,70",
      "10,20 by 40,60,80",
      `${v} by 30,50,70`,
    ]);
  });

  it("takes variable-resolution points from the constants", async () => {
    const options = {
      staggering: 6,
      rows: [
        [1, 4, RMDI],
        [0, 2, 7],
      ],
      columns: [
        [10, 12, 18],
        [9, 11, 15],
      ],
    };
    expect(await gridsOf([{ stash: 4 }, { stash: 2 }, { stash: 3, lbrow: 3 }], options)).toEqual([
      "1,4 by 10,12,18",
      "1,4 by 9,11,15",
      "0,2,7 by 10,12,18",
    ]);
  });
});

describe("damaged files", () => {
  it.each([
    ["PP", ppFile(levels), (n) => 296 * n],
    ["a FieldsFile", ffFile(levels), (n) => 8 * (518 + 64 * (n - 1) + 6)],
  ])("gives the whole fields of %s that is cut anywhere, or an error", async (_, bytes, endOf) => {
    const check = async (length) => {
      const whole = [1, 2, 3].filter((n) => endOf(n) <= length);
      const loading = read(bytes.subarray(0, length), { combine: "none" });
      if (whole.length === 0) return void (await expect(loading).rejects.toThrow(/truncated/));
      const cubes = await loading;
      expect(await Promise.all(cubes.map(valuesOf))).toEqual(whole.map((n) => [n, n, n, n, n, null]));
      const isClean = whole.length === 3 || (bytes[2] === 1 && length === endOf(whole.length));
      expect(causesOf(cubes)).toEqual(isClean ? [] : [expect.stringMatching(/truncated/)]);
    };
    await fc.assert(fc.asyncProperty(fc.integer({ min: 40, max: bytes.length }), check), { numRuns: 200 });
  });

  const packed = pack(
    wgdosWords(
      [1, 2].map((base) => ({ base, bits: 4, cells: [1, "missing", 3] })),
      0,
    ),
    "i",
  );
  const varied = [
    { lbvc: 65, lbtim: 122, t2: [2000, 2, 1], lbproc: 192, bdx: 0, extra: { 1: [1, 2, 4] } },
    { stash: 33, lbpack: 1, bytes: packed },
    { stash: 30, type: 3 },
    { stash: 24, lbpack: 120 },
  ];

  it.each([
    ["PP", ppFile([...varied, { lbcode: 11323, lbtim: 22, lbpack: 4, values: [1, RMDI, 5] }]), 0],
    ["a FieldsFile", ffFile(varied, { size: 4 }), 0],
  ])("meets any wrong word of %s with a result or one of our errors", async (_, bytes) => {
    const word = fc.oneof(
      fc.constantFrom(0, -1, -99, -32768, 0x7fffffff, 0x7fc00000, 0x7f800000),
      fc.integer({ min: 0, max: 200 }),
      fc.integer(),
    );
    const damage = fc.array(fc.tuple(fc.nat(bytes.length / 4 - 1), word), { minLength: 1, maxLength: 4 });
    const check = async (changes) => {
      const copy = Buffer.from(bytes);
      for (const [at, value] of changes) copy.writeInt32BE(value, 4 * at);
      const all = async () => Promise.all((await read(copy)).map((cube) => cube.compute()));
      const outcome = await all().catch((error) => error);
      if (Array.isArray(outcome)) return;
      expect(outcome).toBeInstanceOf(CubesError);
      expect([outcome.file, outcome.cause instanceof RangeError || outcome.cause instanceof TypeError]).toEqual([
        "(bytes)",
        false,
      ]);
    };
    await fc.assert(fc.asyncProperty(damage, check), { numRuns: 400 });
  });

  it.each([
    [{ lbrow: 3, values: [1, 2, 3, 4, 5, 6] }, /does not fit 3 rows/],
    [{ lbnpt: 2, values: [1, 2, 3, 4, 5, 6] }, /does not fit 2 rows of 2/],
    [{ lbrow: 2 ** 30, lbpack: 4, values: [1] }, /1073741824 rows/],
    [{ lbrel: -32768 }, /header release/],
    [{ lbext: 99 }, /extra data/],
  ])("loses only the field with %j", async (fault, message) => {
    const cubes = await read(ppFile([levels[0], fault, levels[1]]));
    expect(await pointsOf(cubes[0], "pressure")).toEqual([100, 200]);
    expect(cubes.problems).toMatchObject([
      { file: "(bytes)", place: "field 2", cause: expect.stringMatching(message) },
    ]);
  });

  it("stops where the lengths around a record disagree", async () => {
    const bytes = ppFile(levels);
    bytes.writeInt32BE(28, 2 * 296 - 4);
    const cubes = await read(bytes);
    expect([cubes[0].shape, causesOf(cubes)]).toEqual([
      [2, 3],
      [expect.stringMatching(/lengths around field 2 disagree/)],
    ]);
  });
});

describe("many fields", () => {
  const many = Array.from({ length: 60 }, (_, i) => ({
    t1: [2000, 1, 1 + Math.floor(i / 10)],
    lbvc: 8,
    blev: 1 + (i % 10),
    values: new Array(6).fill(i),
  }));

  it("are scanned with one read each, of no values", async () => {
    const blob = new Blob([
      ppFile(many.map(({ values: _, ...field }) => ({ ...field, lbrow: 50, lbnpt: 50, extra: { 3: [1] } }))),
    ]);
    const lengths = [];
    blob.slice = (start, end) => lengths.push(end - start) && Blob.prototype.slice.call(blob, start, end);
    await loadFields(blob);
    // The first two reads recognise the format and its layout.
    expect([lengths.length, Math.max(...lengths.slice(2))]).toEqual([62, 8 + 4 + 268]);
  });

  it("share their coordinates across files, and are read on threads", async () => {
    const files = [ppFile(many.slice(0, 30)), ppFile(many.slice(30))];
    const raw = await read(files, { combine: "none" });
    for (const [name, count] of [
      ["latitude", 1],
      ["time", 6],
      ["pressure", 10],
    ]) {
      expect(new Set(raw.map((cube) => cube.coord(name))).size).toBe(count);
    }
    const executor = threadExecutor({ workers: 2 });
    const [cube] = await read(files, { executor });
    expect(cube.shape).toEqual([6, 10, 2, 3]);
    expect(toList(await compute(cube.data, { executor }))).toEqual(many.flatMap(({ values }) => values));
  });

  it("are left untranslated when their names are not asked for", async () => {
    const bytes = ppFile([{ stash: 24, t1: [2000, 13, 1] }, levels[0]]);
    expect((await read(bytes)).problems).toHaveLength(1);
    for (const name of ["air_temperature", "m01s16i203"]) expect((await read(bytes, { name })).problems).toEqual([]);
  });
});

describe("fields", () => {
  it("can be filtered and amended before they become cubes", async () => {
    const fields = await loadFields([ppFile(levels), ffFile([{ stash: 24 }])]);
    expect(fields.map((field) => [field.stash, field.blev, field.origin.number].join())).toEqual([
      "m01s16i203,100,1",
      "m01s16i203,200,2",
      "m01s16i203,300,3",
      "m01s00i024,0,1",
    ]);
    const amended = fields.slice(0, 2).map((field) => field.with({ stash: "m01s16i202", lbrsvd4: 7 }));
    const cube = (await fieldsToCubes(amended)).mergeCube();
    expect([cube.name, cube.shape, await pointsOf(cube, "realization")]).toEqual([
      "geopotential_height",
      [2, 2, 3],
      [7],
    ]);
    expect(fields[0].lbrsvd4).toBe(0);
  });

  it("refuse changes that make no sense", async () => {
    const [field] = await loadFields(ppFile(levels));
    expect(() => field.with({ lbfoo: 1 })).toThrow(/no option "lbfoo"/);
    expect(() => field.with({ lbft: 1.5 })).toThrow(/lbft must be an integer/);
    expect(() => field.with({ lbrow: 9 })).toThrow(/shape of the field's data/);
    await expect(loadFields(ppFile([{ lbrel: 1 }]), { strict: true })).rejects.toThrow(/header release is 1/);
  });
});

it("parses, prints and looks up STASH codes", () => {
  expect(parseStash("M1S3I236")).toEqual({ model: 1, section: 3, item: 236 });
  expect(formatStash(parseStash("m??s44i101"))).toBe("m??s44i101");
  expect(() => parseStash("3236")).toThrow(/not a STASH code/);
  expect(lookUpStash("m01s03i236")).toEqual({
    standardName: "air_temperature",
    units: "K",
    height: 1.5,
    gridCode: 1,
    fieldCode: 16,
  });
  expect([lookUpStash("m99s99i999"), lookUpStash("m??s03i236")]).toEqual([undefined, undefined]);
});

it.each([
  [-1, "float32"],
  [-2, "int32"],
  [-3, "int32"],
])("reads the type %i of a time series as %s", async (type, dtype) => {
  const [cube] = await read(ppFile([{ type, values: [1, 0, 1, 1, 0, 0] }]));
  expect([cube.dtype, await valuesOf(cube)]).toEqual([dtype, [1, 0, 1, 1, 0, 0]]);
});
