// HDF5's many ways of storing the same values, as h5py and h5wasm write them.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { datasetToCubes, findGroup, findVariable } from "@cubes/cf";
import { bytesSource, compute, select, toList } from "@cubes/lazy";
import { openDataset } from "@cubes/netcdf";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { decodeChunk } from "../src/chunks/filters.js";
import { digest, seenByNetcdfC, summarise } from "./reference.js";

const folder = scratchFolder();
const at = (name) => join(folder, name);
const listOf = async (dataset, name) => toList(await compute(findVariable(dataset, name).data));

const making = `
import hashlib, os, h5py, h5netcdf, numcodecs, numpy as np
from h5py import h5d, h5f, h5p, h5s, h5t
os.chdir(input)
rng = np.random.default_rng(2)
values = lambda *shape: rng.integers(1, 30000, shape).astype("i4")

def low_level(f, name, data, prepare):
    plist = h5p.create(h5p.DATASET_CREATE); prepare(plist)
    h5d.create(f.id, name.encode(), h5t.py_create(data.dtype), h5s.create_simple(data.shape), plist).write(h5s.ALL, h5s.ALL, data)

def layouts(f):
    for tag, filters in dict(plain={}, packed=dict(compression="gzip", shuffle=True, fletcher32=True)).items():
        def add(name, shape, chunks, maxshape=None, parts=[...]):
            # A group each, since axes of equal length would otherwise share a dimension.
            d = f.create_dataset(f"{tag}_{name}/v", shape, "i4", chunks=chunks, maxshape=maxshape, fillvalue=-1, **filters)
            for part in parts: d[part] = values(*shape)[part]
        add("single", (5, 6), (5, 6))
        add("fixed", (7, 9, 4), (2, 4, 3))
        add("roomy", (7, 9), (2, 4), (20, 30))
        add("paged", (70, 50), (1, 1), parts=[np.s_[:15], np.s_[65:]])
        add("growing", (900, 5), (1, 2), (None, 9))
        add("growing_last", (5, 4, 60), (2, 3, 1), (8, 4, None))
        if not filters: add("far", (140000,), (1,), (None,), [np.s_[:30], np.s_[131000:132200], np.s_[139900:]])
        add("both", (20 if filters else 110, 90), (1, 1), (None, None), [np.s_[:100, 3:]])
        add("never", (4, 3), (2, 2), (None, 3), [])
    add = lambda name, **k: f.create_dataset(name + "/v", **k)
    add("contiguous", data=values(3, 4).astype(">i2")); add("unwritten", shape=(3,), dtype="f4")
    low_level(f.create_group("compact"), "v", values(2, 3), lambda p: p.set_layout(h5d.COMPACT))
    low_level(f.create_group("implicit"), "v", values(5, 7), lambda p: (p.set_chunk((2, 3)), p.set_alloc_time(h5d.ALLOC_TIME_EARLY)))
    f["kind"] = np.dtype("f8"); add("committed", data=values(4), dtype=f["kind"])
    for i in range(300): f.attrs[f"number{i}"] = i

def narrow(path):
    plist = h5p.create(h5p.FILE_CREATE); plist.set_sizes(4, 4)
    return h5py.File(h5f.create(path.encode(), fcpl=plist))

expected = {}
for path, opened in dict(earliest=dict(libver="earliest"), latest=dict(libver="latest", track_order=True),
                         user_block=dict(libver="latest", userblock_size=1024), narrow=None).items():
    with h5py.File(path, "w", **opened) if opened else narrow(path) as f:
        layouts(f)
        expected[path] = {n: hashlib.sha1(g["v"][...].astype(g["v"].dtype.newbyteorder("=")).tobytes()).hexdigest() for n, g in f.items() if n != "kind"}

with h5py.File("odd", "w") as f:
    f["fixed"] = np.array([b"ab", b"", b"caf\\xe9"], "S4"); f["flag"] = np.array([True, False, True])
    f.create_dataset("zipped", data=["a", "bc", "é"], dtype=h5py.string_dtype(), chunks=(2,), compression="gzip")
    f["record"] = np.zeros(3, "i4,f4"); f["half"] = np.zeros(3, "f2"); f["nothing"] = h5py.Empty("f4")
    f["soft"] = h5py.SoftLink("/flag"); f["dangling"] = h5py.SoftLink("/dangling"); f["away"] = h5py.ExternalLink("no.h5", "/")
    f.create_group("g")["up"] = f["/"]
    f.attrs["pair"] = np.zeros(1, "i4,f4"); f.attrs["names"] = np.array([b"a", b"bc"]); f.attrs["latin"] = np.bytes_(b"\\xb0C")
    f.create_dataset("mystery", (3,), "i1", chunks=(3,), compression=40000, allow_unknown_filter=True).id.write_direct_chunk((0,), b"abc")

with h5py.File("filters", "w") as f:
    ramp = (np.arange(4000) % 97).astype("i4").reshape(50, 80)
    for name, k in dict(szip=dict(compression="szip"), lzf=dict(compression="lzf", shuffle=True), scaled=dict(scaleoffset=0)).items():
        f.create_dataset(name, data=ramp, chunks=(20, 32), **k)

with h5py.File("deep", "w") as f: f.create_group("/".join("g" * 70))
with h5py.File("crowded", "w", libver="latest") as f:
    for i in range(3000): f.attrs[f"{i:04d}"] = np.full(100, i, "i4")

with h5netcdf.File("h5netcdf", "w") as f:
    f.dimensions = dict(t=None, x=3); f.attrs["title"] = "made"; f.resize_dimension("t", 2)
    f.create_variable("x", ("x",), "f4")[:] = [1, 2, 3]
    f.create_group("g").create_variable("v", ("t", "x"), "i2", fillvalue=9)[:] = values(2, 3)
with h5py.File("scales", "w") as f:
    f["x"] = [1., 2, 3]; f["x"].make_scale("x"); f["v"] = values(3, 3); f["v"].dims[0].attach_scale(f["x"]); f["v"].dims[1].attach_scale(f["x"])
    f["loose"] = values(4, 4, 3); f["g/more"] = values(2)
def padded(owner, name, stored, padding):
    text = h5t.C_S1.copy(); text.set_size(8); text.set_strpad(padding)
    h5py.h5a.create(owner.id, name, text, h5s.create(h5s.SCALAR)).write(np.array(stored, "S8"), mtype=text)
with narrow("habits") as f:
    for path in ("axes/lat", "data/time"): f[path] = [1., 2, 3]; f[path].make_scale(path[5:])
    f["data/v"] = [4., 5, 6]; f["data/v"].dims[0].attach_scale(f["axes/lat"])
    padded(f, b"ended", b"Pa\\0-1", h5t.STR_NULLTERM); padded(f, b"blanks", b"Pa      ", h5t.STR_SPACEPAD)
with h5py.File("blosc", "w") as f:
    ramp = np.arange(4000, dtype="i4") % 97
    for name in ("zlib", "zstd", "lz4hc", "blosclz"):
        d = f.create_dataset(name, (4000,), "i4", chunks=(4000,), compression=32001, compression_opts=(2, 2, 4, 16000), allow_unknown_filter=True)
        d.id.write_direct_chunk((0,), numcodecs.Blosc(name).encode(ramp))
print(json.dumps(expected))
`;

