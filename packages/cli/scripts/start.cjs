// Runs the bundled command on the main thread. bundle.js copies this file beside it.
const { statSync } = require("node:fs");
const { join } = require("node:path");

const SPARE_THREAD = Symbol.for("@cubes/lazy spare thread");
const LARGE_INPUT_BYTES = 150e6;

const countInputs = (words) => words.findIndex((word) => word.startsWith("-"));

/** A guess at whether the whole of a large input is to be read. */
function readsMuch(words) {
  if (words.some((word) => /^--(name|where)(=|$)/.test(word))) return false;
  try {
    return statSync(words[0]).size * countInputs(words) >= LARGE_INPUT_BYTES;
  } catch {
    return false;
  }
}

/** A memory limit may leave no room for a thread, which only the library can say. */
const allowsThread = (words) =>
  !/(^| )--(memory|workers[ =]1( |$))/.test(words.join(" ")) && require("node:os").availableParallelism() > 1;

/** Leaves it where the thread pool looks first. If it is not needed, it has cost only some work on another core. */
function startSpareThread(words) {
  const { setEnvironmentData, Worker } = require("node:worker_threads");
  setEnvironmentData("@cubes/cli input count", countInputs(words));
  const worker = new Worker(join(__dirname, "node-worker.js"));
  const forget = () => delete globalThis[SPARE_THREAD];
  worker.on("error", forget).on("exit", forget).unref();
  globalThis[SPARE_THREAD] = worker;
}

exports.runCommand = async (args) => {
  const [command, ...words] = args;
  const isJob = /^(convert|collapse|regrid)$/.test(command);
  const isLargeJob = isJob && readsMuch(words);
  const isThreaded = isLargeJob && allowsThread(words);
  if (isThreaded) startSpareThread(words);
  const program = require("./launch.cjs");
  const settings = require("./engine-settings.cjs");
  if (isJob && !isThreaded) settings.holdYoungSpace();
  if (isLargeJob) settings.keepFreedMemory();
  const { main } = await program.loadCommand();
  await main(args, { isLargeJob });
};
