import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import { root } from "../workspace/pnpm.js";
import { writeFixtures } from "./fixtures.js";
import { writeGalleryData } from "./gallery-data.js";

const runner = fileURLToPath(new URL("run-in-turn.js", import.meta.url));
const node = (args, cwd) =>
  spawnSync(process.execPath, args, { cwd, encoding: "utf8", timeout: 300_000, maxBuffer: 1 << 28 });

function typeCheck(jobs, scratch) {
  const compilerOptions = { target: "es2023", module: "nodenext", strict: true, noEmit: true, skipLibCheck: true };
  const config = { compilerOptions: { ...compilerOptions, types: ["node"] }, include: ["*/example.ts"] };
  writeFileSync(join(scratch, "tsconfig.json"), JSON.stringify(config));
  const { status, stdout, stderr } = node(
    [join(root, "node_modules/typescript/bin/tsc"), "--pretty", "false"],
    scratch,
  );
  const errors = [...stdout.matchAll(/^(\d+)\/example\.ts\((\d+),\d+\): (.*(?:\n .*)*)/gm)];
  if (status !== 0 && errors.length === 0) throw new Error(`tsc failed: ${stdout}${stderr}`);
  for (const [, index, line, message] of errors) {
    jobs[index].faults.push(`line ${jobs[index].line + Number(line)}: ${message}`);
  }
}

function runTogether(jobs) {
  const { status, stderr } = node([runner, ...jobs.map(({ folder }) => folder)]);
  for (const [index, { folder, faults }] of jobs.entries()) {
    const path = join(folder, "outcome.txt");
    const died = !existsSync(path) || (status !== 0 && index === jobs.length - 1);
    const outcome = died ? `the process ended with ${status}: ${stderr}` : readFileSync(path, "utf8");
    if (outcome) faults.push(outcome);
    if (died && index < jobs.length - 1) return runTogether(jobs.slice(index + 1));
  }
}

/** Type-checks and runs examples, each in its own copy of the fixtures under `scratch`. Gives the faults of each. */
export async function checkExamples(examples, scratch) {
  const fixtures = join(scratch, "fixtures");
  mkdirSync(fixtures);
  await writeFixtures(fixtures);
  const gallery = join(scratch, "gallery");
  const isGallery = ({ file }) => file === join("docs", "gallery.md");
  mkdirSync(gallery);
  if (examples.some(isGallery)) await writeGalleryData(gallery);
  symlinkSync(join(root, "node_modules"), join(scratch, "node_modules"), "junction");
  writeFileSync(join(scratch, "package.json"), '{ "type": "module" }');

  const jobs = examples.map((example, index) => ({ ...example, folder: join(scratch, `${index}`), faults: [] }));
  // Only examples that register the same formats share a process, so that none can rely on another's.
  const groups = new Map();
  for (const job of jobs) {
    cpSync(isGallery(job) ? gallery : fixtures, job.folder, { recursive: true });
    writeFileSync(join(job.folder, "example.ts"), job.code);
    try {
      writeFileSync(join(job.folder, "example.js"), transformSync(job.code, { loader: "ts" }).code);
      const formats = String(job.code.match(/registerFormat\(.*\)/g));
      groups.set(formats, [...(groups.get(formats) ?? []), job]);
    } catch (error) {
      job.faults.push(error.message);
    }
  }
  typeCheck(jobs, scratch);
  for (const group of groups.values()) runTogether(group);
  return jobs.map(({ faults }) => faults);
}
