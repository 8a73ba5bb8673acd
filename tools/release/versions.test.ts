/** @module-tag release */
import { cpSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { run, scratchFolder } from "../testing/index.js";
import { listPackages } from "../workspace/packages.js";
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
  beforeAll(() => void release(released));

  // Below 1.0 a caret excludes the next minor version, so every plugin would have to follow each one of core.
  it("gives every package a version of 1.0.0 or more", () => {
    const early = listPackages(released).filter(({ manifest }) => manifest.version.startsWith("0."));
    expect(early.map(({ name }) => name)).toEqual([]);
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

  it("releases every plugin again after a change that breaks core", () => {
    const workspace = copyOf(released);
    writeFileSync(join(workspace, ".changeset/change.md"), '---\n"@cubes/core": major\n---\n\nA break.\n');
    const steps = release(workspace);
    expect(steps).toMatchObject({ core: "major", grib: "major", netcdf: "major", analysis: "major" });
    expect(steps).not.toHaveProperty("lazy");
  });
});