describeWith(["python:h5py", "python:h5netcdf", "python:netCDF4", "python:numcodecs"], "files from h5py", () => {
  let expected = {};
  beforeAll(() => {
    expected = python(making, folder);
  }, 60_000);

  it.each(["earliest", "latest", "user_block", "narrow"])(
    "hold the same values in every layout: %s",
    async (name) => {
      const dataset = await openDataset(at(name));
      const found = {};
      for (const group of dataset.groups)
        found[group.name] = digest((await compute(group.variables[0].data, { workers: 1 })).values);
      expect(found).toEqual(expected[name]);
      expect(Object.keys(dataset.attributes)).toHaveLength(300);
      expect(dataset.attributes.number299).toEqual(BigInt64Array.of(299n));
    },
    30_000,
  );

  it("give the same part of a variable whether it is selected before or after reading", async () => {
    const slice = fc.record({ start: fc.nat(60), stop: fc.nat(120), step: fc.integer({ min: 1, max: 3 }) });
    for (const name of ["earliest", "latest"]) {
      const { groups } = await openDataset(new Blob([readFileSync(at(name))]));
      const arrays = groups.filter((group) => !/far|both/.test(group.name)).map((group) => group.variables[0].data);
      const wholes = await compute(arrays, { workers: 1 });
      const property = fc.asyncProperty(fc.nat(arrays.length - 1), fc.tuple(slice, slice, slice), async (i, slices) => {
        const keys = arrays[i].shape.map((length, axis) => {
          const { start, stop, step } = slices[axis];
          return { start: start % length, stop: (start % length) + 1 + stop, step };
        });
        expect(toList(await compute(select(arrays[i], keys)))).toEqual(toList(select(wholes[i], keys)));
      });
      await fc.assert(property);
    }
  }, 30_000);

  it("have the dimensions that netcdf-c gives them", async () => {
    const paths = [at("h5netcdf"), at("scales")];
    expect(await Promise.all(paths.map(async (path) => summarise(await openDataset(path))))).toEqual(
      seenByNetcdfC(paths),
    );
  });

  it("may hold text, enumerations, links and things that we cannot represent", async () => {
    const dataset = await openDataset(bytesSource(readFileSync(at("odd")), "odd"));
    expect(await listOf(dataset, "fixed")).toEqual(["ab", "", "café"]);
    expect(await listOf(dataset, "zipped")).toEqual(["a", "bc", "é"]);
    expect(await listOf(dataset, "soft")).toEqual([1, 0, 1]);
    expect(findVariable(dataset, "flag").attributes).toEqual({
      flag_values: Int8Array.of(0, 1),
      flag_meanings: "FALSE TRUE",
    });
    expect(dataset.attributes).toEqual({ latin: "°C", names: ["a", "bc"] });
    expect(Object.fromEntries(dataset.unsupported.map(({ name, cause }) => [name, cause]))).toEqual({
      away: "it is a link to nothing in this file",
      dangling: "it is a link to nothing in this file",
      half: "its type is a 16-bit float",
      nothing: "it has no dataspace",
      record: "its type is compound",
      ":pair": "it is an attribute, and its type is compound",
    });
    expect(findGroup(dataset, "g").unsupported[0].cause).toMatch(/back to a group/);
    await expect(listOf(dataset, "mystery")).rejects.toThrow(/odd: variable "mystery": it needs the HDF5 filter 40000/);
  });

  it("may use szip, lzf and scale-offset", async () => {
    const dataset = await openDataset(at("filters"));
    const ramp = Array.from({ length: 4000 }, (_, i) => i % 97);
    for (const name of ["szip", "lzf", "scaled"]) expect(await listOf(dataset, name), name).toEqual(ramp);
  }, 30_000);

  it("may use Blosc with any of its compressors", async () => {
    const dataset = await openDataset(at("blosc"));
    const ramp = Array.from({ length: 4000 }, (_, i) => i % 97);
    for (const name of ["zlib", "zstd", "lz4hc", "blosclz"]) expect(await listOf(dataset, name), name).toEqual(ramp);
  }, 30_000);

  it("may have narrow addresses, a scale in another group, and padded text", async () => {
    const dataset = await openDataset(at("habits"));
    expect(dataset.attributes).toEqual({ ended: "Pa", blanks: "Pa" });
    const cubes = await datasetToCubes(dataset);
    expect(cubes.map((cube) => [cube.name, cube.dimCoords.map(({ name }) => name)])).toEqual([["v", ["lat"]]]);
  });

  it("may have a heap of nested blocks", async () => {
    const { attributes } = await openDataset(at("crowded"));
    expect(Object.keys(attributes)).toHaveLength(3000);
    expect(Object.entries(attributes).every(([name, value]) => value[99] === Number(name))).toBe(true);
  });

  it("may not nest without limit", () =>
    expect(openDataset(at("deep"))).rejects.toThrow(/deeper than the limit of 64/));
});

