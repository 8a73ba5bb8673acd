// @ts-check
// Runs the scripts of one package, with the code that V8 compiled for them. It is copied into each package as load.cjs.
const { existsSync, readFileSync } = require("node:fs");
const { fileURLToPath, pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

/** Stands for `import.meta`. Kernels give it as their origin, so a thread loads the package's kernels and little else. */
const meta = { url: pathToFileURL(`${__dirname}/kernels.js`).href };
const placesOfPackages = /** @type {NodeJS.Module} */ (module).paths;
/** @type {Map<string, unknown>} */
const loaded = new Map();

/** @param {string} name */
function run(name) {
  const filename = `${__dirname}/scripts/${name.slice(2)}`;
  // Another version of V8 refuses the cache, and compiles the source as usual.
  const cachedData = readFileSync(`${filename}.cache`);
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });
  return script.runInThisContext()(load, loadLater, meta);
}

/** @param {string} folder */
function loaderIn(folder) {
  const file = `${folder}/load.cjs`;
  return existsSync(file) ? /** @type {typeof load} */ (require(file)) : undefined;
}

/**
 * Goes straight to another package's scripts. Node's module loader would reach the same ones, a few milliseconds later.
 * @param {string} specifier
 */
function loadOutside(specifier) {
  const [, name, entry = "index"] = /^(@cubes\/[^/]+)(?:\/([\w-]+))?$/.exec(specifier) ?? [];
  const folder = name && placesOfPackages.map((path) => `${path}/${name}`).find(existsSync);
  return (folder && loaderIn(`${folder}/dist/node`)?.(`./${entry}.js`)) || require(specifier);
}

/** @type {(specifier: string) => unknown} */
function load(specifier) {
  if (!loaded.has(specifier)) loaded.set(specifier, (specifier.startsWith("./") ? run : loadOutside)(specifier));
  return loaded.get(specifier);
}

/**
 * Stands for `import()`, which a script with compiled code cannot use.
 * @param {string} specifier
 */
async function loadLater(specifier) {
  // The script that asks may be one that the other needs, so it has to finish first.
  await undefined;
  if (/^(\.\/|@cubes\/)/.test(specifier)) return load(specifier);
  const folder = /^(file:.*\/dist\/node\/)kernels\.js$/.exec(specifier)?.[1];
  return (folder && loaderIn(fileURLToPath(folder))?.("./kernels.js")) || import(specifier);
}

module.exports = load;
