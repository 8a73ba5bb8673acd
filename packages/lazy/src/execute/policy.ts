import { isInFolder } from "#platform";
import { CubesError } from "../errors.js";
import { isUnderUrl, nameOf, schemeOf } from "../stores/locations.js";
import type { Place } from "../stores/store.js";

/** What a worker lets jobs touch. */
export interface WorkerPolicy {
  /** URLs of the modules to import. Only their kernels run, and jobs can import no others. */
  readonly modules: readonly string[];
  /** The folders, URLs and prefixes such as `s3://bucket/data` under which jobs may read. Links that lead out and redirects are not followed. */
  readonly roots: readonly string[];
}

function isUnder(location: string, root: string): boolean {
  if (schemeOf(location) === undefined) return schemeOf(root) === undefined && isInFolder(location, root);
  return isUnderUrl(location, root);
}

/** The place as a worker may reach it, if it lies under one of the roots. */
export function confine(roots: readonly string[], { location, http, access }: Place): Place {
  if (!roots.some((root) => isUnder(location, root))) {
    const message = "it lies outside the roots that this worker was started with";
    throw new CubesError("not-allowed", message, { file: nameOf(location) });
  }
  return { location, http: { ...http, redirects: false }, access: access && { ...access, isConfined: true } };
}

export function checkModule({ modules }: WorkerPolicy, specifier: string): void {
  if (modules.includes(specifier)) return;
  throw new CubesError("not-allowed", `this worker was not started with the module ${specifier}`);
}
