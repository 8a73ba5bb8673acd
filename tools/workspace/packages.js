// The publishable packages of the workspace.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./pnpm.js";

export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

export function writeManifest(folder, manifest) {
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
}

/** Each package's short name ("core"), folder and manifest. */
export function listPackages(workspace = root) {
  return readdirSync(join(workspace, "packages"))
    .map((name) => ({ name, folder: join(workspace, "packages", name) }))
    .filter(({ folder }) => existsSync(join(folder, "package.json")))
    .map((found) => ({ ...found, manifest: readManifest(found.folder) }));
}

/** What users can import from a package, as `{ specifier: "@cubes/core/projections", types: "/…/index.d.ts" }`. */
export function entryPointsOf({ folder, manifest }) {
  return Object.entries(manifest.exports ?? {})
    .filter(([, target]) => target.types)
    .map(([subpath, { types }]) => ({ specifier: manifest.name + subpath.slice(1), types: join(folder, types) }));
}

/** The paths of the files under a folder that match a pattern, relative to that folder. */
export function filesIn(folder, pattern) {
  return existsSync(folder) ? readdirSync(folder, { recursive: true }).filter((path) => pattern.test(path)) : [];
}
