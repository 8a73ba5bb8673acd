import { once } from "node:events";
import { inspect } from "node:util";
import * as lazy from "@cubes/lazy";
import { expect, it, onTestFinished, vi } from "vitest";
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

it.each([3000, 8191])("asks for the rest when a server sends at most %i bytes of a range", async (most) => {
  const server = await serve(({ headers }) => {
    const [first, last] = headers.range.match(/\d+/g).map(Number);
    headers.range = `bytes=${first}-${Math.min(last, first + most - 1)}`;
  });
  const source = await lazy.httpSource(`${server.url}/a`);
  expect(await source.read({ offset: 40_000, length: 20_000 })).toEqual(counting(0).subarray(40_000, 60_000));
});

it("sends headers and passwords on within an origin, and to no other", async () => {
  const other = await serve();
  const moves = { "/first": "/second", "/second": `${other.url}/a` };
  const own = await serve(({ url }, response) => response.writeHead(302, { Location: moves[url] }).end());
  const source = await lazy.httpSource(`${own.url.replace("//", "//me:word@")}/first`, { headers: { "X-Key": "k" } });
  expect(await cell(source)).toBe(70_005);
  const sent = ({ log }) => log.map(({ headers }) => [headers["x-key"], headers.authorization]);
  expect(sent(own)).toEqual(Array(4).fill(["k", `Basic ${btoa("me:word")}`]));
  expect(sent(other)).toEqual(Array(2).fill([undefined, undefined]));
});

it("keeps secrets out of errors, even if the server repeats them", async () => {
  const { url } = await serve((request, response) =>
    response.writeHead(403).end(request.url + request.headers["x-key"]),
  );
  const address = `${url.replace("//", "//me:hushWord@")}/a?signature=hushQuery`;
  for (const key of ["hushHeader", "hush\nHeader"]) {
    const error = await lazy.httpSource(address, { headers: { "X-Key": key } }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(lazy.CubesError);
    expect(inspect(error, { showHidden: true, depth: 9 })).not.toContain("hush");
  }
});

it.each([
  ["see https://me:hush@host/a.nc?sig=hush, then", "see https://host/a.nc, then"],
  ["redis://:hu@sh@host:6379", "redis://host:6379"],
  ["http://me:hu/sh@host/a", "http://host/a"],
  ["http://host:80?mail=a@b&key=hush", "http://host:80"],
  ["http://host:80/a@b and data/a?.nc", "http://host:80/a@b and data/a?.nc"],
])("words %s without its secrets", (message, shown) => {
  expect(new lazy.CubesError("io", message).message).toBe(shown);
});

it("waits until the date that Retry-After gives", async () => {
  const [now, later] = [1e12, 1e12 + 1000].map((time) => new Date(time).toUTCString());
  const busy = [{ Date: now, "Retry-After": later }];
  const server = await serve((_, response) => busy.length > 0 && response.writeHead(503, busy.pop()).end());
  const timers = vi.spyOn(globalThis, "setTimeout");
  onTestFinished(() => timers.mockRestore());
  await lazy.httpSource(`${server.url}/a`);
  expect(timers).toHaveBeenCalledWith(expect.anything(), 1000);
});

it.each(["opening", "computing"])("hangs up on a silent server when %s is aborted", async (stage) => {
  const stop = new AbortController();
  let closed: Promise<unknown> | undefined;
  const server = await serve(({ headers }, response) => {
    if (stage === "computing" && headers.range.startsWith("bytes=0-")) return false;
    closed = once(response, "close");
    stop.abort(new Error("enough"));
    return true;
  });
  const opening = lazy.httpSource(`${server.url}/a`, { timeout: 1e9 }, stage === "opening" ? stop.signal : undefined);
  await expect(opening.then((source) => cell(source, { signal: stop.signal }))).rejects.toThrow("enough");
  await closed;
});
