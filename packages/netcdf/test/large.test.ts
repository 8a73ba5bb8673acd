// Files over 4 GB. They are sparse, so they take neither space nor time.
import { closeSync, openSync, readFileSync, statSync, truncateSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { findVariable } from "@cubes/cf";
import { Cube, DimCoord, registerFormat, save } from "@cubes/core";
import { broadcast, compute, ndarray, rechunk, select, toList } from "@cubes/lazy";
import { netcdf, openDataset, saveDatasetBytes } from "@cubes/netcdf";
import { expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { layOutClassic } from "../src/classic/write-header.js";

registerFormat(netcdf);
const folder = scratchFolder();
const at = (name) => join(folder, name);
const pick = async (path, name, keys) =>
  toList(await compute(select(findVariable(await openDataset(path), name).data, keys)));

/** Variables of 3.2 GB or of 5.1 GB, and a small one after them. */
function giant(names, rows) {
  const shape = [rows, 40_000];
  const data = broadcast(rechunk(ndarray([[0]], { dtype: "int32" })), shape);
  const big = names.map((name) => ({ name, dimensions: ["y", "x"], dtype: "int32", attributes: {}, data }));
  const last = { name: "last", dimensions: [], dtype: "int32", attributes: {}, data: ndarray(7, { dtype: "int32" }) };
  const dimensions = ["y", "x"].map((name, axis) => ({ name, length: shape[axis] }));
  return { name: "", dimensions, variables: [...big, last], attributes: {}, groups: [] };
}

describeWith(["python:netCDF4", "ncgen"], "files over 4 GB", () => {
  it("are read in each kind that can be so large", async () => {
    const formats = ["NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA", "NETCDF4"];
    python(
      `import netCDF4, subprocess
for kind, (format, path) in zip("654", input):
    # netCDF4-python would move the data each time that the header grew.
    later = "" if "OFFSET" in format else "int records(t, x);"
    text = f"netcdf a {{ dimensions: t = UNLIMITED; y = 40000; x = 40000; variables: int big(y, x); {later} }}"
    subprocess.run(["ncgen", "-x", "-" + kind, "-o", path], input=text, text=True, check=True)
    with netCDF4.Dataset(path, "a") as ds:
        ds.set_fill_off()
        ds["big"][-1, -2:] = [5, 6]
        if later: ds["records"][30000, 3:5] = [8, 9]`,
      formats.map((format) => [format, at(format)]),
    );
    for (const format of formats) {
      expect(statSync(at(format)).size).toBeGreaterThan(2 ** 32);
      expect(await pick(at(format), "big", [-1, { start: -2 }])).toEqual([5, 6]);
    }
    for (const format of formats.slice(1)) expect(await pick(at(format), "records", [30_000, [3, 4]])).toEqual([8, 9]);
  }, 30_000);

  it("get classic headers that netcdf-c follows", () => {
    const paths = [
      [2, giant(["a", "b"], 20_000)],
      [5, giant(["a"], 32_000)],
    ].map(([version, dataset]) => {
      const { header, placements } = layOutClassic(dataset, version);
      const descriptor = openSync(at(`header-${version}.nc`), "w");
      writeSync(descriptor, header);
      writeSync(descriptor, Uint8Array.of(0, 0, 0, 3, 0, 0, 0, 7), 0, 8, placements.at(-1).begin - 4);
      closeSync(descriptor);
      return at(`header-${version}.nc`);
    });
    const reading = `import netCDF4
print(json.dumps([[int(v[(-1,) * v.ndim]) for v in netCDF4.Dataset(path).variables.values()] for path in input]))`;
    expect(python(reading, paths)).toEqual([
      [0, 3, 7],
      [3, 7],
    ]);
  });

  it("are refused where the kind of file cannot hold them", async () => {
    const saving = (dataset, netcdfFormat) => expect(saveDatasetBytes(dataset, { netcdfFormat })).rejects;
    await saving(giant(["a"], 20_000), "NETCDF3_CLASSIC").toThrow(/"a" is too large for a CDF-1 file; use/);
    await saving(giant(["a", "b"], 10_000), "NETCDF3_CLASSIC").toThrow(/"last" starts too far in/);
    await saving(giant(["a"], 32_000), "NETCDF3_64BIT_OFFSET").toThrow(/"a" is too large for a CDF-2 file/);
  });

  it("can be appended to", async () => {
    const step = (day) => {
      const time = new DimCoord({ standardName: "time", units: "days since 2000-01-01", points: [day] });
      return new Cube({ varName: "v", data: ndarray([[day, day + 1]]), dimCoords: [[time, 0]] });
    };
    await save(step(1), at("far.nc"), { unlimitedDimensions: ["time"], deflate: 1 });
    truncateSync(at("far.nc"), 5e9);
    await save(step(5), at("far.nc"), { append: true });
    expect(await pick(at("far.nc"), "v", [])).toEqual([1, 2, 5, 6]);
    expect(python('import netCDF4\nprint(netCDF4.Dataset(input)["v"][:].tolist())', at("far.nc"))).toEqual([
      [1, 2],
      [5, 6],
    ]);
  });

  it("may be streamed, with the count of records left out", async () => {
    const data = ndarray([1, 2, 3], { dtype: "int16" });
    const variables = ["a", "b"].map((name) => ({ name, dimensions: ["t"], dtype: "int16", attributes: {}, data }));
    const dataset = {
      name: "",
      dimensions: [{ name: "t", length: 3, unlimited: true }],
      variables,
      attributes: {},
      groups: [],
    };
    writeFileSync(
      at("stream.nc"),
      (await saveDatasetBytes(dataset, { netcdfFormat: "NETCDF3_CLASSIC" })).fill(255, 4, 8),
    );
    expect(await pick(at("stream.nc"), "b", [])).toEqual([1, 2, 3]);
    truncateSync(at("stream.nc"), readFileSync(at("stream.nc")).length + 8e9);
    expect((await openDataset(at("stream.nc"))).dimensions[0].length).toBe(1e9 + 3);
  });
});
