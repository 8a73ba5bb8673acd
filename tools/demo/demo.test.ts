/** @module-tag release */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { describeWith, run, scratchFolder } from "../testing/index.js";

const folder = scratchFolder();
const script = fileURLToPath(new URL("./demo.js", import.meta.url));
const demo = (...files) => run("node", [script, ...files], { env: { ...process.env, INIT_CWD: folder } });
const output = (name) => join(folder, "demo-output", name);
const cdoValues = (...args) =>
  run("cdo", ["-s", "outputf,%.6f", ...args])
    .trim()
    .split("\n")
    .map(Number);

describeWith(["cdo"], "the demo", () => {
  it("labels its own data as synthetic, takes the user's files, and agrees with CDO", () => {
    expect(demo()).toMatch(/SYNTHETIC[\s\S]*time: 360; latitude: 180; longitude: 360/);
    expect(readFileSync(output("map.png")).toString("latin1", 1, 4)).toBe("PNG");
    expect(demo("demo-output/tas_2000.nc")).not.toContain("SYNTHETIC");
    const expected = cdoValues("-fldmean", output("tas_2000.nc"));
    expect(cdoValues(output("area-mean.nc"))).toEqual(expected.map((value) => expect.closeTo(value, 2)));
  });
});
