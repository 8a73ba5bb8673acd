import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { diffCubes, stockCube } from "@cubes/cml-testing";
import { AuxCoord, Cube, DimCoord, load, loadCube, loadRaw, registerFormat, save, saveBytes } from "@cubes/core";
import { ndarray, rechunk, threadExecutor } from "@cubes/lazy";
import { netcdf } from "@cubes/netcdf";
import { zarr } from "@cubes/zarr";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { describeWith, scratchFolder } from "../../../tools/testing/index.js";
import { startFileServer } from "../../../tools/testing/servers.js";
import { formatJson, parseJson } from "../src/store/json.js";
import { filesOf, listOf, pythonIn } from "./helpers.js";

registerFormat(netcdf, zarr);
const folder = scratchFolder();
const at = (...names) => join(folder, ...names);
const range = (length) => Array.from({ length }, (_, i) => i);

const FIXTURES = `
import base64
values = np.arange(210, dtype="f4").reshape(5, 6, 7)
values[:2, :3] = -1
dims, fill = ["z", "y", "x"], {"_FillValue": base64.standard_b64encode(struct.pack("<d", -1)).decode()}
index = [LITTLE, codec("crc32c")]
cases = {
    "zstd": dict(codecs=[LITTLE, codec("zstd", level=0, checksum=False)]),
    "blosc": dict(codecs=[LITTLE, codec("blosc", cname="zstd", clevel=5, shuffle="shuffle", typesize=4, blocksize=0)]),
    "checked": dict(codecs=[codec("bytes", endian="big"), codec("gzip", level=5), codec("crc32c")], keys=("default", ".")),
    "turned": dict(codecs=[codec("transpose", order=[1, 2, 0]), codec("transpose", order=[0, 2, 1]), LITTLE], keys=("v2", ".")),
    "hexadecimal": dict(fill_value="0xbf800000"),
    "sharded": dict(chunk=[4, 6, 4], codecs=[codec("sharding_indexed", chunk_shape=[2, 3, 2], codecs=[LITTLE, codec("zstd", level=1)], index_codecs=index)]),
    "index_first": dict(chunk=[2, 3, 8], codecs=[codec("sharding_indexed", chunk_shape=[1, 3, 4], codecs=[codec("transpose", order=[2, 0, 1]), LITTLE], index_codecs=[LITTLE], index_location="start")]),
}
write_group("in.zarr")
for name, options in cases.items():
    write_array(f"in.zarr/{name}", values, dims, **{"chunk": [2, 3, 4], "fill": -1, "attributes": fill, **options})

write_group("tree.zarr", title="tree"); write_group("tree.zarr/ocean")
write_array("tree.zarr/x", np.array([0, 10, 20]), ["x"], attributes={"units": "m"})
write_array("tree.zarr/ocean/depth", np.array(0.0), [], attributes={"units": "m"})
write_array("tree.zarr/ocean/site", np.array(["a", "", "é"], object), ["x"], [2], [codec("vlen-utf8")], "", data_type="string")
write_array("tree.zarr/ocean/code", np.array(["ab", "c", "d"]), ["x"], fill="", data_type=codec("fixed_length_utf32", length_bytes=8))
write_array("tree.zarr/ocean/ice", np.array([0, 0, 7], "u1"), ["x"], [2], attributes={"coordinates": "depth site code"})
write_array("tree.zarr/future", np.ones(3), ["x"], offsets={"must_understand": True})
root = strict_json("tree.zarr/zarr.json")
paths = [os.path.relpath(p, "tree.zarr") for p, _, names in os.walk("tree.zarr") if "zarr.json" in names][1:]
copies = {path: strict_json(f"tree.zarr/{path}/zarr.json") for path in paths}
put("tree.zarr/zarr.json", {**root, "consolidated_metadata": {"kind": "inline", "must_understand": False, "metadata": copies}})
`;
const expected = range(210).map((i) => (i < 84 && i % 42 < 21 ? null : i));

