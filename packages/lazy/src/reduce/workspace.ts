import type { Room } from "../program/tile-reader.js";
import { borrow } from "../simd/memory.js";

/** Takes over the duty of giving memory back. */
export type Holder = (giveBack: () => void) => void;

/** Lends `use` memory with `bytes` free. Its contents are left over from earlier use. */
export async function withRoom<T>(
  bytes: number,
  use: (room: Room) => Promise<T>,
  hold: Holder = (giveBack) => giveBack(),
): Promise<T> {
  const loan = borrow(bytes);
  if (!loan) return use({ buffer: new ArrayBuffer(64 * Math.ceil(bytes / 64 + 1)), base: 64 });
  const result = await use({ buffer: loan.buffer, base: loan.base, simd: loan.simd });
  hold(loan.giveBack);
  return result;
}
