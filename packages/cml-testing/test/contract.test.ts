import { assertFormatContract } from "@cubes/cml-testing";
import { Cube } from "@cubes/core";
import { CubesError, contiguousArray, defineKernel, lazyArray, ndarray, rechunk } from "@cubes/lazy";
import { expect, it } from "vitest";

const COUNT = 200;
const sample = Uint8Array.from({ length: 4 + COUNT }, (_, i) => "BYTE".charCodeAt(i) || i);
const bytesAt = (source) => contiguousArray({ source, offset: 4, littleEndian: true, dtype: "uint8", shape: [COUNT] });

const loader = (dataOf) => (files) =>
  Promise.all(
    files.map(async (file) => ({ cube: new Cube({ longName: "bytes", data: await dataOf(file) }), file: file.name })),
  );

const sound = {
  name: "bytes",
  sniff: (head) => String.fromCharCode(...head.subarray(0, 4)) === "BYTE",
  load: loader(({ source }) => bytesAt(source)),
  save: async ([cube], sink) => sink.write(0, Uint8Array.of(...sample.subarray(0, 4), ...(await cube.values()).values)),
};

async function padded(file) {
  const values = new Uint8Array(COUNT);
  values.set(await (await file.open()).read({ offset: 4, length: Math.max(0, file.source.size - 4) }));
  return ndarray(values);
}

const ignoresBox = defineKernel(
  { module: "bytes", name: "ignoresBox", url: import.meta.url },
  { read: async (_, box) => ndarray(sample.slice(4, 4 + box.shape[0])) },
);

it("passes a sound format", async () => {
  await expect(assertFormatContract(sound, { samples: [sample] })).resolves.toBeUndefined();
});

it.each([
  [{ sniff: () => true }, /sniff accepts/],
  [{ extensions: ["dat"] }, /start with a dot/],
  [{ load: async () => [] }, /gave no cube/],
  [{ load: loader(padded) }, /gives lazy data/],
  [{ load: loader(async (file) => rechunk(await padded(file))) }, /never invents values/],
  [
    { load: loader(({ source }) => (source.size > COUNT ? bytesAt(source) : undefined.length)) },
    /should fail with a CubesError/,
  ],
  [{ load: (files, { names }) => (names ? [] : sound.load(files)) }, /name constraint/],
  [
    { load: loader(() => lazyArray(ignoresBox, { dtype: "uint8", shape: [COUNT], params: () => 0 })) },
    /reads a part[\s\S]*worker threads/,
  ],
  [{ save: async (_, sink) => sink.write(0, sample.with(99, 0)) }, /reads back the values.*data at \[95\]/],
  [{ save: () => Promise.reject(new CubesError("unsupported", "not these")) }, /reads back the values.*not these/],
])("catches fault %#", async (fault, message) => {
  await expect(assertFormatContract({ ...sound, ...fault }, { samples: [sample] })).rejects.toThrow(message);
});
