// Finding the groups and arrays of a store. Workers import this, so it must not import @cubes/core.
import { CubesError } from "@cubes/lazy";
import { defineTaskFunction, eachAtOnce, isHttp, isRemote, placeIn, type TaskContext } from "@cubes/lazy/plugin";
import type { References } from "../references/chunks.js";
import { isList, isObject, type JsonObject, objectOf, parseJson } from "./json.js";
import { isInside, keyIn, parentOf, type Store } from "./keys.js";

/** The load option `zarr`. */
export interface ZarrLoadOptions {
  /**
   * The paths of the arrays to load, with the coordinates that they name. A URL needs this if its store has no
   * consolidated metadata, since it cannot be listed.
   */
  readonly arrays?: readonly string[];
}

export function checkLoadOptions({ arrays }: ZarrLoadOptions): void {
  if (arrays === undefined) return;
  if (Array.isArray(arrays) && arrays.length > 0 && arrays.every((path) => typeof path === "string" && isInside(path)))
    return;
  throw new CubesError("bad-option", 'arrays must be a list of paths in the store, such as ["tas", "ocean/sst"]');
}

/** The document that a node was read from. While it is unchanged, the store is the one that was loaded. */
export interface Witness {
  readonly key: string;
  readonly version: string;
}

export interface StoreNode {
  /** "" for the root. */
  readonly path: string;
  readonly format: 2 | 3;
  readonly attributes: JsonObject;
  /** The metadata of an array; undefined for a group. */
  readonly array?: JsonObject;
  /** Where its chunks are, if not below it. */
  readonly references?: References | undefined;
  readonly witness: Witness;
}

interface Document {
  readonly content: JsonObject;
  readonly witness: Witness;
}

/** With `isCertain`, a refusal or a page in place of the document is an error, and not its absence. */
type Read = (key: string, isCertain?: boolean) => Promise<Document | undefined>;

/** Links can make a folder contain itself. */
const DEEPEST_GROUP = 32;
const REFERENCES = [
  "coordinates",
  "bounds",
  "climatology",
  "grid_mapping",
  "cell_measures",
  "ancillary_variables",
  "formula_terms",
];

const isRefusal = (error: unknown) =>
  error instanceof CubesError &&
  ["network", "access-denied"].includes(error.code) &&
  [400, 403].includes(Object(error.cause).status);

function readerOf(store: Store, context: TaskContext): Read {
  const read: Read = async (key, isCertain) => {
    // Buckets that cannot be listed say 403 of what they lack.
    const found = await context.readObject(placeIn(store, key)).catch((error: Error) => {
      if (!isCertain && isRefusal(error)) return undefined;
      throw error;
    });
    const text = found && new TextDecoder().decode(found.bytes);
    // Some servers answer every address with a page of their own.
    if (!found || (isHttp(store.location) && !isCertain && !text?.trimStart().startsWith("{"))) return undefined;
    try {
      return { content: objectOf(parseJson(text ?? "")), witness: { key, version: found.version } };
    } catch (cause) {
      throw new CubesError("corrupt", `${key} is not valid JSON`, { file: store.name, cause });
    }
  };
  const known = new Map<string, ReturnType<Read>>();
  return (key, isCertain) => known.get(key) ?? (known.set(key, read(key, isCertain)).get(key) as ReturnType<Read>);
}

async function nodeAt(path: string, format: 2 | 3, read: Read): Promise<StoreNode | undefined> {
  if (format === 3) {
    const found = await read(keyIn(path, "zarr.json"));
    if (found?.content.zarr_format === undefined) return undefined;
    const { content, witness } = found;
    const array = content.node_type === "group" ? undefined : content;
    return { path, format, attributes: objectOf(content.attributes), array, witness };
  }
  const array = await read(keyIn(path, ".zarray"));
  const found = array ?? (await read(keyIn(path, ".zgroup")));
  if (found?.content.zarr_format === undefined) return undefined;
  // Without its attributes, a packed array would read as other numbers.
  const attributes = (await read(keyIn(path, ".zattrs"), array !== undefined))?.content ?? {};
  return { path, format, attributes, array: array?.content, witness: found.witness };
}

/** The copy of all the documents that a root may hold, as a reader of them and the paths of their nodes. */
function consolidation(format: 2 | 3, root: Document | undefined): { read: Read; paths: string[] } | undefined {
  const copies = format === 3 ? objectOf(root?.content.consolidated_metadata).metadata : root?.content.metadata;
  if (!root || !isObject(copies)) return undefined;
  const documents = new Map(
    Object.entries(copies).map(([key, copy]) => [format === 3 ? `${key}/zarr.json` : key, copy]),
  );
  const outside = [...documents.keys()].find((key) => !isInside(key));
  if (outside !== undefined) throw new CubesError("corrupt", `its metadata names "${outside}", which is not inside it`);
  documents.set("zarr.json", root.content);
  return {
    read: async (key) => (documents.has(key) ? { ...root, content: objectOf(documents.get(key)) } : undefined),
    paths: [...new Set([...documents.keys()].map(parentOf))].sort(),
  };
}

