/** @module-tag release */
import { expect, it } from "vitest";
import { manifestForNpm, readmeForNpm } from "./for-npm.js";

const repository = "https://example.org/owner/repo";
const release = { repository, directory: "packages/pp", commit: "abc" };

it("says where a package's source is", () => {
  expect(manifestForNpm({ name: "@cubes/pp" }, release)).toMatchObject({
    name: "@cubes/pp",
    repository: { url: `git+${repository}.git`, directory: "packages/pp" },
  });
});

it("makes a README's relative links absolute, and leaves the rest", () => {
  const rest = "[a](#top) [b](https://example.org)\n```ts\nlist[0](x);\n```\n";
  expect(readmeForNpm(`[PP](../../docs/pp.md#saving) ![map](map.png) ${rest}`, release)).toBe(
    `[PP](${repository}/blob/abc/docs/pp.md#saving) ![map](${repository}/raw/abc/packages/pp/map.png) ${rest}`,
  );
});
