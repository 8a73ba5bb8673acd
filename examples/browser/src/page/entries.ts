// The files that were picked or dropped, with those in folders at any depth.
import type { Entry } from "../messages.js";

export const pickedEntries = (files: Iterable<File>): Entry[] =>
  Array.from(files, (file) => ({ path: file.webkitRelativePath || file.name, file }));

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const listing = folder.createReader();
  const children: FileSystemEntry[] = [];
  // A folder is listed in batches, of 100 in Chromium.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => listing.readEntries(resolve, reject));
    if (batch.length === 0) return children;
    children.push(...batch);
  }
}

async function entriesUnder(entry: FileSystemEntry): Promise<Entry[]> {
  if (entry.isDirectory) {
    const children = await childrenOf(entry as FileSystemDirectoryEntry);
    return (await Promise.all(children.map(entriesUnder))).flat();
  }
  const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
  return [{ path: entry.fullPath.slice(1), file }];
}

/** Call it during the drop, after which the browser empties `items`. */
export async function droppedEntries(items: Iterable<DataTransferItem>): Promise<Entry[]> {
  const lists = Array.from(items, (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? entriesUnder(entry) : pickedEntries(file ? [file] : []);
  });
  return (await Promise.all(lists)).flat();
}
