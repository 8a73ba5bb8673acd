// The references are made from what h5py and ecCodes say of the files, and fsspec's own reader checks their meaning.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { load, loadCube, registerFormat } from "@cubes/core";
import { grib } from "@cubes/grib";
import { compute, threadExecutor, toList } from "@cubes/lazy";
import { zarr } from "@cubes/zarr";
import { beforeAll, expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { startFileServer } from "../../../tools/testing/servers.js";

registerFormat(zarr, grib);

const MAKE = `
import base64, os, eccodes, h5py, numpy as np
os.chdir(input)
def array(shape, chunks, dtype, dimensions, filters=None, fill=None, **attributes):
    described = dict(zarr_format=2, shape=shape, chunks=chunks, dtype=dtype, order="C", compressor=None, filters=filters, fill_value=fill)
    return {".zarray": json.dumps(described), ".zattrs": json.dumps({"_ARRAY_DIMENSIONS": dimensions, **attributes})}
def under(name, keys): return {f"{name}/{key}": value for key, value in keys.items()}
root = {".zgroup": '{"zarr_format": 2}'}

with h5py.File("a b.nc", "w") as file:
    v = file.create_dataset("v", (4, 5), ">i2", chunks=(2, 3), compression="gzip", shuffle=True, fillvalue=-1)
    v[:2] = np.arange(10).reshape(2, 5)
    v[2:, :3] = 7
    chunks = [v.id.get_chunk_info(i) for i in range(v.id.get_num_chunks())]
keys = {f"{c.chunk_offset[0] // 2}.{c.chunk_offset[1] // 3}": ["a b.nc", c.byte_offset, c.size] for c in chunks}
filters = [{"id": "shuffle", "elementsize": 2}, {"id": "zlib", "level": 4}]
x = {"0": "base64:" + base64.b64encode(np.arange(5.0).tobytes()).decode(), **array([5], [5], "<f8", ["x"])}
refs = {**root, **under("v", {**array([4, 5], [2, 3], ">i2", ["t", "x"], filters, -1, scale_factor=0.5), **keys}), **under("x", x)}
json.dump(refs, open("flat.json", "w"))

for i in range(2): np.arange(6.0 * i, 6 * i + 6).tofile(f"raw{i}.bin")
rule = dict(key="v/{{i * 3 + j}}", url="{{folder}}/{{name(n=i)}}", offset="{{(j + 1) * 16 - 16}}", length="16", dimensions={"i": [0, 1], "j": {"stop": 3}})
objects = {key: json.loads(text) for key, text in {**root, **under("v", array([12], [2], "<f8", ["x"]))}.items()}
json.dump(dict(version=1, templates=dict(folder=input, name="raw{{n}}.bin"), gen=[rule], refs=objects), open("generated.json", "w"))

keys, expected = {}, []
with open("a.grib2", "wb") as file:
    for i in range(2):
        message = eccodes.codes_grib_new_from_samples("regular_ll_sfc_grib2")
        rows, columns = eccodes.codes_get(message, "Nj"), eccodes.codes_get(message, "Ni")
        eccodes.codes_set(message, "bitmapPresent", 1)
        eccodes.codes_set_values(message, np.where(np.arange(rows * columns) == 3, 9999, np.arange(rows * columns) + i / 4))
        stored = eccodes.codes_get_message(message)
        keys[f"{i}.0.0"] = ["a.grib2", file.tell(), file.write(stored)]
        expected += [None if value == 9999 else value for value in eccodes.codes_get_values(message)]
described = array([2, rows, columns], [1, rows, columns], "<f8", ["t", "y", "x"], [{"id": "grib", "var": "t", "dtype": "float64"}])
json.dump(dict(version=1, refs={**root, **under("t", {**described, **keys})}), open("grib.json", "w"))
print(json.dumps(expected))`;

const READ = `
import os, fsspec, xarray as xr
os.chdir(input)
def values(name):
    store = fsspec.filesystem("reference", fo=name, simple_templates=False).get_mapper()
    return [None if v != v else v for v in xr.open_zarr(store, consolidated=False, zarr_format=2).v.values.ravel().tolist()]
print(json.dumps({name: values(name) for name in ["flat.json", "generated.json"]}))`;

describeWith(["python:h5py", "python:eccodes", "conda:iris"], "Kerchunk's references", () => {
  const folder = scratchFolder();
  const expected = {};
  const valuesOf = async (source, options = {}, computing = {}) =>
    toList(await compute((await loadCube(source, options)).data, computing)).map((value) =>
      Number.isNaN(value) ? null : value,
    );

  beforeAll(() => {
    expected["grib.json"] = python(MAKE, folder);
    Object.assign(expected, python(READ, folder, { environment: "iris" }));
  }, 120_000);

  it.each(["flat.json", "generated.json", "grib.json"])("gives the values of %s, on any thread", async (name) => {
    expect(expected[name].length).toBeGreaterThan(10);
    for (const computing of [{}, { executor: threadExecutor({ workers: 1 }) }]) {
      expect(await valuesOf(join(folder, name), {}, computing)).toEqual(expected[name]);
    }
  });

  it("follows references to a server with the load's headers, and none from a server to a local file", async () => {
    const files = ["flat.json", "generated.json", "a b.nc"].map((name) => [
      encodeURI(`/${name}`),
      readFileSync(join(folder, name)),
    ]);
    const server = await startFileServer(new Map(files));
    try {
      const local = join(folder, "remote.json");
      writeFileSync(
        local,
        readFileSync(join(folder, "flat.json"), "utf8").replaceAll("a b.nc", `${server.url}/a%20b.nc`),
      );
      const http = { credentials: () => ({ "X-Key": "mine" }) };
      for (const source of [local, `${server.url}/flat.json`]) {
        expect(await valuesOf(source, { http })).toEqual(expected["flat.json"]);
      }
      expect(new Set(server.log.map(({ headers }) => headers["x-key"]))).toEqual(new Set(["mine"]));
      await expect(load(`${server.url}/generated.json`)).rejects.toMatchObject({ code: "not-allowed" });
    } finally {
      await server.stop();
    }
  });

  it.each([
    ["raw{{n}}", "gone{{n}}", /gone0.bin: no such file/],
    ['"16"', '"160"', /truncated/],
    ["(j + 1)", "(j | int)", /template .* cannot be worked out/],
    ['"stop": 3', '"stop": 3000000000', /generates more than/],
    ['"version": 1', '"version": 2', /version 2 are not read/],
  ])("refuses references with %s changed to %s", async (from, to, message) => {
    const path = join(folder, "bad.json");
    writeFileSync(path, readFileSync(join(folder, "generated.json"), "utf8").replace(from, to));
    await expect(valuesOf(path)).rejects.toThrow(message);
  });
});
