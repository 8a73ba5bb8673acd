import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { fieldsII } from "../../../packages/name/test/build.js";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { filesUnder, siteOf } from "./browser.js";

const NEEDS = ["chromium", "python:netCDF4", "python:eccodes", "python:pyproj", "python:xarray", "python:zarr"];

// The field is linear in latitude and longitude, so bilinear regridding has an exact answer.
const REFERENCES = `
import os, numpy as np, pyproj, xarray as xr
os.chdir(input)
time, lat, lon = np.arange(12.0), np.arange(30.0, 71), np.arange(-30.0, 41)
values = (200 + time[:, None, None] ** 2 + lat[:, None] + lon / 4).astype("f4")
dataset = xr.Dataset({"ta": (("time", "lat", "lon"), values, {"standard_name": "air_temperature", "units": "K"})}, {
    "time": ("time", time, {"standard_name": "time", "units": "hours since 2024-01-01"}),
    "lat": ("lat", lat, {"standard_name": "latitude", "units": "degrees_north"}),
    "lon": ("lon", lon, {"standard_name": "longitude", "units": "degrees_east"}),
})
dataset.to_netcdf("ta.nc", encoding={"ta": {"zlib": True, "shuffle": True, "chunksizes": (5, 41, 71)}})
dataset.to_zarr("ta.zarr", encoding={"ta": {"chunks": (5, 20, 71)}})
lambert = pyproj.Proj(proj="lcc", lat_0=50, lon_0=10, lat_1=40, lat_2=60, R=6371229)
x, y = lambert(*np.meshgrid([-1e6, 0, 1e6], [-8e5, 8e5]), inverse=True)
print(json.dumps({
    "values": values.ravel().tolist(),
    "mean": values.mean(0, dtype="f8").ravel().tolist(),
    "percentile": np.percentile(values, 75, 0).ravel().tolist(),
    "regridded": (200 + y + x / 4).ravel().tolist(),
}))`;

const READ_BACK = `
import os, eccodes, netCDF4, numpy as np
os.chdir(input)
found = {}
for name in ["deflated.nc", "classic.nc"]:
    with netCDF4.Dataset(name) as file:
        found[name] = file["ta"][:].ravel().tolist()
        if name == "deflated.nc": assert file["ta"].filters()["zlib"]
with open("saved.grib2", "rb") as file:
    messages = iter(lambda: eccodes.codes_grib_new_from_file(file), None)
    found["saved.grib2"] = np.concatenate([eccodes.codes_get_values(message) for message in messages]).tolist()
# Each field is a header of 64 words and then the values, with a length word before and after each.
found["saved.pp"] = np.fromfile("saved.pp", ">f4").reshape(12, -1)[:, 67:-1].ravel().tolist()
print(json.dumps(found))`;

function expectClose(actual, expected, tolerance, what = "") {
  expect(actual, what).toHaveLength(expected.length);
  const wrong = expected.filter((value, i) => !(Math.abs(actual[i] - value) <= tolerance));
  expect(wrong.length, what).toBe(0);
}

/** Runs in the page. Counts the calls into WebAssembly, since every kernel has a twin that would hide its absence. */
function countWasmCalls() {
  const { Instance } = WebAssembly;
  globalThis.wasmCalls = 0;
  const counting = (kernel) =>
    new Proxy(kernel, {
      apply(target, self, args) {
        globalThis.wasmCalls++;
        return Reflect.apply(target, self, args);
      },
    });
  WebAssembly.Instance = class {
    constructor(...args) {
      const entries = Object.entries(new Instance(...args).exports);
      this.exports = Object.fromEntries(
        entries.map(([key, value]) => [key, typeof value === "function" ? counting(value) : value]),
      );
    }
  };
}

