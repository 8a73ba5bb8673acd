/** @module-tag release */
// The numbers that the manual's longer examples give.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadCube, registerFormat, save } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { netcdf } from "@cubes/netcdf";
import { afterEach, expect, it, vi } from "vitest";
import { describeWith, run, scratchFolder } from "../testing/index.js";
import { writeModels } from "./models.js";

/** As in EN3, each flag is one character, and the fill value's attribute is misspelt. */
const cdl = `netcdf profiles {
dimensions: N_PROF = 4; N_LEVELS = 3;
variables:
  float POTM_CORRECTED(N_PROF, N_LEVELS); POTM_CORRECTED:_fillvalue = 99999.f; POTM_CORRECTED:units = "degree_celsius";
  float DEPH_CORRECTED(N_PROF, N_LEVELS); DEPH_CORRECTED:_fillvalue = 99999.f;
  double LATITUDE(N_PROF), LONGITUDE(N_PROF), JULD(N_PROF);
  char POTM_CORRECTED_QC(N_PROF, N_LEVELS), DEPH_CORRECTED_QC(N_PROF, N_LEVELS), POSITION_QC(N_PROF), JULD_QC(N_PROF);
data:
  POTM_CORRECTED = 10, 11, 50, 12, 99999, 13, 14, 15, 16, 70, 70, 70;
  POTM_CORRECTED_QC = "114", "1 2", "111", "111";
  DEPH_CORRECTED = 5, 15, 25, 5, 15, 25, 5, 15, 99999, 5, 15, 25;
  DEPH_CORRECTED_QC = "   ", "000", "111", "111";
  LATITUDE = 51, 51, 51, 51; LONGITUDE = -20, -20, -20, -20; JULD = 1, 2, 3, 4;
  POSITION_QC = "1114"; JULD_QC = "1111";
}`;

/** Runs the example of a page that mentions a file, in a folder, and gives its number of lines. */
function runExample(page, file, folder) {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8");
  const example = text
    .split("\n```")
    .find((block) => block.includes(`"${file}"`))
    .replace(/^.*\n/, "");
  const script = `process.chdir(${JSON.stringify(folder)});\n${example.replace(/: (string|number|Cube)\b|type Cube, /g, "")}`;
  run(process.execPath, ["--input-type=module", "-e", script], { cwd: fileURLToPath(new URL(".", import.meta.url)) });
  return example.split("\n").length;
}

const models = scratchFolder();
registerFormat(netcdf);
afterEach(() => vi.unstubAllEnvs());

describeWith(["ncgen"], "a file of ocean profiles", () => {
  const folder = scratchFolder();

  it("is gridded by the manual's example, and found from the home folder", async () => {
    writeFileSync(join(folder, "profiles.cdl"), cdl);
    run("ncgen", ["-o", "profiles.nc", "profiles.cdl"], { cwd: folder });
    runExample("analysis.md", "profiles.nc", folder);

    vi.stubEnv("HOME", folder);
    await save(await loadCube("~/grid*.nc", { cellMethod: "mean" }), "~/mean.nc");
    const means = toList(await (await loadCube(join(folder, "mean.nc"))).values());
    expect(means.filter((value) => value !== null)).toEqual([12.5]);
  }, 60_000);
});

it("gives the warming of four models in under fifteen lines", async () => {
  await writeModels(join(models, "cmip"));
  expect(runExample("ensembles.md", "warming.nc", models)).toBeLessThan(15);
  const warming = await loadCube(join(models, "warming.nc"));
  expect(toList(warming.coord("model").points)).toEqual(["A|B|C|D"]);
  const values = toList(await warming.convertUnits("degC").values());
  expect(values).toHaveLength(171);
  for (const [i, value] of values.entries()) expect(value).toBeCloseTo((2.5 * Math.max(0, i - 50)) / 100, 3);
}, 60_000);
