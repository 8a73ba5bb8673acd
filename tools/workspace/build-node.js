// @ts-check
// Joins the current package's compiled modules into a few scripts in dist/node, each with V8's compiled code beside it.
// Finding, reading and compiling several hundred modules takes longer than most jobs, and each thread does it again.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, join, resolve } from "node:path";
import { build } from "rolldown";
import { licencesOf } from "./build-licences.js";
import { asScript, compile } from "./build-script.js";

/**
 * @typedef {{ default: string, node?: string }} Targets
 * @typedef {{ inline?: string[], programs?: Record<string, string> }} Settings
 *   `inline` names the dependencies that go into the scripts. `programs` are entries that are run, not imported.
 * @typedef {{ exports: Record<string, Targets | string>, imports?: Record<string, { node: string }> }} Paths
 * @type {{ name: string, cubes?: Settings } & Paths}
 */
const {
  name: packageName,
  exports,
  imports = {},
  cubes: { inline = [], programs = {} } = {},
} = JSON.parse(readFileSync("package.json", "utf8"));

const libraries = Object.fromEntries(
  Object.values(exports).flatMap((targets) => {
    if (typeof targets === "string" || targets.node === undefined) return [];
    return [[basename(targets.node, ".js"), targets.default]];
  }),
);

/** @type {(specifier: string, importer?: string) => boolean} */
function staysOutside(specifier, importer = "") {
  if (isBuiltin(specifier)) return true;
  const isPackage = /^[@\w][^\\]*$/.test(specifier) && !/^\w:\//.test(specifier);
  if (!isPackage || importer.includes("node_modules")) return false;
  return !inline.some((name) => `${specifier}/`.startsWith(`${name}/`));
}

const { output } = await build({
  input: { ...libraries, ...programs },
  platform: "node",
  external: staysOutside,
  resolve: { mainFields: ["module", "main"] },
  plugins: [{ name: "own-modules", resolveId: (specifier) => imports[specifier] && resolve(imports[specifier].node) }],
  // It only says that some scripts could have been smaller.
  onLog: (level, log, report) => log.code === "INEFFECTIVE_CHUNK_OPTIMIZATION" || report(level, log),
  write: false,
  output: { format: "esm", chunkFileNames: "part-[name].js", comments: { jsdoc: false } },
});
const chunks = output.filter((file) => file.type === "chunk");

/** @type {(name: string, contents: string | Uint8Array) => void} */
const write = (name, contents) => writeFileSync(join("dist/node", name), contents);

rmSync("dist/node", { recursive: true, force: true });
mkdirSync("dist/node/scripts", { recursive: true });
copyFileSync(join(import.meta.dirname, "build-loader.cjs"), "dist/node/load.cjs");
for (const { fileName, code } of chunks) {
  const script = asScript(code);
  write(`scripts/${fileName}`, script);
  write(`scripts/${fileName}.cache`, compile(script, `${packageName}/dist/node/scripts/${fileName}`));
}

for (const { name, fileName, exports: names } of chunks.filter((chunk) => chunk.isEntry)) {
  const loading = `("./load.cjs")("./${fileName}")`;
  const require = 'process.getBuiltinModule("node:module").createRequire(import.meta.url)';
  if (name in programs) write(`${name}.cjs`, `module.exports = require${loading};\n`);
  else write(`${name}.js`, `export const { ${names.join(", ")} } = ${require}${loading};\n`);
}

const licences = licencesOf(chunks.flatMap((chunk) => chunk.moduleIds));
if (licences) write("LICENSES.txt", licences);