describeWith(["python:zarr"], "reading version 3", () => {
  beforeAll(() => void pythonIn(folder, FIXTURES), 60_000);

  it("gives any part of an array, whatever its codecs, keys and shards", async () => {
    const cubes = await loadRaw(at("in.zarr"), { strict: true });
    expect(cubes).toHaveLength(7);
    for (const cube of cubes) expect(await listOf(cube), cube.varName).toEqual(expected);
    const picks = [5, 6, 7].map((length) => fc.subarray(range(length), { minLength: 1 }));
    const property = fc.asyncProperty(fc.nat(6), ...picks, async (which, zs, ys, xs) => {
      const part = zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => expected[42 * z + 7 * y + x])));
      expect(await listOf(cubes[which].index(zs, ys, xs))).toEqual(part);
    });
    await fc.assert(property);
  });

  it.each([true, false])("reads shards from a server (that honours ranges: %s)", async (honours) => {
    const files = filesOf(at("in.zarr/sharded"), "/s.zarr");
    const ignore = (request, response) => !honours && files.has(request.url) && response.end(files.get(request.url));
    const server = await startFileServer(files, ignore);
    try {
      expect(await listOf(await loadCube(`${server.url}/s.zarr`))).toEqual(expected);
    } finally {
      await server.stop();
    }
  });

  it("relates groups, and takes a fill value that is not _FillValue for data, in a folder and at a URL", async () => {
    const server = await startFileServer(filesOf(at("tree.zarr"), "/t.zarr"));
    try {
      for (const location of [at("tree.zarr"), `${server.url}/t.zarr`]) {
        const cubes = await load(location, { onWarning() {} });
        expect(cubes.problems.map(({ cause }) => cause)).toEqual(['its extension "offsets" is not supported']);
        expect(await listOf(cubes[0])).toEqual([0, 0, 7]);
        const points = ["x", "depth", "site", "code"].map((name) => [...cubes[0].coord(name).points.values]);
        expect(points).toEqual([[0n, 10n, 20n], [0], ["a", "", "é"], ["ab", "c", "d"]]);
      }
    } finally {
      await server.stop();
    }
  });

  it.each([
    ["checked", "c.1.1.1"],
    ["sharded", "c/0/0/0"],
  ])("verifies the checksums of %s", async (name, key) => {
    cpSync(at("in.zarr", name), at(name), { recursive: true });
    const bytes = readFileSync(at(name, key));
    bytes[bytes.length - 20] ^= 1;
    writeFileSync(at(name, key), bytes);
    await expect(listOf(await loadCube(at(name)))).rejects.toThrow(/crc32c checksum is wrong/);
  });
});

function sample() {
  const values = range(30).map((i) => (i % 7 === 3 ? null : i + 0.5));
  const time = new DimCoord({
    standardName: "time",
    units: "days since 2000-01-01",
    points: range(5),
    bounds: range(5).map((i) => [i, i + 1]),
  });
  const cube = new Cube({
    standardName: "air_temperature",
    varName: "tas",
    units: "K",
    attributes: { whole: 2, small: Int16Array.of(1, 2), note: 'a "b"\n' },
    data: rechunk(
      ndarray(
        range(5).map((t) => values.slice(6 * t, 6 * t + 6)),
        { dtype: "float32" },
      ),
    ),
    dimCoords: [[time, 0]],
    auxCoords: [
      [new AuxCoord({ varName: "site", points: ["a", "Åre", "", "d ", "e", "f"] }), [1]],
      [new AuxCoord({ standardName: "height", units: "m", points: [2] }), []],
    ],
  });
  return { cube, values };
}

