// What tests share: outside references (Debian tools, the conformance data) and scratch folders.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe, it } from "vitest";

// Debian's modules are installed for Debian's interpreter, which need not be the first on PATH.
const pythonCommand = process.env.CUBES_PYTHON ?? "/usr/bin/python3";

export const sharedPath = (...parts) => join(fileURLToPath(new URL("../../../shared", import.meta.url)), ...parts);
export const dataPath = (...parts) => sharedPath("conformance/data", ...parts);

/** A program of one of the conda-forge environments in .ci/conda-environments, where .ci/run installs it. */
export const condaProgram = (environment, program) =>
  join(process.env.CUBES_CONDA ?? join(homedir(), ".cache", "cubes"), environment, "bin", program);

function isPresent(need) {
  if (need.startsWith("conda:")) return existsSync(condaProgram(need.slice(6), ""));
  if (need === "shared") return existsSync(dataPath());
  if (need.startsWith("python:")) {
    const probe = `import importlib.util as u, sys; sys.exit(u.find_spec("${need.slice(7)}") is None)`;
    return spawnSync(pythonCommand, ["-c", probe]).status === 0;
  }
  return spawnSync("sh", ["-c", `command -v ${need}`]).status === 0;
}

/**
 * A `describe` for tests that need "shared", a command ("ncdump"), a Python module ("python:cftime") or a conda-forge
 * environment ("conda:iris").
 * Without them it is skipped with a message, or fails under CI=true unless CUBES_MAY_SKIP names what is absent.
 */
export function describeWith(needs, title, body) {
  const absent = needs.filter((need) => !isPresent(need)).join(", ");
  const options = { tags: [needs.some((need) => /^(chromium|firefox)/.test(need)) ? "browsers" : "references"] };
  if (absent === "") return describe(title, options, body);
  if (process.env.CI === "true" && absent !== process.env.CUBES_MAY_SKIP) {
    return it(title, options, () => {
      throw new Error(`CI needs ${absent}`);
    });
  }
  return it(`${title} (needs ${absent})`, options, ({ skip }) => {
    process.stderr.write(`SKIPPED (needs ${absent}): ${title}\n`);
    skip();
  });
}

/** Runs a command and gives its standard output; throws with its standard error if it fails. */
export function run(command, args, options = {}) {
  return execFileSync(command, args, { encoding: "utf8", maxBuffer: 1 << 30, stdio: "pipe", ...options });
}

/**
 * Runs Python code with `input` bound to the given value, and parses what it prints as JSON, if anything. It is Debian's
 * Python unless a conda-forge `environment` is named.
 */
export function python(code, input = null, { environment = "" } = {}) {
  const script = `import json, sys\ninput = json.load(sys.stdin)\n${code}`;
  const command = environment ? condaProgram(environment, "python") : pythonCommand;
  const output = run(command, ["-c", script], { input: JSON.stringify(input) });
  return output.trim() === "" ? undefined : JSON.parse(output);
}

/** A folder that is removed after the enclosing suite. Call it outside `it`. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "cubes-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
