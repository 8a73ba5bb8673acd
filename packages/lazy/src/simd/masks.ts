// Combining masks, and choosing by them. Most fields of the ocean or the land have one.
import { bytesOf, type Slots, type Values } from "../array/dtype.js";
import { borrowPieces, PIECE } from "./pieces.js";

/** Copies from `source`, which is as long as `target` or is one value, wherever `choice` is not zero. */
export function blend(target: Values, source: Values, choice: Uint8Array): void {
  const loan = Array.isArray(target) ? undefined : borrowPieces(target.length);
  if (!loan || Array.isArray(target) || Array.isArray(source)) {
    const slots: Slots = target;
    for (let i = 0; i < choice.length; i++) if (choice[i]) slots[i] = source[source.length > 1 ? i : 0];
    return;
  }
  const size = target.BYTES_PER_ELEMENT;
  const [to, from, flags] = loan.addresses;
  const { heap } = loan;
  if (source.length === 1) {
    heap.set(bytesOf(source), from);
    for (let done = size; done < PIECE * size; done *= 2) heap.copyWithin(from + done, from, from + done);
  }
  for (let at = 0; at < target.length; at += PIECE) {
    const piece = bytesOf(target.subarray(at, at + PIECE));
    heap.set(piece, to);
    heap.set(choice.subarray(at, at + PIECE), flags);
    if (source.length > 1) heap.set(bytesOf(source.subarray(at, at + PIECE)), from);
    loan.simd.blend(to, from, flags, piece.length / size, size);
    piece.set(heap.subarray(to, to + piece.length));
  }
  loan.giveBack();
}

/** A new mask of what either hides. Any byte of `other` that is not zero counts. */
export function unionOf(mask: Uint8Array | undefined, other: Uint8Array): Uint8Array {
  const union = mask ? new Uint8Array(mask) : new Uint8Array(other.length);
  blend(union, Uint8Array.of(1), other);
  return union;
}
