// Starts the bundled program, on the main thread or a worker. bundle.js copies this file beside it.
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

const filename = join(__dirname, "program.js");

function readCache() {
  try {
    return readFileSync(join(__dirname, "program.cache"));
  } catch {
    return undefined;
  }
}

/** V8 refuses a cache that another version of it made, and then compiles the source as usual. */
const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData: readCache() });
const program = { exports: {} };
async function importModule(specifier) {
  if (specifier.startsWith("bulk:")) return require(`./${specifier.replace(":", "/")}.js`);
  return program.exports.kernels[specifier]?.() ?? import(specifier);
}

script.runInThisContext()(program, require, importModule, pathToFileURL(filename).href);

module.exports = { ...program.exports, script };
