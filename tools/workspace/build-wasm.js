// Compiles the current package's assembly/index.ts to src/wasm.generated.ts, and each assembly/PART/module.ts to
// src/PART/wasm.generated.ts. The binary is embedded as text so that threads, bundlers and browsers all find it without
// a path.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import asc from "assemblyscript/asc";

const folder = mkdtempSync(join(tmpdir(), "cubes-wasm-"));
const outFile = join(folder, "module.wasm");
const flags = ["-O3", "--runtime", "stub", "--noAssert", "--use", "abort=", "--enable", "simd"];
// Biome cannot parse a decorator on a function, so the sources write AssemblyScript's as "// @inline".
function readFile(name, baseDir) {
  const path = resolve(baseDir, name);
  return existsSync(path) ? readFileSync(path, "utf8").replace(/^(\s*)\/\/ @inline$/gm, "$1@inline") : null;
}
const modules = [["index.ts", "."], ...readdirSync("assembly").map((part) => [join(part, "module.ts"), part])];
for (const [entry, part] of modules.filter(([entry]) => existsSync(join("assembly", entry)))) {
  const args = [join("assembly", entry), "--outFile", outFile, ...flags];
  const { error } = await asc.main(args, { readFile, stderr: process.stderr });
  if (error) process.exitCode = 1;
  else {
    const text = readFileSync(outFile).toString("base64");
    const code = `// Built from assembly/.\nexport const wasmBase64: string = "${text}";\n`;
    writeFileSync(join("src", part, "wasm.generated.ts"), code);
  }
}
rmSync(folder, { recursive: true });
