import { compute } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { fromCdl, group, interpret, listOf, loadQuietly } from "./helpers.js";

describeWith(["ncgen", "python:netCDF4"], "masking and unpacking", () => {
  const folder = scratchFolder();

  it("agrees with netCDF4-python", async () => {
    const path = fromCdl(
      folder,
      "masks.nc",
      `dimensions: x = 4;
      variables:
        short packed(x); packed:_FillValue = -1s; packed:scale_factor = 0.5f; packed:add_offset = 10.f; packed:valid_range = -5s, 100s;
        int wide(x); wide:scale_factor = 0.25f;
        float unwritten(x);
        float declared(x); declared:_FillValue = 1.f;
        double several(x); several:missing_value = 1., 3.;
        float nans(x); nans:_FillValue = NaNf;
        byte flagged(x); flagged:_Unsigned = "true"; flagged:_FillValue = -1b; flagged:valid_max = -3b;
        short big(x); big:_Unsigned = "true";
        int64 huge(x); huge:valid_min = 0LL;
      data: packed = -1, 100, 101, -5; wide = 1, 2, 3, _; unwritten = 1, _, 2, _; declared = 1, 9.96921e36, 2, 3; several = 1, 2, 3, 4;
        nans = 1, NaN, 2, 3; flagged = -1, -2, -3, 7; big = -32767, -1, 0, 1; huge = -1, 0, 5, _;`,
    );
    const expected = python(
      `import netCDF4
print(json.dumps({k: [str(v[:].dtype), v[:].tolist()] for k, v in netCDF4.Dataset(input).variables.items()}))`,
      path,
    );
    const actual = {};
    for (const cube of await loadQuietly(path)) {
      actual[cube.varName] = [
        cube.dtype,
        (await listOf(cube.data)).map((value) => (value === null ? null : Number(value))),
      ];
    }
    expect(actual).toEqual(expected);
  });
});

const read = async (values, attributes) => {
  const { cube, problems } = await interpret(group({ x: values.length }, { v: ["x", values, attributes] }));
  return { cube, problems, values: cube && (await listOf(cube.data)) };
};

describe("attributes that break the rules", () => {
  it("gives bytes no default fill value", async () => {
    expect((await read(Uint8Array.of(255, 0), {})).values).toEqual([255, 0]);
  });

  it("reads a float valid range on packed integers as unpacked", async () => {
    const attributes = {
      scale_factor: Float32Array.of(0.5),
      add_offset: Float32Array.of(300),
      valid_range: Float32Array.of(150, 400),
    };
    const { values, cube } = await read(Int16Array.of(-301, -300, 0, 200, 201), attributes);
    expect(values).toEqual([null, 150, 300, 400, null]);
    expect(cube.attributes).toEqual({});
  });

  it("reports a marker that is not a number, and refuses to guess a scale", async () => {
    expect((await read([1, 2], { missing_value: "none" })).problems).toEqual([
      expect.stringMatching(/missing_value is not a number/),
    ]);
    const { cube, problems } = await read([1, 2], { scale_factor: "big" });
    expect(cube).toBeUndefined();
    expect(problems).toEqual([expect.stringMatching(/scale_factor .* not one finite number/)]);
  });
});

describe("text", () => {
  const labels = async (bytes, attributes = {}) => {
    const { cube } = await interpret(
      group({ n: 2, w: 3 }, { v: ["n", [1, 2], { coordinates: "s" }], s: ["n w", bytes, attributes] }),
    );
    return cube.coord("s").points.values;
  };

  it("is UTF-8, Latin-1 or as _Encoding says", async () => {
    expect(await labels("\xc3\xa9\0a  ")).toEqual(["é", "a"]);
    expect(await labels("\xe9t\xe9b\0x")).toEqual(["été", "b"]);
    expect(await labels("\xc3\xa9\0\xa4\0\0", { _Encoding: "iso-8859-15" })).toEqual(["Ã©", "€"]);
  });

  it("keeps one character for each value along a dimension that numbers use", async () => {
    const { cubes } = await interpret(group({ n: 1, z: 3 }, { v: ["n z", [1, 2, 3]], qc: ["n z", "141"] }));
    expect(await compute(cubes[1].data)).toMatchObject({ shape: [1, 3], values: ["1", "4", "1"] });
  });
});
