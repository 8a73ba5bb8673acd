/** @module-tag release */
// `npm install git+file://…` of the commit that is checked out. Changes that are not committed play no part.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { run, scratchFolder } from "../testing/index.js";
import { root } from "../workspace/pnpm.js";
import { checkCommands } from "./check-commands.js";
import { createConsumer } from "./consumer.js";

describe.skipIf(!existsSync(join(root, ".git")))("the repository, installed with npm (needs a git checkout)", () => {
  // The build takes from the workspace's cache whatever has not changed.
  const consumer = createConsumer(join(scratchFolder(), "project"), { TURBO_CACHE_DIR: join(root, ".turbo/cache") });
  beforeAll(() => {
    const commit = run("git", ["rev-parse", "HEAD"], { cwd: root }).trim();
    consumer.install(`git+${pathToFileURL(join(root, "."))}#${commit}`);
  }, 1_200_000);

  checkCommands(consumer);

  it("is left as it is by the user's next install", () => {
    consumer.install();
    expect(readdirSync(join(consumer.folder, "node_modules")).filter((name) => !name.startsWith("."))).toEqual([
      "@cubes",
      "cubes",
      "cubes-bytes",
    ]);
    expect(consumer.cubes("info in.nc")).toContain("air_temperature");
  });
});
