import { join } from "node:path";
import { cubesToDataset, findVariable } from "@cubes/cf";
import { AuxCoord, Cube } from "@cubes/core";
import { defineKernel, lazyArray, ndarray, rechunk, threadExecutor } from "@cubes/lazy";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { listOf, loadQuietly, saveNoting, temperature } from "./helpers.js";

const cubeOf = (values, dtype, changes = {}) =>
  new Cube({ varName: "v", data: rechunk(ndarray(values, { dtype })), ...changes });
const stored = async (cube, options) => findVariable(await cubesToDataset([cube], options), "v");

describe("packing", () => {
  const number = fc.oneof(
    fc.double({ min: -1e30, max: 1e30, noNaN: true }),
    fc.double({ min: 280, max: 280.001, noNaN: true }),
    fc.integer(),
  );
  const types = fc.constantFrom("int8", "uint8", "int16", "uint16", "int32", "uint32");

  it("keeps every value within half a step, and clear of the fill value", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(number, { minLength: 1 }),
        types,
        fc.constantFrom("float32", "float64"),
        fc.constantFrom(undefined, 0, 100),
        async (given, packing, dtype, fillValue) => {
          const cube = cubeOf(given, dtype);
          const { data, attributes } = await stored(cube, { packing, fillValue });
          const [scale, offset] = [attributes.scale_factor[0], attributes.add_offset[0]];
          const values = await listOf(cube.data);
          for (const [i, packed] of (await listOf(data)).entries()) {
            expect(packed).not.toBe(attributes._FillValue[0]);
            expect(Math.abs(packed * scale + offset - values[i])).toBeLessThanOrEqual(
              scale * 0.50001 + 1e-15 * Math.abs(offset),
            );
          }
        },
      ),
      { numRuns: 300 },
    ));

  it("uses the whole type, and stores NaN as missing", async () => {
    expect(await listOf((await stored(cubeOf([0, 254, Number.NaN, null]), { packing: "uint8" })).data)).toEqual([
      0, 254, 255, 255,
    ]);
  });

  it("refuses values that overflow", async () => {
    const { data } = await stored(cubeOf([1, 400]), { packing: { dtype: "int16", scaleFactor: 0.01 } });
    await expect(listOf(data)).rejects.toThrow(/v: 400 overflows when packed as int16/);
    await expect(stored(cubeOf([1, Infinity]), { packing: "int16" })).rejects.toThrow(/infinite/);
  });
});

describe("options", () => {
  it.each([
    [{ packing: "float32" }, /packing needs one of/],
    [{ packing: { dtype: "int16", scale: 2 } }, /no option "scale"/],
    [{ packing: ["int16", null] }, /2 entries for 1 cubes/],
    [{ packing: "uint16", model: "classic" }, /classic model has no uint16/],
    [{ fillValue: 1.5 }, /cannot hold the fillValue 1.5/],
    [{ leastSignificantDigit: 1 }, /applies only to floats/],
    [{ unlimitedDimensions: ["time"] }, /no cube has a dimension or coordinate "time"/],
    [{ localKeys: "title" }, /list of names/],
    [{ aggregate: true, packing: "int8" }, /does not apply/],
  ])("refuses %j", async (options, message) => {
    await expect(stored(cubeOf([1], "int32"), options)).rejects.toThrow(message);
  });
});

