// Makes the repository itself installable: `npm install git+…` runs this in a temporary clone and packs dist/.
// dist/node_modules gets every package and what it needs. The root manifest's optionalDependencies, which pnpm
// ignores, have npm link the packages into the user's node_modules, so scripts and plugins share them with the command.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { listPackages, readManifest, writeManifest } from "../workspace/packages.js";
import { root } from "../workspace/pnpm.js";

// npm names the folder that it is packing. An ordinary install, by npm or pnpm, does not.
const { npm_package_resolved: packing, ...env } = process.env;
if (!packing || !existsSync(packing) || realpathSync(packing) !== realpathSync(root)) process.exit(0);

const node = (...args) => execFileSync(process.execPath, args, { cwd: root, env, stdio: ["ignore", 2, 2] });
const dist = join(root, "dist");
const tarballs = join(dist, "tarballs");

rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
node("tools/workspace/setup.js", "--filter=cubes", "--filter=@cubes/*");
node("tools/release/pack.js", tarballs);

const flags = ["--global=false", "--no-save", "--include=optional", "--ignore-scripts", "--prefer-offline"];
const paths = readdirSync(tarballs).map((name) => join(tarballs, name));
node(env.npm_execpath, "install", "--prefix", dist, ...flags, ...paths);
rmSync(tarballs, { recursive: true });

// npm would otherwise fetch a second copy of what is already here, the next time that the user installs anything.
for (const { manifest } of listPackages()) {
  const folder = join(dist, "node_modules", manifest.name);
  const fields = Object.entries(readManifest(folder)).filter(([key]) => !/dependencies|^scripts$/i.test(key));
  // `cubes worker` finds its kernels by the names of its dependencies.
  writeManifest(folder, { ...Object.fromEntries(fields), installedBeside: manifest.dependencies });
}
