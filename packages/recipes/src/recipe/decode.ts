import { RecipeError } from "../errors.js";

export const MOST_BYTES = 1_000_000;

/** As YAML specifies: by the byte-order mark or, since the first character is ASCII, by where the zeros fall. */
function encodingOf([a, b, c, d]: Uint8Array): string {
  if (a === 0 && b === 0) return "utf-32be";
  if (c === 0 && d === 0 && (b === 0 || (a === 0xff && b === 0xfe))) return "utf-32le";
  if (a === 0 || (a === 0xfe && b === 0xff)) return "utf-16be";
  return b === 0 || (a === 0xff && b === 0xfe) ? "utf-16le" : "utf-8";
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: Math.ceil(bytes.length / 4) }, (_, i) => {
    const point = 4 * i + 4 <= bytes.length ? view.getUint32(4 * i, littleEndian) : Infinity;
    return String.fromCodePoint(point <= 0x10ffff ? point : 0xfffd);
  }).join("");
}

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (encoding.startsWith("utf-32")) return decodeUtf32(bytes, encoding === "utf-32le");
  return new TextDecoder(encoding).decode(bytes);
}

const tooLarge = (file: string): RecipeError =>
  new RecipeError("bad-recipe", file, [{ line: 1, column: 1, message: "this is too large to be a recipe: over 1 MB" }]);

/** The text of a recipe, without a byte-order mark or DOS's end mark, and with Unix line ends. */
export function textOf(source: string | Uint8Array, file: string): string {
  if (source.length > MOST_BYTES) throw tooLarge(file);
  const decoded = typeof source === "string" ? source : decode(source);
  const body = decoded.endsWith("\x1a") ? decoded.slice(0, -1) : decoded;
  const text = body.replace(/^\uFEFF+/, "").replace(/\r\r?\n|\r/g, "\n");
  const at = text.search(/\uFFFD|[^\P{Cc}\n\t]/u);
  if (at < 0) return text;
  const before = text.slice(0, at).split("\n");
  const message = "this is not Unicode text; a recipe is YAML, saved as UTF-8 or UTF-16";
  const place = { line: before.length, column: before[before.length - 1].length + 1 };
  throw new RecipeError("bad-recipe", file, [{ ...place, message }]);
}
