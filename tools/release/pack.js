// Packs the built packages as npm would publish them. Usage: pack.js [FOLDER]
import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { pnpmTo, root } from "../workspace/pnpm.js";

const folder = resolve(process.argv[2] ?? join(root, "tarballs"));
const tarballs = () => readdirSync(folder).filter((name) => /^cubes-.*\.tgz$/.test(name));

mkdirSync(folder, { recursive: true });
for (const name of tarballs()) rmSync(join(folder, name));
pnpmTo("pipe", "--recursive", "--filter", "@cubes/*", "pack", "--pack-destination", folder);
for (const name of tarballs()) console.log(join(folder, name));