describeWith(["python:zarr", "python:xarray"], "writing version 3", () => {
  it("gives stores that a reader made from the specification, and xarray's decoding, understand", async () => {
    const { cube, values } = sample();
    const choices = [
      { compressor: "zstd", chunks: { time: 2 }, executor: threadExecutor({ workers: 2 }) },
      { level: 9, chunks: { time: 3 }, fillValue: -99 },
      { compressor: "none", packing: { dtype: "int16", scaleFactor: 0.5 } },
    ];
    for (const [i, options] of choices.entries()) await save(cube, at(`out${i}.zarr`), options);
    const found = pythonIn(
      folder,
      `def describe(path):
    data = open_dataset(path)
    return dict(values=[None if np.isnan(v) else float(v) for v in data.tas.values.ravel()], site=list(data.tas.site.values),
        height=float(data.tas.height), end=str(data.time_bnds.values[-1, -1])[:10], whole=repr(data.tas.whole),
        chunk=read_array(f"{path}/tas")[0]["chunk_grid"]["configuration"]["chunk_shape"])
print(json.dumps([describe(f"out{i}.zarr") for i in range(3)]))`,
    );
    const common = { values, site: ["a", "Åre", "", "d ", "e", "f"], height: 2, end: "2000-01-06", whole: "2.0" };
    expect(found).toEqual([2, 3, 5].map((length) => ({ ...common, chunk: [length, 6] })));
  }, 60_000);
});

describe("saving", () => {
  it.each(["global", "masked", "hybridHeight", "stations", "mesh"])(
    "keeps of %s all that NetCDF does",
    async (name) => {
      for (const path of ["stock.nc", "stock.zarr"]) await save(stockCube(name), at(path));
      const [theirs, ours] = [await load(at("stock.nc")), await load(at("stock.zarr"))];
      expect(ours).toHaveLength(theirs.length);
      for (const cube of ours)
        expect(
          await diffCubes(
            cube,
            theirs.find(({ name }) => name === cube.name),
          ),
        ).toEqual([]);
    },
  );

  it("replaces a store, even the one it reads, and leaves it alone after a failure", async () => {
    const { cube, values } = sample();
    const path = at("replace", "a.zarr");
    mkdirSync(path, { recursive: true });
    await save(cube, `${path}/`, { chunks: { time: 1 } });
    const first = await loadCube(path);
    await expect(save(first, path, { packing: { dtype: "int8", scaleFactor: 0.001 } })).rejects.toThrow(/overflows/);
    await expect(save(first, path, { overwrite: false })).rejects.toMatchObject({ code: "exists" });
    await save(first.index([3, 4]), path);
    expect(await listOf(await loadCube(path))).toEqual(values.slice(18));
    await expect(first.values()).rejects.toMatchObject({ code: "changed" });
    expect(readdirSync(at("replace"))).toEqual(["a.zarr"]);
  });

  it.each(["notes.txt", "tas/notes.txt", "2020"])("never deletes a folder that holds %s", async (name) => {
    const path = at(`kept-${name.length}.zarr`);
    await save(sample().cube, path);
    writeFileSync(join(path, name), "mine");
    await expect(save(sample().cube, path)).rejects.toThrow(/not replaced/);
    expect(readFileSync(join(path, name), "utf8")).toBe("mine");
  });

  it("refuses what it cannot do", async () => {
    const { cube } = sample();
    const options = [
      { chunks: { depth: 1 } },
      { chunks: { time: 0 } },
      { compressor: "lzma" },
      { level: 23 },
      { compressor: "none", level: 1 },
      { deflate: 1 },
    ];
    for (const one of options)
      await expect(save(cube, at("no.zarr"), one)).rejects.toMatchObject({ code: "bad-option" });
    await expect(saveBytes(cube, { format: zarr })).rejects.toThrow(/needs a path/);
    writeFileSync(at("file.zarr"), "mine");
    await expect(save(cube, at("file.zarr"))).rejects.toThrow(/a file, not a folder/);
    expect(readdirSync(folder).filter((name) => name.includes("no.zarr"))).toEqual([]);
  });
});

it("reads JSON as JSON.parse does, but for keeping integers exact", () => {
  const property = fc.property(fc.json(), (text) => {
    expect(JSON.stringify(JSON.parse(formatJson(parseJson(text))))).toBe(JSON.stringify(JSON.parse(text)));
  });
  fc.assert(property);
  expect(parseJson('[9007199254740993, 1.0, NaN, -Infinity, "NaN 1"]')).toEqual([
    9007199254740993n,
    1,
    Number.NaN,
    -Infinity,
    "NaN 1",
  ]);
});
