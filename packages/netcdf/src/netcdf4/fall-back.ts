// Deciding when h5wasm is needed. It can wait for no server, so it serves local files only.
import { CubesError } from "@cubes/lazy";
import type { TaskContext } from "@cubes/lazy/plugin";
import type { Hdf5File } from "../hdf5/file.js";
import { type Hdf5Dataset, type Hdf5Group, readHierarchy } from "../hdf5/hierarchy.js";

function needsLibrary({ type, layout }: Hdf5Dataset): boolean {
  if (type.kind === "other") return type.name === "compound";
  return layout.kind === "virtual" || layout.kind === "external";
}

const someNeedLibrary = ({ datasets, groups }: Hdf5Group): boolean =>
  datasets.some(needsLibrary) || groups.some(someNeedLibrary);

export async function readWithFallback(file: Hdf5File, address: number, context: TaskContext): Promise<Hdf5Group> {
  const { ref } = file.source;
  if (ref.kind !== "file") return readHierarchy(file, address);
  const root = await readHierarchy(file, address).catch((error) => {
    if (!(error instanceof CubesError && error.code === "unsupported")) throw error;
  });
  if (root && !someNeedLibrary(root)) return root;
  const { completeHierarchy, hierarchyFromLibrary } = await import("../h5wasm/fallback.js");
  const open: TaskContext["open"] = (other) => context.open(other);
  return root ? completeHierarchy(root, needsLibrary, ref, open) : hierarchyFromLibrary(ref, open);
}
