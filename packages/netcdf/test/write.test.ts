import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createDataset, findVariable } from "@cubes/cf";
import { compute, ndarray, rechunk, threadExecutor, toList } from "@cubes/lazy";
import { openDataset, saveDataset, saveDatasetBytes } from "@cubes/netcdf";
import { NetCDFReader } from "netcdfjs";
import { beforeAll, describe, expect, it } from "vitest";
import { describeWith, python, run, scratchFolder } from "../../../tools/testing/index.js";
import { describeInPython, seenByNetcdfC, summarise } from "./reference.js";
import { everything } from "./samples.js";

const folder = scratchFolder();
const at = (name) => join(folder, name);
const CLASSIC = ["NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA"];

function grid({ unlimited = false, shape = [6, 40, 50] } = {}) {
  const names = ["time", "lat", "lon"];
  const coordinates = [
    { units: "days since 2000-01-01", standard_name: "time" },
    { units: "degrees_north", standard_name: "latitude" },
    { units: "degrees_east", standard_name: "longitude" },
  ].map((attributes, axis) => {
    const data = ndarray(Float64Array.from({ length: shape[axis] }, (_, i) => i));
    return { name: names[axis], dimensions: [names[axis]], dtype: "float64", attributes, data };
  });
  const values = Float32Array.from({ length: shape[0] * shape[1] * shape[2] }, (_, i) => i % 1000);
  const data = rechunk(ndarray(values, { shape }));
  return {
    name: "",
    dimensions: names.map((name, axis) => ({ name, length: shape[axis], unlimited: unlimited && axis === 0 })),
    variables: [
      ...coordinates,
      { name: "tas", dimensions: names, dtype: "float32", attributes: { _FillValue: 1e20 }, data },
    ],
    attributes: {},
    groups: [],
  };
}

