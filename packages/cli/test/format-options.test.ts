import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { scratchFolder } from "../../../tools/testing/index.js";

const folder = scratchFolder();
const command = fileURLToPath(new URL("../bin/cubes.js", import.meta.url));
const convert = (...flags) =>
  spawnSync(process.execPath, [command, "convert", "in.txt", "-o", "out.tsv", ...flags], {
    cwd: folder,
    encoding: "utf8",
  });

it("names the flags that a table needs, and passes them to its format", () => {
  writeFileSync(join(folder, "in.txt"), "site date rain\nOban 03/04/2020 1.5\nWick 03/04/2020 -99\n");
  expect(convert().stderr).toContain("--input-format csv");
  expect(convert("--input-format", "csv").stderr).toContain("--csv-date-order");
  expect(convert("--load-option", "dateOrder=dmy").status).toBe(2);
  const loading = ["csv.dateOrder=dmy", "csv.missing=-99", "csv.units.rain=mm"].flatMap((one) => [
    "--load-option",
    one,
  ]);
  expect(convert("--input-format", "csv", ...loading, "--save-option", "units=true").stderr).toBe("");
  expect(readFileSync(join(folder, "out.tsv"), "utf8")).toBe(
    "site\ttime\train (mm)\nOban\t2020-04-03T00:00:00\t1.5\nWick\t2020-04-03T00:00:00\t\n",
  );
});
