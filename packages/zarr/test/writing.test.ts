import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { Cube, DimCoord, loadCube, registerFormat, save } from "@cubes/core";
import { ndarray } from "@cubes/lazy";
import { zarr } from "@cubes/zarr";
import { expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { filesOf, listOf } from "./helpers.js";

registerFormat(zarr);
const folder = scratchFolder();
const at = (name) => join(folder, name);
const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);

/** Each value is its place in the whole series, but for multiples of 11 after the third day, which are missing. */
const expected = (from, to) => range(15 * from, 15 * to).map((i) => (i >= 45 && i % 11 === 0 ? null : i));

function days(from, to) {
  const shape = [to - from, 3, 5];
  const values = Float32Array.from(range(15 * from, 15 * to));
  const mask = Uint8Array.from(expected(from, to), (value) => Number(value === null));
  return new Cube({
    varName: "tas",
    units: "K",
    data: { ...ndarray(values), shape, ...(mask.includes(1) && { mask }) },
    dimCoords: [
      new DimCoord({ standardName: "time", units: "days since 2000-01-01", points: range(from, to) }),
      new DimCoord({ varName: "y", points: range(0, 3) }),
      new DimCoord({ varName: "x", points: range(0, 5) }),
    ].map((coord, dim) => [coord, dim]),
  });
}

const READ = `
import warnings, numpy as np, xarray, zarr
warnings.simplefilter("ignore")
def read(path):
    both = [xarray.open_zarr(path, consolidated=copy, decode_times=False, chunks=None).load() for copy in (True, False)]
    assert both[0].identical(both[1]), path
    array = zarr.open(path, mode="r")["tas"]
    values = [None if np.isnan(value) else float(value) for value in both[0].tas.transpose("time", "y", "x").values.ravel()]
    return dict(values=values, time=both[0].time.values.tolist(), chunks=array.chunks, shards=getattr(array, "shards", None))
print(json.dumps([read(path) for path in input]))`;

const FOREIGN = `
import warnings, numpy as np, xarray, numcodecs as nc, zarr
warnings.simplefilter("ignore")
def make(path, encoding, order=("time", "y", "x"), **options):
    coords = dict(time=("time", np.arange(3), dict(units="days since 2000-01-01", standard_name="time")), y=np.arange(3.0), x=np.arange(5.0))
    tas = (("time", "y", "x"), np.arange(45, dtype="f4").reshape(3, 3, 5), dict(units="K"))
    xarray.Dataset(dict(tas=tas), coords, dict(odd=np.nan)).to_zarr(input + "/" + path, encoding=dict(tas=dict(chunks=(2, 2, 5), **encoding)), **options)
`;

const flat = async (name) => (await listOf(await loadCube(at(name), "tas"))).flat(2);

async function checkGrown(names, environment) {
  const found = python(READ, names.map(at), { environment });
  for (const [i, name] of names.entries()) {
    expect(found[i], name).toMatchObject({ values: expected(0, 9), time: range(0, 9) });
    expect(await flat(name), name).toEqual(expected(0, 9));
  }
  return found;
}

async function grow(name, options) {
  await save(days(3, 4).index(0), at(name), { append: true, ...options });
  await save(days(4, 9), at(name), { append: true, ...options });
}

describeWith(["python:xarray", "python:zarr"], "version 2", () => {
  it("is written and extended so that zarr-python 2 reads it, and its stores are extended", async () => {
    python(
      `${FOREIGN}
make("plain2.zarr", {})
make("packed2.zarr", dict(dtype="i2", scale_factor=0.5, _FillValue=-1, compressor=nc.Zlib(2), filters=[nc.Shuffle(2)]))
make("gzip2.zarr", dict(compressor=nc.GZip(), filters=[nc.CRC32()]))
make("lz42.zarr", dict(compressor=nc.LZ4()))
make("delta2.zarr", dict(filters=[nc.Delta("f4")]))`,
      folder,
    );
    const foreign = ["plain2.zarr", "packed2.zarr", "gzip2.zarr", "lz42.zarr"];
    for (const name of foreign) await grow(name);
    const options = { zarrFormat: 2, chunks: { time: 4, x: 2 } };
    await save(days(0, 9), at("whole2.zarr"), { ...options, compressor: "zstd" });
    await save(days(0, 3), at("grown2.zarr"), { ...options, append: true });
    await grow("grown2.zarr", options);
    // It declares no fill value until an append needs one.
    await save(days(0, 3), at("late2.zarr"), { zarrFormat: 2, compressor: "none" });
    await grow("late2.zarr");
    const found = await checkGrown(["whole2.zarr", "grown2.zarr", "late2.zarr", ...foreign]);
    expect(found.slice(0, 2).map(({ chunks }) => chunks)).toEqual([
      [4, 3, 2],
      [4, 3, 2],
    ]);
    expect(fs.readFileSync(at("plain2.zarr/.zmetadata"), "utf8")).toContain('"odd": NaN');
    await expect(grow("delta2.zarr")).rejects.toThrow(/delta2.zarr.*"tas" has the filter delta/);
  });
});

