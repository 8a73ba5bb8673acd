import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { applyBlocks, compute, defineBlockFunction, ndarray, threadExecutor, toList } from "@cubes/lazy";
import { expect, it } from "vitest";
import { scratchFolder } from "../../../tools/testing/index.js";

const folder = scratchFolder();
const lazyUrl = new URL("../dist/node/index.js", import.meta.url).href;

/** Installs a package whose one kernel hands its block on, and gives the kernel's origin. */
function install(place, name, version) {
  mkdirSync(join(folder, place));
  writeFileSync(join(folder, place, "package.json"), JSON.stringify({ name, version, type: "module" }));
  writeFileSync(
    join(folder, place, "index.js"),
    `import { defineBlockFunction } from "${lazyUrl}";
    defineBlockFunction({ module: "${name}", name: "same", url: import.meta.url }, ([block]) => block);`,
  );
  return { module: name, name: "same", url: pathToFileURL(join(folder, place, "index.js")).href };
}

const define = (origin) => defineBlockFunction(origin, ([block]) => block);

it("refuses a second kernel of one name", () => {
  const origin = install("twice", "twice", "1.0.0");
  define(origin);
  expect(() => define(origin)).toThrow(/the kernel same of twice is defined twice, in file:.*twice\/index\.js/);
});

it("takes a second copy of a package, unless its version differs", () => {
  define(install("first", "copied", "1.0.0"));
  expect(define(install("second", "copied", "1.0.0"))).toEqual({ module: "copied", name: "same" });
  expect(() => define(install("third", "copied", "1.1.0"))).toThrow(/defined twice, in .*second.* and .*third/);
});

it("runs a job only where its packages have the same versions", async () => {
  const array = applyBlocks(define(install("client", "mine", "2.0.0")), [ndarray([1, 2])], { dtype: "float64" });
  const on = ({ url }) =>
    compute(array, { executor: threadExecutor({ workers: 1, policy: { modules: [url], roots: [] } }) });
  expect(toList(await on(install("like", "mine", "2.0.0")))).toEqual([1, 2]);
  await expect(on(install("older", "mine", "1.9.0"))).rejects.toMatchObject({
    code: "version-mismatch",
    message: expect.stringContaining("the job needs mine 2.0.0, and the worker has 1.9.0"),
  });
});
