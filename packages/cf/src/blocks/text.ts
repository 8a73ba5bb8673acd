// Character arrays to strings. Workers import this, so it must not import @cubes/core.
import {
  type AnyArray,
  applyBlocks,
  broadcast,
  defineBlockFunction,
  isLazy,
  type NdArray,
  ndarray,
  reshape,
  sizeOf,
} from "@cubes/lazy";

interface TextParams {
  /** A label that TextDecoder knows. Without one, text is UTF-8 where it can be and Latin-1 elsewhere. */
  readonly encoding?: string;
  /** A byte that pads, besides zero. */
  readonly fill?: number;
}

function decoderFor(encoding: string | undefined): (bytes: Uint8Array) => string {
  if (encoding !== undefined && encoding !== "utf-8") {
    const decoder = new TextDecoder(encoding);
    return (bytes) => decoder.decode(bytes);
  }
  const strict = new TextDecoder("utf-8", { fatal: true });
  return (bytes) => {
    try {
      return strict.decode(bytes);
    } catch {
      return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
    }
  };
}

function joinBlock({ shape, values }: NdArray, { encoding, fill }: TextParams): NdArray {
  const width = shape[shape.length - 1];
  const decode = decoderFor(encoding);
  const isWide = encoding?.startsWith("utf-16");
  const texts = Array.from({ length: sizeOf(shape.slice(0, -1)) }, (_, row) => {
    const bytes = (values as Uint8Array).subarray(row * width, (row + 1) * width);
    let end = isWide || !bytes.includes(0) ? width : bytes.indexOf(0);
    while (end > 0 && bytes[end - 1] === fill) end--;
    // Fortran pads with blanks.
    return decode(bytes.slice(0, end)).replaceAll("\0", "").trimEnd();
  });
  return { dtype: "string", shape: shape.with(-1, 1), values: texts };
}

const joinFunction = defineBlockFunction<TextParams>(
  { module: "@cubes/cf", name: "joinCharacters", url: import.meta.url },
  ([block], params) => joinBlock(block, params),
);

/** Joins the bytes along the last axis into strings. */
export function joinCharacters(bytes: AnyArray, params: TextParams): AnyArray {
  const shape = bytes.shape.slice(0, -1);
  if (sizeOf(bytes.shape) === 0) return broadcast(ndarray(""), shape);
  if (!isLazy(bytes)) return reshape(joinBlock(bytes, params), shape);
  return reshape(
    applyBlocks(joinFunction, [bytes], { dtype: "string", params, axes: [-1], lengths: [1], work: 10 }),
    shape,
  );
}
