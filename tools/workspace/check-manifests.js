// Checks that each built package is fit to publish.
import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { filesIn, listPackages, readManifest } from "./packages.js";
import { root } from "./pnpm.js";

const IMPORT = /(?:^(?:import|export|\})[^"\n]*\bfrom |^import |\bimport\(|\brequire(?:\.resolve)?\()["`]([^"`]+)/gm;
const SHARED = ["@cubes/core", "@cubes/lazy"];

const packages = listPackages();
const workspace = readManifest(root);
const licence = readFileSync(join(root, "LICENSE"), "utf8");
const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];
const typesOf = (name) => `@types/${name.replace(/^@(.+)\//, "$1__")}`;

function* metadataFaults({ folder, manifest }) {
  for (const field of ["description", "keywords", "exports", ...(manifest.bin ? [] : ["types"])]) {
    if (!manifest[field]) yield `has no "${field}"`;
  }
  if (manifest.license !== workspace.license) yield `is not under ${workspace.license}`;
  if (manifest.engines?.node !== workspace.engines.node) yield `does not ask for Node ${workspace.engines.node}`;
  if (!manifest.files || manifest.files.some((path) => /^(src|test)\b/.test(path))) yield "ships sources or tests";
  if (!existsSync(join(folder, "README.md"))) yield "has no README.md";
  const own = join(folder, "LICENSE");
  if (!existsSync(own) || !readFileSync(own, "utf8").startsWith(licence)) yield "lacks the repository's LICENSE";
  if (!workspace.optionalDependencies[manifest.name]) yield "is not among the root manifest's optionalDependencies";
}

/** The built code of a package, without its comments. */
function codeOf(folder, pattern) {
  return filesIn(join(folder, "dist"), pattern)
    .filter((file) => !/^node[\\/]/.test(file))
    .map((file) => readFileSync(join(folder, "dist", file), "utf8").replace(/^\s*(\/\*\*[\s\S]*?\*\/|\/\/.*)/gm, ""))
    .join("\n");
}

function* dependencyFaults({ folder, manifest }) {
  const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  const code = codeOf(folder, /\.(js|d\.ts)$/);
  const imported = new Set([...code.matchAll(IMPORT)].map(([, specifier]) => specifier));
  for (const specifier of imported) {
    if (/^[.#$]/.test(specifier) || isBuiltin(specifier)) continue;
    const name = packageOf(specifier);
    const known = [manifest.name, ...declared].includes(name) || declared.includes(typesOf(name));
    if (!known) yield `imports ${specifier} without depending on it`;
  }
  const typed = [...codeOf(folder, /\.d\.ts$/).matchAll(IMPORT)].map(([, specifier]) => typesOf(packageOf(specifier)));
  for (const name of declared) {
    const pinned = manifest.bin && name.startsWith("@cubes/");
    const used = typed.includes(name) || new RegExp(`["\`]${name}["\`/]`).test(code);
    if (!used && !pinned) yield `depends on ${name} without using it`;
  }
}

/** The command fixes the version of every package that it reaches, so that one version of it gives one result. */
function* commandFaults({ manifest }) {
  for (const { manifest: other } of packages.filter((other) => manifest.dependencies[other.manifest.name])) {
    if (manifest.dependencies[other.name] !== "workspace:*") yield `must pin ${other.name} as "workspace:*"`;
    for (const name of Object.keys(other.dependencies ?? {})) {
      if (name.startsWith("@cubes/") && !manifest.dependencies[name])
        yield `must follow ${other.name} in needing ${name}`;
    }
  }
}

/** Bundlers get the separate modules, and Node the scripts that build-node.js makes. */
function* entryFaults({ manifest }) {
  for (const [entry, { module, node, default: plain }] of Object.entries(manifest.exports)) {
    const script = `./dist/node/${entry.slice(2) || "index"}.js`;
    if (node !== undefined && (module !== plain || node !== script))
      yield `must give "${entry}" the conditions "module": "${plain}" and "node": "${script}"`;
  }
}

function* libraryFaults({ name: own, manifest }) {
  for (const name of SHARED) {
    if (own !== "core" && manifest.dependencies?.[name]) yield `must take ${name} as a peer, to share the user's copy`;
  }
  const { dependencies = {}, peerDependencies: peers = {} } = manifest;
  for (const { manifest: other } of packages) {
    // Packing makes this a caret on the version of the day: no older one, and none that may break the package.
    const range = "workspace:^";
    if ((peers[other.name] ?? dependencies[other.name] ?? range) !== range)
      yield `must take ${other.name} as "${range}"`;
  }
}

for (const found of packages) {
  const { messages, pkg } = await publint({ pkgDir: found.folder, pack: false, level: "warning" });
  const faults = [
    ...metadataFaults(found),
    ...entryFaults(found),
    ...dependencyFaults(found),
    ...(found.manifest.bin ? commandFaults(found) : libraryFaults(found)),
    ...messages.map((message) => `fails publint: ${formatMessage(message, pkg)}`),
  ];
  for (const fault of faults) console.error(`${found.manifest.name} ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}