describeWith(["conda:iris"], "version 3", () => {
  it("is sharded and extended so that zarr-python 3 reads it, and its stores are extended", async () => {
    python(
      `${FOREIGN}
make("plain3.zarr", {})
make("sharded3.zarr", dict(shards=(4, 4, 5)))
make("turned3.zarr", dict(filters=[zarr.codecs.TransposeCodec(order=(2, 0, 1))], serializer=zarr.codecs.BytesCodec(endian="big")))`,
      folder,
      { environment: "iris" },
    );
    const foreign = ["plain3.zarr", "sharded3.zarr", "turned3.zarr"];
    for (const name of foreign) await grow(name);
    const options = { chunks: { time: 2, x: 2 }, shards: { time: 6, x: "whole" } };
    await save(days(0, 9), at("whole3.zarr"), options);
    for (const day of range(0, 3))
      await save(days(day, day + 1).index(0), at("grown3.zarr"), { ...options, append: true });
    await grow("grown3.zarr", options);
    await save(days(0, 3), at("late3.zarr"));
    await grow("late3.zarr");
    await save(days(0, 9), at("older.zarr"), { zarrFormat: 2 });
    const found = await checkGrown(["whole3.zarr", "grown3.zarr", "late3.zarr", "older.zarr", ...foreign], "iris");
    for (const own of found.slice(0, 2)) expect(own).toMatchObject({ chunks: [2, 3, 2], shards: [6, 3, 6] });
    expect(filesOf(at("whole3.zarr/tas/c"), "").size).toBe(2);
  });
});

it("refuses what does not continue a store, and leaves it as it was", async () => {
  const path = at("kept.zarr");
  await save(days(0, 3), path, { chunks: { time: 2 } });
  const before = filesOf(path, "");
  const stop = new AbortController();
  for (const [cube, options, message] of [
    [days(2, 5), {}, "would not be monotonic"],
    [days(3, 5).convertUnits("degC"), {}, "its units are"],
    [days(3, 5), { chunks: { time: 1 } }, "not stored as chunks"],
    [days(3, 5), { shards: { time: 4 } }, "not stored as shards"],
    [days(3, 5), { compressor: "zstd" }, "not stored as compressor"],
    [days(3, 5), { zarrFormat: 2 }, "the store is of version 3"],
    [days(3, 5), { appendDimension: "depth" }, "give appendDimension one of"],
    [days(3, 9), { signal: stop.signal, onProgress: () => stop.abort() }, "aborted"],
  ]) {
    await expect(save(cube, path, { append: true, ...options })).rejects.toThrow(message);
    expect(filesOf(path, "")).toEqual(before);
  }
  expect(fs.readdirSync(folder).filter((name) => name.startsWith("."))).toEqual([]);
  await expect(save(days(0, 3), path, { zarrFormat: 2, shards: {} })).rejects.toThrow("has no shards");
  await expect(save(days(0, 9), path, { chunks: { time: 2 }, shards: { time: 3 } })).rejects.toThrow("multiple of 2");
});

it("appends along any dimension, in the order of the calls", async () => {
  const options = { append: true, appendDimension: "x", chunks: { x: 2 } };
  const parts = [
    [0, 1],
    [1, 4],
    [4, 5],
  ].map(([start, stop]) => days(0, 9).index({}, {}, { start, stop }));
  await Promise.all(parts.map((part) => save(part, at("across.zarr"), options)));
  expect(await flat("across.zarr")).toEqual(expected(0, 9));
});

it.each([1, 4])("undoes an append that was killed after moving %i files in", async (count) => {
  const path = at(`killed${count}.zarr`);
  await save(days(0, 3), path, { append: true, chunks: { time: 2 } });
  await save(days(3, 6), at("more.zarr"));
  const script = `
    import fs from "node:fs";
    import { syncBuiltinESMExports } from "node:module";
    const rename = fs.renameSync;
    let moved = 0;
    fs.renameSync = (from, to) => {
      rename(from, to);
      if (to.includes("/killed") && ++moved === ${count}) process.kill(process.pid, "SIGKILL");
    };
    syncBuiltinESMExports();
    const [{ load, registerFormat, save }, { zarr }] = [await import("@cubes/core"), await import("@cubes/zarr")];
    registerFormat(zarr);
    await save(await load(process.argv[1]), process.argv[2], { append: true });`;
  const args = ["--input-type=module", "-e", script, at("more.zarr"), path];
  expect(spawnSync(process.execPath, args, { cwd: import.meta.dirname }).signal).toBe("SIGKILL");
  if (count === 1) expect(await flat(`killed${count}.zarr`)).toEqual(expected(0, 3));
  await grow(`killed${count}.zarr`);
  expect(await flat(`killed${count}.zarr`)).toEqual(expected(0, 9));
});
