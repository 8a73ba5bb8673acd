// Times each job for Cubes and the peers that are installed, and checks that their results agree.
// Usage: bench.js [--data FOLDER] [--scale N] [--runs N] [--alone] [JOB...]
import { spawnSync } from "node:child_process";
import { createReadStream, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { load, registerFormat } from "@cubes/core";
import { compute, reduce, sizeOf, unary } from "@cubes/lazy";
import { netcdf } from "@cubes/netcdf";
import { analyses, canMakeInputs, ensureAnalysisInput, everydayAnalyses, summaryOf } from "./analyses.js";
import { raceConstraints } from "./constraints.js";
import { ensureInput } from "./inputs.js";
import { jobs as basicJobs } from "./jobs.js";
import { canRaceLatency, raceLatency } from "./latency.js";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    data: { type: "string" },
    scale: { type: "string", default: "1" },
    runs: { type: "string", default: "3" },
    alone: { type: "boolean" },
  },
});
const jobs = { ...basicJobs, ...analyses };
const folder = resolve(options.data ?? join(tmpdir(), `cubes-bench-${options.scale}`));
const [output, peakFile] = ["out.nc", "peak.txt"].map((name) => join(folder, name));
const near = (path) => fileURLToPath(new URL(path, import.meta.url));
const python = process.env.CUBES_PYTHON ?? "/usr/bin/python3";
const works = (command, ...args) => spawnSync(command, args).status === 0;
const timer = works("/usr/bin/time", "-f", "%M", "true") ? ["/usr/bin/time", "-f", "%M", "-o", peakFile] : [];
const peers = options.alone
  ? []
  : [
      works("cdo", "-h", "timmean") && "cdo",
      works(python, "-c", "import xarray, dask, netCDF4") && "xarray",
      "cat",
    ].filter(Boolean);

function commandOf(runner, text, inputs) {
  const words = text.split(" ").flatMap((word) => ({ IN: inputs, OUT: output })[word] ?? word);
  const names = `IN, OUT = ${JSON.stringify([inputs[0], output])}`;
  return {
    cubes: [process.execPath, near("../../packages/cli/bin/cubes.js"), ...words],
    script: [process.execPath, near("script.js"), ...words],
    analysis: [process.execPath, near("analysis-script.js"), ...words],
    cdo: ["cdo", "-s", ...words],
    xarray: [python, "-c", `import numpy as np, xarray as xr; ${names}; ${text}`],
    cat: ["sh", "-c", 'cat "$@" > "$0"', output, ...words],
  }[runner];
}

/** The mean magnitude of the largest variable written. */
async function fingerprint() {
  const cubes = await load(output, { onWarning: () => undefined });
  // CDO writes a p-value beside a correlation.
  const results = cubes.filter(({ varName }) => varName !== "pvalue");
  const [largest] = results.toSorted((a, b) => sizeOf(b.shape) - sizeOf(a.shape));
  return (await compute(reduce(unary("abs", largest.data), "mean", { dtype: "float64" }), { workers: 1 })).values[0];
}

/** The same for the last column of a table, which is too long to load. */
async function tableFingerprint() {
  let [sum, rows] = [0, -1];
  for await (const line of createInterface({ input: createReadStream(output) })) {
    if (++rows > 0) sum += Math.abs(Number(line.slice(line.lastIndexOf(",") + 1)));
  }
  return sum / rows;
}

