// Starts a thread before the program has even loaded, if the arguments look like a large job's, and leaves it where
// the thread pool looks first. A wrong guess costs only some work on another core. bundle.js copies this file.
const { statSync } = require("node:fs");
const { join } = require("node:path");

const SPARE_THREAD = Symbol.for("@cubes/lazy spare thread");
const LARGE_INPUT_BYTES = 150e6;

function isLargeJob([command, ...words]) {
  if (!/^(convert|collapse|regrid)$/.test(command)) return false;
  if (words.some((word) => /^--(name|where|workers|memory)(=|$)/.test(word))) return false;
  const count = words.findIndex((word) => word.startsWith("-"));
  try {
    return statSync(words[0]).size * count >= LARGE_INPUT_BYTES;
  } catch {
    return false;
  }
}

module.exports = (args) => {
  if (!isLargeJob(args) || require("node:os").availableParallelism() < 2) return;
  const { Worker } = require("node:worker_threads");
  const worker = new Worker(join(__dirname, "node-worker.js"));
  const forget = () => delete globalThis[SPARE_THREAD];
  worker.on("error", forget).on("exit", forget).unref();
  globalThis[SPARE_THREAD] = worker;
};
