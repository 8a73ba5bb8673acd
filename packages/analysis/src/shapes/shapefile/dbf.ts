// The dBase table that holds the properties of a shapefile's features.
import { CubesError } from "@cubes/lazy";
import type { ShapeFile } from "../files.js";

type Value = string | number | boolean | null;
type Decode = (bytes: Uint8Array) => string;

const [FIELD_BYTES, END_OF_FIELDS, DELETED] = [32, 0x0d, 0x2a];

/** By the byte in the header that names a language, for tables that have no .cpg file. */
const LANGUAGES: Readonly<Record<number, string>> = {
  19: "932",
  38: "866",
  77: "936",
  78: "949",
  79: "950",
  101: "866",
  200: "1250",
  201: "1251",
  202: "1254",
  203: "1253",
};
const CODE_PAGES: Readonly<Record<string, string>> = {
  866: "ibm866",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  65001: "utf-8",
};

function encodingNamed(name: string): string {
  const page = /^(?:ansi|cp|oem)?\s*(\d+)$/i.exec(name)?.[1];
  if (!page) return name;
  return CODE_PAGES[page] ?? (page.startsWith("8859") ? `iso-8859-${page.slice(4)}` : `windows-${page}`);
}

function decoderFor(table: Uint8Array, cpg: ShapeFile | undefined): Decode {
  const name = new TextDecoder().decode(cpg?.bytes).trim() || LANGUAGES[table[29]];
  if (name) {
    try {
      const decoder = new TextDecoder(encodingNamed(name));
      return (bytes) => decoder.decode(bytes);
    } catch {
      // An encoding that the platform lacks is guessed like one that is not stated.
    }
  }
  const [strict, western] = [new TextDecoder("utf-8", { fatal: true }), new TextDecoder("windows-1252")];
  return (bytes) => {
    try {
      return strict.decode(bytes);
    } catch {
      return western.decode(bytes);
    }
  };
}

function parsed(text: string, type: string): Value {
  if (text === "") return null;
  if (type === "L") return /[ty]/i.test(text) || (/[fn]/i.test(text) ? false : null);
  if (type === "D") return text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  if (type !== "N" && type !== "F") return text;
  // An identifier may have more digits than a double holds.
  if (/^\d+$/.test(text) && !Number.isSafeInteger(Number(text))) return text;
  return Number.isFinite(Number(text)) ? Number(text) : null;
}

/** The rows, with undefined for any that is marked as deleted. */
export function readDbf({ name: file, bytes }: ShapeFile, cpg?: ShapeFile): (Record<string, Value> | undefined)[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const truncated = () => new CubesError("truncated", "the table is truncated", { file });
  if (bytes.length <= FIELD_BYTES) throw truncated();
  const [count, start, width] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  if (start + count * width > bytes.length) throw truncated();
  const decode = decoderFor(bytes, cpg);
  const textAt = (at: number, length: number) =>
    decode(bytes.subarray(at, at + length))
      .split("\0")[0]
      .trim();
  const fields: { name: string; type: string; offset: number; length: number }[] = [];
  let offset = 1;
  for (let at = FIELD_BYTES; at + FIELD_BYTES <= start && bytes[at] !== END_OF_FIELDS; at += FIELD_BYTES) {
    fields.push({ name: textAt(at, 11), type: String.fromCharCode(bytes[at + 11]), offset, length: bytes[at + 16] });
    offset += bytes[at + 16];
  }
  if (offset !== width || fields.some(({ length }) => length === 0)) {
    throw new CubesError("corrupt", "the table is corrupt: its columns do not fill its rows", { file });
  }
  return Array.from({ length: count }, (_, row) => {
    const at = start + row * width;
    if (bytes[at] === DELETED) return undefined;
    return Object.fromEntries(fields.map((own) => [own.name, parsed(textAt(at + own.offset, own.length), own.type)]));
  });
}
