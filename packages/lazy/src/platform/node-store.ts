// The file system as a store.
import { existsSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { changed } from "../sources/source.js";
import { fillDraft, type Store } from "../stores/store.js";
import { createFolder, filesUnder, readFileObject } from "./node-folders.js";
import { attempt, fileSource, versionOf } from "./node-read.js";
import { updateFile } from "./node-update.js";
import { createFile, removeFile } from "./node-write.js";

const COPIED_AT_ONCE = 16 << 20;

const statOf = (path: string) => attempt(path, () => statSync(path, { throwIfNoEntry: false }));

function namesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).map((entry) => {
    const path = join(folder, entry.name);
    const isFolder = entry.isSymbolicLink() ? existsSync(path) && statSync(path).isDirectory() : entry.isDirectory();
    return isFolder ? `${entry.name}/` : entry.name;
  });
}

export const fileStore: Store = {
  async stat(path) {
    const stats = statOf(path);
    return stats?.isFile() ? { size: stats.size, version: versionOf(stats) } : undefined;
  },
  read: async (path, range) => readFileObject(path, range),
  async list(folder, { deep = false, prefix = "" } = {}) {
    if (!statOf(folder)) return [];
    return attempt(folder, () => (deep ? filesUnder : namesIn)(folder)).filter((name) => name.startsWith(prefix));
  },
  async put(path, content, { ifVersion } = {}) {
    attempt(path, () => mkdirSync(dirname(path), { recursive: true }));
    await fillDraft(await createFile(path, { overwrite: ifVersion !== null }), async (sink) => {
      for (let offset = 0; offset < content.size; offset += COPIED_AT_ONCE) {
        const length = Math.min(COPIED_AT_ONCE, content.size - offset);
        await sink.write(offset, await content.read({ offset, length }));
      }
      if (typeof ifVersion === "string" && (await fileStore.stat(path))?.version !== ifVersion) throw changed(path);
    });
  },
  remove: async (path) => attempt(path, () => removeFile(path)),
  open: fileSource,
  createFile,
  createFolder,
  update: updateFile,
  updateFolder: async (...args) => (await import("./node-update-folder.js")).updateFolder(...args),
};

export const pathOfFileUrl = (url: string): string => process.getBuiltinModule("node:url").fileURLToPath(url);
