import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { describeWith, scratchFolder } from "../../../tools/testing/index.js";
import { withFlags } from "../src/remedies.js";
import { cubesIn, readVariable, writeSeries } from "./command.js";

const folder = scratchFolder();
const at = (name) => join(folder, name);
const cubes = cubesIn(folder);

describeWith(["python:netCDF4"], "selecting and advising", () => {
  beforeAll(() =>
    writeSeries(
      { path: at("a.nc"), days: [0, 1], attributes: { "run id": "a" } },
      { path: at("b.nc"), days: [2, 3], attributes: { "run id": "b" } },
    ),
  );

  it.each([
    ["-50,20,10,50", [-45, -15, 15]],
    ["160,-160,10,50", [165, 195]],
  ])("wraps the longitudes of --region %s", (region, longitudes) => {
    expect(cubes(`convert a.nc -o box.nc --region ${region}`)).toMatchObject({ status: 0, stderr: "" });
    expect(readVariable(at("box.nc"), "longitude")).toEqual(longitudes);
    expect(readVariable(at("box.nc"), "latitude")).toEqual([15, 45]);
  });

  it("says when a range of --where misses longitudes that are numbered another way", () => {
    expect(cubes("info a.nc --where longitude=-50..20").stderr).toContain("--region");
    expect(cubes("info a.nc --where longitude=-50..-10")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--region"),
    });
    expect(cubes("info a.nc --where longitude=100..300")).toMatchObject({ status: 0, stderr: "" });
  });

  it("says what the cube has when --where matches nothing", () => {
    const { status, stderr } = cubes("info a.nc --where latitude=80..89");
    expect(status).toBe(1);
    expect(stderr).toBe(
      "cubes: a.nc: nothing matches --where latitude=80..89; its latitude is -75.0, -45.0, ..., 45.0, 75.0 degrees\n",
    );
  });

  it("starts a file that can be appended to", () => {
    for (const day of ["01", "02"])
      expect(cubes(`convert a.nc --where time=2000-01-${day} -o grow.nc --append --unlimited time`).status).toBe(0);
    expect(readVariable(at("grow.nc"), "time")).toEqual([0, 1]);
  });

  it("names the flag that joins cubes", () => {
    expect(cubes("info a.nc b.nc").stdout).toContain("To reconcile: --ignore-attribute 'run id'");
    expect(cubes("info a.nc b.nc --ignore-attribute", "run id").stdout).toContain("time: 4");
    expect(cubes("info a.nc --combine none --ignore-attribute x").stderr).toContain("--ignore-attribute has no effect");
  });

  it("words a library's refusal with the flag that was typed", () => {
    const { stderr } = cubes("info a.nc --combine none --coord-tolerance 1");
    expect(stderr).toContain("--coord-tolerance has no effect when cubes are not combined");
    expect(stderr).not.toContain("coordTolerance");
  });
});

it("words remedies with flags, whatever the English round them", () => {
  const remedies = [
    { option: "coordTolerance", values: [0.0001], wording: "<1>" },
    { wording: 'flip("time")' },
    { option: "colorLog", omit: true, wording: "<2>" },
    { option: "csv.dateOrder", values: ["dmy", "m y"], wording: "<2>" },
  ];
  expect(withFlags({ message: '<1>; flip("time"); line <2>; <2>.', remedies })).toBe(
    `--coord-tolerance 0.0001; in a script, flip("time"); line does not take --color-log; --csv-date-order dmy or --csv-date-order 'm y'.`,
  );
});
