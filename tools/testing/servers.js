// Servers on loopback for tests.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { createServer, request as forward } from "node:http";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.address().port;
}

async function freePort() {
  const server = createServer();
  const port = await listen(server);
  await once(server.close(), "close");
  return port;
}

/** Starts a process and waits until it prints `ready`. `output()` is all that it has printed. */
export async function startProcess(command, args, ready, options = {}) {
  const child = spawn(command, args, { stdio: ["ignore", "pipe", "pipe"], ...options });
  const ended = once(child, "close");
  let output = "";
  await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => {
        output += text;
        if (ready.test(output)) resolve();
      });
    }
    ended.then(() => reject(new Error(`${command} ended: ${output}`)), reject);
  });
  const stop = (signal = "SIGKILL") => {
    child.kill(signal);
    return ended;
  };
  return { child, stop, output: () => output };
}

/** `argsFor(port)` gives more arguments. */
export async function startRedis(argsFor = () => []) {
  const port = await freePort();
  const args = ["--bind", "127.0.0.1", "--port", `${port}`, "--save", "", ...argsFor(port)];
  return { port, url: `redis://127.0.0.1:${port}`, ...(await startProcess("redis-server", args, /Ready to accept/)) };
}

/** conda-forge's MinIO, where .ci/install-conda puts it. */
export const minioProgram = join(process.env.CUBES_CONDA ?? join(homedir(), ".cache", "cubes"), "minio/bin/minio");

/**
 * An S3 server with these empty buckets. `options` are those of `@cubes/s3`, and `env` says the same to another process,
 * which then reads no profile of the user's. Guard its tests with `describeWith([minioProgram])`.
 */
export async function startMinio(...buckets) {
  const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), "cubes-minio-"))];
  const endpoint = `http://127.0.0.1:${port}`;
  const credentials = { accessKeyId: "cubes-test-user", secretAccessKey: "cubes-test-secret" };
  const quiet = { MINIO_UPDATE: "off", MINIO_BROWSER: "off", AWS_EC2_METADATA_DISABLED: "true" };
  const root = { MINIO_ROOT_USER: credentials.accessKeyId, MINIO_ROOT_PASSWORD: credentials.secretAccessKey };
  // A folder at the top of its drive is a bucket.
  for (const bucket of buckets) mkdirSync(join(folder, "data", bucket), { recursive: true });
  const args = ["server", "--address", `127.0.0.1:${port}`, "--certs-dir", join(folder, "certs"), join(folder, "data")];
  const server = await startProcess(minioProgram, args, /API: http/, { env: { HOME: folder, ...quiet, ...root } });
  const env = {
    AWS_ENDPOINT_URL: endpoint,
    AWS_ENDPOINT_URL_S3: endpoint,
    AWS_ACCESS_KEY_ID: credentials.accessKeyId,
    AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
    AWS_EC2_METADATA_DISABLED: "true",
    AWS_CONFIG_FILE: join(folder, "config"),
    AWS_SHARED_CREDENTIALS_FILE: join(folder, "credentials"),
  };
  const stop = async () => {
    await server.stop();
    rmSync(folder, { recursive: true, force: true });
  };
  return { endpoint, options: { endpoint, credentials }, env, stop };
}

/**
 * Passes requests on to a local server after `delay` milliseconds. `intercept(request, response)` may answer one itself
 * by returning true. `mostAtOnce()` is the most that have been under way together.
 */
export async function startProxy(target, { delay = 0, intercept = () => false } = {}) {
  const log = [];
  let [running, most] = [0, 0];
  const server = createServer(async (request, response) => {
    const { method, url: path, headers } = request;
    log.push({ method, path, headers });
    most = Math.max(most, ++running);
    response.on("close", () => running--);
    if (delay > 0) await sleep(delay);
    if (await intercept(request, response)) return;
    const onward = forward(target, { method, path, headers }, (answer) => {
      answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    });
    request.on("error", () => onward.destroy()).pipe(onward.on("error", () => response.destroy()));
  });
  const url = `http://127.0.0.1:${await listen(server)}`;
  const stop = () => {
    server.closeAllConnections();
    return once(server.close(), "close");
  };
  return { url, log, stop, mostAtOnce: () => most };
}

/**
 * Serves `files`, a map from path to bytes, with ranges and ETags, and counts what it sends. `intercept(request,
 * response)` may answer a request itself by returning true.
 */
export async function startFileServer(files, intercept = () => false) {
  const log = [];
  const tags = new WeakMap();
  const server = createServer((request, response) => {
    const entry = { path: request.url, headers: request.headers, bytes: 0 };
    log.push(entry);
    if (intercept(request, response)) return;
    const bytes = files.get(new URL(request.url, "http://127.0.0.1").pathname);
    if (!bytes) return response.writeHead(404).end();
    if (!tags.has(bytes)) tags.set(bytes, `"${createHash("md5").update(bytes).digest("hex")}"`);
    const [, from = "0", to = bytes.length] = /bytes=(\d*)-(\d+)/.exec(request.headers.range ?? "") ?? [];
    const [first, last] = from === "" ? [Math.max(0, bytes.length - to), bytes.length] : [Number(from), Number(to)];
    const part = bytes.subarray(first, last + 1);
    entry.bytes = part.length;
    response.setHeader("ETag", tags.get(bytes));
    if (!request.headers.range) return response.end(part);
    if (part.length === 0) return response.writeHead(416).end();
    response.writeHead(206, { "Content-Range": `bytes ${first}-${first + part.length - 1}/${bytes.length}` }).end(part);
  });
  const url = `http://127.0.0.1:${await listen(server)}`;
  const stop = () => {
    server.closeAllConnections();
    return once(server.close(), "close");
  };
  return { url, log, stop, sent: () => log.reduce((sum, entry) => sum + entry.bytes, 0) };
}
