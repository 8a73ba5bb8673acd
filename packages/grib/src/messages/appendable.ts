import { type ByteSource, CubesError } from "@cubes/lazy";
import { readUnsigned } from "../layout/layout.js";
import { type Damage, isDamage, placeOf } from "./field.js";
import { END_MARK } from "./headers.js";
import { findFields } from "./scan.js";

const START = "GRIB";

/**
 * Refuses a file that ends in a cut message, whose stated length would swallow the new ones. Every message is stepped
 * through, since packed data may end in what looks like an end mark.
 */
export async function checkAppendable(source: ByteSource): Promise<void> {
  const refuse = (why: string) => new CubesError("corrupt", `cannot append: ${why}`, { file: source.name });
  let damage: Damage | undefined;
  for await (const found of findFields(source)) damage = isDamage(found) ? found : undefined;
  if (damage) throw refuse(`it ends in a damaged message (${placeOf(damage)}: ${damage.cause})`);

  // Too little of a message for the scan to know it by.
  const length = Math.min(source.size, 8);
  const tail = await source.read({ offset: source.size - length, length });
  for (let kept = 1; kept < START.length && kept + 4 <= length; kept++) {
    const isStart = String.fromCharCode(...tail.subarray(-kept)) === START.slice(0, kept);
    if (isStart && readUnsigned(tail, length - kept - 4, 4) === END_MARK) throw refuse("it ends in a cut message");
  }
}
