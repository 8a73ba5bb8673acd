// What other tools need of our files, and habits of theirs that we must understand.
import { join } from "node:path";
import { AuxCoord, Cube, DimCoord } from "@cubes/core";
import { ndarray, rechunk } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { describeWith, python, run, scratchFolder } from "../../../tools/testing/index.js";
import { group, interpret, listOf, loadQuietly, saveNoting, temperature } from "./helpers.js";

const folder = scratchFolder();
const at = (name) => join(folder, name);

describeWith(["conda:iris"], "Iris and xarray", () => {
  it("find text, layers with an open end, and integers as integers", async () => {
    const names = new AuxCoord({ longName: "station_name", points: ["Ålesund", "Leeds"] });
    const bounds = ndarray([0, 1, 1, null], { shape: [2, 2] });
    const depth = new AuxCoord({ standardName: "depth", units: "m", points: [0.5, 1], bounds });
    const auxCoords = [
      [names, [0]],
      [depth, [0]],
    ];
    const warnings = await saveNoting(new Cube({ varName: "v", data: [1, 2], auxCoords }), at("labels.nc"));
    expect(warnings).toEqual([expect.stringContaining("the bounds of depth are left out")]);

    const lazy = (varName, values, dtype) => new Cube({ varName, data: rechunk(ndarray(values, { dtype })) });
    const integers = [
      lazy("whole", [2n ** 60n + 1n, 1n], "int64"),
      lazy("long", new Int32Array(300_000), "int32"),
      lazy("gaps", [3, null], "int16"),
    ];
    await saveNoting(integers, at("integers.nc"));
    const found = python(
      `import iris, xarray
cube, data = iris.load_cube(input[0]), xarray.open_dataset(input[1])
print(json.dumps([cube.coord("station_name").points.tolist(), cube[1].coord("station_name").points.tolist(),
  cube.coord("depth").points.tolist(), str(data.whole.values[0]), data.long.dtype.name, data.gaps.isnull().values.tolist()]))`,
      [at("labels.nc"), at("integers.nc")],
      { environment: "iris" },
    );
    expect(found).toEqual([["Ålesund", "Leeds"], ["Leeds"], [0.5, 1], "1152921504606846977", "int32", [false, true]]);
  }, 60_000);
});

describeWith(["cdo"], "CDO", () => {
  it("finds the one horizontal axis of a section, which loads again as it was", async () => {
    const zonal = temperature().index(null, null, 0);
    await saveNoting(zonal, at("zonal.nc"));
    expect(run("cdo", ["-s", "griddes", at("zonal.nc")])).toMatch(/yfirst += -45\s+yinc += 90/);
    const [again] = await loadQuietly(at("zonal.nc"));
    expect(again.attributes).toEqual({});
    expect([...again.coord("longitude").points.values]).toEqual([0]);
    await saveNoting(temperature().index(0, 1), at("parallel.nc"));
    expect(run("cdo", ["-s", "griddes", at("parallel.nc")])).toMatch(/xfirst += 0\s+xinc += 120/);
    expect(run("cdo", ["-s", "showdate", at("parallel.nc")]).trim()).toBe("2000-01-01");
  });

  it("opens several models' series only with time first", async () => {
    const series = temperature().index(null, null, 0).removeCoord("longitude").removeCoord("latitude");
    const cube = series.addDimCoord(new DimCoord({ longName: "model", points: [1, 2] }), 1);
    await saveNoting(cube, at("time-first.nc"));
    expect(run("cdo", ["-s", "outputf,%g", at("time-first.nc")]).split(/\s+/, 4)).toEqual(["250", "253", "260", "263"]);
    await saveNoting(cube.transpose([1, 0]), at("model-first.nc"));
    expect(() => run("cdo", ["-s", "outputf,%g", at("model-first.nc")])).toThrow(/Time must be the first dimension/);
  });
});

describe("other writers' habits", () => {
  const read = async (values, attributes) =>
    (await interpret(group({ x: values.length }, { v: ["x", values, attributes] }))).cube;
  const bytes = Int8Array.of(1, -56, -1);

  it.each([
    ["a range of 0 to 255", bytes, { valid_range: Int16Array.of(0, 255) }, [1, 200, 255]],
    ["a range of 0 to 250", bytes, { valid_min: Int16Array.of(0), valid_max: Int16Array.of(250) }, [1, 200, null]],
    ["shorts up to 65535", Int16Array.of(1, -2), { valid_range: Int32Array.of(0, 65535) }, [1, 65534]],
    ["a range with negatives", bytes, { valid_range: Int16Array.of(-100, 255) }, [1, -56, -1]],
    ["a denial", bytes, { valid_range: Int16Array.of(0, 255), _Unsigned: "false" }, [1, null, null]],
  ])("give the sign by %s", async (_, values, attributes, expected) => {
    expect(await listOf((await read(values, attributes)).data)).toEqual(expected);
  });

  it("store not-a-time as the least int64, but only in times", async () => {
    const values = BigInt64Array.of(3n, -(2n ** 63n));
    expect(await listOf((await read(values, { units: "days since 2001-03-01" })).data)).toEqual([3n, null]);
    expect(await listOf((await read(values, { units: "nanoseconds" })).data)).toEqual([3n, null]);
    expect(await listOf((await read(values, { units: "m" })).data)).toEqual([...values]);
  });

  it("pad text with blanks, or leave old characters after a NUL", async () => {
    const z = ["z", [1, 2], { positive: "down  ", units: "m   " }];
    const v = ["z", [1, 2], { units: "Pa\0-1", standard_name: "air_pressure  " }];
    const { cube } = await interpret(group({ z: 2 }, { z, v }));
    expect([cube.standardName, cube.units.text]).toEqual(["air_pressure", "Pa"]);
    expect([cube.coord("z").axis, cube.coord("z").attributes.positive]).toEqual(["Z", "down"]);
  });
});
