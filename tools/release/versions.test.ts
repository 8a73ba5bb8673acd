/** @module-tag release */
import { cpSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { run, scratchFolder } from "../testing/index.js";
import { filesIn, listPackages } from "../workspace/packages.js";
import { root } from "../workspace/pnpm.js";

const scratch = scratchFolder();

/** The workspace's manifests and pending changesets. */
function copyOf(workspace) {
  const copy = mkdtempSync(join(scratch, "workspace-"));
  const manifests = listPackages().map(({ name }) => `packages/${name}/package.json`);
  for (const path of ["package.json", "pnpm-workspace.yaml", ".changeset", ...manifests]) {
    cpSync(join(workspace, path), join(copy, path), { recursive: true });
  }
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"), "junction");
  return copy;
}

/** Runs `changeset version`, and gives the kind of step that each package took. */
function release(workspace) {
  const before = listPackages(workspace).map(({ manifest }) => manifest.version.split("."));
  run(process.execPath, ["node_modules/@changesets/cli/bin.js", "version"], { cwd: workspace });
  const steps = listPackages(workspace).map(({ name, manifest }, index) => {
    const place = manifest.version.split(".").findIndex((part, at) => part !== before[index][at]);
    return [name, ["major", "minor", "patch"][place]];
  });
  return Object.fromEntries(steps.filter(([, step]) => step));
}

describe("changeset version", () => {
  const released = copyOf(root);
  let pending = {};
  beforeAll(() => {
    pending = release(released);
  });

  it("releases what is pending with no major version that nobody asked for", () => {
    const asked = filesIn(join(root, ".changeset"), /\.md$/).some((file) =>
      /^["']@cubes\/.*: major$/m.test(readFileSync(join(root, ".changeset", file), "utf8")),
    );
    const majors = Object.entries(pending).filter(([, step]) => step === "major");
    expect(asked ? [] : majors).toEqual([]);
  });

  it("leaves every range as it is, so that the lockfile stays true", () => {
    const rangesIn = (workspace) => listPackages(workspace).map(({ manifest }) => ({ ...manifest, version: "" }));
    expect(rangesIn(released)).toEqual(rangesIn(root));
  });

  // The command pins everything, and so always follows.
  it.each([
    ["grib", "patch"],
    ["grib", "minor"],
    ["cf", "patch"],
    ["core", "minor"],
  ])("moves only %s and the command, after a %s change", (name, step) => {
    const workspace = copyOf(released);
    writeFileSync(join(workspace, ".changeset/change.md"), `---\n"@cubes/${name}": ${step}\n---\n\nA change.\n`);
    expect(release(workspace)).toEqual({ [name]: step, cli: "patch" });
    expect(readFileSync(join(workspace, "packages", name, "CHANGELOG.md"), "utf8")).toContain("A change.");
  });
});
