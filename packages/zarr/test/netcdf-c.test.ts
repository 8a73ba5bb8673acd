// Stores with netcdf-c's habits. zarr-python makes the chunks, and the metadata is spelt as NCZarr spells it.
import { join } from "node:path";
import { Cube, load, loadCube, registerFormat, save } from "@cubes/core";
import { zarr } from "@cubes/zarr";
import { beforeAll, expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { listOf, pythonIn } from "./helpers.js";

registerFormat(zarr);
const folder = scratchFolder();

describeWith(["python:zarr"], "a store from netcdf-c", () => {
  const named = (name) => loadCube(join(folder, "c.zarr"), name);
  beforeAll(() => {
    pythonIn(
      folder,
      `import numcodecs, zarr
root = zarr.open_group("c.zarr", "w")
def add(name, data, dimensions, changes={}, attributes={}, **options):
    array = root.array(name, data, **{"fill_value": None, **options})
    array.attrs.update(_ARRAY_DIMENSIONS=dimensions, **attributes)
    path = f"c.zarr/{name}/.zarray"
    json.dump({**json.load(open(path)), **changes}, open(path + ".new", "w")); os.replace(path + ".new", path)
add("shuffled", np.arange(3) + .5, ["x"], {"filters": [{"id": "shuffle", "elementsize": 0}]}, filters=[numcodecs.Shuffle(8)])
add("partly", np.array([1, 9.969209968386869e36, 3]), ["x"], {"fill_value": 9.96921e36})
add("height", np.array([2.]), ["_scalar_"], attributes={"_nczarr_array": {"dimension_references": [], "scalar": 1}})
add("tas", np.ones(3), ["x"], attributes={"coordinates": "height"})`,
    );
  });

  it("is shuffled by the size of its items", async () => {
    expect(await listOf(await named("shuffled"))).toEqual([0.5, 1.5, 2.5]);
  });

  it("has a fill value that is rounded in its metadata", async () => {
    expect(await listOf(await named("partly"))).toEqual([1, null, 3]);
  });

  it("has scalars as arrays of one value", async () => {
    expect([...(await named("tas")).coord("height").points.values]).toEqual([2]);
  });
});

describeWith(["conda:iris"], "a current xarray", () => {
  it("saves our store to NetCDF, and we keep the types of its attributes", async () => {
    const attributes = { level: Int16Array.of(850), ratio: Float32Array.of(0.5) };
    const path = join(folder, "ours.zarr");
    await save(new Cube({ varName: "v", data: BigInt64Array.of(1n, 2n), attributes }), path);
    const found = python(
      `import xarray
xarray.open_zarr(input).to_netcdf(input + ".nc")
v = xarray.open_dataset(input + ".nc").v
print(json.dumps([v.dtype.name, {key: float(value) for key, value in v.attrs.items()}]))`,
      path,
      { environment: "iris" },
    );
    expect(found).toEqual(["int64", { level: 850, ratio: 0.5 }]);
    expect((await load(path))[0].attributes).toEqual(attributes);
  }, 60_000);
});