/** Undefined for a peer that fails every time. xarray's threads now and then deadlock while saving. */
async function measure(runner, text, inputs, isTable) {
  const isPeer = peers.includes(runner);
  // A peer runs without the timer, so that the time limit stops the peer itself.
  const [command, ...args] = [...(isPeer ? [] : timer), ...commandOf(runner, text, inputs)];
  const timeout = (isPeer && !isTable ? 60_000 : 120_000) * Math.max(1, Number(options.scale));
  const runs = [];
  let result;
  for (let run = 0; run < Number(options.runs); run++) {
    rmSync(output, { force: true });
    const start = performance.now();
    const { status, stderr, error } = spawnSync(command, args, { stdio: ["ignore", "ignore", "pipe"], timeout });
    const seconds = (performance.now() - start) / 1000;
    if (status !== 0) {
      const failure = `${runner} ${text} failed: ${error?.message ?? stderr}`;
      if (!isPeer) throw new Error(failure);
      console.error(failure);
      continue;
    }
    const mebibytes = !isPeer && timer.length > 0 ? Number(readFileSync(peakFile, "utf8")) / 1024 : Number.NaN;
    runs.push({ seconds, mebibytes });
    if (runs.length === 1 && runner !== "cat" && existsSync(output))
      result = await (isTable ? tableFingerprint() : fingerprint());
  }
  rmSync(output, { force: true });
  if (runs.length === 0) return undefined;
  const { seconds } = runs.sort((a, b) => a.seconds - b.seconds)[runs.length >> 1];
  return { runner, result, seconds, peak: Math.max(...runs.map((run) => run.mebibytes)) };
}

const ratios = new Map();

async function race(name) {
  const job = jobs[name];
  if (job.analysis) ensureAnalysisInput(python, folder, job.input);
  else await ensureInput(folder, job.input, Number(options.scale));
  const path = join(folder, job.input);
  const inputs =
    statSync(path).isDirectory() && !job.analysis
      ? readdirSync(path)
          .sort()
          .map((file) => join(path, file))
      : [path];
  const own = ["cubes", "script", "analysis"].find((runner) => job[runner]);
  const ours = await measure(own, job[own], inputs, job.isTable);
  const theirs = [];
  for (const peer of peers.filter((peer) => job[peer])) {
    const measured = await measure(peer, job[peer], inputs, job.isTable);
    if (measured) theirs.push(measured);
  }
  const [best] = theirs.sort((a, b) => a.seconds - b.seconds);
  const wrong = theirs.find(
    ({ result }) => result !== undefined && !(Math.abs(ours.result - result) <= (job.tolerance ?? 1e-5) * result),
  );
  if (wrong) process.exitCode = 1;
  else if (best) ratios.set(name, ours.seconds / best.seconds);
  const ratio = wrong
    ? `DIFFERS from ${wrong.runner}: ${ours.result}, not ${wrong.result}`
    : best && (ours.seconds / best.seconds).toFixed(2);
  const shown = theirs.map(({ runner, seconds }) => `${runner} ${seconds.toFixed(2)}`).join(", ");
  return [name, ours.seconds.toFixed(2), ours.peak ? ours.peak.toFixed(0) : "–", shown || "–", ratio ?? "–"];
}

const names = [...Object.keys(jobs), "constraints", "latency"];
const skipsAnalyses = positionals.length === 0 && !canMakeInputs(python);
if (skipsAnalyses)
  console.error("The analyses are left out: their inputs need Python with netCDF4, xarray, dask, zarr and eccodes.");
const asked = positionals.flatMap((name) => (name === "analyses" ? everydayAnalyses : name));
const chosen = asked.length > 0 ? asked : names.filter((name) => !(skipsAnalyses && analyses[name]));
const unknown = chosen.find((name) => !names.includes(name));
if (unknown) throw new Error(`There is no job "${unknown}"; the jobs are ${names.join(", ")}`);
registerFormat(netcdf);
mkdirSync(folder, { recursive: true });
console.error(`Inputs are kept in ${folder}, and take about ${2 + 6 * Number(options.scale)} GB in all.`);
console.log("| Job | Cubes (s) | Peak (MiB) | Peers (s) | Ratio to the fastest |\n|---|---|---|---|---|");
for (const name of chosen.filter((name) => Object.hasOwn(jobs, name)))
  console.log(`| ${(await race(name)).join(" | ")} |`);
if (everydayAnalyses.some((name) => ratios.has(name))) console.log(`\n${summaryOf(ratios)}`);
if (chosen.includes("constraints") && !(await raceConstraints(folder, Number(options.runs)))) process.exitCode = 1;
if (chosen.includes("latency")) {
  if (!canRaceLatency()) console.error("The job latency is left out: it needs the environments of .ci/install-conda.");
  else if (!(await raceLatency(folder, Number(options.runs), Number(options.scale)))) process.exitCode = 1;
}
