import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { describeWith, run, scratchFolder } from "../../../tools/testing/index.js";
import { version2 } from "../../name/test/build.js";
import { cubesIn } from "./command.js";

describeWith(["ncdump"], "NAME output", () => {
  const folder = scratchFolder();
  const convert = (options) => {
    writeFileSync(join(folder, "series.txt"), version2(options));
    return cubesIn(folder)("convert series.txt -o series.nc");
  };

  it("converts to NetCDF, with legal names for its attributes", () => {
    expect(convert()).toMatchObject({ status: 0, stderr: expect.stringContaining('saved as "Time av_int info"') });
    const dump = run("ncdump", [join(folder, "series.nc")]);
    expect(dump).toMatch(/so2_dosage =\s+1, 2,\s+0, 4 ;/);
    expect(dump).toContain(String.raw`Time\ av_int\ info = "1hr 0min average"`);
  });

  it("does not lose an attribute to another of the same legal name", () => {
    const result = convert({ headings: { "Time av_int info:": "other" } });
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("cannot be the name of an attribute") });
  });
});
