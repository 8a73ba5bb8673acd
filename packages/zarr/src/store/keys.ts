import type { Place } from "@cubes/lazy";

/** Where a store is, as plain data. */
export interface Store extends Place {
  readonly name: string;
}

export const keyIn = (path: string, name: string): string => (path === "" ? name : `${path}/${name}`);
export const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf("/")));
export const lastName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** Whether a path that a store lists stays inside it. */
export const isInside = (path: string): boolean => !path.split("/").some((part) => /^\.{0,2}$|[\\\0]/.test(part));

const DOCUMENTS = ["zarr.json", ".zgroup", ".zarray", ".zattrs", ".zmetadata"];
const VERSION_2_KEY = /^\d+([./]\d+)*$/;
const VERSION_3_KEY = /^c([./]\d+)*$/;

export const isDocument = (file: string): boolean => DOCUMENTS.includes(lastName(file));

/** Whether every file is a store's metadata, or a chunk below the metadata of its array. */
export function holdsOnlyStore(files: readonly string[]): boolean {
  const having = (...names: string[]) => new Set(files.filter((file) => names.includes(lastName(file))).map(parentOf));
  const [nodes, older, newer] = [having("zarr.json", ".zgroup", ".zarray"), having(".zarray"), having("zarr.json")];
  const isChunk = (file: string) => {
    let array = parentOf(file);
    while (array !== "" && !nodes.has(array)) array = parentOf(array);
    const key = file.slice(array === "" ? 0 : array.length + 1);
    return (older.has(array) && VERSION_2_KEY.test(key)) || (newer.has(array) && VERSION_3_KEY.test(key));
  };
  return nodes.has("") && files.every((file) => [...DOCUMENTS, ".DS_Store"].includes(lastName(file)) || isChunk(file));
}
