// h5wasm, which is HDF5 itself in WebAssembly, and its plugins. Each is loaded when it is first needed.
import { CubesError, fileSource, httpSource } from "@cubes/lazy";
import type * as H5wasm from "h5wasm";
import type { Filter } from "../hdf5/layout.js";
import { unsupported } from "../limits.js";

export type NamedFilter = Pick<Filter, "id" | "name">;

/** Up to szip, n-bit and scale-offset. */
const LAST_IN_HDF5 = 6;

/** The filters of h5wasm-plugins, by their registered numbers and the names of their files. */
const PLUGINS = new Map([
  [307, "bz2"],
  [32000, "lzf"],
  [32001, "blosc"],
  [32004, "lz4"],
  [32008, "bshuf"],
  [32013, "zfp"],
  [32015, "zstd"],
  [32019, "jpeg"],
  [32022, "bitgroom"],
  [32023, "bitround"],
  [32026, "blosc2"],
]);

export interface Library {
  readonly File: typeof H5wasm.File;
  readonly module: typeof H5wasm.Module;
}

async function startLibrary(): Promise<Library> {
  const h5wasm = await import("h5wasm");
  const module = await h5wasm.ready;
  // Otherwise a chunk that cannot be decoded reads as zeros.
  module.activate_throwing_error_handler();
  return { File: h5wasm.File, module };
}

let started: Promise<Library> | undefined;
const installed = new Map<number, Promise<void>>();

async function install({ id, name }: NamedFilter, { module }: Library): Promise<void> {
  const plugin = PLUGINS.get(id);
  if (!plugin) {
    const filter = `the HDF5 filter ${id}${name ? ` (${name})` : ""}`;
    throw unsupported(
      `it needs ${filter}, for which there is no plugin; nccopy -F none can rewrite the file without it`,
    );
  }
  // Named indirectly, so that a bundler does not insist on an optional package.
  const specifier = "h5wasm-plugins";
  const { base_url: base }: { base_url: string } = await import(/* @vite-ignore */ specifier).catch((cause) => {
    const remedy = globalThis.process?.versions?.node
      ? `install it with "npm install ${specifier}"`
      : "a browser cannot load that, but nccopy -F none can rewrite the file without it";
    const message = `it needs the HDF5 filter ${plugin} (${id}); ${remedy}`;
    throw new CubesError("unsupported", message, { cause });
  });
  const file = `libH5Z${plugin}.so`;
  const url = `${base}/plugins/${file}`;
  const source = await (url.startsWith("file:")
    ? fileSource(process.getBuiltinModule("node:url").fileURLToPath(url))
    : httpSource(url));
  const [folder] = module.get_plugin_search_paths();
  module.FS.mkdirTree(folder);
  module.FS.writeFile(`${folder}/${file}`, await source.read({ offset: 0, length: source.size }));
}

export const needsPlugin = ({ id }: NamedFilter): boolean => id > LAST_IN_HDF5;
export const filterName = ({ id }: NamedFilter): string => PLUGINS.get(id) ?? String(id);

/** The library, able to undo these filters. */
export async function libraryWith(filters: readonly NamedFilter[]): Promise<Library> {
  started ??= startLibrary();
  const library = await started;
  for (const filter of filters.filter(needsPlugin)) {
    if (!PLUGINS.has(filter.id) || !installed.has(filter.id)) installed.set(filter.id, install(filter, library));
    await installed.get(filter.id);
  }
  return library;
}
