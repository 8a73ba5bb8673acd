// Variables that are large enough for threads to compute them, and to write them for themselves.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { binary, maskWhere, ndarray, rechunk, threadExecutor } from "@cubes/lazy";
import { saveDataset } from "@cubes/netcdf";
import { expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";

const [output, folder] = [scratchFolder(), scratchFolder()];
const shape = [24, 500, 1001];
const along = (axis, step) =>
  rechunk(
    ndarray(
      Int32Array.from({ length: shape[axis] }, (_, i) => i * step),
      { shape: shape.map((n, at) => (at === axis ? n : 1)) },
    ),
  );
const counting = binary("add", binary("add", along(0, 500 * 1001), along(1, 1001)), along(2, 1));

function dataset(unlimited, second = binary("multiply", counting, -1)) {
  const dimensions = ["t", "y", "x"].map((name, axis) => ({
    name,
    length: shape[axis],
    unlimited: unlimited && axis === 0,
  }));
  const variable = (name, data) => ({ name, dimensions: ["t", "y", "x"], dtype: "int32", attributes: {}, data });
  return {
    name: "",
    dimensions,
    variables: [variable("up", counting), variable("down", second)],
    attributes: {},
    groups: [],
  };
}

describeWith(["python:netCDF4"], "large variables", () => {
  it.each([
    ["NetCDF-4", false, { workers: 2 }],
    ["a classic file", false, { workers: 2, netcdfFormat: "NETCDF3_CLASSIC" }],
    ["the records of a classic file", true, { workers: 3, netcdfFormat: "NETCDF3_CLASSIC" }],
    [
      "NetCDF-4 by workers that may write nothing",
      false,
      { executor: threadExecutor({ policy: { modules: [import.meta.resolve("@cubes/netcdf")], roots: [] } }) },
    ],
  ])("are saved in %s", async (_, unlimited, options) => {
    const path = join(output, "large.nc");
    await saveDataset(dataset(unlimited), path, options);
    const code = `import netCDF4, numpy as np
with netCDF4.Dataset(input) as ds:
    ds.set_auto_mask(False)
    want = np.arange(24 * 500 * 1001).reshape(24, 500, 1001)
    print(json.dumps([np.array_equal(ds["up"][:], want), np.array_equal(ds["down"][:], -want)]))`;
    expect(python(code, path)).toEqual([true, true]);
  });
});

it("leaves no file when a block fails while threads are writing others", async () => {
  const masked = maskWhere(counting, binary("equal", counting, 6_000_000));
  await expect(saveDataset(dataset(false, masked), join(folder, "large.nc"), { workers: 3 })).rejects.toThrow(
    /masked data/,
  );
  expect(readdirSync(folder)).toEqual([]);
});
