import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { diffCubes } from "@cubes/cml-testing";
import { load, loadCube, loadRaw, registerFormat } from "@cubes/core";
import { isLazy, threadExecutor } from "@cubes/lazy";
import { netcdf } from "@cubes/netcdf";
import { zarr } from "@cubes/zarr";
import { beforeAll, expect, it } from "vitest";
import { describeWith, scratchFolder } from "../../../tools/testing/index.js";
import { startFileServer } from "../../../tools/testing/servers.js";
import { filesOf, listOf, pythonIn } from "./helpers.js";

registerFormat(netcdf, zarr);
const folder = scratchFolder();
const at = (...names) => join(folder, ...names);

const FIXTURES = `
import netCDF4, xarray, zarr, numcodecs as nc
random = np.random.default_rng(1)
with netCDF4.Dataset("source.nc", "w") as file:
    file.setncatts({"Conventions": "CF-1.8", "title": "Zürich", "realization": np.int32(3)})
    for name, length in dict(time=7, lat=5, lon=6, nv=2, site=3).items(): file.createDimension(name, length)
    def add(name, dtype, dims, values, fill=None, **attributes):
        variable = file.createVariable(name, dtype, dims, fill_value=fill)
        variable.setncatts(attributes)
        variable[...] = values
    add("time", "f8", ["time"], np.arange(7) + 0.5, units="days since 2000-01-01", calendar="360_day", bounds="time_bnds", standard_name="time")
    add("time_bnds", "f8", ["time", "nv"], np.arange(7)[:, None] + [0, 1])
    add("lat", "f4", ["lat"], np.arange(5) * 10, units="degrees_north")
    add("lon", "f4", ["lon"], np.arange(6) * 60, units="degrees_east")
    add("height", "f8", [], 0, units="m", standard_name="height")
    add("crs", "i4", [], 0, grid_mapping_name="latitude_longitude", earth_radius=6371229.0)
    add("label", str, ["site"], np.array(["Åre", "", "東京"], object), long_name="label")
    field, grid = np.ma.masked_greater(random.normal(280, 5, (7, 5, 6)), 286), ["time", "lat", "lon"]
    add("tas", "f4", grid, field, 1e20, standard_name="air_temperature", units="K", coordinates="height", grid_mapping="crs", cell_methods="time: mean")
    add("packed", "i2", grid, field, -32768, scale_factor=np.float32(0.01), add_offset=np.float32(273.15), units="K")
    add("ranged", "f4", grid, field.data, valid_range=np.float32([275.1, 284.9]), missing_value=np.float32(-9.99e33))
    add("unwritten", "f4", grid, field, version=np.float32(0.96))
    add("unset", "i4", ["site"], np.ma.masked_equal([1, 2, 3], 2))
    add("count", "i8", ["site"], [0, 2**62 + 1, -5], coordinates="label")
# Decoding coordinates would have xarray attach the scalar one to every variable.
source = xarray.open_dataset("source.nc", decode_times=False, decode_coords=False)
source.chunk({"time": 3, "lon": 4}).to_zarr("plain.zarr", consolidated=True)
source.to_zarr("loose.zarr", consolidated=False)
source[["tas"]].isel(time=[0, 1]).to_zarr("tree.zarr", group="a/b", consolidated=True)
for i, part in enumerate([slice(0, 3), slice(3, 7)]): source[["packed"]].isel(time=part).to_zarr(f"part{i}.zarr")

stamps = np.array([b"2000-01-01_00:00:00", b"2000-01-01_06:00:00"])
xarray.Dataset({"Times": ("Time", stamps), "T2": ("Time", [280.0, 281.0], {"units": "K"})}).to_zarr("wrf.zarr")

group, values = zarr.open_group("codecs.zarr"), np.arange(60).reshape(3, 4, 5) * 3 + 1
cases = {
    **{f"blosc_{c}_{s}": dict(compressor=nc.Blosc(c, shuffle=s)) for c in ["lz4", "zstd", "zlib", "blosclz"] for s in range(3)},
    "zstd": dict(compressor=nc.Zstd()), "zlib": dict(compressor=nc.Zlib()), "gzip": dict(compressor=nc.GZip()),
    "lz4": dict(compressor=nc.LZ4()), "raw": dict(compressor=None), "fortran": dict(order="F"),
    "nested": dict(dimension_separator="/"), "shuffled": dict(filters=[nc.Shuffle(2)], compressor=nc.Zlib()),
    "delta": dict(dtype="<i8", filters=[nc.Delta("<i8", "<i2")], order="F"),
    "scaled": dict(filters=[nc.FixedScaleOffset(10, 4, "<f4", "<i2")]), "rounded": dict(filters=[nc.Quantize(1, "<f4")]),
    "summed": dict(filters=[nc.CRC32(), nc.Adler32()]), "narrowed": dict(dtype="<f8", filters=[nc.AsType("<f4", "<f8")]),
    **{f"type_{i}": dict(dtype=t) for i, t in enumerate([">f8", ">i2", "<u2", "|u1", ">u8", "<f2", ">f2", "<i4"])},
}
for name, options in cases.items():
    options = {"dtype": "<f4", "fill_value": None, **options}
    group.array(name, values.astype(options["dtype"]), chunks=(2, 3, 2), **options).attrs["_ARRAY_DIMENSIONS"] = ["z", "y", "x"]

group = zarr.open_group("kinds.zarr")
def put(name, values, attributes={}, **options):
    group.array(name, values, **{"chunks": 2, "fill_value": None, **options}).attrs.update(_ARRAY_DIMENSIONS=["n"], **attributes)
texts = ["a", "ünï 𝄞", ""]
put("utf32", np.array(texts)); put("utf32_big", np.array(texts, ">U6")); put("bytes", np.char.encode([text + " " for text in texts], "utf8"))
put("objects", np.array(texts, object), object_codec=nc.VLenUTF8())
put("flags", np.array([True, False, True]), fill_value=False)
put("dates", np.array(["1970-01-03", "NaT", "1969-12-31"], "M8[D]"))
put("sparse", np.array([-1, -1, 4], "i2"), fill_value=-1, write_empty_chunks=False)
put("huge", np.array([2**63 - 2, 2**63 - 1, 0]), fill_value=2**63 - 1)
put("noted", np.array([1, np.nan, 2]), {"missing_value": np.nan, "__proto__": "x", "nested": {"a": [1, 2.0]}, "none": None})
put("complex", np.ones(3, "c8")); put("bzip", np.ones(3), compressor=nc.BZ2()); put("longer", np.ones((4, 1)))
`;

