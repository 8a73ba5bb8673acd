import type { ByteSource } from "@cubes/lazy";
import { Cursor, type FieldSizes } from "../bytes/cursor.js";
import { startsWith } from "../bytes/text.js";
import { corrupt, LARGEST_HEADER, tooLarge } from "../limits.js";
import { lookup3, trailingWord } from "./checksums.js";

/** What it takes to follow an address, as plain data. */
export interface Addressing extends FieldSizes {
  /** Where address 0 is: after the user block, if there is one. */
  readonly base: number;
}

export function verifyChecksum(bytes: Uint8Array, what: string): void {
  if (bytes.length < 4 || lookup3(bytes.subarray(0, -4)) !== trailingWord(bytes)) {
    throw corrupt(`${what} fails its checksum`);
  }
}

const structureNames: Readonly<Record<string, string>> = {
  BT: "a B-tree",
  EA: "a chunk index",
  FA: "a chunk index",
  FH: "a heap block",
  FR: "a heap",
  GC: "a global heap",
  HE: "a local heap",
  OC: "an object header",
  SN: "a symbol table",
  TR: "a B-tree",
};

/** Reads HDF5's metadata structures by address. */
export class Hdf5File {
  readonly source: ByteSource;
  readonly addressing: Addressing;
  /** Structures that point at each other many times over would otherwise take for ever. */
  #allowance: number;

  constructor(source: ByteSource, addressing: Addressing) {
    this.source = source;
    this.addressing = addressing;
    this.#allowance = LARGEST_HEADER + 4 * source.size;
  }

  /** How many bytes there are from `address` to the end. */
  available(address: number): number {
    return this.source.size - this.addressing.base - address;
  }

  bytes(address: number, length: number): Promise<Uint8Array> {
    if (address < 0 || length < 0 || !(length <= this.available(address))) {
      throw corrupt(`it points to ${length} bytes at ${address}, outside the file`);
    }
    if (length > LARGEST_HEADER) throw tooLarge(`it has metadata larger than the limit of ${LARGEST_HEADER} bytes`);
    this.#allowance -= length + 256;
    if (this.#allowance < 0) throw corrupt("its structures refer to each other without end");
    return this.source.read({ offset: this.addressing.base + address, length });
  }

  /** A structure that opens with `signature`, from just after that. */
  async signed(signature: string, address: number, length: number): Promise<Cursor> {
    const bytes = await this.bytes(address, length);
    if (!startsWith(bytes, signature)) {
      throw corrupt(`${structureNames[signature.slice(0, 2)]} is missing at ${address}`);
    }
    return new Cursor(bytes, this.addressing, signature.length);
  }

  /** As `signed`, for one whose `length` bytes are followed by a checksum. */
  async checked(signature: string, address: number, length: number): Promise<Cursor> {
    const cursor = await this.signed(signature, address, length + 4);
    verifyChecksum(cursor.bytes, `${structureNames[signature.slice(0, 2)] ?? "a chunk index"} at ${address}`);
    return cursor;
  }
}
