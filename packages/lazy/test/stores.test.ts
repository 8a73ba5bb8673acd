import { join } from "node:path";
import {
  bytesSource,
  compute,
  contiguousArray,
  openLocation,
  registerStore,
  threadExecutor,
  updateFile,
  writeFile,
  writeFolder,
} from "@cubes/lazy";
import { defineStore, locate, storeAt } from "@cubes/lazy/plugin";
import { afterEach, expect, it, vi } from "vitest";
import { scratchFolder } from "../../../tools/testing/index.js";
import { startFileServer } from "../../../tools/testing/servers.js";

const folder = scratchFolder();
const bytes = (text) => new TextEncoder().encode(text);
const objects = new Map();
/** Runs before each change to the store. */
let beforeChange = () => {};

registerStore(
  defineStore(
    { module: "test", name: "memory", url: "" },
    {
      scheme: "memory",
      connect: () => ({
        stat: async (location) =>
          objects.has(location) ? { size: objects.get(location).length, version: objects.get(location) } : undefined,
        async read(location, { offset, length } = { offset: 0, length: Infinity }) {
          const text = objects.get(location);
          return text === undefined ? undefined : { bytes: bytes(text.slice(offset, offset + length)), version: text };
        },
        list: async (root) =>
          [...objects.keys()].filter((key) => key.startsWith(`${root}/`)).map((key) => key.slice(root.length + 1)),
        async put(location, content) {
          const text = new TextDecoder().decode(await content.read({ offset: 0, length: content.size }));
          beforeChange();
          objects.set(location, text);
        },
        async remove(location) {
          beforeChange();
          objects.delete(location);
        },
      }),
    },
  ),
);

afterEach(() => {
  vi.unstubAllEnvs();
  objects.clear();
  beforeChange = () => {};
});

it("writes, extends and opens a file through five methods", async () => {
  await writeFile("memory://a", async (sink) => {
    await sink.write(2, bytes("cd"));
    await sink.write(0, bytes("ab"));
  });
  const earlier = await openLocation("memory://a");
  await updateFile("memory://a", async ({ source, sink }) =>
    sink.write(sink.size, await source.read({ offset: 1, length: 1 })),
  );
  expect([...objects]).toEqual([["memory://a", "abcdb"]]);
  objects.set("memory://a", "other");
  await expect((await openLocation("memory://a")).read({ offset: 0, length: 1 })).resolves.toEqual(bytes("o"));
  expect(earlier.ref).toMatchObject({ kind: "url", version: "abcd" });
  await expect(openLocation("other://a")).rejects.toThrow(/use a path, or http\(s\):\/\/, or memory:\/\//);
});

it("never shows a mixed folder, wherever a save stops, and lets the next one tidy up", async () => {
  const isMetadata = (key) => key.endsWith("index");
  const mayReplace = (files) => files.includes("index");
  const filesOf = (text, count) =>
    ["index", "a/index", ...["a/0", "a/1", "a/2"].slice(0, count)].map((key) => [key, text]);
  const write = (files) =>
    writeFolder(
      "memory://f",
      async (sink) => {
        for (const [key, text] of files) await sink.write(key, bytes(text));
      },
      { isMetadata, mayReplace },
    );
  const present = () => [...objects].map(([key, text]) => [key.slice("memory://f/".length), text]).sort();
  const [old, fresh] = [filesOf("old", 3).sort(), filesOf("new", 2).sort()];
  for (const isReplacing of [false, true]) {
    for (let allowed = 0, isDone = false; !isDone; allowed++) {
      objects.clear();
      if (isReplacing) await write(old);
      let changes = 0;
      beforeChange = () => expect(changes++).toBeLessThan(allowed);
      isDone = await write(fresh).then(
        () => true,
        () => false,
      );
      const shown = present().filter(([key]) => !key.startsWith("."));
      if (objects.has("memory://f/index")) expect([old, fresh]).toContainEqual(shown);
      else if (isReplacing) expect(present().filter(([key]) => key.startsWith(".cubes-new")).length).toBe(fresh.length);
      beforeChange = () => {};
      await write(fresh);
      expect(present()).toEqual(fresh);
    }
  }
});

it("treats files as a store", async () => {
  const store = await storeAt(locate(folder));
  const path = join(folder, "a", "b");
  await store.put(path, bytesSource(bytes("abc")), { ifVersion: null });
  await expect(store.put(path, bytesSource(bytes("d")), { ifVersion: null })).rejects.toMatchObject({ code: "exists" });
  await expect(store.put(path, bytesSource(bytes("d")), { ifVersion: "1" })).rejects.toMatchObject({ code: "changed" });
  expect([await store.list(folder), await store.list(folder, { deep: true })]).toEqual([["a/"], ["a/b"]]);
  expect((await store.read(path, { offset: -2, length: 2 })).bytes).toEqual(bytes("bc"));
  await store.remove(path);
  expect(await store.stat(path)).toBeUndefined();
});

it("keeps HTTP credentials out of references, and renews them for a thread", async () => {
  let token = "first-token";
  const refuse = ({ headers }, response) => headers.authorization !== token && response.writeHead(401).end();
  const server = await startFileServer(new Map([["/data/a", new Uint8Array(20_000).fill(7)]]), refuse);
  try {
    const credentials = vi.fn(() => ({ Authorization: token }));
    const { ref } = await openLocation(`${server.url}/data/a`, { http: { credentials } });
    expect(JSON.stringify(ref)).not.toContain(token);
    token = "second-token";
    const array = contiguousArray({ source: ref, offset: 19_999, littleEndian: true, dtype: "uint8", shape: [1] });
    expect([...(await compute(array, { executor: threadExecutor({ workers: 1 }) })).values]).toEqual([7]);
    expect(credentials).toHaveBeenCalledTimes(2);

    vi.stubEnv("CUBES_HTTP_HEADERS", `${server.url}/dat Authorization: ${token}`);
    await expect(openLocation(`${server.url}/data/a`)).rejects.toThrow(/401/);
    vi.stubEnv("CUBES_HTTP_HEADERS", `${server.url}/data Authorization: ${token}\n`);
    expect(JSON.stringify((await openLocation(`${server.url}/data/a`)).ref)).not.toContain(token);
  } finally {
    await server.stop();
  }
});
