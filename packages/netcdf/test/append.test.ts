import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { AuxCoord, Cube, DimCoord, loadCube, registerFormat, save } from "@cubes/core";
import { fileSource, memorySink, ndarray, rechunk, toList } from "@cubes/lazy";
import { netcdf, openDataset } from "@cubes/netcdf";
import { expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { seenByNetcdfC, summarise } from "./reference.js";

registerFormat(netcdf);
const folder = scratchFolder();
const at = (name) => join(folder, name);
const range = (start, count) => Array.from({ length: count }, (_, i) => start + i);
const growing = { unlimitedDimensions: ["time"] };

/** Steps of a series whose value at (t, x) is 10 t + x. */
function steps(start, count, { xs = [0, 1, 2], labelled = false } = {}) {
  const times = range(start, count);
  const bounds = times.map((t) => [t, t + 1]);
  const values = times.map((t) => xs.map((x) => 10 * t + x));
  return new Cube({
    varName: "v",
    units: "K",
    data: rechunk(ndarray(values, { dtype: "int16" })),
    dimCoords: [
      [new DimCoord({ standardName: "time", units: "days since 2000-01-01", points: times, bounds }), 0],
      [new DimCoord({ varName: "x", units: "m", points: xs }), 1],
    ],
    auxCoords: labelled ? [[new AuxCoord({ varName: "label", points: times.map((t) => `step ${t}`) }), [0]]] : [],
  });
}
const series = (count) => range(0, count).map((t) => range(10 * t, 3));

const read = (paths, before = "") =>
  python(
    `import netCDF4, numpy as np\n${before}
print(json.dumps([{n: v[:].tolist() for n, v in netCDF4.Dataset(path).variables.items()} for path in input]))`,
    paths,
  );

describeWith(["python:netCDF4", "python:h5netcdf"], "appending", () => {
  it("adds steps to every kind of file, and netcdf-c can add more", async () => {
    const choices = [
      {},
      { deflate: 1, fletcher32: true, endian: "big", chunkSizes: { time: 4, x: 2 } },
      { chunkSizes: { time: 1, x: 1 } },
      ...["NETCDF4_CLASSIC", "NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA"].map((netcdfFormat) => ({
        netcdfFormat,
      })),
    ];
    const paths = choices.map((_, i) => at(`kind-${i}.nc`));
    for (const [i, options] of choices.entries()) {
      let start = 0;
      for (const count of [1, 1, 5, 1, 1500, 2, 1]) {
        await save(steps(start, count), paths[i], { ...options, ...growing, append: true });
        start += count;
      }
    }
    const more = `
for path in input:
    with netCDF4.Dataset(path, "a") as ds:
        t = np.arange(1511, 1600); ds["time"][1511:] = t; ds["time_bnds"][1511:] = np.c_[t, t + 1]; ds["v"][1511:] = 10 * t[:, None] + [0, 1, 2]`;
    // netcdf-c 4.9 swaps the bytes that it adds to any big-endian variable, its own too.
    read(paths.toSpliced(1, 1), more);
    await save(steps(1511, 89), paths[1], { append: true });
    for (const path of paths) await save(steps(1600, 3), path, { append: true });
    for (const found of read(paths)) {
      expect(found.v).toEqual(series(1603));
      expect(found.time).toEqual(range(0, 1603));
      expect(found.time_bnds.at(-1)).toEqual([1602, 1603]);
    }
    expect(toList(await (await loadCube(paths[2])).values())).toEqual(series(1603).flat());
  }, 30_000);

  it("extends files of netcdf-c and h5netcdf: empty, with strings, and along a later axis", async () => {
    const paths = ["strings.nc", "h5netcdf.nc", "later.nc", "empty.nc"].map(at);
    const making = `
import h5netcdf.legacyapi
for i, path in enumerate(input):
    with h5netcdf.legacyapi.Dataset(path, "w") if i == 1 else netCDF4.Dataset(path, "w", format="NETCDF3_CLASSIC" if i == 3 else "NETCDF4") as ds:
        ds.createDimension("time", None); ds.createDimension("x", 3); ds.createDimension("nv", 2)
        x = ds.createVariable("x", "f8", ("x",)); x.units = "m"; x[:] = [0, 1, 2]
        t = ds.createVariable("time", "f8", ("time",)); t.standard_name = "time"; t.units = "days since 2000-01-01"; t.bounds = "tb"
        ds.createVariable("tb", "f8", ("time", "nv"))
        v = ds.createVariable("v", "i2", ("x", "time") if i == 2 else ("time", "x"), zlib=True, chunksizes=(1, 2) if i == 2 else None); v.units = "K"
        if i == 0: ds.createVariable("label", str, ("time",)); v.coordinates = "label"`;
    read(paths, making);
    for (const [start, count] of [
      [0, 3],
      [3, 100],
      [103, 1],
      [104, 200],
    ]) {
      for (const [i, path] of paths.entries()) {
        const cube = steps(start, count, { labelled: i === 0 });
        await save(i === 2 ? cube.transpose([1, 0]) : cube, path, { append: true });
      }
    }
    const found = read(paths);
    for (const i of [0, 1, 3]) expect(found[i].v).toEqual(series(304));
    expect(found[2].v).toEqual([0, 1, 2].map((x) => series(304).map((row) => row[x])));
    expect(found[0].label).toEqual(range(0, 304).map((t) => `step ${t}`));
    expect(await Promise.all(paths.map(async (path) => summarise(await openDataset(path))))).toEqual(
      seenByNetcdfC(paths),
    );
  }, 30_000);

  it.each(["NETCDF4", "NETCDF3_CLASSIC"])(
    "leaves a %s file as it was when refused or stopped",
    async (netcdfFormat) => {
      const path = at(`refused-${netcdfFormat}.nc`);
      await save(steps(0, 2), path, { netcdfFormat, ...growing });
      const before = readFileSync(path);
      await expect(save(steps(2, 1, { xs: [0, 1, 5] }), path, { append: true })).rejects.toThrow(/x differs/);
      await expect(save(steps(2, 1), path, { append: true, deflate: 1 })).rejects.toThrow(/deflate/);
      await expect(save(steps(2, 1), path, { append: true, netcdfFormat: "NETCDF4_CLASSIC" })).rejects.toThrow(
        /the file is/,
      );
      const controller = new AbortController();
      const stopping = { signal: controller.signal, onProgress: () => controller.abort() };
      await expect(save(steps(2, 3000), path, { append: true, ...stopping })).rejects.toThrow(/abort/i);
      expect(readFileSync(path).equals(before)).toBe(true);
    },
  );

  /** Appends without touching the file, and gives the writes that were asked for and the bytes that were read. */
  async function rehearse(path, cube) {
    const file = await fileSource(path);
    const writes = [];
    let bytesRead = 0;
    const read = (wanted, into) => {
      bytesRead += wanted.length;
      return file.read(wanted, into);
    };
    const sink = { size: file.size, write: async (offset, bytes) => void writes.push([offset, bytes.slice()]) };
    await netcdf.append([cube], { path, source: { ...file, read }, sink }, {}, { path, compute: {}, warn() {} });
    return { writes, bytesRead };
  }

  it("keeps the earlier steps readable after each of its writes", async () => {
    const path = at("stepwise.nc");
    await save(steps(0, 43), path, { ...growing, deflate: 1, chunkSizes: { time: 2, x: 1 } });
    const { writes } = await rehearse(path, steps(43, 50));
    const { size } = statSync(path);
    const image = memorySink();
    await image.write(0, readFileSync(path));
    // As on disk, what extends the file is written first.
    for (const [offset, bytes] of writes.toSorted(([a], [b]) => Number(a < size) - Number(b < size))) {
      await image.write(offset, bytes);
      const { variables } = await openDataset(image.bytes());
      const cube = new Cube({ data: variables.find(({ name }) => name === "v").data });
      expect(toList(await cube.values()).slice(0, 129)).toEqual(series(43).flat());
    }
  });

  it("costs no more in a long file than in a short one, but for the depth of its index", async () => {
    const costs = [];
    for (const count of [100, 3000]) {
      const xs = range(0, 20);
      await save(steps(0, count, { xs }), at("cost.nc"), { ...growing, chunkSizes: { time: 1, x: 1 } });
      const { writes, bytesRead } = await rehearse(at("cost.nc"), steps(count, 1, { xs }));
      costs.push(bytesRead + writes.reduce((sum, [, bytes]) => sum + bytes.length, 0));
    }
    expect(costs[1]).toBeLessThan(2 * costs[0]);
  });
});