describeWith(["python:netCDF4"], "stored values", () => {
  const folder = scratchFolder();
  const path = join(folder, "v.nc");
  const inspect = () =>
    python(
      `import netCDF4, numpy
d = netCDF4.Dataset(input)
attributes = lambda o: {k: numpy.asarray(o.getncattr(k)).tolist() for k in o.ncattrs()}
print(json.dumps({"/": attributes(d), **{k: {"type": str(v.dtype), "values": v[...].tolist(), **attributes(v)} for k, v in d.variables.items()}}))`,
      path,
    );

  it("packs, fills and rounds each cube as asked", async () => {
    const cubes = ["a", "b", "c"].map((varName) => cubeOf([1.26, null, 3], "float32", { varName }));
    const packing = [{ dtype: "int16", scaleFactor: 0.5, addOffset: 1 }, null, null];
    await saveNoting(cubes, path, { packing, fillValue: [-9, 1e3, null], leastSignificantDigit: [null, null, 1] });
    expect(inspect()).toMatchObject({
      a: { type: "int16", values: [1.5, null, 3], _FillValue: -9 },
      b: { values: [Math.fround(1.26), null, 3], _FillValue: 1000 },
      c: { values: [1.25, null, 3], least_significant_digit: 1, _FillValue: 9.969209968386869e36 },
    });
  });

  it("warns of data that equals the fill value, reading it once", async () => {
    let reads = 0;
    const read = async () => ndarray([reads++, -1]);
    const data = lazyArray(defineKernel({ module: "test", name: "counted", url: "" }, { read }), {
      dtype: "float64",
      shape: [2],
      params: null,
    });
    expect(await saveNoting(new Cube({ varName: "v", data }), path, { fillValue: -1 })).toEqual([
      expect.stringMatching(/v has real values that equal its fill value \(-1\)/),
    ]);
    expect(reads).toBe(1);
    const executor = threadExecutor({ workers: 1 });
    expect(await saveNoting(cubeOf([-32767], "int16"), path, { executor })).toEqual([
      expect.stringMatching(/fill value \(-32767\)/),
    ]);
    expect(await saveNoting(cubeOf([1, null], "int16"), path)).toEqual([]);
  });

  it.each(["int16", "int32", "float32", "float64"])(
    "fills long %s blocks, and finds the one real fill value",
    async (dtype) => {
      const mask = Array.from({ length: 9001 }, (_, i) => i % 7 < 2);
      const values = Float64Array.from(mask, (hidden, i) => (hidden && i % 2 ? -1 : i));
      const cube = () => new Cube({ varName: "v", data: rechunk(ndarray(values, { dtype, mask })) });
      expect(await saveNoting(cube(), path, { fillValue: -1 })).toEqual([]);
      expect(inspect().v.values).toEqual(mask.map((hidden, i) => (hidden ? null : i)));
      values[9000] = -1;
      expect(await saveNoting(cube(), path, { fillValue: -1 })).toEqual([expect.stringMatching(/fill value \(-1\)/)]);
    },
  );

  it("gives bytes a fill value only if they need one, where there is room", async () => {
    const warnings = await saveNoting(
      [cubeOf([255, 1, null], "uint8"), cubeOf([255, 0], "uint8", { varName: "whole" })],
      path,
    );
    expect(warnings).toEqual([
      expect.stringMatching(/v has missing values, but bytes have no default fill value; 0 is used/),
    ]);
    const { v, whole } = inspect();
    expect([v.values, whole._FillValue]).toEqual([[255, 1, null], undefined]);
  });

  it("narrows to the classic model only what it can hold", async () => {
    const time = new AuxCoord({ varName: "t", points: BigInt64Array.of(1n, 2n ** 40n) });
    const cubes = [
      cubeOf([1n, null], "int64", {
        auxCoords: [[time, [0]]],
        attributes: { n: BigInt64Array.of(5n), list: ["a", "b"] },
      }),
      cubeOf([200, 1], "uint8", { varName: "u" }),
    ];
    await saveNoting(cubes, path, { netcdfFormat: "NETCDF3_CLASSIC" });
    expect(inspect()).toMatchObject({
      v: { type: "int32", values: [1, null], n: 5, list: "a b" },
      t: { type: "float64", values: [1, 2 ** 40] },
      u: { values: [200, 1] },
    });
    // With a fill value given, lazy data is not looked at before the header is written.
    const unseen = saveNoting(cubeOf([2n ** 40n], "int64"), path, { netcdfFormat: "NETCDF3_CLASSIC", fillValue: 0 });
    await expect(unseen).rejects.toThrow(/does not fit in int32/);
  });

  it("leaves out a valid range that would hide the data", async () => {
    const cube = temperature([0], { attributes: { valid_range: Float32Array.of(200, 350) } });
    const warnings = await saveNoting([cube, cube.convertUnits("degC").with({ varName: "c" })], path);
    expect(warnings.join()).not.toMatch(/tas/);
    const { tas, c } = inspect();
    expect([tas.valid_range, c.values.flat(2).includes(null)]).toEqual([[200, 350], false]);
    expect(await saveNoting(cube.with({ attributes: { valid_max: 0 } }), path)).toEqual([
      expect.stringMatching(/outside its valid range/),
    ]);
    expect(await listOf((await loadQuietly(path))[0].data)).not.toContain(null);
  });

  it("writes the UKCA flavour", async () => {
    const data = rechunk(
      ndarray([
        [
          [1, null, 3],
          [4, 5, 6],
        ],
      ]),
    );
    const cube = temperature([0], {
      data,
      attributes: { emission_type: "2", highest_level: "3" },
      globalAttributes: { tracer_name: "NO", update_freq_in_hours: 120 },
    });
    expect(await saveNoting(cube, path, { flavour: "ukca" })).toEqual([expect.stringMatching(/written as zeros/)]);
    const found = inspect();
    expect(found["/"]).toEqual({ Conventions: "CF-1.7", update_type: 2, update_freq_in_hours: 120 });
    expect(found.tas).toMatchObject({
      type: "float32",
      values: [
        [
          [1, 0, 3],
          [4, 5, 6],
        ],
      ],
      tracer_name: "NO",
      highest_level: 3,
    });
    expect(found.latitude_bnds.values).toEqual([
      [-90, 0],
      [0, 90],
    ]);
  });
});
