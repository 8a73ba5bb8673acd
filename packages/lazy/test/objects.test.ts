import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as lazy from "@cubes/lazy";
import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { scratchFolder } from "../../../tools/testing/index.js";
import { startFileServer } from "../../../tools/testing/servers.js";
import { withForesight } from "../src/sources/foresight.js";

const folder = scratchFolder();
const content = Uint8Array.from({ length: 50 }, (_, i) => i);
mkdirSync(join(folder, "in"));
for (const name of ["in/a", "b"]) writeFileSync(join(folder, name), content);
symlinkSync(join(folder, "b"), join(folder, "in/link"));

const task = lazy.defineTaskFunction({ module: "test", name: "object", url: "" }, ({ list, ...request }, context) =>
  list ? context.listFolder(list) : context.readObject(request),
);

async function run(input, roots?) {
  const executor = roots && {
    concurrency: 1,
    open: async (job) => ({ run: lazy.serveJob(job, { modules: [], roots }), close: async () => {} }),
  };
  return (await lazy.callEach(task, [input], executor ? { executor } : { workers: 1 }))[0];
}

async function serve() {
  const server = await startFileServer(
    new Map([
      ["/in/a", content],
      ["/b", content],
    ]),
    ({ url }, response) => {
      if (url === "/in/moved") return response.writeHead(302, { Location: "/b" }).end();
      if (url === "/in/whole") return response.end(content);
      return url === "/in/wrong" && response.writeHead(206, { "Content-Range": "bytes 20-24/50" }).end("wrong");
    },
  );
  onTestFinished(server.stop);
  return server;
}

it("reads objects whole or by range, and tells absence from failure", async () => {
  const { url } = await serve();
  for (const location of [join(folder, "in/a"), `${url}/in/a`, `${url}/in/whole`]) {
    const read = async (range?) => [...(await run({ location, range })).bytes];
    expect(await read()).toEqual([...content]);
    expect(await read({ offset: 7, length: 2 })).toEqual([7, 8]);
    expect(await read({ offset: -3, length: 3 })).toEqual([47, 48, 49]);
    await expect(read({ offset: 49, length: 2 })).rejects.toMatchObject({ code: "truncated" });
    await expect(read({ offset: -51, length: 51 })).rejects.toMatchObject({ code: "truncated" });
    expect(await run({ location: `${location}/none` })).toBeUndefined();
  }
  await expect(run({ location: `${url}/in/wrong`, range: { offset: 0, length: 5 } })).rejects.toThrow(/other bytes/);
});

it("keeps a worker's reads of objects and folders under its roots", async () => {
  const { url, log } = await serve();
  const roots = [join(folder, "in"), `${url}/in`];
  for (const root of roots) expect((await run({ location: `${root}/a` }, roots)).bytes).toEqual(content);
  expect(await run({ list: roots[0] }, roots)).toEqual(["a", "link"]);
  const outside = [`${roots[0]}/../b`, `${roots[0]}/link`, `${url}/b`].map((location) => ({ location }));
  for (const input of [...outside, { list: folder }])
    await expect(run(input, roots)).rejects.toMatchObject({ code: "not-allowed" });
  await expect(run({ location: `${url}/in/moved` }, roots)).rejects.toThrow(/status 302/);
  expect(log.map(({ path }) => path)).not.toContain("/b");
});

it("writes no file outside its folder, and replaces no files unless it is told that it may", async () => {
  const write = (name, key) => lazy.writeFolder(join(folder, name), (sink) => sink.write(key, content));
  await expect(write("new", "../c")).rejects.toMatchObject({ code: "bad-path" });
  await expect(write("in", "c")).rejects.toMatchObject({ code: "exists" });
  expect(readdirSync(folder, { recursive: true }).sort()).toEqual(["b", "in", "in/a", "in/link"]);
});

it("answers every read with its own range, whatever it has guessed, and guesses nothing past the end", async () => {
  const runs = fc.array(fc.record({ count: fc.nat(30), step: fc.nat(40), length: fc.integer({ min: 1, max: 9 }) }));
  const property = fc.asyncProperty(runs, async (list) => {
    let offset = 0;
    const ranges = list.flatMap(({ count, step, length }) =>
      Array.from({ length: count }, () => {
        offset += step;
        return { offset, length };
      }),
    );
    const [size, asked] = [offset + 9, []];
    const read = withForesight(async (range) => asked.push(range) && range, size);
    for (const range of ranges) expect(await read(range)).toEqual(range);
    expect(asked.every((range) => range.offset + range.length <= size)).toBe(true);
  });
  await fc.assert(property, { numRuns: 50 });
});
