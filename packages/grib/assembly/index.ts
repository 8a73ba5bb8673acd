// The hot loops of unpacking. Their plain twins are in src/packing.
// Loads and stores run past the ends of their buffers, so each needs 64 spare bytes.
export { contexts, successors } from "./arithmetic";
export { decodeBlock, significanceContexts } from "./bit-planes";
export { decodeInterval, startStream } from "./ccsds";
export { areGroupsSpent, setDifferences, setLengths, setList, startGroups, unpackGroups } from "./complex";
export { unfilter } from "./png";
export { clampAndShift, synthesise } from "./wavelet";

const lanes = memory.data(64, 16);

export function heapBase(): usize {
  return __heap_base;
}

// @inline
function storeScaled(out: usize, whole: v128, binary: v128, reference: v128, decimal: v128): void {
  const low = f64x2.convert_low_i32x4_s(whole);
  const high = f64x2.convert_low_i32x4_s(v128.shuffle<i64>(whole, whole, 1, 1));
  v128.store(out, f64x2.mul(f64x2.add(f64x2.mul(low, binary), reference), decimal));
  v128.store(out, f64x2.mul(f64x2.add(f64x2.mul(high, binary), reference), decimal), 16);
}

/** Scales whole numbers below 2^31 to doubles. */
export function scale(whole: usize, count: i32, out: usize, binary: f64, reference: f64, decimal: f64): void {
  const binaries = f64x2.splat(binary);
  const references = f64x2.splat(reference);
  const decimals = f64x2.splat(decimal);
  for (let i: usize = 0; i < <usize>count; i += 4) {
    storeScaled(out + (i << 3), v128.load(whole + (i << 2)), binaries, references, decimals);
  }
}

/**
 * Unpacks and scales values of up to 25 bits. Eight of them fill whole bytes, so one pattern serves throughout: each
 * lane gathers the four bytes that hold its value, and a multiplication shifts the value to the top.
 */
export function unpack(
  input: usize,
  bits: i32,
  count: i32,
  out: usize,
  binary: f64,
  reference: f64,
  decimal: f64,
): void {
  const half = bits >> 1;
  for (let lane = 0; lane < 8; lane++) {
    const byte = ((lane * bits) >> 3) - (lane < 4 ? 0 : half);
    store<u32>(lanes + (lane << 2), 0x00010203 + byte * 0x01010101);
    store<u32>(lanes + (lane << 2), 1 << ((lane * bits) & 7), 32);
  }
  const firstBytes = v128.load(lanes);
  const secondBytes = v128.load(lanes, 16);
  const firstShifts = v128.load(lanes, 32);
  const secondShifts = v128.load(lanes, 48);
  const binaries = f64x2.splat(binary);
  const references = f64x2.splat(reference);
  const decimals = f64x2.splat(decimal);
  const drop = 32 - bits;
  let from = input;
  for (let to = out, end = out + ((<usize>count) << 3); to < end; to += 64) {
    const first = i32x4.mul(i8x16.swizzle(v128.load(from), firstBytes), firstShifts);
    const second = i32x4.mul(i8x16.swizzle(v128.load(from + half), secondBytes), secondShifts);
    storeScaled(to, i32x4.shr_u(first, drop), binaries, references, decimals);
    storeScaled(to + 32, i32x4.shr_u(second, drop), binaries, references, decimals);
    from += bits;
  }
}
