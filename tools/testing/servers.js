// Servers on loopback for tests.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";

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
