import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { describeWith, python } from "../testing/index.js";
import { root } from "../workspace/pnpm.js";

describeWith(["cdo", "python:netCDF4", "python:cftime"], "everyday jobs, each as one command", () => {
  it("give what CDO gives", { timeout: 900_000 }, () => {
    const interpreter = python("print(json.dumps(sys.executable))");
    const { status, stdout, stderr } = spawnSync(interpreter, ["tools/everyday/tasks.py"], {
      cwd: root,
      encoding: "utf8",
    });
    expect({ status, stdout, stderr }).toEqual({
      status: 0,
      stdout: expect.stringMatching(/^\d\d+ passed, 0 failed\n$/),
      stderr: "",
    });
  });
});
