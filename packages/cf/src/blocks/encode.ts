// Turning a block of values into what a file stores. Workers import this, so it must not import @cubes/core.
import {
  CubesError,
  cast,
  defineBlockFunction,
  fillMissing,
  type NdArray,
  type NumericDType,
  type Scalar,
  type TypedArray,
  unary,
} from "@cubes/lazy";
import { allocate, bytesOf, decode, integerRange, packValues, roundToMultiples, viewBytes } from "@cubes/lazy/plugin";

/** How values become stored ones. It is plain data, to be sent to workers. */
export interface BlockEncoding {
  /** Names the variable in errors. */
  readonly name: string;
  /** The stored type. */
  readonly dtype: NumericDType;
  /** The stored type is signed, but holds the bits of unsigned values. The fields below speak of those. */
  readonly unsigned?: boolean;
  readonly scale?: number;
  readonly offset?: number;
  /** Values are rounded to multiples of this. */
  readonly quantum?: number;
  /** Stands for missing values. Without it, a missing value is an error. */
  readonly fill?: number | bigint;
  /** Stored values that a reader takes as missing, and so should not be real data. */
  readonly markers?: readonly (number | bigint)[];
  readonly validMin?: number | bigint;
  readonly validMax?: number | bigint;
}

/** Bits of `EncodedBlock.findings`. */
export const HAS_MISSING = 1;
export const LOOKS_MISSING = 2;

export interface EncodedBlock {
  /** The stored values, with no mask. They may be the storage of the block that was given. */
  readonly stored: NdArray;
  /** What was noticed on the way. Combine those of all blocks with `|`. */
  readonly findings: number;
}

function pack(block: NdArray, dtype: NumericDType, { name, scale = 1, offset = 0 }: BlockEncoding): NdArray {
  try {
    return packValues(block, dtype, scale, offset);
  } catch (cause) {
    if (!(cause instanceof CubesError) || cause.code !== "overflow") throw cause;
    const steps = packValues(block, "float64", scale, offset);
    const [least, greatest] = integerRange(dtype).map(Number);
    const rounded = unary("round", steps).values as Float64Array;
    const at = rounded.findIndex((step, i) => !steps.mask?.[i] && (step < least || step > greatest));
    const packing = `${dtype} with scale_factor ${scale} and add_offset ${offset}`;
    const value = block.values[at] ?? "a value";
    throw new CubesError("overflow", `${name}: ${value} overflows when packed as ${packing}`, { cause });
  }
}

function convert(block: NdArray, dtype: NumericDType, encoding: BlockEncoding): NdArray {
  const { name, scale, offset, quantum } = encoding;
  if (scale !== undefined || offset !== undefined) return pack(block, dtype, encoding);
  if (quantum !== undefined) return cast(roundToMultiples(block, quantum), dtype);
  try {
    return cast(block, dtype);
  } catch (cause) {
    throw new CubesError("overflow", `${name}: ${(cause as Error).message}, the type that the file holds it in`, {
      cause,
    });
  }
}

function filled(block: NdArray, fill: number | bigint): TypedArray {
  const values = allocate(block.dtype as NumericDType, 1) as TypedArray;
  const slots: { [index: number]: Scalar } = values;
  slots[0] = fill;
  return (fillMissing(block, { dtype: block.dtype, shape: [], values }) as NdArray).values as TypedArray;
}

function looksMissing(block: NdArray, { markers = [], validMin, validMax }: BlockEncoding): boolean {
  const missing = markers.filter((marker) => !Number.isNaN(marker));
  const { mask: found } = decode({ ...block, mask: undefined }, { missing, validMin, validMax });
  if (!found || !block.mask) return found !== undefined;
  // It is no harm where the value is missing anyway.
  const flags = { dtype: "bool", shape: block.shape, values: found, mask: block.mask } as const;
  return (filled(flags, 0) as Uint8Array).includes(1);
}

/** Packs, rounds and fills a block. With no encoding, the block is stored as it is. */
export function encodeBlock(block: NdArray, encoding: BlockEncoding | undefined): EncodedBlock {
  if (!encoding) return { stored: block, findings: 0 };
  const { dtype, unsigned, fill, name } = encoding;
  const converted = convert(block, unsigned ? (`u${dtype}` as NumericDType) : dtype, encoding);
  let findings = looksMissing(converted, encoding) ? LOOKS_MISSING : 0;
  let values = converted.values as TypedArray;
  const { mask } = converted;
  if (mask?.includes(1)) {
    if (fill === undefined)
      throw new CubesError("no-fill-value", `${name} has missing values, but no fill value to store them as`);
    findings |= HAS_MISSING;
    values = filled(converted, fill);
  }
  if (unsigned) values = viewBytes(bytesOf(values), dtype);
  return { stored: { dtype, shape: block.shape, values }, findings };
}

export const encodeFunction = defineBlockFunction<BlockEncoding>(
  { module: "@cubes/cf", name: "encode", url: import.meta.url },
  ([block], encoding) => encodeBlock(block, encoding).stored,
);
