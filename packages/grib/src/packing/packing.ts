// Decides from the headers how a field is packed, and refuses what cannot be unpacked before any cube is made.
import { corrupt, unsupported } from "../errors.js";
import { type GribKeys, optional, required } from "../layout/keys.js";
import type { Section } from "../layout/layout.js";
import type { Field } from "../messages/field.js";
import { type Scaling, scalingOf } from "./scaling.js";

/** The cost of unpacking a value, where reading plain bytes is 1. */
export const workOfPacking = {
  constant: 1,
  simple: 2,
  logarithmic: 12,
  ieee: 3,
  runLength: 4,
  ccsds: 6,
  complex: 10,
  secondOrder1: 10,
  secondOrder2: 10,
  png: 40,
  jpeg2000: 120,
};

export interface Packing {
  readonly kind: keyof typeof workOfPacking;
  readonly scaling: Scaling;
  /** The section that describes it. */
  readonly section: Section;
}

const templates: Readonly<Record<number, Packing["kind"]>> = {
  0: "simple",
  2: "complex",
  3: "complex",
  4: "ieee",
  40: "jpeg2000",
  41: "png",
  42: "ccsds",
  61: "logarithmic",
  200: "runLength",
  40000: "jpeg2000",
  40010: "png",
  50002: "secondOrder2",
};

const [SPECTRAL, SECOND_ORDER, WHOLE_NUMBERS, MORE_FLAGS] = [128, 64, 32, 16];
/** A large GRIB 1 message is padded to a multiple of 120 bytes. */
const MOST_PADDING = 128;

function kindInGrib1({ sections }: Field): Packing["kind"] {
  const flags = required(sections[4].keys, "dataFlag");
  if (sections[3]?.keys.tableReference) throw unsupported("a predefined bitmap");
  if (flags & SPECTRAL) throw unsupported("spectral packing");
  if (flags & SECOND_ORDER) return "secondOrder1";
  if (flags & MORE_FLAGS && !(flags & WHOLE_NUMBERS)) throw unsupported("packing of matrices");
  return flags & MORE_FLAGS ? "ieee" : "simple";
}

function kindInGrib2({ sections, bitmap }: Field, size: number): Packing["kind"] {
  const template = required(sections[5].keys, "dataRepresentationTemplateNumber");
  const { bitMapIndicator } = sections[6].keys;
  if (template >= 50 && template <= 53) throw unsupported("spectral packing");
  if (!templates[template]) throw unsupported(`data representation template 5.${template}`);
  if (bitMapIndicator === 254 && !bitmap) throw corrupt("it reuses a bitmap, but none comes before it");
  if (bitMapIndicator !== 255 && !bitmap) throw unsupported("a predefined bitmap");
  const count = required(sections[5].keys, "numberOfValues");
  if (!bitmap && count !== size) throw corrupt(`it has ${count} values for ${size} points`);
  return templates[template];
}

function isConstant(kind: Packing["kind"], keys: GribKeys, dataLength: number): boolean {
  if (kind === "complex")
    return (
      keys.numberOfGroupsOfDataValues === 0 ||
      (keys.bitsPerValue === 0 && dataLength === 0 && keys.missingValueManagementUsed === 0)
    );
  return ["simple", "ccsds", "png", "jpeg2000"].includes(kind) && keys.bitsPerValue === 0;
}

/** `size` is the number of points in the field's grid. */
export function packingOf(field: Field, size: number): Packing {
  const { edition, sections, bitmap, data } = field;
  const kind = edition === 1 ? kindInGrib1(field) : kindInGrib2(field, size);
  const section = sections[edition === 1 ? 4 : 5];
  const { keys } = section;
  if (bitmap && bitmap.length * 8 < size) throw corrupt(`its bitmap is too short for ${size} points`);
  if (kind === "ieee") return { kind, section, scaling: scalingOf(0, 0, 0) };
  if (kind === "runLength") return { kind, section, scaling: scalingOf(0, 0, required(keys, "decimalScaleFactor")) };
  const reference = required(keys, "referenceValue");
  // ecCodes and NCEP's library both store a constant as it is, whatever the scale factors say.
  if (isConstant(kind, keys, data.length)) return { kind: "constant", section, scaling: scalingOf(reference, 0, 0) };
  const decimalScale = required(sections[edition === 1 ? 1 : 5].keys, "decimalScaleFactor");
  const scaling = scalingOf(reference, required(keys, "binaryScaleFactor"), decimalScale);
  if (!(Number.isFinite(scaling.binary * scaling.decimal) && scaling.decimal > 0)) {
    throw corrupt("its scale factors are beyond the range of numbers");
  }
  const bits = required(keys, "bitsPerValue");
  if (bits > 64) throw corrupt(`its values are ${bits} bits wide`);
  if (kind === "simple" && !bitmap) {
    const spare = data.length - (bits * size) / 8;
    // In GRIB 1, nothing else confirms the size of the grid.
    if (spare < 0 || (optional(keys, "numberOfValues") === undefined && spare > MOST_PADDING)) {
      throw corrupt(`${data.length} bytes do not hold ${size} values of ${bits} bits`);
    }
  }
  return { kind, section, scaling };
}
