import { type ByteSource, CubesError } from "@cubes/lazy";
import { Cursor, UNDEFINED } from "../bytes/cursor.js";
import { startsWith } from "../bytes/text.js";
import { corrupt, truncated, unsupported } from "../limits.js";
import { type Addressing, verifyChecksum } from "./file.js";
import { SIGNATURE, superblockPositions } from "./signature.js";

export const DEFAULT_CHUNK_TREE_K = 32;

export interface Superblock {
  readonly version: number;
  readonly addressing: Addressing;
  readonly root: number;
  /** The address of an object header with further settings. */
  readonly extension: number;
  /** Half the children that a node of a chunk B-tree has room for. */
  readonly chunkTreeK: number;
  readonly bytes: Uint8Array;
  /** Where in `bytes` the end of the file is recorded, and what that counts from. */
  readonly endField: number;
  readonly storedBase: number;
}

async function parseSuperblock(source: ByteSource, base: number): Promise<Superblock> {
  const start = await source.read({ offset: base, length: 16 });
  const version = start[8];
  if (version > 3) throw unsupported(`its HDF5 superblock is of version ${version}, and only 0 to 3 are known`);
  const [addressSize, lengthSize] = start.subarray(version < 2 ? 13 : 9);
  if (![addressSize, lengthSize].every((size) => [2, 4, 8].includes(size))) {
    throw corrupt(`its addresses are ${addressSize} bytes wide and its lengths ${lengthSize}`);
  }
  const addressing = { base, addressSize, lengthSize };
  const first = [24, 28, 12, 12][version];
  const length = first + 4 * addressSize + (version < 2 ? lengthSize + addressSize : 4);
  const bytes = await source.read({ offset: base, length });
  if (version >= 2) verifyChecksum(bytes, "the superblock");
  const chunkTreeK = version === 1 ? bytes[24] + 256 * bytes[25] : DEFAULT_CHUNK_TREE_K;
  const cursor = new Cursor(bytes, addressing, first);
  const [storedBase, second, end, fourth] = cursor.list(4, () => cursor.address());
  if (base + end - storedBase > source.size) throw truncated(source.size, base + end - storedBase);
  const [root, extension] = version < 2 ? [cursor.skip(lengthSize).address(), UNDEFINED] : [fourth, second];
  return { version, addressing, root, extension, chunkTreeK, bytes, endField: first + 2 * addressSize, storedBase };
}

export async function readSuperblock(source: ByteSource): Promise<Superblock> {
  for (const offset of superblockPositions(source.size)) {
    const found = startsWith(await source.read({ offset, length: SIGNATURE.length }), SIGNATURE);
    if (found) return parseSuperblock(source, offset);
  }
  throw new CubesError("unknown-format", source.size === 0 ? "the file is empty" : "it is not a NetCDF file");
}
