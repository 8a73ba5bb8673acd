import * as fs from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { Cube, DimCoord } from "@cubes/core";
import * as lazy from "@cubes/lazy";
import { onTestFinished, vi } from "vitest";
import { run } from "../../../tools/testing/index.js";
import { startProcess } from "../../../tools/testing/servers.js";

export const PACKAGES = ["analysis", "cf", "netcdf", "zarr"];
export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

export async function stopAfterTest(starting) {
  const started = await starting;
  onTestFinished(() => started.stop());
  return started;
}

export function startWorkerProcess(options) {
  const script = fileURLToPath(new URL("./worker-process.js", import.meta.url));
  return stopAfterTest(startProcess("node", [script, JSON.stringify(options)], /ready/));
}

export const redisCli = ({ port }, ...args) => run("redis-cli", ["-h", "127.0.0.1", "-p", `${port}`, ...args]);

export const bytesThrough = (redis) =>
  [...redisCli(redis, "info", "stats").matchAll(/^total_net_(?:in|out)put_bytes:(\d+)/gm)].reduce(
    (sum, [, bytes]) => sum + Number(bytes),
    0,
  );

/** Noise, with one value in 97 missing. Sums of it depend on their order. */
export function noise(shape) {
  const length = lazy.sizeOf(shape);
  const [values, mask] = [new Float32Array(length), new Uint8Array(length)];
  for (let i = 0, state = 1; i < length; i++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    values[i] = state / 2 ** (8 + (i % 23));
    mask[i] = Number(i % 97 === 0);
  }
  const points = Array.from({ length: shape[0] }, (_, day) => day);
  const time = new DimCoord({ standardName: "time", units: "days since 2000-01-01", points });
  return new Cube({ varName: "noise", data: { dtype: "float32", shape, values, mask }, dimCoords: [[time, 0]] });
}

/** A digest of each file at or under a path. */
export function contentOf(path) {
  const digest = (file) => process.getBuiltinModule("node:crypto").hash("md5", fs.readFileSync(file));
  if (fs.statSync(path).isFile()) return digest(path);
  const files = fs.readdirSync(path, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((file) => [relative(path, file), digest(file)]));
}

export const hiddenIn = (folder) => fs.readdirSync(folder).filter((name) => name.startsWith("."));
