import { gateOf, isInFolder } from "#platform";
import { CubesError } from "../errors.js";
import { isUnderUrl, locationIn, nameOf, schemeOf } from "../stores/locations.js";
import type { Place } from "../stores/store.js";

/** What a worker lets jobs touch. */
export interface WorkerPolicy {
  /** URLs of the modules to import. Only their kernels run, and jobs can import no others. */
  readonly modules: readonly string[];
  /** The folders, URLs and prefixes such as `s3://bucket/data` under which jobs may read. Links that lead out and redirects are not followed. */
  readonly roots: readonly string[];
  /** The folders and prefixes under which jobs may write outputs and scratch storage. By default there are none. */
  readonly writeRoots?: readonly string[];
}

/** Begins the name of each computation's scratch folder in a write root. */
export const WORKSPACE_PREFIX = ".cubes-scratch-";

function isUnder(location: string, root: string): boolean {
  if (schemeOf(location) === undefined) return schemeOf(root) === undefined && isInFolder(location, root);
  return isUnderUrl(location, root);
}

/** The place as a worker may reach it, if it lies under one of the roots. */
function confine(roots: readonly string[], { location, http, access }: Place): Place {
  if (!roots.some((root) => isUnder(location, root))) {
    const message = "it lies outside the roots that this worker was started with";
    throw new CubesError("not-allowed", message, { file: nameOf(location) });
  }
  return { location, http: { ...http, redirects: false }, access: access && { ...access, isConfined: true } };
}

export function isUnderAny(roots: readonly string[], location: string): boolean {
  return roots.some((root) => {
    try {
      return isUnder(location, root);
    } catch {
      // A folder of another machine.
      return false;
    }
  });
}

/** Of its write roots, a worker may read only the scratch storage. */
export function confineRead({ roots, writeRoots = [] }: WorkerPolicy, place: Place): Place {
  const scratch = writeRoots.flatMap((root) => {
    const prefix = locationIn(root, WORKSPACE_PREFIX);
    const [id] = place.location.slice(prefix.length).split("/");
    return place.location.startsWith(prefix) && isUnderAny([root], place.location) ? [prefix + id] : [];
  });
  return confine([...scratch, ...roots], place);
}

export function confineWrite({ writeRoots = [] }: WorkerPolicy, place: Place): Place {
  // A local file's gate lies beside it.
  const needed = schemeOf(place.location) ? [place.location] : [place.location, gateOf(place.location)];
  const isAllowed = needed.every((location) => isUnderAny(writeRoots, location));
  if (isAllowed)
    return confine(
      writeRoots.filter((root) => isUnderAny([root], place.location)),
      place,
    );
  const message =
    writeRoots.length > 0
      ? "it lies outside the write roots that this worker was started with"
      : "this worker writes no files, since it was started with no write root";
  throw new CubesError("not-allowed", message, { file: nameOf(place.location) });
}

export function checkModule({ modules }: WorkerPolicy, specifier: string): void {
  if (modules.includes(specifier)) return;
  throw new CubesError("not-allowed", `this worker was not started with the module ${specifier}`);
}
