// The files of a series describe most of their variables in the same bytes at the same places. Comparing those bytes
// is several times quicker than checking and parsing them again.
import { sameBytes } from "@cubes/lazy/plugin";
import { Hdf5File } from "./file.js";

interface Read {
  readonly address: number;
  readonly bytes: Uint8Array;
}

const MOST_BYTES_KEPT = 1 << 20;

/** Notes what is read. It gives copies, so that what is parsed from them holds on to nothing else. */
class RecordedFile extends Hdf5File {
  readonly reads: Read[] = [];
  readonly #file: Hdf5File;

  constructor(file: Hdf5File) {
    super(file.source, file.addressing);
    this.#file = file;
  }

  override async bytes(address: number, length: number): Promise<Uint8Array> {
    const bytes = (await this.#file.bytes(address, length)).slice();
    const last = this.reads.at(-1);
    if (last?.address === address && last.bytes.length <= length) this.reads.pop();
    this.reads.push({ address, bytes });
    return bytes;
  }
}

/** Wraps a parser whose result depends only on the bytes that it reads, and is never changed. */
export function recalling<T>(parse: (file: Hdf5File, address: number) => Promise<T>): typeof parse {
  const kept = new Map<number, { readonly widths: number; readonly reads: readonly Read[]; readonly value: T }>();
  let bytesKept = 0;

  return async (file, address) => {
    const widths = 256 * file.addressing.addressSize + file.addressing.lengthSize;
    const earlier = kept.get(address);
    let isSame = earlier?.widths === widths;
    for (const { address: at, bytes } of earlier?.reads ?? []) {
      isSame &&= bytes.length <= file.available(at) && sameBytes(bytes, await file.bytes(at, bytes.length));
    }
    if (earlier && isSame) return earlier.value;

    const recorded = new RecordedFile(file);
    const value = await parse(recorded, address);
    const size = recorded.reads.reduce((sum, { bytes }) => sum + bytes.length, 0);
    if (size > MOST_BYTES_KEPT) return value;
    if (bytesKept + size > MOST_BYTES_KEPT) {
      kept.clear();
      bytesKept = 0;
    }
    kept.set(address, { widths, reads: recorded.reads, value });
    bytesKept += size;
    return value;
  };
}