describeWith(
  ["python:netCDF4", "python:h5py", "python:xarray", "python:h5netcdf", "ncdump", "cdo", "h5dump"],
  "what others find in our files",
  () => {
    let original = {};
    let classics = [];
    beforeAll(() => {
      const making = `${everything}\neverything(input[0])\nfor path, format in zip(input[1:], ${JSON.stringify(CLASSIC)}): classic(path, format)`;
      [original, ...classics] = seenByNetcdfC(["all.nc", ...CLASSIC].map(at), making);
    }, 60_000);

    it("is what netcdf-c wrote, when we read it", async () => {
      expect(await summarise(await openDataset(at("all.nc")))).toEqual(original);
      for (const [i, name] of CLASSIC.entries())
        expect(await summarise(await openDataset(at(name)))).toEqual(classics[i]);
    });

    it("is the same after copying a NetCDF-4 file, however it is stored", async () => {
      const choices = [
        {},
        { deflate: 1, fletcher32: true, endian: "big", chunkSizes: { x: 2, time: 4 } },
        { deflate: 0 },
      ];
      const paths = choices.map((_, i) => at(`copy-${i}.nc`));
      for (const [i, options] of choices.entries()) {
        await saveDataset(await openDataset(at("all.nc")), paths[i], options);
        expect(await summarise(await openDataset(paths[i]))).toEqual(original);
      }
      expect(seenByNetcdfC(paths)).toEqual(paths.map(() => original));
      const dump = (path) => run("ncdump", ["-n", "all", path]);
      expect(dump(paths[0])).toBe(dump(at("all.nc")));
      expect(run("h5dump", [paths[1]])).toContain("température".slice(0, 4));
    }, 30_000);

    it("is the same after copying a classic file, which netcdfjs reads too", async () => {
      const paths = [...CLASSIC, "NETCDF4_CLASSIC"].map((name) => at(`copy-${name}`));
      for (const [i, netcdfFormat] of [...CLASSIC, "NETCDF4_CLASSIC"].entries()) {
        await saveDataset(await openDataset(at(CLASSIC[i % 3])), paths[i], { netcdfFormat });
      }
      expect(seenByNetcdfC(paths)).toEqual([...classics, classics[0]]);
      const kinds = paths.map((path) => run("ncdump", ["-k", path]).trim());
      expect(kinds).toEqual(["classic", "64-bit offset", "cdf5", "netCDF-4 classic model"]);
      const reader = new NetCDFReader(readFileSync(paths[1]));
      const dataset = await openDataset(at(CLASSIC[1]));
      for (const name of ["record_f4", "fixed_f8", "record_i4"]) {
        expect(reader.getDataVariable(name).flat()).toEqual(toList(await compute(findVariable(dataset, name).data)));
      }
    });

    it("can be changed and extended by netcdf-c, as its own file can", async () => {
      await saveDataset(await openDataset(at("all.nc")), at("ours.nc"));
      writeFileSync(at("theirs.nc"), readFileSync(at("all.nc")));
      const editing = `
for path in input:
    with netCDF4.Dataset(path, "a") as ds:
        ds["f4"][9:150] = np.arange(141 * 35).reshape(141, 7, 5); ds["time"][9:150] = 5; ds["late"][:, 8:200] = 4
        ds["note"][9:150] = np.array(["new"] * 141, object); ds["label"][0] = "changed"; ds["holes"][0, 0] = 1
        ds.delncattr("big"); ds.title = "another"; ds.added = 1; ds["wordy"].delncattr("a5")
        for i in range(40):
            ds["wordy"].setncattr(f"more{i}", i); ds["x"].setncattr(f"more{i}", i)
            ds["crowd"].createVariable(f"w{i}", "i4", ("time", "bare"))[:150] = i
            ds.createVariable(f"w{i}", "i4", "x")[:] = i
        ds.createVariable("bare", "f4", "bare")[:] = 2; ds["crowd"].renameVariable("v7", "renamed")`;
      const [ours, theirs] = seenByNetcdfC([at("ours.nc"), at("theirs.nc")], editing);
      expect(ours).toEqual(theirs);
      expect(await summarise(await openDataset(at("ours.nc")))).toEqual(theirs);
    }, 30_000);

    it.each([
      [
        {},
        [
          'tas:_Storage = "contiguous"',
          'tas:_Endianness = "little"',
          '_Format = "netCDF-4"',
          "tas:_FillValue = 1.e+20f",
        ],
      ],
      [
        { deflate: 3 },
        [
          "tas:_DeflateLevel = 3",
          'tas:_Shuffle = "true"',
          "tas:_ChunkSizes = 6, 40, 50",
          'lat:_Storage = "contiguous"',
        ],
      ],
      [{ deflate: 9, shuffle: false }, ["tas:_DeflateLevel = 9"], "_Shuffle"],
      [{ fletcher32: true }, ['tas:_Fletcher32 = "true"'], "_DeflateLevel"],
      [{ chunkSizes: { time: 2, latitude: 7, lon: 999 } }, ["tas:_ChunkSizes = 2, 7, 50"]],
      [{ endian: "big" }, ['tas:_Endianness = "big"', 'lat:_Endianness = "big"']],
      [{ contiguous: false }, ['tas:_Storage = "chunked"']],
    ])("shows %j in ncdump -s", async (options, present, absent = "_NoFill") => {
      await saveDataset(grid(), at("options.nc"), options);
      const header = run("ncdump", ["-sh", at("options.nc")]);
      for (const line of present) expect(header).toContain(line);
      expect(header).not.toContain(absent);
    });

    it("is read by CDO, xarray, h5netcdf and h5py, when threads compressed it into thousands of chunks", async () => {
      const options = { deflate: 1, chunkSizes: { time: 1, lat: 1, lon: 2 } };
      const executor = threadExecutor({ workers: 2 });
      await saveDataset(grid({ unlimited: true }), at("threads.nc"), { ...options, executor });
      expect(run("cdo", ["-s", "outputf,%.1f", "-timsum", "-fldsum", at("threads.nc")]).trim()).toBe("5994000.0");
      const found = python(
        `${describeInPython}
import h5py, xarray
want = (np.arange(12000) % 1000).reshape(6, 40, 50)
same = [bool((xarray.open_dataset(input, engine=engine).tas == want).all()) for engine in ("netcdf4", "h5netcdf")]
with h5py.File(input) as f:
    print(json.dumps([same, [d[0].name for d in f["tas"].dims], f["tas"].id.get_num_chunks(), float(f["tas"].fillvalue)]))`,
        at("threads.nc"),
      );
      expect(found).toEqual([[true, true], ["/time", "/lat", "/lon"], 6000, Math.fround(1e20)]);
      const dataset = await openDataset(at("threads.nc"));
      expect(await summarise(dataset, { executor })).toEqual(await summarise(dataset));
    }, 60_000);
  },
);

