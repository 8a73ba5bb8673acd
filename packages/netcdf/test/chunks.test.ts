import { findVariable } from "@cubes/cf";
import { compute, ndarray, select, toList } from "@cubes/lazy";
import { fletcher32 } from "@cubes/lazy/plugin";
import { openDataset, saveDatasetBytes } from "@cubes/netcdf";
import fc from "fast-check";
import { expect, it } from "vitest";
import { lookup3 } from "../src/hdf5/checksums.js";

const noise = (length, seed) => Uint8Array.from({ length }, (_, i) => Math.imul(i + seed, 2654435761) >>> 24);

it("computes the published value of lookup3, and Fletcher's sums without overflow", () => {
  expect(lookup3(new TextEncoder().encode("Four score and seven years ago"))).toBe(0x17770551);
  for (const bytes of [noise(100_001, 1), new Uint8Array(5000).fill(255)]) {
    let [low, high] = [0, 0];
    for (let at = 0; at < bytes.length; at += 2) {
      low = (low + 256 * bytes[at] + (bytes[at + 1] ?? 0)) % 65_535;
      high = (high + low) % 65_535;
    }
    // HDF5 writes a sum of zero as 65535, unless all the bytes are zero.
    expect(fletcher32(bytes)).toBe((high || 65_535) * 65_536 + (low || 65_535));
  }
});

function datasetOf(data) {
  const dimensions = data.shape.map((length, axis) => ({ name: `d${axis}`, length }));
  const variable = {
    name: "v",
    dimensions: dimensions.map(({ name }) => name),
    dtype: data.dtype,
    attributes: {},
    data,
  };
  return { name: "", dimensions, variables: [variable], attributes: {}, groups: [] };
}
const counting = (shape, dtype) =>
  ndarray(
    Int32Array.from({ length: shape.reduce((a, b) => a * b) }, (_, i) => i % 30_011),
    { shape, dtype },
  );

it("reads any box of any chunking", async () => {
  const size = fc.noBias(fc.integer({ min: 1, max: 36 }));
  const axes = fc.array(fc.record({ length: size, chunk: size, start: size, count: size }), {
    minLength: 1,
    maxLength: 3,
  });
  const options = fc.record({ deflate: fc.nat(1), fletcher32: fc.boolean(), endian: fc.constantFrom("big", "little") });
  const property = fc.asyncProperty(
    axes,
    fc.constantFrom("int16", "float64"),
    options,
    async (list, dtype, storage) => {
      const data = counting(
        list.map(({ length }) => length),
        dtype,
      );
      const chunkSizes = Object.fromEntries(list.map(({ chunk }, axis) => [`d${axis}`, chunk]));
      const dataset = await openDataset(await saveDatasetBytes(datasetOf(data), { ...storage, chunkSizes }));
      const keys = list.map(({ length, start, count }) => ({ start: start % length, stop: (start % length) + count }));
      expect(toList(await compute(select(findVariable(dataset, "v").data, keys)))).toEqual(toList(select(data, keys)));
    },
  );
  await fc.assert(property, { numRuns: 200 });
});

it.each([
  [{ chunkSizes: { d0: 1 } }, 20_000],
  [{ chunkSizes: { d0: 40 } }, 20_000],
  [{ chunkSizes: { d1: 10, d2: 10 }, deflate: 1 }, 30_000],
  [{ netcdfFormat: "NETCDF3_CLASSIC" }, 200],
])("reads little more than a point's series from a file saved with %j", async (options, most) => {
  const data = counting([40, 100, 100], "float32");
  let bytesRead = 0;
  class Watched extends Blob {
    slice(start, end) {
      bytesRead += end - start;
      return super.slice(start, end);
    }
  }
  const dataset = await openDataset(new Watched([await saveDatasetBytes(datasetOf(data), options)]));
  expect(bytesRead).toBeLessThan(20_000);
  bytesRead = 0;
  const keys = [null, 31, 77];
  expect(toList(await compute(select(findVariable(dataset, "v").data, keys)))).toEqual(toList(select(data, keys)));
  expect(bytesRead).toBeGreaterThanOrEqual(160);
  expect(bytesRead).toBeLessThan(most);
});
