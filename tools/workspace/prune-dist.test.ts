import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../testing/index.js";
import { filesIn } from "./packages.js";
import { pruneDist } from "./prune-dist.js";

const folder = scratchFolder();

it("removes the output of a source that is gone, and nothing else", () => {
  const kept = ["dist/a/kept.d.ts", "dist/a/kept.js", "dist/bundle/main.js", "src/a/kept.ts"];
  for (const path of [...kept, "dist/a/gone.d.ts", "dist/a/gone.js"]) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), "");
  }
  pruneDist(folder);
  expect(filesIn(folder, /\./).sort()).toEqual(kept);
});
