// What both bundlers need to know of a package's compiled modules.
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

/** How a kernel's definition names its own file. */
export const ORIGIN = /(url: |origin\("\w+", )import\.meta\.url/g;

/** The files that tsc made in a package's `dist`, without the bundles in `dist/node`. */
export const modulesIn = (dist) =>
  readdirSync(dist, { recursive: true })
    .filter((file) => file.endsWith(".js") && !/^node[\\/]/.test(file))
    .map((file) => resolve(dist, file));

export const definesKernel = (file) => readFileSync(file, "utf8").search(ORIGIN) >= 0;
