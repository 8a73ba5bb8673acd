// A damaged file gives a clear error or a load: never a hang, a crash or a huge allocation.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { findVariable } from "@cubes/cf";
import { bytesSource, CubesError, compute, select } from "@cubes/lazy";
import { openDataset, saveDatasetBytes } from "@cubes/netcdf";
import fc from "fast-check";
import { beforeAll, expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";

const folder = scratchFolder();

const making = `
import os, h5py, netCDF4, numpy as np
os.chdir(input)
for format in ("NETCDF3_CLASSIC", "NETCDF3_64BIT_DATA", "NETCDF4"):
    with netCDF4.Dataset(format, "w", format=format) as ds:
        ds.createDimension("time", None); ds.createDimension("x", 4)
        ds.createVariable("x", "f8", "x")[:] = range(4); ds.createVariable("time", "i4", "time")[:] = range(3)
        v = ds.createVariable("v", "f4", ("time", "x"), zlib=True, fletcher32=True); v[:] = 1
        v.setncatts({f"a{i}": "text" for i in range(10)})
        if format == "NETCDF4": ds.createGroup("g").createVariable("s", str, "x")[:] = np.array(list("abcd"), object)
for libver in ("earliest", "latest"):
    with h5py.File(libver, "w", libver=libver) as f:
        f.create_dataset("x", data=np.arange(4.), maxshape=(None,), chunks=(2,)).make_scale()
        f.create_dataset("v", data=np.ones((4, 3)), chunks=(2, 2), compression="gzip", shuffle=True).dims[0].attach_scale(f["x"])
        f.create_dataset("w", data=np.ones((4, 3)), maxshape=(None, None), chunks=(2, 2))
        f["g/s"] = ["a", "b"]; f["g/e"] = [True]; f["g/f"] = [b"ab"]; f.attrs["title"] = "text"
`;

const variablesIn = ({ variables, groups }) => variables.concat(groups.flatMap(variablesIn));

/** Opens a file and reads a corner of everything in it. Gives the error, if there is one. */
async function attempt(bytes) {
  try {
    const dataset = await openDataset(bytesSource(bytes, "damaged.nc"));
    const corners = variablesIn(dataset).map(({ data }) =>
      select(
        data,
        data.shape.map(() => ({ stop: 4 })),
      ),
    );
    await compute(corners, { workers: 1 });
    return undefined;
  } catch (error) {
    let cause = error;
    while (cause instanceof CubesError && cause.cause) cause = cause.cause;
    // zlib's errors are plain, but a TypeError or a RangeError means that a check is missing.
    const isExplained = cause instanceof CubesError || "code" in cause;
    if (!isExplained || !error.message.startsWith("damaged.nc: ")) throw cause;
    return error;
  }
}

describeWith(["python:netCDF4", "python:h5py"], "damaged files", () => {
  const names = ["NETCDF3_CLASSIC", "NETCDF3_64BIT_DATA", "NETCDF4", "earliest", "latest"];
  const contentOf = (name) => new Uint8Array(readFileSync(join(folder, name)));
  beforeAll(() => python(making, folder), 30_000);

  it.each(names)(
    "are refused when cut at any length: %s",
    async (name) => {
      const bytes = contentOf(name);
      expect(await attempt(bytes)).toBeUndefined();
      for (let length = 0; length < bytes.length; length += length < 1000 ? 1 : 97) {
        expect((await attempt(bytes.subarray(0, length)))?.message).toMatch(length < 8 ? /./ : /truncated/);
      }
    },
    30_000,
  );

  it.each(names)(
    "load or are refused when a byte is changed: %s",
    async (name) => {
      const bytes = contentOf(name);
      // Most of a small HDF5 file is unused space, so changes fall on or just after bytes in use.
      const used = [...bytes.keys()].filter((at) => bytes.subarray(Math.max(0, at - 7), at + 1).some(Boolean));
      const value = fc.oneof(fc.constantFrom(0, 1, 127, 128, 255), fc.nat(255));
      const changes = fc.sample(
        fc.tuple(fc.noBias(fc.nat(used.length - 1)), value),
        Number(process.env.CUBES_FUZZ ?? 800),
      );
      let refused = 0;
      for (const [i, byte] of changes) if (await attempt(bytes.with(used[i], byte))) refused++;
      expect(refused).toBeGreaterThan(changes.length / 10);
    },
    600_000,
  );

  it("are caught by the checksums of headers and of data", async () => {
    const whole = await openDataset(join(folder, "NETCDF4"));
    const bytes = await saveDatasetBytes(whole, { deflate: 0 });
    const changedAt = (pattern) => {
      const position = Buffer.from(bytes).indexOf(pattern);
      return attempt(bytes.with(position, bytes[position] ^ 1));
    };
    expect((await changedAt("text")).message).toMatch(/object header at \d+ fails its checksum/);
    expect(findVariable(whole, "v").storage.fletcher32).toBe(true);
    expect((await changedAt(Buffer.from(Float32Array.of(1, 1).buffer))).message).toMatch(/"v".*Fletcher-32/);
  });
});
