import { startOpenJpeg } from "#openjpeg";
import { corrupt } from "../../errors.js";
import { type Codestream, damagedImage, readCodestream, unwrap } from "./codestream.js";

/** Above this, the OpenJPEG build gives wrong values without saying so. */
const DEEPEST_FOR_OPENJPEG = 16;
const MOST_TILES = 4096;

let complaints = 0;
let started: ReturnType<typeof startOpenJpeg> | undefined;

async function decodeWithOpenJpeg(bytes: Uint8Array, { depth }: Codestream, out: Float64Array): Promise<boolean> {
  // It reports failure only by printing.
  started ??= startOpenJpeg((line) => {
    if (/error|warn/i.test(line)) complaints++;
  });
  const library = await started;
  if (!library) return false;
  complaints = 0;
  try {
    const decoder = new library.J2KDecoder();
    decoder.getEncodedBuffer(bytes.length).set(bytes);
    decoder.decode();
    const { buffer, byteOffset, length } = decoder.getDecodedBuffer();
    if (complaints > 0 || length !== out.length * Math.ceil(depth / 8)) throw damagedImage();
    out.set(new (depth > 8 ? Uint16Array : Uint8Array)(buffer as ArrayBuffer, byteOffset, out.length));
    decoder.delete();
    return true;
  } catch {
    // Its memory is not to be trusted after a failure.
    started = undefined;
    return false;
  }
}

/** Gives the whole numbers. What OpenJPEG cannot do, or complains of, goes to our own decoder, which says why not. */
export async function unpackJpeg2000(section: Uint8Array, out: Float64Array): Promise<void> {
  const bytes = unwrap(section);
  const image = readCodestream(bytes);
  const { width, height, depth, isSigned, tiles } = image;
  if (width <= 0 || width * height !== out.length) {
    throw corrupt(`the JPEG 2000 image has ${width} by ${height} pixels for ${out.length} values`);
  }
  const isShallow = depth <= DEEPEST_FOR_OPENJPEG && !isSigned && tiles <= MOST_TILES;
  if (isShallow && (await decodeWithOpenJpeg(bytes, image, out))) return;
  (await import("./deep.js")).decodeDeep(image, out);
}
