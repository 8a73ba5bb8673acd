import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { assertFormatContract } from "@cubes/cml-testing";
import { Cube, DimCoord, load, loadCube, registerFormat, save, saveBytes } from "@cubes/core";
import { isLazy, ndarray, threadExecutor, toList } from "@cubes/lazy";
import { netcdf, openDataset, saveDatasetBytes } from "@cubes/netcdf";
import { expect, it } from "vitest";
import { describeWith, python, run, scratchFolder } from "../../../tools/testing/index.js";

registerFormat(netcdf);
const folder = scratchFolder();
const at = (name) => join(folder, name);

function day(index, size = 3) {
  const points = Array.from({ length: size }, (_, i) => i);
  const values = points.map((i) => (i === 1 ? null : 100 * index + i));
  return new Cube({
    standardName: "air_temperature",
    varName: "tas",
    units: "K",
    data: ndarray([values], { dtype: "float32" }),
    dimCoords: [
      [new DimCoord({ standardName: "time", units: "days since 2000-01-01", points: [index] }), 0],
      [new DimCoord({ varName: "x", units: "m", points }), 1],
    ],
  });
}

it("keeps the contract of a format", async () => {
  const choices = [{}, { deflate: 1 }, { netcdfFormat: "NETCDF3_CLASSIC" }];
  const samples = await Promise.all(choices.map((options) => saveBytes(day(1), { format: netcdf, ...options })));
  await assertFormatContract(netcdf, { samples });
}, 30_000);

it("loads a series of files of mixed kinds lazily, with headers read on threads", async () => {
  const choices = [{}, { deflate: 1 }, { unlimitedDimensions: ["time"] }, { netcdfFormat: "NETCDF3_64BIT_DATA" }];
  for (const [i, options] of choices.entries()) await save(day(i), at(`day-${i}.nc`), options);
  const executor = threadExecutor({ workers: 2 });
  const cube = await loadCube(at("day-*.nc"), undefined, { executor });
  expect(isLazy(cube.data)).toBe(true);
  expect(toList(await cube.values({ executor }))).toEqual([0, null, 2, 100, null, 102, 200, null, 202, 300, null, 302]);
}, 30_000);

it("opens a URL by ranges", async () => {
  const bytes = await saveBytes(day(0, 200_000), { format: netcdf, deflate: 1, chunkSizes: { x: 1000 } });
  let served = 0;
  const server = createServer((request, response) => {
    const [first, last] = request.headers.range.match(/\d+/g).map(Number);
    const part = bytes.subarray(first, last + 1);
    served += part.length;
    response
      .writeHead(206, { etag: '"1"', "content-range": `bytes ${first}-${first + part.length - 1}/${bytes.length}` })
      .end(part);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  try {
    const { variables } = await openDataset(`http://127.0.0.1:${server.address().port}/a.nc`);
    const cube = new Cube({ data: variables.find(({ name }) => name === "tas").data });
    expect(toList(await cube.index(0, [150_000]).values())).toEqual([150_000]);
    expect(served).toBeLessThan(bytes.length / 2);
  } finally {
    server.closeAllConnections();
    server.close();
  }
});

it("opens a gzipped file", async () => {
  const bytes = gzipSync(await saveBytes(day(0), { format: netcdf }));
  expect((await openDataset(bytes)).dimensions).toEqual([
    { name: "time", length: 1 },
    { name: "x", length: 3 },
  ]);
});

it("does not mistake a file for a like one that it read before", async () => {
  for (const [units, label] of [
    ["K", "one"],
    ["m", "one"],
    ["m", "two"],
    ["K", "one"],
  ]) {
    const attributes = { units, labels: [label, "more"] };
    const variables = [{ name: "v", dimensions: [], dtype: "float64", attributes, data: ndarray(1) }];
    const bytes = await saveDatasetBytes({ name: "", dimensions: [], variables, attributes: {}, groups: [] });
    const [found] = (await openDataset(bytes)).variables;
    expect(found.attributes).toEqual(attributes);
    found.attributes.units = "changed";
    bytes.fill(0);
  }
});

it("names the file and the cause when it cannot open one", async () => {
  writeFileSync(at("empty.nc"), "");
  writeFileSync(at("text.nc"), "hello, and nothing more");
  await save(day(0), at("cut.nc"));
  writeFileSync(at("cut.nc"), readFileSync(at("cut.nc")).subarray(0, -1));
  await expect(openDataset(at("empty.nc"))).rejects.toThrow(/empty.nc: the file is empty/);
  await expect(openDataset(pathToFileURL(at("text.nc")))).rejects.toThrow(/text.nc: it is not a NetCDF file/);
  await expect(openDataset(at("absent.nc"))).rejects.toThrow(/absent.nc: no such file/);
  await expect(load(at("cut.nc"))).rejects.toThrow(/cut.nc: the file is truncated/);
});

it("warns when real data equals the fill value", async () => {
  const warnings = [];
  await save(day(0), at("warned.nc"), { fillValue: 2, deflate: 1, onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringMatching(/fill/i)]);
});

describeWith(["python:netCDF4", "ncdump"], "with netcdf-c", () => {
  it("loads the members of a compound, and the rest of a file that has a ragged variable", async () => {
    const making = `import netCDF4, numpy as np
with netCDF4.Dataset(input, "w") as ds:
    ds.createDimension("x", 2); ds.createVariable("plain", "i4", "x")[:] = [1, 2]
    ds.createVariable("pair", ds.createCompoundType(np.dtype("i4,f4"), "pair_t"), "x")
    ds.createVariable("ragged", ds.createVLType("i4", "ragged_t"), "x")
    ds.createVariable("sky", ds.createEnumType("u1", "sky_t", dict(clear=0, cloudy=1)), "x")[:] = np.array([1, 0], "u1")`;
    python(making, at("compound.nc"));
    const cubes = await load(at("compound.nc"), undefined, { onWarning() {} });
    const found = await Promise.all(cubes.map(async (cube) => [cube.name, toList(await cube.values())]));
    expect(Object.fromEntries(found)).toEqual({ plain: [1, 2], sky: [1, 0], "pair.f0": [0, 0], "pair.f1": [0, 0] });
    expect(cubes.problems.map(({ cause }) => cause)).toEqual(["its type is variable-length"]);
  });

  it("saves for UKCA in the compressed classic model", async () => {
    await save(day(1), at("ukca.nc"), { flavour: "ukca", onWarning() {} });
    expect(run("ncdump", ["-sh", at("ukca.nc")])).toMatch(/_DeflateLevel = 4[\s\S]*netCDF-4 classic model/);
  });

  it("packs and fills as asked", async () => {
    await save(day(1), at("packed.nc"), {
      packing: { dtype: "int16", scaleFactor: 0.5, addOffset: 100 },
      fillValue: -9,
    });
    expect(run("ncdump", ["-v", "tas", at("packed.nc")])).toMatch(/short tas[\s\S]*_FillValue = -9s[\s\S]*0, _, 4 ;/);
  });
});
