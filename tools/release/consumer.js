// A user's project, in an empty folder outside the checkout.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../testing/index.js";
import { root } from "../workspace/pnpm.js";

// What `npm test` and the workspace add to the environment would let a project borrow from the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(NODE_PATH$|npm_(?!config_)|npm_config_local_prefix$)/.test(name)),
);
env.PATH = env.PATH.split(":")
  .filter((folder) => !folder.startsWith(root))
  .join(":");

/** Notes which threads start WebAssembly. Kernels fall back to plain code, so right values alone would not show it. */
const SPY = `
const { appendFileSync } = require("node:fs");
const { isMainThread } = require("node:worker_threads");
WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
  construct(Instance, args) {
    const instance = new Instance(...args);
    if (!isMainThread) appendFileSync(__dirname + "/wasm.log", Object.keys(instance.exports) + "\\n");
    return instance;
  },
});`;

export function createConsumer(folder, extraEnv = {}) {
  mkdirSync(folder);
  const write = (name, text) => writeFileSync(join(folder, name), text);
  const exec = (command, args, more) => run(command, args, { cwd: folder, env: { ...env, ...extraEnv, ...more } });
  write("package.json", '{ "type": "module" }');
  write("spy.cjs", SPY);

  return {
    folder,
    write,
    exec,
    install: (...specs) => exec("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...specs]),
    cubes: (line) => exec("npx", ["--no", "--", "cubes", ...line.split(" ")]),

    /** Gives a command's output, and how many different WebAssembly modules its worker threads ran. */
    watch(command, args) {
      write("wasm.log", "");
      const output = exec(command, args, { NODE_OPTIONS: `--require ${JSON.stringify(join(folder, "spy.cjs"))}` });
      const modules = new Set(readFileSync(join(folder, "wasm.log"), "utf8").split("\n").filter(Boolean));
      return { output, wasmOnThreads: modules.size };
    },

    /** Compiles main.ts to main.js, strictly, checking every declaration file that it reaches and with no @types. */
    compile(code, resolution = { module: "nodenext" }) {
      const compilerOptions = { target: "es2023", strict: true, skipLibCheck: false, types: [], ...resolution };
      write("main.ts", code);
      write("tsconfig.json", JSON.stringify({ compilerOptions, files: ["main.ts"] }));
      rmSync(join(folder, "main.js"), { force: true });
      try {
        exec(process.execPath, [join(root, "node_modules/typescript/bin/tsc")]);
      } catch (error) {
        throw new Error(error.stdout || error.message);
      }
    },
  };
}

/** Source of `cube`: 280 + step + row / 2, on 5 steps of 18 rows and 36 columns. Its mean is 286.25. */
export const CUBE_CODE = `
import { Cube, DimCoord, geogCS } from "@cubes/core";
import { ndarray } from "@cubes/lazy";

const series = (length: number, at: (index: number) => number) => Array.from({ length }, (_, index) => at(index));
const sphere = { units: "degrees", coordSystem: geogCS({ semiMajorAxis: 6371229 }) };
const values = series(5 * 648, (index) => 280 + Math.floor(index / 648) + (Math.floor(index / 36) % 18) / 2);
const cube = new Cube({
  standardName: "air_temperature",
  units: "K",
  data: ndarray(Float32Array.from(values), { shape: [5, 18, 36] }),
  dimCoords: [
    [new DimCoord({ standardName: "time", units: "hours since 2000-01-01", points: series(5, (step) => step) }), 0],
    [new DimCoord({ ...sphere, standardName: "latitude", points: series(18, (row) => 10 * row - 85) }), 1],
    [new DimCoord({ ...sphere, standardName: "longitude", points: series(36, (column) => 10 * column) }), 2],
  ],
});
`;
