// Every example in the command's help and in its manual, typed into a shell.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { describeWith, scratchFolder } from "../../../tools/testing/index.js";
import { commandsWith } from "../src/line/commands.js";
import { bin } from "./command.js";
import { writeInputs } from "./inputs.js";

const commands = [...commandsWith().values()];
const manual = readFileSync(new URL("../../../docs/command-line.md", import.meta.url), "utf8");
const inManual = [...manual.matchAll(/```sh\n(.*?)```/gs)].flatMap(
  ([, block]) => block.replaceAll("\\\n", "").match(/(?<=^cubes ).*/gm) ?? [],
);

it("every verb has an example that uses it", () => {
  const lacking = commands.filter(
    ({ name, examples }) => !examples.some(([, line]) => ` ${line}`.includes(` ${name} `)),
  );
  expect(lacking.map(({ name }) => name)).toEqual(["worker"]);
});

describeWith(["python:netCDF4"], "the example", () => {
  const folder = scratchFolder();
  beforeAll(() => writeInputs(folder));

  it.each([...commands.flatMap(({ examples }) => examples.map(([, line]) => line)), ...inManual])(
    "cubes %s",
    (line) => {
      const { status, stderr } = spawnSync("sh", ["-c", `node "${bin}" ${line}`], { cwd: folder, encoding: "utf8" });
      expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
      const output = / -o ([\w.-]+)/.exec(line)?.[1] ?? ".";
      expect(existsSync(join(folder, output))).toBe(true);
    },
  );
});
