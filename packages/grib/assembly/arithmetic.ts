// JPEG 2000's MQ decoder, without a branch on the symbol. Its plain twin is src/packing/jpeg2000/arithmetic.ts.

/**
 * A state is 64 bits: its probability on top, the offset of its two successors in this table, and the likelier symbol
 * at the bottom. The caller fills the table.
 */
export const successors = memory.data(94 * 16, 16);
export const contexts = memory.data(19 * 8, 8);

// Both are scaled so that their top 16 bits are the standard's. The code has `spareBits` more below them.
let interval: u64 = 0;
let code: u64 = 0;
let spareBits: i32 = 0;
let position: usize = 0;

function takeBytes(): void {
  while (spareBits <= 40) {
    const next = <u64>load<u8>(position + 1);
    const followsOnes = load<u8>(position) === 255;
    const isEnd = followsOnes && next > 0x8f;
    spareBits += followsOnes && !isEnd ? 7 : 8;
    code += (isEnd ? 255 : next) << (<u64>(48 - spareBits));
    if (!isEnd) position++;
  }
}

/** The bytes must be followed by two of 0xFF. */
export function startDecoding(input: usize): void {
  position = input;
  interval = (<u64>1) << 63;
  code = (<u64>load<u8>(input)) << 48;
  spareBits = 0;
  takeBytes();
  code <<= 7;
  spareBits -= 7;
}

/** `context` is eight times the context's number. */
// @inline
export function decode(context: usize): u32 {
  const state = load<u64>(context, contexts);
  const probability = state & ((<u64>0xffff) << 48);
  const rest = interval - probability;
  const isBelow = code < probability;
  const isUnlikely = <u32>isBelow ^ <u32>(rest < probability);
  const chosen = select(probability, rest, isBelow);
  const shift = clz(chosen);
  const next = load<u64>((<usize>state & 0xfff0) + (isUnlikely << 3), successors);
  store<u64>(context, select(next, state, shift !== 0), contexts);
  code = select(code, code - probability, isBelow) << shift;
  interval = chosen << shift;
  spareBits -= <i32>shift;
  if (spareBits < 16) takeBytes();
  return (<u32>state ^ isUnlikely) & 1;
}
