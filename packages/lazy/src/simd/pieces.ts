// Values pass through WebAssembly's memory in pieces that stay in the cache.
import { borrow } from "./memory.js";

/** The values in a piece. */
export const PIECE = 1 << 13;
const PIECE_BYTES = 8 * PIECE + 64;
const FEWEST_VALUES = 1 << 10;

/** Room for three pieces, at `addresses` in `heap`. Undefined where there is no SIMD, or `count` values do not repay it. */
export function borrowPieces(count: number) {
  const loan = count >= FEWEST_VALUES ? borrow(3 * PIECE_BYTES) : undefined;
  if (!loan) return undefined;
  return { ...loan, heap: new Uint8Array(loan.buffer), addresses: [0, 1, 2].map((i) => loan.base + i * PIECE_BYTES) };
}
