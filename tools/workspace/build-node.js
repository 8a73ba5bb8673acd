// Joins the current package's compiled modules into a few files in dist/node, which is what Node imports: finding and
// reading several hundred modules takes longer than most jobs, and each thread does it again.
import { readFileSync, rmSync } from "node:fs";
import { basename, resolve } from "node:path";
import { build } from "rolldown";
import { modulesIn } from "./build-modules.js";

const { exports, imports = {} } = JSON.parse(readFileSync("package.json", "utf8"));
rmSync("dist/node", { recursive: true, force: true });
const modules = modulesIn("dist");

const entries = Object.values(exports).map((files) => [basename(files.node, ".js"), files.default]);
// A pool starts its threads from the file of this name beside it.
const workers = modules.filter((file) => basename(file) === "node-worker.js").map((file) => ["node-worker", file]);

await build({
  input: Object.fromEntries([...entries, ...workers]),
  platform: "node",
  external: (specifier) => /^[@\w][^\\]*$/.test(specifier) && !/^\w:\//.test(specifier),
  plugins: [
    {
      name: "own-modules",
      resolveId: (specifier) => imports[specifier] && resolve(imports[specifier].node),
    },
  ],
  output: {
    dir: "dist/node",
    format: "esm",
    chunkFileNames: "part-[name].js",
    comments: { jsdoc: false },
  },
});
