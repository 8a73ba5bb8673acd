/** @module-tag release */
import { expect, it } from "vitest";
import { manifestForNpm, readmeForNpm } from "./for-npm.js";

const repository = "https://example.org/owner/repo";
const release = { repository, directory: "packages/pp", commit: "abc", versions: { "@cubes/core": "0.3.1" } };

it("asks for at least the core that a plugin was built against", () => {
  const manifest = { peerDependencies: { "@cubes/core": "workspace:0.x", vitest: ">=3" } };
  expect(manifestForNpm(manifest, release)).toMatchObject({
    repository: { url: `git+${repository}.git`, directory: "packages/pp" },
    peerDependencies: { "@cubes/core": "workspace:>=0.3.1 <1.0.0", vitest: ">=3" },
  });
});

it("makes a README's relative links absolute, and leaves the rest", () => {
  const rest = "[a](#top) [b](https://example.org)\n```ts\nlist[0](x);\n```\n";
  expect(readmeForNpm(`[PP](../../docs/pp.md#saving) ![map](map.png) ${rest}`, release)).toBe(
    `[PP](${repository}/blob/abc/docs/pp.md#saving) ![map](${repository}/raw/abc/packages/pp/map.png) ${rest}`,
  );
});
