// Bundles the built command, since loading its several hundred modules takes longer than most jobs do.
// Worker threads get bundles of their own, one for each package's kernels.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const outdir = "dist/bundle";
const distOf = (name) => dirname(fileURLToPath(import.meta.resolve(`@cubes/${name}`)));
const packages = ["core", "cf", "netcdf", "grib", "pp", "name", "zarr", "analysis", "cml-testing"];

/** How a kernel's definition names its own file. */
const ORIGIN = /(url: |origin\("\w+", )import\.meta\.url/g;

function kernelFilesOf(name) {
  const files = readdirSync(distOf(name), { recursive: true }).map((file) => join(distOf(name), file));
  return files.filter((file) => file.endsWith(".js") && readFileSync(file, "utf8").match(ORIGIN));
}

// A package's first-level folders are separate entries, so that a worker loads little that it does not run.
const entryOf = new Map(
  packages.flatMap((name) =>
    kernelFilesOf(name).map((file) => [
      file,
      `${name}-${file
        .slice(distOf(name).length + 1)
        .split(sep)[0]
        .replace(/\.js$/, "")}`,
    ]),
  ),
);

const kernelEntries = {
  name: "kernel-entries",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^kernels:/ }, ({ path }) => ({ path: path.slice("kernels:".length), namespace: "kernels" }));
    onLoad({ filter: /./, namespace: "kernels" }, ({ path }) => {
      const files = [...entryOf].filter(([, entry]) => entry === path).map(([file]) => file);
      return { contents: files.map((file) => `import ${JSON.stringify(file)};`).join("\n"), resolveDir: "." };
    });
  },
};

const pointToKernelEntries = {
  name: "point-to-kernel-entries",
  setup({ onLoad }) {
    onLoad({ filter: /\.js$/ }, ({ path }) => {
      if (!entryOf.has(path)) return undefined;
      const url = `import.meta.url.replace(/[^/]*$/, "kernels-${entryOf.get(path)}.js")`;
      return { contents: readFileSync(path, "utf8").replace(ORIGIN, `$1${url}`) };
    });
  },
};

const common = {
  outdir,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  minifyWhitespace: true,
  minifySyntax: true,
  logLevel: "error",
  // These find files beside themselves. bin/cubes.js runs the commands that need the others unbundled.
  external: [
    "h5wasm",
    "@cornerstonejs/*",
    "cli-progress",
    "import-meta-resolve",
    "@cubes/cluster",
    "*/commands/plot.js",
    "*/commands/run.js",
    "*/commands/worker.js",
  ],
  banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
};

rmSync(outdir, { recursive: true, force: true });
await build({ ...common, entryPoints: { main: "dist/main.js" }, plugins: [pointToKernelEntries] });
await build({
  ...common,
  chunkNames: "worker-[hash]",
  entryPoints: {
    "node-worker": join(distOf("lazy"), "platform/node-worker.js"),
    ...Object.fromEntries([...entryOf.values()].map((entry) => [`kernels-${entry}`, `kernels:${entry}`])),
  },
  plugins: [kernelEntries],
});
