// The command that is advised in place of a CDO operator gives that operator's numbers.
import { beforeAll, expect, it } from "vitest";
import { describeWith, run, scratchFolder } from "../../../tools/testing/index.js";
import { adviceForCdo } from "../src/line/cdo.js";
import { cubesIn } from "./command.js";

describeWith(["cdo"], "the advice", () => {
  const folder = scratchFolder();
  const cubes = cubesIn(folder);
  const cdo = (line) => run("cdo", ["-s", "-L", ...line.split(" ")], { cwd: folder });

  beforeAll(() => {
    cdo("-f nc setunit,m -addc,10000 -topo,global_5 field.nc");
    cdo("-f nc genlevelbounds -selname,T -stdatm,0,100,1000,8000 column.nc");
    cdo("-f nc setrtomiss,0,6000 field.nc gaps.nc");
  });

  it.each([
    ...["fldmean", "fldstd", "fldsum", "fldint", "fldmedian", "mermean", "mersum"].map((name) => [name, "field.nc"]),
    ["vertmean", "column.nc"],
    ["vertmax", "column.nc"],
    ["zonmean", "gaps.nc"],
    ["zonavg", "gaps.nc"],
  ])("for %s gives CDO's result", (operator, file) => {
    const expected = cdo(`outputf,%.9g -setmisstoc,0 -${operator} ${file}`).trim().split(/\s+/).map(Number);
    const { stdout, stderr } = cubes(adviceForCdo(operator).split("write: cubes ")[1].replace("FILE", file));
    const rows = stdout.trim().split("\n").slice(1);
    expect(stderr).toBe("");
    expect(rows).toHaveLength(expected.length);
    for (const [i, row] of rows.entries()) {
      // CDO's cells have great circles for sides, and its Earth has another radius.
      expect(Math.abs(Number(row.split(",").at(-1)) - expected[i])).toBeLessThanOrEqual(2e-3 * expected[i]);
    }
  });

  it("for vertmean says how to give levels the bounds that they lack", () => {
    cdo("-f nc selname,T -stdatm,0,100,1000 bare.nc");
    const collapse = "--over Z --weights thickness --method mean";
    expect(cubes(`collapse bare.nc ${collapse}`).stderr).toContain("see set --guess-bounds, earlier in the chain");
    expect(cubes(`set bare.nc --guess-bounds Z then collapse ${collapse}`)).toMatchObject({ status: 0, stderr: "" });
  });
});