async function walk(store: Store, node: StoreNode, read: Read, context: TaskContext): Promise<StoreNode[]> {
  if (node.path.split("/").length > DEEPEST_GROUP) throw new CubesError("corrupt", "its groups are nested without end");
  const names = node.array ? [] : await context.listFolder(placeIn(store, node.path));
  const below: StoreNode[][] = [];
  // A replacement that is being put together in an object store is no part of it.
  const members = names.filter((name) => !name.startsWith(".cubes-"));
  await eachAtOnce(members, isRemote(store.location) ? 16 : 1, async (name, i) => {
    const child = await nodeAt(keyIn(node.path, name), node.format, read);
    below[i] = child ? await walk(store, child, read, context) : [];
  });
  return [node, ...below.flat()];
}

/** The paths at which the coordinates and other companions of an array may be: in its group, or any above. */
function companionsOf({ path, attributes, array }: StoreNode): string[] {
  const dimensions = array?.dimension_names ?? attributes._ARRAY_DIMENSIONS;
  const words = REFERENCES.flatMap((key) =>
    typeof attributes[key] === "string" ? attributes[key].split(/[\s:]+/) : [],
  );
  const groups = path.split("/").map((_, depth, parts) => parts.slice(0, depth).join("/"));
  const names = [...(isList(dimensions) ? dimensions : []), ...words].filter((name) => typeof name === "string");
  const paths = names.flatMap((name) => (name[0] === "/" ? name.slice(1) : groups.map((group) => keyIn(group, name))));
  return [...groups.slice(1), ...paths].filter(isInside);
}

async function follow(root: StoreNode, arrays: readonly string[], read: Read): Promise<StoreNode[]> {
  const nodes = new Map<string, StoreNode | undefined>([["", root]]);
  for (let paths = [...new Set(arrays)]; paths.length > 0; ) {
    const found = await Promise.all(paths.map((path) => nodeAt(path, root.format, read)));
    for (const [i, path] of paths.entries()) nodes.set(path, found[i]);
    paths = [...new Set(found.flatMap((node) => (node ? companionsOf(node) : [])))].filter((path) => !nodes.has(path));
  }
  const absent = arrays.find((path) => !nodes.get(path)?.array);
  if (absent !== undefined) throw new CubesError("not-found", `it has no array "${absent}"`);
  return [...nodes.values()].filter((node) => node !== undefined);
}

/** Like `scanStore`, for documents that are all at hand. */
export async function nodesOfDocuments(
  documents: ReadonlyMap<string, JsonObject>,
  witness: Witness,
  arrays?: readonly string[],
): Promise<StoreNode[] | undefined> {
  const read: Read = async (key) =>
    documents.has(key) ? { content: objectOf(documents.get(key)), witness } : undefined;
  const format = documents.has("zarr.json") ? 3 : 2;
  const root = await nodeAt("", format, read);
  if (!root) return undefined;
  if (arrays) return follow(root, arrays, read);
  const paths = [...new Set([...documents.keys()].map(parentOf))].sort();
  return (await Promise.all(paths.map((path) => nodeAt(path, format, read)))).filter((node) => node !== undefined);
}

/** The nodes of a store, the root first; undefined if it is not a store. */
export const scanStore = defineTaskFunction<{ store: Store; arrays?: readonly string[] }, StoreNode[] | undefined>(
  { module: "@cubes/zarr", name: "scan", url: import.meta.url },
  async ({ store, arrays }, context) => {
    const direct = readerOf(store, context);
    const roots = await Promise.all([direct("zarr.json"), direct(".zmetadata")]).catch((error: Error) => {
      // The address is then tried as a file, whose error will say the same.
      if ("status" in Object(error.cause)) return undefined;
      throw error;
    });
    if (!roots) return undefined;
    const format = roots[0]?.content.zarr_format === undefined ? 2 : 3;
    // The copy may be out of date, so it serves only where the store cannot be listed or has nothing else.
    const own = isRemote(store.location) ? undefined : await nodeAt("", format, direct);
    const copy = own ? undefined : consolidation(format, roots[format === 3 ? 0 : 1]);
    const read = copy?.read ?? direct;
    const root = own ?? (await nodeAt("", format, read));
    if (!root) return undefined;
    if (arrays) return follow(root, arrays, read);
    if (root.array) return [root];
    if (!copy && !isHttp(store.location)) return walk(store, root, read, context);
    if (!copy) {
      const advice = 'name its arrays with the option { zarr: { arrays: ["…"] } }';
      throw new CubesError(
        "unsupported",
        `the store has no consolidated metadata, and a URL cannot be listed; ${advice}`,
      );
    }
    return (await Promise.all(copy.paths.map((path) => nodeAt(path, format, read)))).filter(
      (node) => node !== undefined,
    );
  },
);