describe("saving", () => {
  it.each([
    [{ netcdfFormat: "NETCDF3_CLASSIC", deflate: 1 }, /NETCDF3_CLASSIC files cannot have deflate/],
    [{ netcdfFormat: "NETCDF3_64BIT_DATA", endian: "little" }, /cannot have endian/],
    [{ netcdfFormat: "nc4" }, /netcdfFormat must be one of/],
    [{ deflate: 10 }, /from 0 to 9/],
    [{ chunkSizes: { level: 1 } }, /"level", which is not a dimension/],
    [{ chunkSizes: [1, 2, 3] }, /chunkSizes must give/],
    [{ contiguous: true, fletcher32: true }, /cannot be combined/],
    [{ contiguous: true }, /unlimited dimension "time"/],
    [{ zlib: true }, /no option "zlib"/],
  ])("refuses %j and leaves no file", async (options, message) => {
    await expect(saveDataset(grid({ unlimited: true }), at("refused.nc"), options)).rejects.toThrow(message);
    expect(existsSync(at("refused.nc"))).toBe(false);
  });

  it("refuses what the classic model cannot hold", async () => {
    const base = grid();
    const lateUnlimited = base.dimensions.map((one) => ({ ...one, unlimited: one.name === "lat" }));
    const wide = { name: "n", dimensions: [], dtype: "int64", attributes: {}, data: ndarray(1n) };
    for (const [changes, message] of [
      [{ groups: [{ ...createDataset(), name: "g" }] }, /groups/],
      [{ dimensions: lateUnlimited }, /not its first/],
      [{ dimensions: base.dimensions.map((one) => ({ ...one, unlimited: true })) }, /several unlimited/],
      [{ variables: [wide] }, /int64 variable "n"/],
      [{ attributes: { a: ["x", "y"] } }, /list of texts attribute ":a"/],
    ]) {
      for (const netcdfFormat of ["NETCDF3_CLASSIC", "NETCDF4_CLASSIC"]) {
        await expect(saveDatasetBytes({ ...base, ...changes }, { netcdfFormat })).rejects.toThrow(message);
      }
    }
  });

  it("refuses a name that netcdf-c could not read", async () => {
    const dataset = { ...createDataset(), attributes: { ["é".repeat(129)]: 1 } };
    await expect(saveDatasetBytes(dataset)).rejects.toThrow(/limit of 256 bytes/);
  });

  it("can replace the file that it reads, unless told not to", async () => {
    await saveDataset(grid(), at("self.nc"));
    const dataset = await openDataset(at("self.nc"));
    const before = await summarise(dataset);
    await expect(saveDataset(dataset, at("self.nc"), { overwrite: false })).rejects.toThrow(/self.nc: .*exists/);
    await saveDataset(dataset, at("self.nc"), { deflate: 1 });
    expect(await summarise(await openDataset(at("self.nc")))).toEqual(before);
  });

  it("chooses chunks of whole fields, within bounds", async () => {
    const chunksOf = async (shape, unlimited) => {
      const dataset = await openDataset(await saveDatasetBytes(grid({ shape, unlimited }), { shuffle: true }));
      return findVariable(dataset, "tas").storage.chunks;
    };
    expect(await chunksOf([2, 180, 360], false)).toEqual([1, 180, 360]);
    expect(await chunksOf([1, 1100, 1000], true)).toEqual([1, 550, 1000]);
    expect(await chunksOf([3, 4, 8], true)).toEqual([32, 4, 8]);
  });

  it("warns of what it leaves out", async () => {
    const warnings = [];
    const unsupported = [{ name: "c", dimensions: [], attributes: {}, cause: "its type is compound" }];
    const dataset = { ...createDataset(), attributes: { _NCProperties: "x" }, unsupported };
    await saveDatasetBytes(dataset, { deflate: 1, onWarning: (message) => warnings.push(message) });
    expect(warnings.join("\n")).toMatch(
      /"c" was not saved.*\ndeflate has no effect.*\n.*"_NCProperties" was not saved/,
    );
  });
});
