import * as fs from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import * as lazy from "@cubes/lazy";
import { expect, it } from "vitest";
import { scratchFolder } from "../../../tools/testing/index.js";

const root = scratchFolder();
const bytes = (text) => new TextEncoder().encode(text);

function fileWith(text) {
  const folder = fs.mkdtempSync(join(root, "case-"));
  fs.writeFileSync(join(folder, "a"), text);
  return { folder, path: join(folder, "a"), read: () => fs.readFileSync(join(folder, "a"), "utf8") };
}

it("reads ranges from files, bytes and blobs, and refuses one past the end before allocating", async () => {
  const sources = [
    await lazy.fileSource(fileWith("abcdef").path),
    lazy.bytesSource(bytes("abcdef")),
    lazy.blobSource(new Blob(["abcdef"])),
  ];
  for (const source of [...sources, ...sources.map((inner) => lazy.readAhead(inner, 4))]) {
    expect(await source.read({ offset: 1, length: 2 })).toEqual(bytes("bc"));
    expect(await source.read({ offset: 4, length: 2 }, new Uint8Array(2))).toEqual(bytes("ef"));
    await expect(source.read({ offset: 1, length: 2 ** 50 })).rejects.toThrow(`${source.name}: the file is truncated`);
  }
});

it("refuses a file that changed after it was opened", async () => {
  const { path } = fileWith("abcd");
  const { ref } = await lazy.fileSource(path);
  const array = lazy.contiguousArray({ source: ref, offset: 0, littleEndian: true, dtype: "uint8", shape: [4] });
  await lazy.writeFile(path, (sink) => sink.write(0, bytes("wxyz")));
  await expect(lazy.compute(array)).rejects.toThrow(`${path}: the file has changed`);
});

it("leaves the old file and no other behind when writing fails", async () => {
  const { folder, path, read } = fileWith("old");
  const failing = async (sink) => {
    await sink.write(1, bytes("newer"));
    throw new Error("stop");
  };
  await expect(lazy.writeFile(path, failing)).rejects.toThrow("stop");
  await expect(lazy.updateFile(path, ({ sink }) => failing(sink))).rejects.toThrow("stop");
  await expect(lazy.writeFile(path, failing, { overwrite: false })).rejects.toThrow("already exists");
  expect([fs.readdirSync(folder), read()]).toEqual([["a"], "old"]);
  await lazy.updateFile(path, ({ sink }) => sink.write(1, bytes("newer")));
  expect(read()).toBe("onewer");
});

it("writes through a link and keeps the file's mode", async () => {
  const { folder, path, read } = fileWith("old");
  fs.chmodSync(path, 0o640);
  fs.symlinkSync(path, join(folder, "link"));
  await lazy.writeFile(join(folder, "link"), (sink) => sink.write(0, bytes("new")));
  expect([read(), fs.statSync(path).mode & 0o777]).toEqual(["new", 0o640]);
});

it("bounds what compressed data may expand to", async () => {
  const packed = deflateSync(new Uint8Array(5000));
  expect(await lazy.inflate(packed, { maxSize: 5000 })).toEqual(new Uint8Array(5000));
  await expect(lazy.inflate(packed, { maxSize: 4999 })).rejects.toThrow("expands beyond 4999 bytes");
  await expect(lazy.inflate(packed.subarray(0, 12), { maxSize: 5000 })).rejects.toThrow("truncated");
});
