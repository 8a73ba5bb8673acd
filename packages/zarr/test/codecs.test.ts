import fc from "fast-check";
import { beforeAll, expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import { decodeStep } from "../src/chunks/byte-codecs.js";

const bytesOf = (base64) => new Uint8Array(Buffer.from(base64, "base64"));

describeWith(["python:zarr", "python:h5py"], "codecs, against numcodecs and HDF5", () => {
  let made = { plain: [], cases: [] };
  beforeAll(() => {
    made = python(`
import base64, io, itertools, h5py, numcodecs as nc, numpy as np
random, text = np.random.default_rng(2), lambda data: base64.b64encode(bytes(data)).decode()
noise = random.integers(0, 256, 9000, "u1")
arrays = [np.cumsum(random.normal(size=n)).round(1).astype(t) for n, t in [(70001, "f4"), (4096, "f8"), (1003, "i2"), (5, "f4"), (2000, "S7"), (600, "S20")]]
arrays += [np.zeros(50000, "i4"), noise, np.concatenate([noise, noise, noise[:500]] * 4)]
cases = []
for i, array in enumerate(arrays):
    cases.append([i, "lz4", text(nc.LZ4().encode(array))])
    for name, shuffle, block in itertools.product(["blosclz", "lz4", "lz4hc", "zlib", "zstd"], range(3), [0, 4096]):
        cases.append([i, "blosc", text(nc.Blosc(name, 9 if block else 5, shuffle, block).encode(array))])
    with h5py.File(io.BytesIO(), "w") as file:
        stored = file.create_dataset("a", data=array.view("u1"), chunks=array.nbytes, fletcher32=True)
        cases.append([i, "fletcher32", text(stored.id.read_direct_chunk((0,))[1])])
print(json.dumps({"plain": [text(array.tobytes()) for array in arrays], "cases": cases}))`);
  });

  it("gives back the bytes, for every method, shuffle, block size and item size", async () => {
    const plain = made.plain.map(bytesOf);
    for (const [k, [i, name, stored]] of made.cases.entries()) {
      const found = await decodeStep(bytesOf(stored), { name }, plain[i].length);
      expect(Buffer.compare(found, plain[i]), `case ${k}, ${name}`).toBe(0);
    }
  });

  it("refuses data that is cut short anywhere", async () => {
    const property = fc.asyncProperty(fc.nat(made.cases.length - 1), fc.nat(), async (k, cut) => {
      const [i, name, stored] = made.cases[k];
      const bytes = bytesOf(stored);
      // Only a checksum cannot tell zeros from fewer zeros; the size of the chunk does.
      fc.pre(name !== "fletcher32");
      const decoding = decodeStep(bytes.slice(0, cut % bytes.length), { name }, bytesOf(made.plain[i]).length);
      await expect(decoding).rejects.toMatchObject({ name: "CubesError" });
    });
    await fc.assert(property);
  });
});
