// A kernel's parameters and results may change between versions, so a job runs only on those that planned it.
import { packageVersion } from "#platform";
import { CubesError } from "../errors.js";
import { type CodeRef, urlOf } from "../expression/registry.js";

export interface NeededVersion extends CodeRef {
  /** Of the package that defines this kernel. */
  readonly version: string;
}

export const ENGINE: CodeRef = { module: "@cubes/lazy", name: "" };

const versionHere = (kernel: CodeRef) =>
  packageVersion(kernel.module, kernel.module === ENGINE.module ? import.meta.url : (urlOf(kernel) ?? ""));

/** Code that belongs to no package has none. */
export function versionOf({ module, name }: CodeRef): NeededVersion[] {
  const version = versionHere({ module, name });
  return version === undefined ? [] : [{ module, name, version }];
}

export function checkVersions(needed: readonly NeededVersion[]): void {
  for (const { version, ...kernel } of needed) {
    const here = versionHere(kernel) ?? version;
    if (here === version) continue;
    const message = `the job needs ${kernel.module} ${version}, and the worker has ${here}; install the same on both`;
    throw new CubesError("version-mismatch", message);
  }
}
