import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { describeWith, sharedPath } from "../testing/index.js";
import { root } from "../workspace/pnpm.js";

const needs = ["shared", "cdo", "ncgen", "grib_ls", "python:xarray", "python:eccodes", "python:pyproj"];

describeWith(needs, "what releases offered and stored", () => {
  it("still works", { timeout: 600_000 }, () => {
    const { stdout, status } = spawnSync(sharedPath("faults/run"), [sharedPath("released")], {
      cwd: root,
      encoding: "utf8",
    });
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^[1-9]\d* passed, 0 failed\n$/)]);
  });
});
