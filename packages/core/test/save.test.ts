import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Cube, FormatRegistry, registerFormat, save, saveBytes } from "@cubes/core";
import { expect, it, vi } from "vitest";
import { scratchFolder } from "../../../tools/testing/index.js";
import { toy } from "./support/toy-format.js";

registerFormat(toy);
const folder = scratchFolder();
const cube = new Cube({ longName: "a", data: [65, 66] });
const expected = 'TOY[{"name":"a","count":2}]\nAB';
const read = (path) => readFileSync(path, "utf8");

it.each([
  ["one.TOY", {}],
  ["two.dat", { format: "toy" }],
  ["three", { format: toy, registry: new FormatRegistry() }],
])("chooses the format for %s", async (name, options) => {
  await save(cube, join(folder, name), options);
  expect(read(join(folder, name))).toBe(expected);
});

it("saves to bytes", async () => {
  expect(new TextDecoder().decode(await saveBytes([cube], { format: "toy" }))).toBe(expected);
  await expect(saveBytes(cube, {})).rejects.toThrow(/needs the option format/);
  await expect(saveBytes(cube, { format: toy, append: true })).rejects.toThrow(/no option "append"/);
});

it.each([
  ["a failure", { failAfter: 3 }, /the toy broke/],
  ["a failed append", { failAfter: 3, append: true }, /the toy broke/],
  ["overwrite: false", { overwrite: false }, /already exists/],
  ["cancellation", { signal: AbortSignal.abort() }, /abort/],
  ["an unknown option", { deflate: 1 }, /saving as toy has no option "deflate"/],
  ["an unknown format", { format: "netcdf" }, /no format "netcdf"; the registered formats are toy/],
  ["a format without a saver", { format: { ...toy, save: undefined } }, /read but not saved/],
  ["a format that cannot append", { format: { ...toy, append: undefined }, append: true }, /cannot be appended/],
  ["appending to another format", { format: { ...toy, sniff: () => false }, append: true }, /not a toy file/],
])("leaves the old file untouched after %s", async (_, options, message) => {
  const path = join(folder, "old.toy");
  writeFileSync(path, "TOY old");
  await expect(save(cube, path, options)).rejects.toThrow(message);
  expect(read(path)).toBe("TOY old");
  expect(readdirSync(folder).filter((name) => name.endsWith(".part"))).toEqual([]);
});

it("starts a file when there is none to append to, and then extends it", async () => {
  const path = join(folder, "growing.toy");
  await save(cube, path, { append: true });
  await save(cube, path, { append: true });
  expect(read(path)).toBe(`${expected}AB`);
});

it("gives each warning once", async () => {
  const [onWarning, grid] = [vi.fn(), new Cube({ data: [[1]] })];
  await saveBytes([grid, grid], { format: toy, onWarning });
  expect(onWarning.mock.calls).toEqual([["toy files are flat"]]);
});

it("refuses an unknown extension, nothing, and what is not a cube", async () => {
  await expect(save(cube, join(folder, "a.xyz"))).rejects.toThrow(/a.xyz.*extensions .toy/);
  await expect(save([], join(folder, "a.toy"))).rejects.toThrow(/no cubes/);
  await expect(save(Promise.resolve(cube), join(folder, "a.toy"))).rejects.toThrow(/await/);
});
