import "@cubes/cml-testing/vitest";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { assertCml, stockCube } from "@cubes/cml-testing";
import { linear } from "@cubes/lazy";
import { expect, it } from "vitest";
import { scratchFolder } from "../../../tools/testing/index.js";

const folder = scratchFolder();
const cube = stockCube("global");
const warmer = cube.with({ data: linear(cube.data, 1, 0.01, "float32") });

it.each(["global", "masked", "hybridHeight", "stations", "mesh"])(
  "keeps the stock cube %s as released",
  async (name) => {
    await expect(stockCube(name)).toMatchCml(name);
  },
);

it("fails the matcher with the differences", async () => {
  await expect(expect(warmer).toMatchCml("global", { update: false })).rejects.toThrow(
    /data > min: 247.5 -> 247.51[\s\S]*vitest -u/,
  );
  await expect(expect(cube).toMatchCml("../global")).rejects.toThrow(/without slashes/);
});

it("never passes for want of a snapshot", async () => {
  const file = join(folder, "absent.cml");
  await expect(assertCml(cube, file, { update: false })).rejects.toMatchObject({ code: "no-snapshot", file });
  expect(existsSync(file)).toBe(false);
});

it("records, holds to and updates a snapshot", async () => {
  const file = join(folder, "new", "cube.cml");
  await assertCml(cube, file, { update: "new" });
  const recorded = readFileSync(file, "utf8");
  await expect(assertCml(warmer, file, { update: "new" })).rejects.toMatchObject({ code: "snapshot-mismatch", file });
  await assertCml(warmer, file, { update: true, atol: 0.02 });
  expect(readFileSync(file, "utf8")).toBe(recorded);
  writeFileSync(file, recorded.replaceAll("\n", "\r\n"));
  await assertCml(cube, file, { update: false });
  await assertCml(warmer, file, { update: true });
  await expect(assertCml(cube, file, { update: false })).rejects.toThrow(/247.51 -> 247.5/);
});

it("names a snapshot that is damaged", async () => {
  const file = join(folder, "damaged.cml");
  writeFileSync(file, "<<<<<<< HEAD");
  await expect(assertCml(cube, file, { update: false })).rejects.toThrow(/damaged.cml: the snapshot is not XML/);
});
