// The marker segments of a JPEG 2000 codestream (ITU-T T.800, annex A).
import { corrupt } from "../../errors.js";
import { readUnsigned } from "../../layout/layout.js";

export interface Codestream {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly isSigned: boolean;
  readonly tiles: number;
  readonly progression: number;
  readonly layers: number;
  /** The number of wavelet decompositions. */
  readonly levels: number;
  readonly blockWidth: number;
  readonly blockHeight: number;
  /** The number of magnitude bit planes in each sub-band, from the coarsest. */
  readonly planes: readonly number[];
  /** The packets, in the parts that they came in. */
  readonly body: readonly Uint8Array[];
  /** A feature that only OpenJPEG can read, if there is one. */
  readonly rarity?: string;
}

const [SIZ, COD, QCD, QCC, SOT, SOD, EOC] = [0xff51, 0xff52, 0xff5c, 0xff5d, 0xff90, 0xff93, 0xffd9];
const rareMarkers: Readonly<Record<number, string>> = {
  65363: "coding styles by component",
  65374: "a region of interest",
  65375: "changes of progression",
  65376: "packed packet headers",
  65377: "packed packet headers",
};

/** Unless a codestream says otherwise, precincts are this wide and high. A field with a bitmap is one long row. */
export const PRECINCT = 2 ** 15;

export const damagedImage = () => corrupt("the JPEG 2000 image is damaged or ends too soon");

/** Steps over the boxes of a JP2 file, if the codestream is wrapped in one. */
export function unwrap(bytes: Uint8Array): Uint8Array {
  let at = 0;
  while (readUnsigned(bytes, at, 4) !== 0xff4f0000 + SIZ) {
    const length = readUnsigned(bytes, at + 4, 4) === 0x6a703263 ? 8 : readUnsigned(bytes, at, 4);
    if (!(length >= 8)) throw damagedImage();
    at += length;
  }
  return bytes.subarray(at);
}

export function readCodestream(bytes: Uint8Array): Codestream {
  const segments = new Map<number, Uint8Array>();
  const body: Uint8Array[] = [];
  let partEnd = 0;
  for (let at = 2; at < bytes.length - 1; ) {
    const marker = readUnsigned(bytes, at, 2);
    if (marker === EOC) break;
    const end = marker === SOD ? partEnd : at + 2 + readUnsigned(bytes, at + 2, 2);
    if (marker < 0xff00 || !(end >= at + 2 && end <= bytes.length)) throw damagedImage();
    if (marker === SOT) partEnd = at + (readUnsigned(bytes, at + 6, 4) || bytes.length - at);
    if (marker === SOD) body.push(bytes.subarray(at + 2, end));
    else segments.set(marker, bytes.subarray(at + 4, end));
    at = end;
  }
  const [size, coding] = [segments.get(SIZ), segments.get(COD)];
  const quantization = segments.get(QCC)?.subarray(1) ?? segments.get(QCD);
  if (!size || !coding || !quantization || size.length < 39 || coding.length < 10 || !body.length) throw damagedImage();
  if (readUnsigned(size, 34, 2) !== 1 || size[37] !== 1 || size[38] !== 1) {
    throw corrupt("the JPEG 2000 image is not one plain component");
  }
  const [right, bottom, left, top, tileWidth, tileHeight] = [2, 6, 10, 14, 18, 22].map((at) =>
    readUnsigned(size, at, 4),
  );
  const tiles = Math.ceil(right / tileWidth) * Math.ceil(bottom / tileHeight);
  const rarities: [boolean, string][] = [
    [tiles !== 1 || left + top > 0, "tiles or offsets"],
    [coding[0] !== 0, "precincts or packet markers"],
    [coding[1] > 2 && Math.max(right, bottom) > PRECINCT, "packets in order of position"],
    [coding[8] !== 0, "a special code-block style"],
    [coding[9] !== 1 || (quantization[0] & 31) !== 0, "the irreversible wavelet"],
  ];
  return {
    width: right - left,
    height: bottom - top,
    depth: (size[36] & 127) + 1,
    isSigned: size[36] >= 128,
    tiles,
    progression: coding[1],
    layers: readUnsigned(coding, 2, 2),
    levels: coding[5],
    blockWidth: 4 << (coding[6] & 15),
    blockHeight: 4 << (coding[7] & 15),
    planes: Array.from(quantization.subarray(1), (step) => (step >> 3) + (quantization[0] >> 5) - 1),
    body,
    rarity:
      rarities.find(([isUsed]) => isUsed)?.[1] ?? [...segments.keys()].map((key) => rareMarkers[key]).find(Boolean),
  };
}
