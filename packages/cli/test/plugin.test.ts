// `--plugin`, with the code of docs/plugins.md.
import fs from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import { beforeAll, expect, it, onTestFinished } from "vitest";
import { describeWith, run, scratchFolder } from "../../../tools/testing/index.js";
import { startProcess, startRedis } from "../../../tools/testing/servers.js";
import { bin, cubesIn, readVariable } from "./command.js";

const guide = fs.readFileSync(new URL("../../../docs/plugins.md", import.meta.url), "utf8");
const block = (language) => guide.split(`\`\`\`${language}\n`)[1].split("```")[0];
const compiled = (language) => transformSync(block(language), { loader: "ts" }).code;

const folder = scratchFolder();
const cubes = cubesIn(folder);
const at = (path) => join(folder, path);

function write(path, content) {
  fs.mkdirSync(dirname(at(path)), { recursive: true });
  fs.writeFileSync(at(path), content);
}

/** In hour h, row r has (h + r) % 200 tenths of a millimetre, but for the last, which is missing. */
function rainFile(hours, rows, columns) {
  const header = Buffer.from("RAIN....");
  header.writeUInt16BE(rows, 4);
  header.writeUInt16BE(columns, 6);
  const fields = Array.from({ length: hours }, (_, hour) => {
    const field = Buffer.alloc(8 + 2 * rows);
    field.writeUInt32BE(hour, 0);
    field.writeUInt32BE(2 * rows, 4);
    for (let row = 0; row < rows; row++) field.set([columns, row === rows - 1 ? 255 : (hour + row) % 200], 8 + 2 * row);
    return field;
  });
  return Buffer.concat([header, ...fields]);
}

/** Records each worker thread that imports the plugin. */
const probe = `
import { appendFileSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
if (!isMainThread) appendFileSync(${JSON.stringify(at("threads"))}, process.pid + "\\n");`;

function takeThreads() {
  const pids = fs.readFileSync(at("threads"), "utf8").split("\n").filter(Boolean).map(Number);
  write("threads", "");
  return pids;
}

beforeAll(() => {
  write("package.json", '{ "type": "module" }');
  write("rain.js", compiled("ts"));
  write("node_modules/cubes-rain/package.json", block("json"));
  write("node_modules/cubes-rain/rain.js", compiled("ts") + probe);
  fs.mkdirSync(at("node_modules/@cubes"));
  for (const name of ["core", "lazy", "cml-testing"]) {
    fs.symlinkSync(fileURLToPath(new URL(`../../${name}`, import.meta.url)), at(`node_modules/@cubes/${name}`));
  }
  write("small.rain", rainFile(3, 3, 2));
  write("large.rain", rainFile(1000, 400, 250));
  write("threads", "");
});

it("the guide's format has under 60 lines, and passes the guide's test", () => {
  expect(block("ts").split("\n").length).toBeLessThan(60);
  write("rain.test.js", `${compiled("ts no-run")}console.log("passed");`);
  expect(run(process.execPath, [at("rain.test.js")])).toBe("passed\n");
});

it.each([
  "--plugin ./rain.js info small.rain --stats",
  "--plugin=cubes-rain --plugin rain.js info small.rain --stats",
  "info small.rain --stats --plugin cubes-rain",
])("cubes %s", (line) => {
  const { status, stdout, stderr } = cubes(line);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/rainfall_rate \/ \(mm h-1\) +\(time: 3; y: 3; x: 2\)/);
  expect(stdout).toContain("minimum 0, mean 0.15, maximum 0.3, missing 6");
});

it("the format is unknown without its plugin", () => {
  expect(cubes("info small.rain")).toMatchObject({ status: 1, stderr: expect.stringContaining("not recognised") });
});

it("a plugin may register its format by itself, or replace a built-in one, for every file of a command", () => {
  const imports = 'import { registerFormat } from "@cubes/core"; import { rain } from "./rain.js";';
  write("self.js", `${imports} registerFormat({ ...rain, name: "grib" });`);
  expect(cubes("--plugin self.js diff small.rain small.rain")).toMatchObject({ status: 0, stderr: "" });
});

it("a plugin that cannot be used is an error that names it", () => {
  write("other.js", "export const answer = 42;");
  write("half.js", "export const half = { name: 'half', sniff: () => true };");
  write("broken.js", "throw new Error('no licence');");
  write("apart/plugin.js", "export {};");
  write("apart/node_modules/@cubes/core/index.js", "");
  for (const [line, status, message] of [
    ["--plugin cubes-absent info small.rain", 2, '"cubes-absent" is neither'],
    ["info small.rain --plugin ./absent.js", 2, '"./absent.js" is neither'],
    ["info small.rain --plugin other.js", 2, '"other.js" exports nothing that this command can use'],
    ["info small.rain --plugin half.js", 1, '"half.js" failed to load: a format needs'],
    ["info small.rain --plugin broken.js", 1, '"broken.js" failed to load: no licence'],
    ["info small.rain --plugin apart/plugin.js", 2, "uses another copy of @cubes/core"],
    ["--plugin rain.js", 2, "Usage: cubes"],
  ]) {
    expect(cubes(line)).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
  }
});

describeWith(["python:netCDF4", "redis-server"], "a plugin's decoder runs", () => {
  const job = "--plugin cubes-rain collapse large.rain --over time,x --method mean -o mean.nc";

  function expectMeans(flags) {
    fs.rmSync(at("mean.nc"), { force: true });
    expect(cubes(`${job} ${flags}`)).toEqual({ status: 0, stdout: "", stderr: "" });
    // Each row goes five times through 0, 0.1, … 19.9.
    expect(readVariable(at("mean.nc"), "rainfall_rate")).toEqual([...Array(399).fill(expect.closeTo(9.95, 5)), null]);
  }

  it("on threads", () => {
    expectMeans("--workers 2");
    expect(takeThreads().length).toBeGreaterThan(0);
  });

  it("on a cluster worker, but only on one that was given it", async () => {
    const redis = await startRedis();
    onTestFinished(() => redis.stop());
    const start = async (...flags) => {
      const args = [bin, ...flags, "worker", "--redis", redis.url, "--workers", "1"];
      const worker = await startProcess("node", args, /worker ready/, { cwd: folder });
      onTestFinished(() => worker.stop());
      return worker;
    };
    write("empty.js", "export {};");
    await expect(start("--plugin", "empty.js")).rejects.toThrow('"empty.js" exports nothing');
    const plain = await start();
    const refused = cubes(`${job} --cluster ${redis.url}`);
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("needs cubes-rain") });
    await plain.stop("SIGTERM");
    takeThreads();
    const worker = await start("--plugin", "cubes-rain");
    expectMeans(`--cluster ${redis.url}`);
    expect(takeThreads()).toEqual([worker.child.pid]);
  });
});
