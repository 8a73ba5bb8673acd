import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const require = createRequire(import.meta.url);

function kernelsOf(name: string): string[] {
  try {
    return [pathToFileURL(require.resolve(`${name}/kernels`)).href];
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_PACKAGE_PATH_NOT_EXPORTED") return [];
    throw error;
  }
}

/** The URL of the `./kernels` entry of each package that the command is made of and that declares one. */
export function builtInKernels(): string[] {
  const manifest: Partial<Record<"dependencies" | "installedBeside", object>> = require("@cubes/cli/package.json");
  // An install from git renames the dependencies, so that npm does not fetch them again.
  return Object.keys({ ...manifest.dependencies, ...manifest.installedBeside })
    .filter((name) => name.startsWith("@cubes/"))
    .flatMap(kernelsOf);
}
