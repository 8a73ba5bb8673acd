// A file of Kerchunk's references as a store.
import type { Dataset } from "@cubes/cf";
import type { FormatFile, LoadContext } from "@cubes/core";
import { CubesError, type Place } from "@cubes/lazy";
import { isHttp, isRemote, locate as locateByDefault, openPlace, renamed } from "@cubes/lazy/plugin";
import { toDataset } from "../metadata/dataset.js";
import { type JsonObject, objectOf, parseJson } from "../store/json.js";
import { isDocument, keyIn, parentOf } from "../store/keys.js";
import { checkLoadOptions, nodesOfDocuments, type StoreNode, type ZarrLoadOptions } from "../store/scan.js";
import type { Reference } from "./chunks.js";
import { type Entry, entriesOf } from "./entries.js";

type Context = LoadContext<ZarrLoadOptions>;

/** The longest text that JavaScript holds. */
const LARGEST_FILE = 500 << 20;

const isAbsolute = (path: string) => /^([a-z]:)?[\\/]|^file:/i.test(path);

/** Gives the place of an address in the file of references that is called `base`. A relative one lies beside that. */
function placesFor(base: string, { locate = locateByDefault }: Context): (url: string) => Place {
  function placeOf(url: string): Place {
    if (isRemote(base) && isAbsolute(url)) {
      throw new CubesError("not-allowed", `it is remote, so it may not refer to the local file ${url}`);
    }
    const beside = (path: string) => path.replace(/[^\\/]*$/, "") + url.replace(/^\.\//, "");
    const place = locate(isRemote(url) || isAbsolute(url) ? url : renamed(base, beside));
    // Headers were given for the server of the references.
    const isStranger = isHttp(base) && isHttp(url) && new URL(url).origin !== new URL(base).origin;
    return isStranger ? { ...place, http: { ...place.http, headers: undefined, credentials: undefined } } : place;
  }
  const known = new Map<string, Place>();
  return (url) => known.get(url) ?? (known.set(url, placeOf(url)).get(url) as Place);
}

async function documentOf(key: string, reference: Reference, signal?: AbortSignal): Promise<JsonObject> {
  let bytes = reference;
  if (!(bytes instanceof Uint8Array)) {
    const source = await openPlace(bytes.place, signal);
    bytes = await source.read(bytes.range ?? { offset: 0, length: source.size });
  }
  try {
    return objectOf(parseJson(new TextDecoder().decode(bytes)));
  } catch (cause) {
    throw new CubesError("corrupt", `${key} is not valid JSON`, { cause });
  }
}

/** Gives each array the references below it. */
function withReferences(nodes: readonly StoreNode[], chunks: ReadonlyMap<string, Reference>): StoreNode[] {
  const empty = () => ({ byKey: {} as Record<string, Reference>, areRemote: false });
  const arrays = new Map(nodes.filter(({ array }) => array).map(({ path }) => [path, empty()]));
  for (const [key, reference] of chunks) {
    let path = parentOf(key);
    while (path !== "" && !arrays.has(path)) path = parentOf(path);
    const own = arrays.get(path);
    if (!own) continue;
    own.byKey[key.slice(keyIn(path, "").length)] = reference;
    own.areRemote ||= "place" in reference && isRemote(reference.place.location);
  }
  return nodes.map((node) => ({ ...node, references: arrays.get(node.path) }));
}

export async function openReferences(file: FormatFile, context: Context): Promise<Dataset> {
  checkLoadOptions(context.options);
  const source = await file.open();
  if (source.size > LARGEST_FILE) throw new CubesError("too-large", "a file of references may have 500 MiB at most");
  const entries = entriesOf(new TextDecoder().decode(await source.read({ offset: 0, length: source.size })));
  const placeOf = placesFor(file.name, context);
  const referenceOf = (entry: Entry) => ("url" in entry ? { place: placeOf(entry.url), range: entry.range } : entry);
  const [documents, chunks] = [new Map<string, JsonObject>(), new Map<string, Reference>()];
  for (const [key, entry] of entries) {
    if (isDocument(key)) documents.set(key, await documentOf(key, referenceOf(entry), context.signal));
    else chunks.set(key, referenceOf(entry));
  }
  // Sets of references may share a name, as bytes do, and must not share a cache.
  const witness = { key: "", version: crypto.getRandomValues(new Uint32Array(3)).join() };
  const nodes = await nodesOfDocuments(documents, witness, context.options.arrays);
  if (!nodes) throw new CubesError("unknown-format", "it is JSON, but its keys are not those of a Zarr store");
  return toDataset({ name: file.name, location: file.name }, withReferences(nodes, chunks));
}
