// Loads what can be loaded of some files and folders, and says what could not.
import { CubeList, FormatRegistry, load } from "@cubes/core";
import { csv } from "@cubes/csv";
import { grib } from "@cubes/grib";
import { netcdf } from "@cubes/netcdf";
import { fieldsFile, pp } from "@cubes/pp";
import { zarr } from "@cubes/zarr";
import { type Entry, isFailedDownload, messageOf } from "../messages.js";
import { SCHEME, storedFiles } from "./folder-store.js";

type Source = File | string;

const registry = new FormatRegistry([netcdf, grib, pp, fieldsFile, zarr, csv]);
const ZARR_DOCUMENT = /(?<=\/)(zarr\.json|\.zgroup|\.zarray|\.zmetadata)$/;

/** A location with any of these would be taken for a pattern. */
const locationOf = (path: string) => SCHEME + path.replace(/[*?[{]/g, encodeURIComponent).replaceAll("*", "%2A");
export const withoutScheme = (text: string): string => text.replaceAll(SCHEME, "");

/** Each Zarr store is one source. Other files stand for themselves, but for those that a folder hides. */
function sourcesOf(entries: readonly Entry[]): Source[] {
  const nodes = entries.flatMap(({ path }) => (ZARR_DOCUMENT.test(path) ? path.replace(ZARR_DOCUMENT, "") : []));
  const roots = [...new Set(nodes)].filter((node) => !nodes.some((other) => other !== node && node.startsWith(other)));
  const byName = new Intl.Collator("en", { numeric: true });
  const files: File[] = [];
  storedFiles.clear();
  for (const { path, file } of entries) {
    const root = roots.find((folder) => path.startsWith(folder));
    if (root) storedFiles.set(locationOf(root) + path.slice(root.length), file);
    else if (!path.includes("/.")) files.push(new File([file], path));
  }
  files.sort((a, b) => byName.compare(a.name, b.name));
  return [...files, ...roots.sort(byName.compare).map((root) => locationOf(root.slice(0, -1)))];
}

function describeFailure(source: Source, error: unknown): string {
  const [name, message] = [typeof source === "string" ? source : source.name, messageOf(error)];
  return message.includes(name) ? message : `${name}: ${message}`;
}

export async function open(
  entries: readonly Entry[],
  signal: AbortSignal,
): Promise<{ cubes: CubeList; problems: string[] }> {
  // The page lists the problems, so the console need not.
  const options = { registry, signal, onWarning: () => undefined };
  const sources = sourcesOf(entries);
  if (sources.length === 0) return { cubes: new CubeList([]), problems: ["The folder is empty."] };
  const failures: string[] = [];
  const cubes = await load(sources, undefined, options).catch(async () => {
    // One bad file fails a load, so each is tried alone.
    const good: Source[] = [];
    for (const source of sources) {
      signal.throwIfAborted();
      await load(source, undefined, options).then(
        () => good.push(source),
        (error) => failures.push(describeFailure(source, error)),
      );
    }
    return good.length > 0 ? load(good, undefined, options) : new CubeList([]);
  });
  const problems = cubes.problems.map(({ file, place, cause }) =>
    isFailedDownload(cause) ? `${file}: ${messageOf(cause)}` : `${file}, ${place}: ${cause}`,
  );
  return { cubes, problems: [...new Set([...failures, ...problems])].map(withoutScheme) };
}
