import { isInFolder } from "#platform";
import { CubesError } from "../errors.js";
import { displayUrl, isUrl } from "../sources/http-request.js";

/** What a worker lets jobs touch. */
export interface WorkerPolicy {
  /** URLs of the modules to import. Only their kernels run, and jobs can import no others. */
  readonly modules: readonly string[];
  /** The folders and URLs under which jobs may read. Links that lead out and redirects are not followed. */
  readonly roots: readonly string[];
}

function isUnderUrl(location: string, root: string): boolean {
  const [url, base] = [new URL(location), new URL(root)];
  // Some servers decode these to separators, and so would let ".." out.
  if (url.origin !== base.origin || /%2f|%5c/i.test(url.pathname)) return false;
  return `${url.pathname}/`.startsWith(base.pathname.replace(/\/?$/, "/"));
}

export function checkLocation({ roots }: WorkerPolicy, location: string): void {
  const remote = isUrl(location);
  if (roots.some((root) => isUrl(root) === remote && (remote ? isUnderUrl : isInFolder)(location, root))) return;
  const file = remote ? displayUrl(location) : location;
  throw new CubesError("not-allowed", "it lies outside the roots that this worker was started with", { file });
}

export function checkModule({ modules }: WorkerPolicy, specifier: string): void {
  if (modules.includes(specifier)) return;
  throw new CubesError("not-allowed", `this worker was not started with the module ${specifier}`);
}
