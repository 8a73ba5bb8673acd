// Where our reader lacks a feature of HDF5, h5wasm reads that much of a local file.
import { CubesError } from "@cubes/lazy";
import { lazyArray } from "@cubes/lazy/plugin";
import type { Hdf5Dataset, Hdf5Group } from "../hdf5/hierarchy.js";
import { describeDataset, describeFile, type Skipped, type ValuesOf } from "./describe.js";
import { libraryKernel, type Needs } from "./kernel.js";
import { libraryWith } from "./library.js";
import { type FileRef, libraryError, openLocal, placeOf, type ShownFile, withDataset } from "./local-files.js";
import { externalFiles, needsOf, type Search } from "./other-files.js";
import { arrayTypeOf } from "./values.js";

const lazyValues =
  (needs: Needs): ValuesOf =>
  ({ path, metadata: { shape, chunks, size } }, part) => {
    // h5wasm makes an object of each compound or text.
    const isPlain = part.positions.length === 0 && part.type.kind === "number";
    const costs = isPlain ? { work: 10, footprint: 3 * size } : { work: 1000, footprint: 200 + 10 * size };
    const params = { ...needs, path, part };
    const dtype = arrayTypeOf(part);
    return lazyArray(libraryKernel, { dtype, shape: shape ?? [], params, chunks: chunks ?? undefined, ...costs });
  };

/** A dataset that cannot be read costs only itself. `known` is what our reader has made of it. */
async function describeLazily(
  search: Search,
  file: ShownFile,
  path: string,
  known?: Hdf5Dataset,
): Promise<Hdf5Dataset[] | Skipped> {
  const name = path.slice(path.lastIndexOf("/") + 1);
  try {
    const { files: sources, filters } = await needsOf(search, file, path);
    const raw =
      known?.layout.kind === "external"
        ? await externalFiles(search, file, known.layout.pieces, known.space.count * known.type.size)
        : [];
    const files = [...sources, ...raw];
    const valuesOf = lazyValues({ files, filters });
    return withDataset(search.library, files, path, (dataset) => describeDataset(name, dataset, valuesOf));
  } catch (error) {
    if (!(error instanceof CubesError)) throw error;
    return { name, cause: error.message };
  }
}

const shown = (ref: FileRef): ShownFile => ({ ref, place: placeOf(ref.path) });

/** The hierarchy, with h5wasm's account of the datasets that `needsLibrary` picks. */
export async function completeHierarchy(
  root: Hdf5Group,
  needsLibrary: (dataset: Hdf5Dataset) => boolean,
  ref: FileRef,
  open: Search["open"],
): Promise<Hdf5Group> {
  const search = { library: await libraryWith([]), open };

  async function complete(group: Hdf5Group, path: string): Promise<Hdf5Group> {
    const datasets: Hdf5Dataset[] = [];
    const skipped = [...group.skipped];
    for (const known of group.datasets) {
      const found = needsLibrary(known)
        ? await describeLazily(search, shown(ref), `${path}/${known.name}`, known)
        : [known];
      if (Array.isArray(found)) datasets.push(...found);
      else skipped.push(found);
    }
    const groups: Hdf5Group[] = [];
    for (const child of group.groups) groups.push(await complete(child, `${path}/${child.name}`));
    return { ...group, datasets, groups, skipped };
  }

  return complete(root, "");
}

let opened = 0;

/** The whole hierarchy, for a file whose structure our reader cannot follow. */
export async function hierarchyFromLibrary(ref: FileRef, open: Search["open"]): Promise<Hdf5Group> {
  const search = { library: await libraryWith([]), open };
  // It stays open while other tasks run, so it has a place that none of them uses.
  const { file, close } = openLocal(search.library, [{ ref, place: `/cubes-listing-${opened++}` }]);
  try {
    return await describeFile(file, (_, { path }) => describeLazily(search, shown(ref), path));
  } catch (cause) {
    throw libraryError(cause);
  } finally {
    close();
  }
}
