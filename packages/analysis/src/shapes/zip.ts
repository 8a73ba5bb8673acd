// Just enough of the zip format to take a few files out of an archive, with their checksums verified.
import { CubesError } from "@cubes/lazy";
import { inFile, inflate } from "@cubes/lazy/plugin";
import { MOST_BYTES, type ShapeFile, tooLarge } from "./files.js";

export interface ZipEntry {
  readonly path: string;
  read(): Promise<ShapeFile>;
}

const [DIRECTORY_END, DIRECTORY_ENTRY] = [0x06054b50, 0x02014b50];
const [STORED, DEFLATED] = [0, 8];
const GZIP_HEADER = [0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0];
const BLOCK = 0xffff;

/** An entry as a gzip stream, which ends in the same checksum and size, so that inflating it verifies both. */
function asGzip(content: Uint8Array, isStored: boolean, checksum: number, size: number): Uint8Array {
  const blocks = isStored ? Math.floor(content.length / BLOCK) + 1 : 0;
  const bytes = new Uint8Array(GZIP_HEADER.length + 5 * blocks + content.length + 8);
  const view = new DataView(bytes.buffer);
  bytes.set(GZIP_HEADER);
  if (!isStored) bytes.set(content, GZIP_HEADER.length);
  for (let i = 0, at = GZIP_HEADER.length; i < blocks; i++, at += 5 + BLOCK) {
    const block = content.subarray(i * BLOCK, (i + 1) * BLOCK);
    bytes[at] = Number(i === blocks - 1);
    view.setUint16(at + 1, block.length, true);
    view.setUint16(at + 3, ~block.length, true);
    bytes.set(block, at + 5);
  }
  view.setUint32(bytes.length - 8, checksum, true);
  view.setUint32(bytes.length - 4, size, true);
  return bytes;
}

export function zipEntries({ name: file, bytes }: ShapeFile): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const damaged = () => new CubesError("corrupt", "the zip archive is cut short or damaged", { file });
  const number = (at: number, size: 2 | 4) => {
    if (at < 0 || at + size > bytes.length) throw damaged();
    return size === 2 ? view.getUint16(at, true) : view.getUint32(at, true);
  };

  async function read(entry: number, name: string): Promise<ShapeFile> {
    const [flags, method] = [number(entry + 8, 2), number(entry + 10, 2)];
    const [checksum, length, size, header] = [16, 20, 24, 42].map((offset) => number(entry + offset, 4));
    if (flags & 1 || (method !== STORED && method !== DEFLATED) || [length, size, header].includes(0xffffffff)) {
      const fault = "it is encrypted, in Zip64, or compressed by a rare method; unpack it first";
      throw new CubesError("unsupported", fault, { file: name });
    }
    if (size > MOST_BYTES) throw tooLarge(name);
    const start = header + 30 + number(header + 26, 2) + number(header + 28, 2);
    if (start + length > bytes.length) throw damaged();
    const stream = asGzip(bytes.subarray(start, start + length), method === STORED, checksum, size);
    try {
      return { name, bytes: await inflate(stream, { maxSize: size, format: "gzip" }) };
    } catch (error) {
      throw inFile(error, name);
    }
  }

  let end = bytes.length - 22;
  while (number(end, 4) !== DIRECTORY_END) end--;
  const entries: ZipEntry[] = [];
  for (let i = 0, at = number(end + 16, 4); i < number(end + 10, 2); i++) {
    if (number(at, 4) !== DIRECTORY_ENTRY) throw damaged();
    const [entry, nameLength, header] = [at, number(at + 28, 2), number(at + 42, 4)];
    const nameBytes = bytes.subarray(at + 46, at + 46 + nameLength);
    // A damaged name would hide a file, so it is held to the copy in the entry's own header.
    if (header !== 0xffffffff && nameBytes.some((byte, k) => byte !== bytes[header + 30 + k])) throw damaged();
    const path = new TextDecoder().decode(nameBytes);
    entries.push({ path, read: () => read(entry, `${file} (${path})`) });
    at += 46 + nameLength + number(at + 30, 2) + number(at + 32, 2);
  }
  if (entries.length !== number(end + 8, 2)) throw damaged();
  return entries;
}
