// One LZ4 block. The caller leaves spare bytes after the input and after the output, as for inflating.
import { repeat } from "./repeat";

/** Gives the number of bytes written, or -1 if the block is damaged or longer than `capacity`. */
export function decodeLz4(input: usize, length: usize, to: usize, capacity: usize): i32 {
  const inputEnd = input + length;
  const outputEnd = to + capacity;
  let out = to;
  while (input < inputEnd) {
    const token = <usize>load<u8>(input++);
    let literals = token >> 4;
    if (literals === 15) {
      for (let more: usize = 255; more === 255 && input < inputEnd && literals <= capacity; literals += more) {
        more = load<u8>(input++);
      }
    }
    if (literals > inputEnd - input || literals > outputEnd - out) return -1;
    v128.store(out, v128.load(input));
    for (let at: usize = 16; at < literals; at += 16) v128.store(out + at, v128.load(input + at));
    input += literals;
    out += literals;
    if (input === inputEnd) return <i32>(out - to);
    const distance = <usize>load<u16>(input);
    input += 2;
    let matched = (token & 15) + 4;
    if (matched === 19) {
      for (let more: usize = 255; more === 255 && input < inputEnd && matched <= capacity; matched += more) {
        more = load<u8>(input++);
      }
    }
    if (distance - 1 >= out - to || matched > outputEnd - out) return -1;
    repeat(out, distance, matched);
    out += matched;
  }
  return -1;
}
