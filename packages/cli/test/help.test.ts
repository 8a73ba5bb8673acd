// What help says, against what the command accepts.
import { expect, it } from "vitest";
import { scratchFolder } from "../../../tools/testing/index.js";
import { commandsWith } from "../src/line/commands.js";
import { helpOn } from "../src/line/help.js";
import { scan } from "../src/line/scan.js";
import { cubesIn } from "./command.js";

const cubes = cubesIn(scratchFolder());
const commands = commandsWith();
const unwrapped = (text) => text.replace(/\s+/g, " ");

it("lists every command with its summary, and nothing else", () => {
  const { status, stdout, stderr } = cubes("--help");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const listed = [...stdout.matchAll(/^ {2}(\S+) +(.*(?:\n {4}.*)*)/gm)].map(([, name, text]) => [
    name,
    unwrapped(text),
  ]);
  expect(Object.fromEntries(listed)).toEqual(
    Object.fromEntries([...commands].map(([name, { summary }]) => [name, summary])),
  );
});

it("prints a verb's own help, with the choices of its flags", async () => {
  const { status, stdout: help, stderr } = cubes("collapse --help");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const [own, ofFormats] = help.split("\n\nSaving in each format");
  expect(own).toBe(await helpOn(commands.get("collapse")));
  expect(ofFormats).toMatch(/^ {2}grib +--packing /m);
  expect(help).toMatch(/^Usage: cubes collapse FILE\.\.\. \[FLAGS\]\n/);
  expect(help).toMatch(/^ {2}--over <coords> +\w/m);
  expect(unwrapped(help)).toMatch(/--combine <policy> [^<]*: none, merge, auto/);
});

it.each([...commands.keys()])("%s accepts each flag as its help shows it, and shows all its own", async (name) => {
  const command = commands.get(name);
  const rows = [...(await helpOn(command)).matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)( <)?/gm)];
  const shown = new Set();
  for (const [, short, long, takesValue] of rows) {
    for (const flag of short ? [short, long] : [long]) {
      const words = takesValue ? [flag, "value"] : [flag];
      const { clauses, request } = await scan([name, ...words], commands);
      if (long === "--help") expect(request).toBe("help");
      else expect(clauses[0].tokens).toMatchObject([{ flag: long, words }]);
      for (const token of clauses[0].tokens) if (token.scope === "own") shown.add(token.name);
    }
  }
  expect(rows.map(([, , long]) => long)).toContain("--help");
  expect([...shown]).toEqual(Object.keys(command.parameters));
});
