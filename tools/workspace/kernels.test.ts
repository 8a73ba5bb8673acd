import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { run } from "../testing/index.js";
import { filesIn, listPackages } from "./packages.js";
import { root } from "./pnpm.js";

const libraries = listPackages().filter(({ manifest }) => !manifest.bin);
const urlOf = (...parts) => pathToFileURL(join(...parts)).href;

// Every definition passes through the registry's map of maps, so watching `Map` shows them all.
const definedBy = (stages) => `
  const defined = [];
  const set = Map.prototype.set;
  Map.prototype.set = function (name, value) {
    if (value?.code && "url" in value) defined.push(name + " in " + value.url);
    return set.call(this, name, value);
  };
  const byStage = [];
  for (const urls of ${JSON.stringify(stages)}) {
    for (const url of urls) await import(url);
    byStage.push(defined.splice(0));
  }
  console.log(JSON.stringify(byStage));`;

it("finds every kernel through the entry that its package declares", () => {
  const declared = libraries.flatMap(({ name, folder, manifest }) => {
    const entry = name === "lazy" ? "dist/execute/serve.js" : manifest.exports["./kernels"]?.default;
    return entry ? [urlOf(folder, entry)] : [];
  });
  const everything = libraries.flatMap(({ folder }) =>
    filesIn(join(folder, "src"), /(?<!\.d|browser|vitest|worker)\.ts$/).map((file) =>
      urlOf(folder, "dist", file.replace(/ts$/, "js")),
    ),
  );
  const script = definedBy([declared, everything]);
  const flags = ["--conditions=module", "--input-type=module"];
  const [found, missed] = JSON.parse(run(process.execPath, flags, { input: script, cwd: root }));
  expect(found.length).toBeGreaterThan(40);
  expect(missed).toEqual([]);
});

it("gives require and import the same classes", () => {
  const script = `import("@cubes/core").then(({ Cube }) => console.log(Cube === require("@cubes/core").Cube))`;
  expect(run(process.execPath, ["-e", script], { cwd: root }).trim()).toBe("true");
});

it("keeps the licences of what the scripts hold", () => {
  const text = readFileSync(join(root, "packages/operations/dist/node/LICENSES.txt"), "utf8");
  expect(text).toMatch(/^fastest-levenshtein [\d.]+ \(MIT\)[\s\S]*Permission is hereby granted/);
});
