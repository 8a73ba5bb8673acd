// Bundles the built command into one script with V8's code cache beside it, since loading and compiling its several
// hundred modules takes longer than most jobs do. Worker threads start the same script.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { build } from "esbuild";
import { definesKernel, modulesIn, ORIGIN } from "../../../tools/workspace/build-modules.js";

const outdir = "dist/bundle";
const distOf = (name) => resolve("..", name, "dist");
const packages = ["core", "cf", "netcdf", "grib", "pp", "name", "zarr", "analysis", "cml-testing"];

// In the bundle, a kernel names a key of `kernels` in place of its own file.
const kernelFiles = packages.flatMap((name) => modulesIn(distOf(name))).filter(definesKernel);
const keyOf = (file) => `"kernels:${kernelFiles.indexOf(file)}"`;
const importer = (file) => `() => import(${JSON.stringify(file)})`;

const entry = `
  export const loadCommand = ${importer("./dist/main.js")};
  export const serveThread = ${importer(join(distOf("lazy"), "platform/node-worker.js"))};
  export const kernels = { __proto__: null, ${kernelFiles.map((file) => `${keyOf(file)}: ${importer(file)}`)} };`;

const nameKernelsByKey = {
  name: "name-kernels-by-key",
  setup({ onLoad }) {
    onLoad({ filter: /\.js$/ }, ({ path }) =>
      kernelFiles.includes(path)
        ? { contents: readFileSync(path, "utf8").replace(ORIGIN, `$1${keyOf(path)}`) }
        : undefined,
    );
  },
};

// Commander uses it only for subcommands in other programs, which we have none of, and loading it takes 5 ms.
const spareCommanderChildProcess = {
  name: "spare-commander-child-process",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /commander/.test(importer) ? { path, namespace: "empty" } : undefined,
    );
    onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};

// These hold half of all the bytes, which every thread would read. Each is a script of its own, loaded when needed.
const bulky = {};
const keepBulkApart = {
  name: "keep-bulk-apart",
  setup({ onResolve, resolve: find }) {
    onResolve({ filter: /^numcodecs\/|\.generated\.js$/ }, async ({ path, kind, resolveDir }) => {
      if (kind !== "dynamic-import") return undefined;
      const name = basename(path, ".js");
      bulky[name] = (await find(path, { kind: "import-statement", resolveDir })).path;
      return { path: `bulk:${name}`, external: true };
    });
  },
};

const common = { bundle: true, format: "cjs", platform: "node", target: "node20", logLevel: "error" };
const { outputFiles } = await build({
  ...common,
  stdin: { contents: entry, resolveDir: "." },
  write: false,
  // The separate modules, which let a thread start only the kernels that it needs.
  conditions: ["cubes-modules", "module"],
  mainFields: ["module", "main"],
  minifyWhitespace: true,
  minifySyntax: true,
  define: { "import.meta.url": "bundleUrl" },
  plugins: [nameKernelsByKey, spareCommanderChildProcess, keepBulkApart],
  // These are large or find files beside themselves. bin/cubes.js runs the commands that need the last four unbundled.
  external: [
    "h5wasm",
    "@cornerstonejs/*",
    "cli-progress",
    "import-meta-resolve",
    "@cubes/core/projections",
    "@cubes/cluster",
    "*/commands/plot.js",
    "*/commands/run.js",
    "*/commands/worker.js",
  ],
});

// A cached script cannot use import() itself. It is kept to ASCII, which is the quickest to read.
const code = outputFiles[0].text
  .replace(/(?<![\w$.])import\(/g, "importModule(")
  .replace(/[^\0-\x7f]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

rmSync(outdir, { recursive: true, force: true });
mkdirSync(outdir);
await build({ ...common, entryPoints: bulky, outdir: join(outdir, "bulk") });
const write = (name, text) => writeFileSync(join(outdir, name), text);
write("program.js", `(function (module, require, importModule, bundleUrl) {"use strict";${code}\n})`);
write("package.json", '{ "type": "commonjs" }\n');
for (const name of ["engine-settings.cjs", "launch.cjs", "start.cjs", "node-worker.cjs"]) {
  copyFileSync(join("scripts", name), join(outdir, name.replace("worker.cjs", "worker.js")));
}
execFileSync(process.execPath, ["scripts/cache-code.js"], { stdio: ["ignore", "ignore", "inherit"] });
