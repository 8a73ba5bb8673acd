import * as lazy from "@cubes/lazy";
import { expect, it, onTestFinished } from "vitest";
import { startFileServer } from "../../../tools/testing/servers.js";

const counting = (from) => lazy.bytesOf(Int32Array.from({ length: 100_000 }, (_, i) => from + i));

async function serve(intercept) {
  const files = new Map([
    ["/a", counting(0)],
    ["/empty", new Uint8Array(0)],
  ]);
  const server = await startFileServer(files, intercept);
  onTestFinished(server.stop);
  return { ...server, files };
}

const arrayOf = ({ ref }) =>
  lazy.contiguousArray({ source: ref, offset: 0, littleEndian: true, dtype: "int32", shape: [100, 1000] });
const cell = async (source, options) => (await lazy.compute(lazy.select(arrayOf(source), [70, 5]), options)).values[0];

it("joins nearby reads, remembers them, and sends the caller's headers, also from threads", async () => {
  const server = await serve();
  const source = await lazy.httpSource(`${server.url}/a`, { headers: { "X-Key": "k" } });
  const column = lazy.select(arrayOf(source), [{ start: 50, stop: 60 }, 3]);
  for (const _ of [1, 2])
    expect(lazy.toList(await lazy.compute(column))).toEqual(Array.from({ length: 10 }, (_, i) => 50_003 + 1000 * i));
  expect(server.log.length).toBe(2);
  expect(await cell(source, { executor: lazy.threadExecutor({ workers: 1 }) })).toBe(70_005);
  expect(server.log.map(({ headers, bytes }) => [headers["x-key"], bytes]).at(-1)).toEqual(["k", 4]);
  expect((await lazy.httpSource(`${server.url}/empty`)).size).toBe(0);
});

it("refuses a file that changes, even to one of the same size", async () => {
  const server = await serve();
  const source = await lazy.httpSource(`${server.url}/a`);
  server.files.set("/a", counting(1));
  await expect(cell(source)).rejects.toThrow(`${server.url}/a: the file has changed`);
});

it("downloads the whole from a server that ignores ranges, within a limit", async () => {
  const server = await serve((_, response) => response.end(counting(0)));
  expect(await cell(await lazy.httpSource(`${server.url}/a`))).toBe(70_005);
  await expect(lazy.httpSource(`${server.url}/a`, { maxDownload: 9000 })).rejects.toThrow("raise maxDownload");
});

it("downloads the whole when a change could not be seen, unless told that there is none", async () => {
  const server = await serve((_, response) => {
    const { setHeader } = response;
    response.setHeader = (name, value) => name === "ETag" || setHeader.call(response, name, value);
  });
  expect((await lazy.httpSource(`${server.url}/a`, { assumeUnchanged: true })).ref.kind).toBe("url");
  const source = await lazy.httpSource(`${server.url}/a`);
  server.files.set("/a", counting(1));
  expect(await cell(source)).toBe(70_005);
});

it("refuses another range than it asked for", async () => {
  const server = await serve((request) => {
    if (!request.headers.range.startsWith("bytes=0-")) request.headers.range = "bytes=0-3";
  });
  await expect(cell(await lazy.httpSource(`${server.url}/a`))).rejects.toThrow("other bytes than were asked for");
});

it("retries passing faults a bounded number of times", async () => {
  const faults = [(response) => response.writeHead(503).end(), (response) => response.destroy(), () => "stay silent"];
  const server = await serve((_, response) => faults.shift()?.(response));
  expect(await cell(await lazy.httpSource(`${server.url}/a`, { timeout: 2000 }))).toBe(70_005);
  const broken = await serve((_, response) => response.writeHead(500).end());
  await expect(lazy.httpSource(`${broken.url}/a`, { retries: 1 })).rejects.toThrow("status 500 (tried 2 times)");
  expect(broken.log.length).toBe(2);
});

it("sends a URL's password as a header, and keeps secrets out of errors", async () => {
  const server = await serve();
  const error = await lazy
    .httpSource(`${server.url.replace("//", "//me:secret@")}/b?token=secret`)
    .catch((thrown) => thrown);
  expect(error.message).toBe(`${server.url}/b: the server answered with status 404: no such file`);
  expect(server.log[0].headers.authorization).toBe(`Basic ${btoa("me:secret")}`);
});