describeWith(NEEDS, "the libraries in a browser", () => {
  const [inputs, outputs] = [scratchFolder(), scratchFolder()];
  const site = siteOf(new URL("./libraries/index.html", import.meta.url));
  let expected = {};
  beforeAll(() => {
    expected = python(REFERENCES, inputs);
    for (const [path, bytes] of filesUnder(inputs, "/data")) site.files.set(path, bytes);
  });

  async function withCube(options = {}) {
    const { page } = await site.open(options);
    await page.evaluate(async () => {
      globalThis.ta = await cubes.core.loadCube(await (await fetch("/data/ta.nc")).blob());
    });
    return page;
  }

  it("bundle without a module of Node's", () => {
    expect(site.printed).toContain("built in");
    expect(site.printed).not.toMatch(/externalized for browser compatibility/);
    expect([...site.files.keys()].filter((path) => path.includes("browser-external"))).toEqual([]);
  });

  it("collapse in WebAssembly as NumPy does", async () => {
    const page = await withCube({ before: countWasmCalls });
    const [mean, percentile] = await page.evaluate(async () => {
      const { collapse, mean, percentile } = cubes.analysis;
      const inMemory = await ta.compute();
      const results = [];
      for (const statistic of [mean(), percentile({ percent: 75 })]) {
        globalThis.wasmCalls = 0;
        results.push({ values: await listOf(collapse(inMemory, "time", statistic)), calls: wasmCalls });
      }
      return results;
    });
    expectClose(mean.values, expected.mean, 1e-4);
    expectClose(percentile.values, expected.percentile, 1e-4);
    expect(Math.min(mean.calls, percentile.calls)).toBeGreaterThan(0);
  });

  it("regrid to another projection as PROJ places it", async () => {
    const page = await withCube();
    const values = await page.evaluate(() => {
      const { Cube, DimCoord, geogCS, lambertConformal } = cubes.core;
      const ellipsoid = geogCS({ semiMajorAxis: 6371229 });
      const coordSystem = lambertConformal({ centralLat: 50, centralLon: 10, secantLatitudes: [40, 60], ellipsoid });
      const axis = (name, points) =>
        new DimCoord({ standardName: `projection_${name}_coordinate`, units: "m", points, coordSystem });
      const dimCoords = [axis("y", [-8e5, 8e5]), axis("x", [-1e6, 0, 1e6])].map((coord, dim) => [coord, dim]);
      const target = new Cube({ data: cubes.lazy.ndarray(new Float32Array(6), { shape: [2, 3] }), dimCoords });
      return listOf(cubes.analysis.regrid(ta.index(0), target));
    });
    expectClose(values, expected.regridded, 1e-4);
  });

  it("save bytes that other tools read", async () => {
    const page = await withCube();
    const saved = await page.evaluate(async () => {
      const { saveBytes, geogCS } = cubes.core;
      const coordSystem = geogCS({ semiMajorAxis: 6371229 });
      const placed = ["latitude", "longitude"].reduce(
        (cube, name) => cube.replaceCoord(cube.coord(name).with({ coordSystem }), name),
        ta,
      );
      const files = {
        "deflated.nc": await saveBytes(ta, { format: "netcdf", deflate: 4 }),
        "classic.nc": await saveBytes(ta, { format: "netcdf", netcdfFormat: "NETCDF3_CLASSIC" }),
        "saved.grib2": await saveBytes(placed, { format: "grib" }),
        "saved.pp": await saveBytes(placed, { format: "pp" }),
      };
      return Object.entries(files);
    });
    for (const [name, bytes] of saved) writeFileSync(join(outputs, name), bytes);
    const found = python(READ_BACK, outputs);
    for (const [name] of saved) expectClose(found[name], expected.values, name.endsWith("grib2") ? 1e-3 : 0, name);
  });

  it("read URLs, a Zarr store, NAME text and gzip", async () => {
    const { page } = await site.open({ mayMiss: /^\/data\/ta\.zarr/ });
    const [remote, store, ash] = await page.evaluate(async (text) => {
      const gzipped = await new Response(new Blob([text]).stream().pipeThrough(new CompressionStream("gzip"))).blob();
      const sources = [`${location.origin}/data/ta.nc`, `${location.origin}/data/ta.zarr`, gzipped];
      return Promise.all(sources.map(async (source) => listOf((await cubes.core.load(source))[0])));
    }, fieldsII());
    expectClose(remote, expected.values, 0);
    expectClose(store, expected.values, 0);
    expect(ash).toEqual([1.5, 0, 0, 0, 0, 0.25]);
  });

  it("draw a PNG", async () => {
    const page = await withCube();
    const color = await page.evaluate(async () => {
      const figure = await cubes.plot.pcolormesh(ta.index(0), { colormap: ["#f00", "#00f"], levels: [0, 250, 500] });
      const image = await createImageBitmap(new Blob([await figure.toPng()]));
      const canvas = new OffscreenCanvas(figure.width, figure.height).getContext("2d");
      canvas.drawImage(image, 0, 0, figure.width, figure.height);
      // Two places at sea, where the field is 228.5 K and 263.75 K.
      return [figure.locate(-22, 34), figure.locate(-1, 64)].map(([x, y]) => [...canvas.getImageData(x, y, 1, 1).data]);
    });
    expect(color).toEqual([
      [255, 0, 0, 255],
      [0, 0, 255, 255],
    ]);
  });

  it("say that paths need Node", async () => {
    const page = await withCube();
    await expect(page.evaluate(() => cubes.core.load("ta.nc"))).rejects.toThrow(/Node/);
    await expect(page.evaluate(() => cubes.core.save(ta, "ta.nc"))).rejects.toThrow(/needs Node/);
  });
});