async function expectSame(found, expected) {
  const byName = (cubes) => [...cubes].sort((a, b) => a.varName.localeCompare(b.varName));
  expect(byName(found).map((cube) => cube.varName)).toEqual(byName(expected).map((cube) => cube.varName));
  for (const [i, cube] of byName(found).entries()) expect(await diffCubes(cube, byName(expected)[i])).toEqual([]);
}

describeWith(
  ["python:xarray", "python:zarr", "python:dask", "python:netCDF4"],
  "stores that xarray and zarr-python wrote",
  () => {
    beforeAll(() => void pythonIn(folder, FIXTURES), 120_000);
    const copyOf = (name, copy) => {
      cpSync(at(name), at(copy), { recursive: true });
      return at(copy);
    };

    it.each(["plain.zarr", "loose.zarr"])("%s loads equal to the NetCDF it came from", async (name) => {
      const cubes = await load(at(name), { strict: true });
      expect(cubes.filter((cube) => isLazy(cube.data))).toHaveLength(6);
      await expectSame(cubes, await load(at("source.nc")));
    });

    it("is read on threads, and known by content under any name", async () => {
      const cube = await loadCube(`${copyOf("plain.zarr", "store")}/`, "air_temperature");
      const expected = await listOf(await loadCube(at("source.nc"), "air_temperature"));
      expect(await listOf(cube, { executor: threadExecutor({ workers: 2 }) })).toEqual(expected);
    });

    it("joins the stores that a pattern matches, and finds groups and lone arrays", async () => {
      const packed = await listOf(await loadCube(at("source.nc"), "packed"));
      expect(await listOf(await loadCube(at("part*"), { onWarning() {} }))).toEqual(packed);
      expect(await listOf(await loadCube(at("plain.zarr", "packed"), { onWarning() {} }))).toEqual(packed);
      const inGroup = await loadCube(at("tree.zarr"), { onWarning() {} });
      expect([...inGroup.coord("time").points.values]).toEqual([0.5, 1.5]);
    });

    it("gives WRF output its time coordinate", async () => {
      const { points } = (await loadCube(at("wrf.zarr"))).coord("time");
      expect([...points.values]).toEqual([0, 6].map((hour) => Date.UTC(2000, 0, 1, hour) / 1000));
    });

    it("undoes every compressor, filter, order and type", async () => {
      const cubes = await loadRaw(at("codecs.zarr"), { strict: true });
      expect(cubes).toHaveLength(33);
      const expected = Array.from({ length: 60 }, (_, i) => 3 * i + 1);
      for (const cube of cubes) expect((await listOf(cube)).map(Number), cube.varName).toEqual(expected);
    });

    it("reads text, dates and fill values, and reports what it cannot", async () => {
      const cubes = await loadRaw(at("kinds.zarr"), { onWarning() {} });
      const found = Object.fromEntries(
        await Promise.all(cubes.map(async (cube) => [cube.varName, await listOf(cube)])),
      );
      const texts = ["a", "ünï 𝄞", ""];
      expect(found).toEqual({
        ...{ utf32: texts, utf32_big: texts, bytes: texts, objects: texts },
        ...{ flags: [1, 0, 1], dates: [2n, null, -1n], sparse: [null, null, 4], huge: [2n ** 63n - 2n, null, 0n] },
        noted: [1, null, 2],
      });
      expect(Object.entries(cubes.find((cube) => cube.varName === "noted").attributes)).toEqual([
        ["__proto__", "x"],
        ["nested", '{"a": [1, 2.0]}'],
      ]);
      expect(cubes.problems.map(({ cause }) => cause).join()).toMatch(/"bz2".*"<c8".*dimension names/);
    });

    it.each(["blosc_lz4_1", "zstd", "zlib", "lz4", "raw", "summed"])(
      "refuses a chunk of %s that is cut short",
      async (name) => {
        const store = copyOf(`codecs.zarr/${name}`, `cut-${name}`);
        const whole = readFileSync(join(store, "0.0.0"));
        for (const length of [0, 3, whole.length >> 1, whole.length - 1]) {
          writeFileSync(join(store, "0.0.0"), whole.subarray(0, length));
          await expect(listOf(await loadCube(store))).rejects.toThrow(/cut-.*chunk \(0, 0, 0\)/);
        }
      },
    );

    it("refuses a Blosc chunk whose blocks are damaged", async () => {
      pythonIn(folder, `import zarr; zarr.array(np.arange(9000, dtype="i4"), store="damaged", fill_value=None)`);
      const whole = readFileSync(at("damaged", "0"));
      writeFileSync(at("damaged", "0"), whole.fill(255, 24, 200));
      await expect(listOf(await loadCube(at("damaged")))).rejects.toThrow(/not valid/);
    });

    it("never takes a store that has gone, or a broken link, for missing values", async () => {
      const cube = await loadCube(copyOf("plain.zarr", "gone.zarr"), "air_temperature");
      rmSync(at("gone.zarr/tas/0.0.0"));
      symlinkSync(at("elsewhere"), at("gone.zarr/tas/0.0.0"));
      await expect(cube.values()).rejects.toThrow(/a link to a file that does not exist/);
      rmSync(at("gone.zarr"), { recursive: true });
      await expect(cube.values()).rejects.toMatchObject({ code: "changed" });
    });

    it("reads a URL, fetching only the chunks that are needed", async () => {
      const files = new Map([...filesOf(at("plain.zarr"), "/a.zarr"), ...filesOf(at("plain.zarr"), "/b")]);
      const server = await startFileServer(files);
      try {
        await expectSame(await load(`${server.url}/b`), await load(at("source.nc")));
        const http = { headers: { "X-Key": "k" } };
        const cube = await loadCube(`${server.url}/a.zarr?sig=1`, { name: "air_temperature", http });
        server.log.length = 0;
        await cube.index(4).values();
        const paths = ["/a.zarr/.zmetadata?sig=1", "/a.zarr/tas/1.0.0?sig=1", "/a.zarr/tas/1.0.1?sig=1"];
        expect(server.log.map(({ path }) => path).sort()).toEqual(paths);
        expect(server.log.every(({ headers }) => headers["x-key"] === "k")).toBe(true);
        files.clear();
        await expect(cube.values()).rejects.toMatchObject({ code: "changed" });
        await expect(load(`${server.url}/a.zarr`)).rejects.toMatchObject({ code: "not-found" });
      } finally {
        await server.stop();
      }
    });

    it("needs the names of arrays at a URL with no consolidated metadata, and takes no refusal for a gap", async () => {
      const refuse = (request, response) =>
        /packed\/0\.0\.0$|ranged\/\.zattrs$/.test(request.url) && response.writeHead(403).end();
      const server = await startFileServer(filesOf(at("loose.zarr"), "/a.zarr"), refuse);
      const loadArrays = (...arrays) => load(`${server.url}/a.zarr`, { zarr: { arrays } });
      try {
        await expect(load(`${server.url}/a.zarr`)).rejects.toThrow(/no consolidated metadata.*arrays/);
        await expectSame(await loadArrays("tas"), await load(at("source.nc"), "tas"));
        await expect((await loadArrays("packed"))[0].values()).rejects.toThrow(/access is denied/);
        await expect(loadArrays("ranged")).rejects.toThrow(/access is denied/);
        await expect(loadArrays("pr")).rejects.toThrow(/no array "pr"/);
        await expect(loadArrays("../tas")).rejects.toMatchObject({ code: "bad-option" });
      } finally {
        await server.stop();
      }
    });
  },
);
