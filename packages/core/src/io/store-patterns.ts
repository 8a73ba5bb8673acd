// Patterns in a store that can be listed. They mean what they do among files.
import { CubesError, type Place } from "@cubes/lazy";
import { eachAtOnce, listPlace, locationIn, storeAt } from "@cubes/lazy/plugin";
import picomatch from "picomatch";
import { asInShell } from "./shell-pattern.js";

interface Match {
  readonly location: string;
  readonly isFolder?: boolean;
}

const WILD = /[*?[{]/;
const LISTINGS_AT_ONCE = 16;

const matcherOf = (pattern: string) => picomatch(asInShell(pattern), { posix: true });

/** The files, and the folders that hold them, which end in "/". */
function withFolders(files: readonly string[]): string[] {
  const folders = files.flatMap((file) => Array.from(file.matchAll(/\//g), ({ index }) => file.slice(0, index + 1)));
  return [...new Set(folders), ...files];
}

/** Lists one level at a time, so that the chunks of the stores on the way are not listed. */
async function matchesIn(folder: Place, pattern: string, signal: AbortSignal | undefined): Promise<Match[]> {
  const wild = pattern.search(WILD);
  const fixed = pattern.slice(0, pattern.lastIndexOf("/", wild < 0 ? undefined : wild) + 1);
  const [place, rest] = [{ ...folder, location: locationIn(folder.location, fixed) }, pattern.slice(fixed.length)];
  const [first, ...later] = rest.split("/");
  const deep = first.includes("**") || /\{[^}]*$/.test(first);
  const listed = await listPlace(place, { deep, prefix: first.split(/[*?[{\\]/)[0], signal });
  const isMatch = matcherOf(deep ? rest : first);
  const matches = (deep ? withFolders(listed) : listed)
    .map((name) => ({ name: name.replace(/\/$/, ""), isFolder: name.endsWith("/") }))
    .filter(({ name }) => name !== "" && isMatch(name))
    .map(({ name, isFolder }) => ({ location: locationIn(place.location, name), isFolder }));
  if (deep || later.length === 0) return matches;
  const below: Match[][] = [];
  await eachAtOnce(
    matches.filter(({ isFolder }) => isFolder),
    LISTINGS_AT_ONCE,
    async ({ location }) => below.push(await matchesIn({ ...folder, location }, later.join("/"), signal)),
  );
  return below.flat();
}

/** The objects and folders that a pattern matches, sorted. One that is really called `a[1].nc` is taken as it stands. */
export async function expandInStore(place: Place, signal?: AbortSignal): Promise<(Match & { pattern?: string })[]> {
  const { location } = place;
  const [, root, pattern] = /^(.*?:\/\/[^/]*)\/*(.*?)\/*$/s.exec(location) ?? [];
  if (WILD.test(root)) throw new CubesError("bad-url", "a pattern cannot choose among buckets", { file: location });
  const store = await storeAt(place);
  // Where listing is not allowed, a missing object is refused, and the listing then says so.
  if (!store.list || (await store.stat(location, signal).catch(unlessDenied))) return [{ location }];
  const found = await matchesIn({ ...place, location: root }, pattern, signal);
  if (found.length > 0) {
    return found.map((match) => ({ ...match, pattern: location })).sort((a, b) => (a.location < b.location ? -1 : 1));
  }
  if ((await store.list(location, { signal })).length > 0) return [{ location, isFolder: true }];
  throw new CubesError("not-found", "no file matches this pattern", { file: location });
}

function unlessDenied(error: unknown): undefined {
  if (error instanceof CubesError && error.code === "access-denied") return undefined;
  throw error;
}
