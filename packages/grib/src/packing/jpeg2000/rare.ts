// OpenJPEG decodes the kinds of JPEG 2000 that GRIB encoders seldom write.
import { startOpenJpeg } from "#openjpeg";
import { unsupported } from "../../errors.js";
import { type Codestream, damagedImage } from "./codestream.js";

/** Above this, the OpenJPEG build gives wrong values without saying so. */
const DEEPEST = 16;
const MOST_TILES = 4096;

let complaints = 0;
let started: ReturnType<typeof startOpenJpeg> | undefined;

/** Gives the whole numbers. */
export async function decodeRare(bytes: Uint8Array, image: Codestream, out: Float64Array): Promise<void> {
  const { depth, isSigned, tiles, rarity } = image;
  const refusal = () => unsupported(`JPEG 2000 packing of ${depth} bits with ${rarity}`);
  if (depth > DEEPEST || isSigned || tiles > MOST_TILES) throw refusal();
  // It reports failure only by printing.
  started ??= startOpenJpeg((line) => {
    if (/error|warn/i.test(line)) complaints++;
  });
  const library = await started;
  if (!library) throw refusal();
  complaints = 0;
  try {
    const decoder = new library.J2KDecoder();
    decoder.getEncodedBuffer(bytes.length).set(bytes);
    decoder.decode();
    const { buffer, byteOffset, length } = decoder.getDecodedBuffer();
    if (complaints > 0 || length !== out.length * Math.ceil(depth / 8)) throw damagedImage();
    out.set(new (depth > 8 ? Uint16Array : Uint8Array)(buffer as ArrayBuffer, byteOffset, out.length));
    decoder.delete();
  } catch {
    // Its memory is not to be trusted after a failure.
    started = undefined;
    throw damagedImage();
  }
}
