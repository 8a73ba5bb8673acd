import * as fs from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { clusterExecutor } from "@cubes/cluster";
import * as lazy from "@cubes/lazy";
import { expect, it } from "vitest";
import { describeWith, run, scratchFolder } from "../../../tools/testing/index.js";
import { startFileServer, startRedis } from "../../../tools/testing/servers.js";
import { eventually, startWorkerProcess, stopAfterTest } from "./helpers.js";
import { slowSquare } from "./slow-kernel.js";

const [root, outside] = [scratchFolder(), scratchFolder()];
const slowModule = new URL("./slow-kernel.js", import.meta.url).href;
const worker = (options) => startWorkerProcess({ roots: [root], ...options });

const arrayOf = ({ ref }, shape) =>
  lazy.contiguousArray({ source: ref, offset: 0, littleEndian: true, dtype: "float32", shape });

async function waves(path, shape) {
  fs.writeFileSync(
    path,
    Float32Array.from({ length: lazy.sizeOf(shape) }, (_, i) => Math.sin(i)),
  );
  return arrayOf(await lazy.fileSource(path), shape);
}

/** The keys that are not the queue's own fixed bookkeeping. */
const leftovers = ({ port }) =>
  run("redis-cli", ["-h", "127.0.0.1", "-p", `${port}`, "keys", "*"])
    .split("\n")
    .filter((key) => key && !/^(bull:cubes:(meta|id|events|marker|stalled-check|stalled)|cubes:workers)$/.test(key));

function slowJob(url, options) {
  const log = join(fs.mkdtempSync(join(root, "log-")), "taken");
  fs.writeFileSync(log, "");
  const inputs = Array.from({ length: 12 }, (_, value) => ({ log, value }));
  const result = lazy.callEach(slowSquare, inputs, {
    work: 10,
    executor: clusterExecutor({ url, timeout: 1500 }),
    ...options,
  });
  result.catch(() => undefined);
  return {
    result,
    takenBy: ({ child }) => eventually(() => expect(fs.readFileSync(log, "utf8")).toContain(`${child.pid}\n`)),
  };
}

describeWith(["redis-server", "openssl"], "a cluster", () => {
  it("gives the thread executor's bits from two processes, also when one is killed", async () => {
    const redis = await stopAfterTest(startRedis());
    const [first] = await Promise.all([worker({ url: redis.url }), worker({ url: redis.url })]);
    const array = await waves(join(root, "waves"), [240, 300, 400]);
    const wanted = [lazy.reduce(array, "variance"), lazy.reduce(array, "mean", { axes: [0], dtype: "float64" })];
    const executor = clusterExecutor({ url: redis.url });
    const expected = await lazy.compute(wanted, { executor: lazy.threadExecutor({ workers: 2 }) });
    expect(await lazy.compute(wanted, { executor })).toEqual(expected);
    expect(executor.concurrency).toBe(2);
    expect(await lazy.compute(wanted, { executor, onProgress: () => first.stop() })).toEqual(expected);
    await eventually(() => expect(leftovers(redis)).toEqual([]));
  });

  it("hands the task that a killed worker held to another", async () => {
    const { url } = await stopAfterTest(startRedis());
    const [first] = await Promise.all([1, 2].map(() => worker({ url, modules: [slowModule] })));
    const { result, takenBy } = slowJob(url);
    await takenBy(first);
    await first.stop();
    expect(await result).toEqual([0, 1, 4, 9, 16, 25, 36, 49, 64, 81, 100, 121]);
  });

  it("fails clearly with no worker, when the last one goes, and when Redis does", async () => {
    const redis = await stopAfterTest(startRedis());
    const noWorker = `no worker of the cluster "cubes" is connected to Redis at 127.0.0.1:${redis.port}`;
    await expect(slowJob(redis.url).result).rejects.toThrow(noWorker);
    for (const [victim, message] of [
      [undefined, noWorker],
      [redis, "lost Redis at"],
    ]) {
      const only = await worker({ url: redis.url, modules: [slowModule] });
      const { result, takenBy } = slowJob(redis.url);
      await takenBy(only);
      await (victim ?? only).stop();
      await expect(result).rejects.toThrow(message);
    }
    await expect(slowJob(redis.url).result).rejects.toThrow("cannot connect to Redis at");
  });

  it("removes its keys after cancellation", async () => {
    const redis = await stopAfterTest(startRedis());
    const only = await worker({ url: redis.url, modules: [slowModule] });
    const stop = new AbortController();
    const { result, takenBy } = slowJob(redis.url, { signal: stop.signal });
    await takenBy(only);
    expect(leftovers(redis)).not.toEqual([]);
    stop.abort();
    await expect(result).rejects.toThrow("aborted");
    await eventually(() => expect(leftovers(redis)).toEqual([]));
  });

  it("runs only its own modules, reads only under its roots, and cleans up after refusing", async () => {
    const redis = await stopAfterTest(startRedis());
    const ones = lazy.bytesOf(new Float32Array(5000).fill(1));
    const files = new Map([
      ["/open/a", ones],
      ["/open-not/a", ones],
    ]);
    const redirect = (request, response) =>
      request.url === "/open/b" && response.writeHead(302, { Location: "/open-not/a" }).end();
    const web = await stopAfterTest(startFileServer(files, redirect));
    await worker({ url: redis.url, roots: [root, `${web.url}/open`] });
    const sum = (array) => lazy.compute(lazy.reduce(array, "sum"), { executor: clusterExecutor({ url: redis.url }) });
    const remoteSum = async (path) => sum(arrayOf(await lazy.httpSource(web.url + path), [5000]));
    fs.symlinkSync(outside, join(root, "link"));
    for (const folder of [outside, join(root, "link")]) {
      await expect(sum(await waves(join(folder, "a"), [4]))).rejects.toThrow("outside the roots");
    }
    expect(lazy.toList(await remoteSum("/open/a"))).toEqual([5000]);
    await expect(remoteSum("/open-not/a")).rejects.toThrow("outside the roots");
    await expect(remoteSum("/open/b")).rejects.toThrow("status 302");
    await expect(slowJob(redis.url).result).rejects.toThrow(
      "the kernel slowSquare needs test, which is not loaded here",
    );
    await eventually(() => expect(leftovers(redis)).toEqual([]));
  });

  it("works with a password over TLS, and never shows the password", async () => {
    const [cert, key] = ["cert.pem", "key.pem"].map((name) => join(outside, name));
    const subject = ["-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"];
    run("openssl", ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-keyout", key, "-out", cert, ...subject]);
    const tlsArgs = ["--tls-cert-file", cert, "--tls-key-file", key, "--tls-auth-clients", "no"];
    const { port } = await stopAfterTest(
      startRedis((at) => ["--port", "0", "--tls-port", `${at}`, ...tlsArgs, "--requirepass", "hunter@2"]),
    );
    const [url, tls] = [`rediss://:hunter%402@127.0.0.1:${port}`, { ca: fs.readFileSync(cert, "utf8") }];
    await worker({ url, tls });
    const sum = (options) =>
      lazy.compute(lazy.reduce(lazy.ndarray([1, 2]), "sum"), { executor: clusterExecutor(options) });
    expect(lazy.toList(await sum({ url, tls }))).toEqual([3]);
    for (const [options, cause] of [
      [{ url }, "self-signed"],
      [{ url: url.replace("%402", "3"), tls }, "WRONGPASS"],
    ]) {
      const shown = inspect(await sum(options).catch((error) => error), { depth: 9 });
      expect(shown).toContain(cause);
      expect(shown).not.toContain("hunter");
    }
  });
});
