// Serves the files of a folder that the user opened, as a Zarr store needs.
import { CubesError, registerStore } from "@cubes/lazy";
import { defineStore, type Store } from "@cubes/lazy/plugin";

export const SCHEME = "folder://";

/** By location. */
export const storedFiles = new Map<string, File>();

const store: Store = {
  async stat(location) {
    const file = storedFiles.get(location);
    return file && { size: file.size, version: String(file.lastModified) };
  },
  async read(location, range) {
    const file = storedFiles.get(location);
    if (!file) return undefined;
    const { offset, length } = range ?? { offset: 0, length: file.size };
    const start = offset < 0 ? file.size + offset : offset;
    if (start < 0 || start + length > file.size)
      throw new CubesError("truncated", "it is cut short", { file: location });
    const bytes = new Uint8Array(await file.slice(start, start + length).arrayBuffer());
    return { bytes, version: String(file.lastModified) };
  },
  async list(folder, { deep, prefix = "" } = {}) {
    const root = folder.replace(/\/*$/, "/");
    const paths = [...storedFiles.keys()].flatMap((key) =>
      key.startsWith(root + prefix) ? key.slice(root.length) : [],
    );
    return deep ? paths : [...new Set(paths.map((path) => path.replace(/\/.*/s, "/")))];
  },
};

const code = { module: "cubes-browser-example", name: "folder", url: import.meta.url };
registerStore(defineStore(code, { scheme: "folder", connect: () => store }));
