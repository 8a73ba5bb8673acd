import { type ByteSource, bytesSource, CubesError, type Remedy } from "@cubes/lazy";
import { blame, inFile, inflate } from "@cubes/lazy/plugin";
import type { Format } from "./format.js";
import { describeRegistered, type FormatRegistry } from "./registry.js";

const HEAD_SIZE = 8192;
/** Gzip cannot be read by ranges, so a file is expanded in memory, up to this size. */
const MOST_UNZIPPED = 2 ** 30;

const AS_TABLE: Remedy = { option: "format", values: ["csv"], wording: 'the option format: "csv"' };

/** What users hand over by mistake, or without the plugin, as patterns on the first bytes read as Latin-1. */
const LOOKALIKES: readonly (readonly [RegExp, string, Remedy?])[] = [
  [
    /^(\xef\xbb\xbf)?\s*(<\?xml[^>]*>\s*|<!--[\s\S]*?-->\s*)*<(!doctype html|html|head|body)/i,
    "an HTML page, such as a login or error page that was saved in place of a download",
  ],
  [/^(\xef\xbb\xbf)?\s*<\?xml/, "XML, such as a server's error message"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer; fetch the data with git lfs pull"],
  [/^\s*[{[]\s*["{[]/, "JSON"],
  [/^PK..[\s\S]/, "a zip archive; unpack it first"],
  [/^BZh\d/, "bzip2; decompress it first"],
  [/^\xfd7zXZ/, "xz; decompress it first"],
  [/^\x28\xb5\x2f\xfd/, "zstd; decompress it first"],
  [/^[\s\S]{257}ustar/, "a tar archive; unpack it first"],
  [/^(CDF\W|\x89HDF)/, "NetCDF or HDF5, which @cubes/netcdf reads"],
  [/^GRIB/, "GRIB, which @cubes/grib reads"],
  [/^(II[*+]\0|MM\0[*+])/, "TIFF, which @cubes/geotiff reads"],
  [/^(\xef\xbb\xbf)?\s*NAME III/, "output of the NAME model, which @cubes/name reads"],
  [/^\0\0[^\0]\0[^\0][\s\S]\0[^\0]\0[^\0]/, "NIMROD, which @cubes/nimrod reads"],
  [/^BUFR/, "BUFR"],
  [/^[\t\r -~\xa0-\xff]+\n[\t\r\n -~\x80-\xff]*$/, `text; if it is a table, give ${AS_TABLE.wording}`, AS_TABLE],
];

function unknownFormat(name: string, head: Uint8Array, registry: FormatRegistry): CubesError {
  const text = String.fromCharCode(...head);
  const [, guess, remedy] = LOOKALIKES.find(([pattern]) => pattern.test(text)) ?? [];
  const hex = Array.from(head.subarray(0, 8), (byte) => byte.toString(16).padStart(2, "0")).join(" ");
  const clue = guess ? `It looks like ${guess}` : `It begins with the bytes ${hex}`;
  const message = `the format is not recognised; ${describeRegistered(registry)}. ${clue}`;
  return new CubesError("unknown-format", message, { file: name, remedies: remedy && [remedy] });
}

async function unzip(source: ByteSource): Promise<ByteSource> {
  const tooLarge = () => new CubesError("too-large", "a gzipped file may expand to 1 GiB at most; gunzip it first");
  if (source.size > MOST_UNZIPPED) throw tooLarge();
  const zipped = await source.read({ offset: 0, length: source.size });
  try {
    const bytes = await inflate(zipped, { maxSize: MOST_UNZIPPED, format: "gzip" });
    // The result may be a small view of a generous buffer, all of which would be kept and sent to workers.
    return bytesSource(bytes.length < bytes.buffer.byteLength / 2 ? bytes.slice() : bytes, source.name);
  } catch (error) {
    throw /expands beyond/.test(String(error)) ? tooLarge() : error;
  }
}

export async function readHead(source: ByteSource): Promise<Uint8Array> {
  if (source.size === 0) throw new CubesError("empty", "the file is empty", { file: source.name });
  return source.read({ offset: 0, length: Math.min(HEAD_SIZE, source.size) });
}

/** Passes on what a format threw, saying whether the file or the format is at fault. */
export const inFormat = (error: unknown, format: Format, file?: string): unknown =>
  blame(error, `the format "${format.name}"`, file);

function recognises(format: Format, head: Uint8Array, { name, size }: ByteSource): boolean {
  try {
    return format.sniff(head, size);
  } catch (error) {
    if (error instanceof CubesError) throw error;
    // It is shown files of every kind, so none of them is an excuse.
    const message = `the format "${format.name}" failed through a fault in its own code, in sniff: ${String(error)}`;
    throw new CubesError("plugin-failed", message, { file: name, cause: error });
  }
}

/** Finds a file's format by its content, unless it is `named`, looking inside one layer of gzip. */
export async function identify(
  given: ByteSource,
  { registry, format: named }: { readonly registry: FormatRegistry; readonly format?: Format },
): Promise<{ source: ByteSource; format: Format }> {
  try {
    let source = given;
    let head = await readHead(source);
    if (head[0] === 0x1f && head[1] === 0x8b && head[2] === 8) {
      source = await unzip(source);
      head = await readHead(source);
    }
    const format = named ?? registry.formats.find((candidate) => recognises(candidate, head, source));
    if (!format) throw unknownFormat(source.name, head, registry);
    return { source, format };
  } catch (error) {
    throw inFile(error, given.name);
  }
}
