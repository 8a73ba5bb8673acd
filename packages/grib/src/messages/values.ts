import { bytesSource, toFloat64 } from "@cubes/lazy";
import { corrupt, unsupported } from "../errors.js";
import { type Damage, type Field, isDamage } from "./field.js";
import { messageOf } from "./message.js";
import { findFields } from "./scan.js";

const ALTERNATE_ROWS = 16;

/** The values of a message of one field, in the order in which they are stored, with NaN for those that are missing. */
export async function valuesOfMessage(bytes: Uint8Array): Promise<Float64Array> {
  const source = bytesSource(bytes, "GRIB message");
  const found: (Field | Damage)[] = [];
  for await (const field of findFields(source)) found.push(field);
  const [field] = found;
  if (!field || isDamage(field)) throw corrupt(field?.cause ?? "it is not a GRIB message");
  if (found.length > 1) throw unsupported("a chunk of several GRIB fields");
  const message = messageOf(field, source.ref);
  // Whether the coordinates beside it were turned too cannot be told.
  if (Number(message.get("scanningMode")) & ALTERNATE_ROWS) throw unsupported("a chunk whose rows alternate");
  const block = await message.values();
  return toFloat64(block).map((value, i) => (block.mask?.[i] ? Number.NaN : value));
}
