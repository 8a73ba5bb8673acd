import { expect, it } from "vitest";
import { filesIn, listPackages } from "../workspace/packages.js";
import { read } from "./pages.js";
import { referencePage } from "./verbs.js";

it("the page of verbs is what `node tools/docs/verbs.js` writes", async () => {
  expect(read("docs/verbs.md")).toBe(await referencePage());
});

it("every code that an error is made with is in the type ErrorCode", () => {
  const listed = read("packages/lazy/src/error-codes.ts");
  const codes = listPackages().flatMap(({ name, folder }) =>
    filesIn(`${folder}/src`, /(?<!\.generated)\.ts$/).flatMap((file) =>
      Array.from(read(`packages/${name}/src/${file}`).matchAll(/new CubesError\(\s*("[a-z-]+")/g), ([, code]) => code),
    ),
  );
  expect(codes.length).toBeGreaterThan(100);
  expect([...new Set(codes)].filter((code) => !listed.includes(code))).toEqual([]);
});
