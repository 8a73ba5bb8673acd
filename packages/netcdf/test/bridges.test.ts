// Files that h5wasm or netcdfjs holds, and files that need h5wasm.
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { datasetToCubes, findVariable } from "@cubes/cf";
import { load, registerFormat } from "@cubes/core";
import { compute, select, toList } from "@cubes/lazy";
import { datasetFromH5wasm, datasetFromNetcdfjs, netcdf, openDataset } from "@cubes/netcdf";
import { NetCDFReader } from "netcdfjs";
import { beforeAll, expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { seenByNetcdfC, summarise } from "./reference.js";

registerFormat(netcdf);
const folder = scratchFolder();
const at = (name) => join(folder, name);
const listOf = async (dataset, name) => toList(await compute(findVariable(dataset, name).data));

const making = `
import ctypes, os, h5py, netCDF4, numpy as np
os.chdir(input)
for path, format in [("classic.nc", "NETCDF3_CLASSIC"), ("enhanced.nc", "NETCDF4")]:
    with netCDF4.Dataset(path, "w", format=format) as d:
        d.title = "made"; d.empty = ""; d.setncattr("place", "Ålesund €".encode()); d.pair = np.array([-1, 2], "i1")
        d.createDimension("time", None); d.createDimension("x", 3); d.createDimension("width", 2)
        time = d.createVariable("time", "f8", "time"); time.units = "days since 2000-01-01"; time[:] = [0, 1]
        tas = d.createVariable("tas", "i2", ("time", "x"), fill_value=-9); tas.scale_factor = np.float32(.5)
        tas[:] = np.ma.masked_equal([[1, 2, 3], [4, 0, 6]], 0)
        d.createVariable("signed", "i1", "x")[:] = [-1, 0, 1]; d.createVariable("height", "f4")[...] = 2
        d.createVariable("name", "S1", ("x", "width"))[:] = np.frombuffer("éa\\0bc".encode(), "S1").reshape(3, 2)
        if format != "NETCDF4": continue
        d.setncattr_string("list", ["a", "é"])
        g = d.createGroup("g"); g.createDimension("y", 2)
        g.createVariable("short", "f4", ("time", "y"), fill_value=7)[:1] = [[1, 2]]
        g.createVariable("text", str, "y")[:] = np.array(["é", ""], object)
        g.createVariable("big", ">i8", "y", endian="big", zlib=True)[:] = [2**60 + 1, -1]

os.mkdir("in")
for i in range(2):
    with h5py.File(f"in/part{i}.h5", "w") as f: f.create_dataset("v", data=np.arange(3, dtype=">f4") + 10 * i, compression="lzf", chunks=(300,), maxshape=(300,))
def virtual(f, name, *sources):
    layout = h5py.VirtualLayout((len(sources), 3), "f4")
    for i, source in enumerate(sources): layout[i] = h5py.VirtualSource(*source, shape=(3,))
    f.create_virtual_dataset(name, layout)
np.arange(10, dtype=">i2").tofile("in/raw"); np.arange(10, dtype="i2").tofile("private")
with h5py.File("in/all.h5", "w") as f:
    f["x"] = [5., 6, 7]; f["x"].make_scale("x")
    virtual(f, "joined", ("part0.h5", "v"), ("/moved/away/part1.h5", "v"), (".", "x"))
    f["joined"].dims[1].attach_scale(f["x"]); f["joined"].attrs["units"] = "K"
    virtual(f, "no_file", ("lost.h5", "v")); virtual(f, "no_dataset", ("part0.h5", "lost"))
    for name, pieces in dict(raw=[("raw", 2, 4), ("raw", 16, h5py.h5f.UNLIMITED)], cut=[("raw", 16, 8)], far=[("../private", 0, 8)]).items():
        f.create_dataset(name, (4,), ">i2", external=pieces)
    record = np.dtype([("t", "f4"), ("id", "i8"), ("site", "S4"), ("at", [("z", "u1")]), ("many", "f4", 2)])
    f["obs"] = np.array([(1.5, 2**60 + 1, b"ab", (1,), 0), (-9, 2, b"", (2,), 0), (3, 3, b"abcd", (3,), 0)], record)
    f["obs"].dims[0].attach_scale(f["x"]); f["obs"].attrs["_FillValue"] = np.array((-9, -9, b"", (255,), 0), record)
    f["one"] = np.array((1, 2.5), ">i4,>f8"); f["mixed"] = np.array([(1, 2)], "<i4,>i4")

# h5py cannot ask for a table of shared messages, but its library can.
library = ctypes.CDLL(h5py.h5p.__file__)
settings = h5py.h5p.create(h5py.h5p.FILE_CREATE)
library.H5Pset_shared_mesg_nindexes(ctypes.c_int64(settings.id), 1)
library.H5Pset_shared_mesg_index(ctypes.c_int64(settings.id), 0, 0x182a, 1)
with h5py.File(h5py.h5f.create(b"shared.h5", fcpl=settings)) as f:
    for name in "ab": f[name] = [1., 2]; f[name].attrs["units"] = "K"
`;

describeWith(["python:h5py", "python:netCDF4"], "other libraries", () => {
  beforeAll(() => python(making, folder), 60_000);

  it.each(["h5wasm", "h5wasm/node"])("%s gives the dataset that netcdf-c sees", async (build) => {
    const h5wasm = await import(build);
    const { FS } = await h5wasm.ready;
    const path = build === "h5wasm" ? "/held.nc" : at("enhanced.nc");
    if (build === "h5wasm") FS.writeFile(path, readFileSync(at("enhanced.nc")));
    const file = new h5wasm.File(path, "r");
    const dataset = await datasetFromH5wasm(file);
    file.close();
    expect([await summarise(dataset)]).toEqual(seenByNetcdfC([at("enhanced.nc")]));
    const tas = (await datasetToCubes(dataset)).find(({ name }) => name === "tas");
    expect(toList(await tas.values())).toEqual([1, 2, 3, 4, null, 6]);
    await expect(datasetFromH5wasm(file)).rejects.toThrow(/\.nc: h5wasm cannot read it/);
  });

  it("what h5wasm fails to decode is a problem, and never stale memory", async () => {
    const { File } = await import("h5wasm/node");
    const causes = async (name) => {
      const file = new File(at(name), "r");
      const { unsupported } = await datasetFromH5wasm(file);
      file.close();
      return Object.fromEntries(unsupported.map(({ name, cause }) => [name, cause]));
    };
    expect((await causes("in/part0.h5")).v).toMatch(/needs a plugin/);
    expect((await causes("in/all.h5")).no_file).toMatch(/in other files/);
  });

  it("netcdfjs gives the dataset that netcdf-c sees, also from part of a buffer", async () => {
    const bytes = Buffer.concat([Buffer.alloc(3), readFileSync(at("classic.nc"))]).subarray(3);
    const dataset = await datasetFromNetcdfjs(new NetCDFReader(bytes));
    expect([await summarise(dataset)]).toEqual(seenByNetcdfC([at("classic.nc")]));
  });

  it("are not confused with other things", async () => {
    await expect(datasetFromH5wasm("a.nc")).rejects.toThrow("needs a File of h5wasm");
    await expect(datasetFromNetcdfjs(Uint8Array.of(1))).rejects.toThrow("needs a NetCDFReader");
  });

  it("h5wasm reads virtual and external storage, and the members of compounds", async () => {
    const dataset = await openDataset(at("in/all.h5"));
    expect(await listOf(dataset, "joined")).toEqual([0, 1, 2, 10, 11, 12, 5, 6, 7]);
    const column = select(findVariable(dataset, "joined").data, [{ start: 1 }, 2]);
    expect(toList(await compute(column))).toEqual([12, 7]);
    expect(await listOf(dataset, "raw")).toEqual([1, 2, 8, 9]);
    expect(await listOf(dataset, "obs.id")).toEqual([2n ** 60n + 1n, 2n, 3n]);
    expect(await listOf(dataset, "obs.site")).toEqual(["ab", "", "abcd"]);
    expect(await listOf(dataset, "obs.at.z")).toEqual([1, 2, 3]);
    expect(await listOf(dataset, "one.f1")).toEqual([2.5]);
    expect(await listOf(dataset, "mixed.f0")).toEqual([1]);
    const cubes = await load(at("in/all.h5"), undefined, { onWarning() {} });
    const [t, joined] = ["obs.t", "joined"].map((name) => cubes.find((cube) => cube.name === name));
    expect(toList(await t.values())).toEqual([1.5, null, 3]);
    expect([t.coordDims("x"), joined.coordDims("x"), joined.units.text]).toEqual([[0], [1], "K"]);
  }, 30_000);

  it("what HDF5 would give as zeros, or should not show, is refused", async () => {
    const { unsupported } = await openDataset(at("in/all.h5"));
    expect(Object.fromEntries(unsupported.map(({ name, cause }) => [name, cause]))).toMatchObject({
      no_file: 'its values are in "lost.h5", which is not there',
      no_dataset: expect.stringContaining("lost"),
      cut: 'its values are in "raw", which is shorter than 24 bytes',
      far: expect.stringContaining("outside this file's folder"),
      "obs.many": "its type is array",
      "mixed.f1": expect.stringContaining("mixed byte order"),
    });
    const inMemory = await openDataset(readFileSync(at("in/all.h5")));
    expect(inMemory.unsupported.find(({ name }) => name === "joined").cause).toMatch(/only from a local file/);
  });

  it("h5wasm reads a whole file whose messages are shared", async () => {
    await expect(openDataset(readFileSync(at("shared.h5")))).rejects.toThrow(/shared message table/);
    const dataset = await openDataset(at("shared.h5"));
    expect([await listOf(dataset, "b"), findVariable(dataset, "b").attributes]).toEqual([[1, 2], { units: ["K"] }]);
  });

  it("a source that has changed since loading is an error", async () => {
    const dataset = await openDataset(at("in/all.h5"));
    appendFileSync(at("in/part1.h5"), "x");
    await new Promise((resolve) => setTimeout(resolve, 20));
    await expect(listOf(dataset, "joined")).rejects.toThrow(/part1.h5.*changed/);
  });
});
