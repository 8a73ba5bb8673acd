// Installs the dependencies and builds every package. Both steps are cached, so a second run is quick.
// Arguments go to `pnpm install`.
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { listPackages } from "./packages.js";
import { pnpm, root } from "./pnpm.js";
import { pruneDist } from "./prune-dist.js";

// `npm install` leaves a layout of its own, with links that would hide the workspace's packages.
const modules = join(root, "node_modules");
if (existsSync(join(modules, ".package-lock.json"))) rmSync(modules, { recursive: true });

console.error("Installing dependencies");
pnpm("install", "--frozen-lockfile", "--loglevel=warn", "--config.confirmModulesPurge=false", ...process.argv.slice(2));
// Before the build, so that turbo never caches a stale file.
for (const { folder } of listPackages()) pruneDist(folder);
pnpm("exec", "turbo", "run", "build", "--output-logs=errors-only");