describe("files from h5wasm", () => {
  async function written(write) {
    const h5wasm = await import("h5wasm");
    const { FS, get_plugin_search_paths } = await h5wasm.ready;
    const { base_url } = await import("h5wasm-plugins");
    const [plugins] = get_plugin_search_paths();
    FS.mkdirTree(plugins);
    for (const library of ["zstd", "lz4", "lzf", "blosc", "bshuf"].map((name) => `libH5Z${name}.so`)) {
      FS.writeFile(`${plugins}/${library}`, readFileSync(new URL(`${base_url}/plugins/${library}`)));
    }
    const file = new h5wasm.File("/made.h5", "w", { track_order: true });
    write(file);
    file.close();
    return FS.readFile("/made.h5");
  }
  const data = Float32Array.from({ length: 6000 }, (_, i) => i % 251);

  it("may use zstd, where a damaged chunk is an error and never zeros", async () => {
    const bytes = await written((file) => {
      file.create_dataset({
        name: "z",
        data,
        shape: [60, 100],
        chunks: [25, 100],
        compression: 32015,
        compression_opts: [3],
      });
      file.create_dataset({
        name: "d",
        data,
        shape: [60, 100],
        maxshape: [null, 100],
        chunks: [7, 9],
        compression: "gzip",
      });
    });
    const dataset = await openDataset(bytesSource(bytes));
    for (const name of ["z", "d"]) expect(await listOf(dataset, name)).toEqual([...data]);
    const frame = Buffer.from(bytes).indexOf(Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd));
    await expect(listOf(await openDataset(bytes.with(frame, 0)), "z")).rejects.toThrow(/cannot be decoded.*zstd/);
  }, 30_000);

  describeWith(["python:h5py"], "with a plugin", () => {
    it.each([
      ["zstd", 32015, [3]],
      ["lz4", 32004, [0]],
      ["lzf", 32000, []],
      ["blosc", 32001, [0, 0, 0, 0, 5, 1, 1]],
      ["bitshuffle", 32008, [0, 2]],
    ])(
      "refuses a %s chunk that decodes to another length",
      async (_, compression, compression_opts) => {
        const bytes = await written((file) => {
          file.create_dataset({ name: "z", data, shape: [6000], chunks: [3001], compression, compression_opts });
        });
        expect(await listOf(await openDataset(bytes), "z")).toEqual([...data]);
        const path = at(`${compression}.h5`);
        writeFileSync(path, bytes);
        const { chunk, parameters } = python(
          `import h5py
z = h5py.File(input)["z"].id
print(json.dumps({"chunk": list(z.read_direct_chunk((0,))[1]), "parameters": z.get_create_plist().get_filter(0)[2]}))`,
          path,
        );
        const decoded = (size) =>
          decodeChunk({ bytes: Uint8Array.from(chunk), skipped: 0 }, [{ id: compression, parameters }], size);
        for (const size of [12000, 12008])
          await expect(decoded(size)).rejects.toThrow(`12004 bytes in place of ${size}`);
      },
      30_000,
    );
  });
});
