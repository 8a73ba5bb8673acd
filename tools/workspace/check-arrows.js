// Holds each package's dependencies and imports to the arrows of docs/architecture.md.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./pnpm.js";

const arrows = {
  lazy: [],
  core: ["lazy"],
  cf: ["core"],
  netcdf: ["cf"],
  zarr: ["cf"],
  grib: ["core"],
  pp: ["core"],
  name: ["core"],
  nimrod: ["core"],
  csv: ["core"],
  geotiff: ["core"],
  analysis: ["core"],
  plot: ["core"],
  "cml-testing": ["core"],
  cluster: ["lazy"],
  s3: ["lazy"],
  operations: ["plot", "analysis"],
  recipes: ["operations"],
  cli: ["recipes", "netcdf", "zarr", "grib", "pp", "name", "nimrod", "csv", "geotiff", "cml-testing", "cluster", "s3"],
};

const below = (name) => arrows[name].flatMap((next) => [next, ...below(next)]);

function faultsOf(name) {
  if (!arrows[name]) return [`${name}: has no place in the arrows`];
  const folder = join(root, "packages", name);
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })
    .filter((dependency) => dependency.startsWith("@cubes/"))
    .map((dependency) => dependency.slice("@cubes/".length));
  const faults = declared
    .filter((other) => !below(name).includes(other))
    .map((other) => `${name}: depends on ${other}`);
  for (const file of readdirSync(join(folder, "src"), { recursive: true }).filter((path) => path.endsWith(".ts"))) {
    const code = readFileSync(join(folder, "src", file), "utf8").replace(/\/\*\*[\s\S]*?\*\//g, "");
    for (const [, specifier] of code.matchAll(/(?:from |import ?\(?)"([^"]+)"/g)) {
      const other = /^@cubes\/([^/]+)/.exec(specifier)?.[1];
      const escapes = specifier.startsWith(".") && !join(folder, "src", file, "..", specifier).startsWith(folder);
      if (escapes || (other && !declared.includes(other))) faults.push(`${name}/src/${file}: imports ${specifier}`);
    }
  }
  return faults;
}

const faults = readdirSync(join(root, "packages")).flatMap(faultsOf);
for (const fault of faults) console.error(`Against the dependency arrows: ${fault}`);
process.exitCode = faults.length > 0 ? 1 : 0;
