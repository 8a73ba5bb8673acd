/** @module-tag release */
import { beforeAll, describe, expect, it } from "vitest";
import { scratchFolder } from "../testing/index.js";
import { checkExamples } from "./check-examples.js";
import { examplesIn, listExamples } from "./pages.js";

describe("the examples", () => {
  const scratch = scratchFolder();
  // EXAMPLES=docs/pp.md runs those of one page.
  const examples = listExamples().filter(({ file }) => file.includes(process.env.EXAMPLES ?? ""));
  const unsound = [
    ["a wrong type", "export const size: string = 1;", /TS2322/],
    ["a format that it never registered", 'import { load } from "@cubes/core"; await load("tas_2000.nc");', /format/],
  ];
  let faults = [];
  beforeAll(async () => {
    faults = await checkExamples([...examples, ...unsound.map(([, code]) => ({ line: 0, code }))], scratch);
  }, 600_000);

  for (const [index, { file, line }] of examples.entries()) {
    it(`${file}:${line} compiles and runs`, () => {
      expect(faults[index].join("\n")).toBe("");
    });
  }

  for (const [index, [title, , cause]] of unsound.entries()) {
    it(`would not include one with ${title}`, () => {
      expect(faults[examples.length + index].join("\n")).toMatch(cause);
    });
  }

  it("are found in pages and in doc comments", () => {
    const text = "```ts\na;\n```\n```ts no-run\nb;\n```\n  /**\n   * ```ts\n   * c;\n   *\n   *   d;\n   * ```\n   */";
    expect(examplesIn(text)).toEqual([
      { line: 1, code: "a;\n" },
      { line: 8, code: "c;\n\n  d;\n" },
    ]);
  });
});
