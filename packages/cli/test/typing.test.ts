import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { describeWith, scratchFolder } from "../../../tools/testing/index.js";
import { startFileServer, startProcess } from "../../../tools/testing/servers.js";
import { bin, cubesIn, writeSeries } from "./command.js";

const folder = scratchFolder();
const cubes = cubesIn(folder);
const note = "a\u009b2J\u202eb";
const steps = "steps:\n  - operator: read.read_cubes\n  - operator: write.write_cube_to_nc\n";

describeWith(["python:netCDF4"], "what a user types", () => {
  beforeAll(() => writeSeries({ path: join(folder, "a.nc"), days: [0, 1], attributes: { note } }));

  it.each([
    ["convert a.nc -o b.nc --name tas --name pr", "--name is given twice"],
    ["convert a.nc -o b.nc --output=c.nc", "--output is given twice"],
    ["info a.nc --region 0,9,0,9 --region 0,90,0,90", "--region is given twice"],
    ["info a.nc --header Key:hush --header key:hush2", "--header is given twice for key"],
    ["info a.nc --hedaer=Key:hush", "unknown option '--hedaer'"],
    ["info a.nc --workers http://me:hush@127.0.0.1/\u001b", "'http://127.0.0.1/\\x1b' is invalid"],
    ["info a.nc --where latitud!=15", '"latitud": no cube has that coordinate'],
    ["info a.nc --where latitude>52,5", "a fraction takes a point"],
    ["info a.nc --coord-tolerance 0,5", "such as 0.5"],
    ["info a.nc --memory 1,5GB", "cubes: --memory must be a size"],
    ["regrid a.nc -o b.nc --scheme linear --to 0,5x0,5", "with no commas"],
    ["regrid a.nc -o b.nc --scheme linear --to 0.0001x0.0001", "the limit is 4294967296"],
  ])("refuses %s", (line, message) => {
    const { status, stderr } = cubes(line);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(stderr).not.toContain("hush");
  });

  it.each([
    ["info a.nc --where latitude=10,5..60,5", "if you meant 10.5..60.5"],
    ["collapse a.nc -o b.nc --over time --method percentile --percent 99,9", "if you meant 99.9"],
  ])("warns of %s", (line, message) => {
    expect(cubes(line)).toMatchObject({ status: 0, stderr: expect.stringContaining(message) });
  });

  it("takes lists, and a flag that is repeated with one value", () => {
    const line = "info a.nc --where time.day=1,2 --where latitude=-15,15 --workers 1 --workers 1";
    expect(cubes(line)).toMatchObject({ status: 0, stderr: "" });
  });

  it("prints JSON that cannot drive a terminal, and means the same", () => {
    const { stdout } = cubes("info a.nc --json");
    expect(stdout).toMatch(/^[ -~\n]*$/);
    expect(JSON.parse(stdout).cubes[0].globalAttributes.note).toBe(note);
  });

  it("runs a recipe on a pattern while its messages go to a pipe", () => {
    writeFileSync(join(folder, "copy.yaml"), steps);
    const line = `node "${bin}" run copy.yaml 'a.n?' -o piped 2>&1 | cat`;
    expect(spawnSync("sh", ["-c", line], { cwd: folder, encoding: "utf8" }).stdout).toContain("piped/untitled.nc");
  });

  it("leaves a URL's secrets out of a recipe's files and their names", async () => {
    const server = await startFileServer(new Map([["/a.nc", readFileSync(join(folder, "a.nc"))]]));
    const url = `${server.url.replace("//", "//me:hush@")}/a.nc?signature=hush`;
    const other = `  - operator: read.read_cubes\n    file_paths: ${server.url}/a.nc?a=hush&b=$TOKEN\n`;
    writeFileSync(
      join(folder, "url.yaml"),
      `title: From $INPUT_PATHS\ndescription: See $INPUT_PATHS\n${steps}${other}`,
    );
    const args = [bin, "run", "url.yaml", url, "--TOKEN=hush", "-o", "shared"];
    const { output } = await startProcess("node", args, /index\.html/, { cwd: folder }).finally(server.stop);
    const files = readdirSync(join(folder, "shared")).map((name) => readFileSync(join(folder, "shared", name)));
    expect(files.length).toBe(2);
    expect([output(), ...files].filter((content) => content.includes("hush"))).toEqual([]);
  });
});
