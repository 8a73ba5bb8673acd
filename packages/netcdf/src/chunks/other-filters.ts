// Filters that are not built in. The chunk is wrapped in a tiny HDF5 file in memory for h5wasm to read, so this
// works for any source. It is imported only when a chunk needs it.
import { CubesError, fileSource, httpSource } from "@cubes/lazy";
import type { Filter } from "../hdf5/layout.js";
import { MESSAGE } from "../hdf5/object-header.js";
import { ChunkTree } from "../hdf5-write/chunk-tree.js";
import * as encode from "../hdf5-write/messages.js";
import { addGroup, addObject, type EncodedMessage } from "../hdf5-write/objects.js";
import { Space, SUPERBLOCK_SIZE } from "../hdf5-write/space.js";
import { unsupported } from "../limits.js";
import { checkStatedSize } from "./stated-size.js";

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

async function startHdf5() {
  const h5wasm = await import("h5wasm");
  const module = await h5wasm.ready;
  // Otherwise a chunk that cannot be decoded reads as zeros.
  module.activate_throwing_error_handler();
  return { File: h5wasm.File, module };
}

let started: ReturnType<typeof startHdf5> | undefined;
const installed = new Map<number, Promise<void>>();

async function install({ id, name }: Filter, { module }: Awaited<ReturnType<typeof startHdf5>>): Promise<void> {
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

async function wrap(stored: Uint8Array, filters: readonly Filter[], size: number): Promise<Uint8Array> {
  const space = new Space(SUPERBLOCK_SIZE);
  const tree = new ChunkTree(space, { chunk: [size], elementSize: 1 });
  await tree.set({ start: [0], address: space.add(stored), size: stored.length, skipped: 0 });
  space.parts.push(...tree.changes());
  const messages: EncodedMessage[] = [
    [MESSAGE.dataspace, encode.dataspace([size])],
    [MESSAGE.datatype, encode.numberType("uint8")],
    [MESSAGE.fill, encode.fillValue(undefined, true)],
    [MESSAGE.layout, encode.chunkedLayout(tree.address, [size], 1)],
    [MESSAGE.filters, encode.filterList(filters)],
  ];
  return space.image(addGroup(space, [encode.link("chunk", 0, addObject(space, messages, []))], []));
}

const SCRATCH = "/cubes-chunk.h5";

export async function decodeWithHdf5(
  stored: Uint8Array,
  filters: readonly Filter[],
  size: number,
): Promise<Uint8Array> {
  checkStatedSize(stored, filters, size);
  started ??= startHdf5();
  const hdf5 = await started;
  for (const filter of filters.filter(({ id }) => id > LAST_IN_HDF5)) {
    if (!PLUGINS.has(filter.id) || !installed.has(filter.id)) installed.set(filter.id, install(filter, hdf5));
    await installed.get(filter.id);
  }
  const image = await wrap(stored, filters, size);
  hdf5.module.FS.writeFile(SCRATCH, image, { canOwn: true } as object);
  try {
    const file = new hdf5.File(SCRATCH, "r");
    try {
      return (file.get("chunk") as { value: Uint8Array }).value;
    } finally {
      file.close();
    }
  } catch (cause) {
    const names = filters.map(({ id }) => PLUGINS.get(id) ?? id).join(", ");
    const message = `a chunk cannot be decoded by its filters (${names}): it is corrupt, or a plugin has failed`;
    throw new CubesError("corrupt", message, { cause });
  } finally {
    hdf5.module.FS.unlink(SCRATCH);
  }
}
