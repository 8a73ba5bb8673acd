// LZ4 and BloscLZ. The builds that zarrita loads give no sign when they fail, and return whatever was in memory.
import { CubesError } from "../errors.js";

/** Below this, a loop is quicker than a call. */
const SHORTEST_BULK_COPY = 32;

const invalid = () => new CubesError("corrupt", "its compressed data is not valid");

function copyLiterals(from: Uint8Array, at: number, into: Uint8Array, to: number, length: number): void {
  if (!(at + length <= from.length && to + length <= into.length)) throw invalid();
  if (length >= SHORTEST_BULK_COPY) into.set(from.subarray(at, at + length), to);
  else for (let i = 0; i < length; i++) into[to + i] = from[at + i];
}

/** A match may overlap its own output, and then repeats. */
function copyMatch(into: Uint8Array, to: number, distance: number, length: number): void {
  if (!(distance > 0 && distance <= to && to + length <= into.length)) throw invalid();
  const start = to - distance;
  if (length < SHORTEST_BULK_COPY) for (let i = 0; i < length; i++) into[to + i] = into[start + i];
  else {
    for (let done = 0; done < length; done += distance + done) {
      into.copyWithin(to + done, start, start + Math.min(distance + done, length - done));
    }
  }
}

/** Fills `into` exactly from one LZ4 block. */
export function decodeLz4(bytes: Uint8Array, into: Uint8Array): void {
  let [at, to] = [0, 0];
  while (at < bytes.length) {
    const token = bytes[at++];
    let length = token >> 4;
    if (length === 15) for (let more = 255; more === 255; length += more) more = bytes[at++];
    copyLiterals(bytes, at, into, to, length);
    at += length;
    to += length;
    if (at === bytes.length) break;
    const distance = bytes[at++] + 256 * bytes[at++];
    length = (token & 15) + 4;
    if (length === 19) for (let more = 255; more === 255; length += more) more = bytes[at++];
    copyMatch(into, to, distance, length);
    to += length;
  }
  if (to !== into.length) throw invalid();
}

const FARTHEST_NEAR_MATCH = 8192;

/** Fills `into` exactly from one BloscLZ block. */
export function decodeBloscLz(bytes: Uint8Array, into: Uint8Array): void {
  let to = 0;
  for (let at = 0; at < bytes.length; ) {
    const control = at === 0 ? bytes[at++] & 31 : bytes[at++];
    let length = control < 32 ? control + 1 : (control >> 5) + 2;
    if (control < 32) {
      copyLiterals(bytes, at, into, to, length);
      at += length;
    } else {
      if (length === 9) for (let more = 255; more === 255; length += more) more = bytes[at++];
      let distance = 256 * (control & 31) + bytes[at++] + 1;
      if (distance === FARTHEST_NEAR_MATCH) distance += 256 * bytes[at++] + bytes[at++];
      copyMatch(into, to, distance, length);
    }
    to += length;
  }
  if (to !== into.length) throw invalid();
}
