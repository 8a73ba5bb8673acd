// Fractal heaps, which hold an object's links or attributes once they are too many or too large for its header.
import { Cursor } from "../bytes/cursor.js";
import { corrupt, unsupported } from "../limits.js";
import { bytesToHold, readAllRecords } from "./btree2.js";
import { lookup3, trailingWord } from "./checksums.js";
import type { Hdf5File } from "./file.js";

interface Heap {
  readonly checksummed: boolean;
  readonly hugeTree: number;
  /** Blocks form a table of this width, whose first two rows have the starting size and each later one doubles it. */
  readonly width: number;
  readonly startSize: number;
  readonly largestDirect: number;
  readonly offsetSize: number;
  readonly lengthSize: number;
  readonly root: number;
  readonly rootRows: number;
}

export const ID_KIND = { managed: 0, huge: 1, tiny: 2 };

async function readHeap(file: Hdf5File, address: number): Promise<Heap> {
  const { addressSize, lengthSize } = file.addressing;
  const cursor = await file.signed("FRHP", address, 9);
  if (cursor.skip(3).uint(2) > 0) throw unsupported("it has a compressed HDF5 group, which is not supported");
  const fields = (await file.checked("FRHP", address, 22 + 12 * lengthSize + 3 * addressSize)).skip(5);
  const checksummed = (fields.uint(1) & 2) !== 0;
  const largestManaged = fields.uint(4);
  const hugeTree = fields.skip(lengthSize).address();
  const width = fields.skip(9 * lengthSize + addressSize).uint(2);
  const startSize = fields.length();
  const largestDirect = fields.length();
  if (width === 0 || startSize === 0 || largestDirect < startSize) throw corrupt(`the heap at ${address} is malformed`);
  return {
    checksummed,
    hugeTree,
    width,
    startSize,
    largestDirect,
    offsetSize: Math.ceil(fields.uint(2) / 8),
    lengthSize: Math.min(Math.ceil(Math.log2(largestDirect) / 8), bytesToHold(largestManaged)),
    root: fields.skip(2).address(),
    rootRows: fields.uint(2),
  };
}

class HeapReader {
  readonly #file: Hdf5File;
  readonly #heap: Heap;
  readonly #blocks = new Map<number, Uint8Array>();
  #huge: Map<number, [number, number]> | undefined;

  constructor(file: Hdf5File, heap: Heap) {
    this.#file = file;
    this.#heap = heap;
  }

  get #prefix(): number {
    return 5 + this.#file.addressing.addressSize + this.#heap.offsetSize;
  }

  async #directBlock(address: number, size: number): Promise<Uint8Array> {
    const { bytes } = await this.#file.signed("FHDB", address, size);
    if (this.#heap.checksummed) {
      const end = this.#prefix + 4;
      const blanked = bytes.slice().fill(0, end - 4, end);
      const stored = trailingWord(bytes.subarray(0, end));
      if (lookup3(blanked) !== stored) throw corrupt(`a heap block at ${address} fails its checksum`);
    }
    this.#blocks.set(address, bytes);
    return bytes;
  }

  async #indirectBlock(address: number, rows: number): Promise<Uint8Array> {
    const length = this.#prefix + rows * this.#heap.width * this.#file.addressing.addressSize;
    const { bytes } = await this.#file.checked("FHIB", address, length);
    this.#blocks.set(address, bytes);
    return bytes;
  }

  async #managed(id: Cursor): Promise<Uint8Array> {
    const { width, startSize, largestDirect } = this.#heap;
    const { addressing } = this.#file;
    let { root: address, rootRows: rows, startSize: size } = this.#heap;
    let offset = id.uint(this.#heap.offsetSize);
    while (rows > 0) {
      const table = this.#blocks.get(address) ?? (await this.#indirectBlock(address, rows));
      let row = 0;
      for (size = startSize; offset >= width * size; size = startSize * 2 ** row++) offset -= width * size;
      if (row >= rows) throw corrupt("an object lies outside its heap");
      const entry = row * width + Math.floor(offset / size);
      address = new Cursor(table, addressing).skip(this.#prefix + entry * addressing.addressSize).address();
      offset %= size;
      rows = size > largestDirect ? Math.min(rows - 1, Math.log2(size / (startSize * width)) + 1) : 0;
    }
    const block = this.#blocks.get(address) ?? (await this.#directBlock(address, size));
    return new Cursor(block, addressing).skip(offset).take(id.uint(this.#heap.lengthSize));
  }

  async #hugeObject(id: Cursor): Promise<Uint8Array> {
    const { addressSize, lengthSize } = this.#file.addressing;
    if (id.remaining >= addressSize + lengthSize) return this.#file.bytes(id.address(), id.length());
    this.#huge ??= new Map(
      (await readAllRecords(this.#file, this.#heap.hugeTree)).map((record) => {
        const place: [number, number] = [record.address(), record.length()];
        return [record.length(), place];
      }),
    );
    const place = this.#huge.get(id.uint(Math.min(8, id.remaining)));
    if (!place) throw corrupt("a large object is missing from its heap");
    return this.#file.bytes(...place);
  }

  read(id: Cursor): Promise<Uint8Array> | Uint8Array {
    const first = id.uint(1);
    const kind = first >> 4;
    if (kind === ID_KIND.tiny) return id.take((first & 15) + 1);
    if (kind > ID_KIND.tiny) throw corrupt("a heap object is of an unknown kind");
    return kind === ID_KIND.huge ? this.#hugeObject(id) : this.#managed(id);
  }
}

/** The objects that `ids` name in the heap at `address`. */
export async function readHeapObjects(file: Hdf5File, address: number, ids: readonly Cursor[]): Promise<Uint8Array[]> {
  const reader = new HeapReader(file, await readHeap(file, address));
  const objects: Uint8Array[] = [];
  for (const id of ids) objects.push(await reader.read(id));
  return objects;
}
