import { constants, deflateSync, gunzipSync, gzipSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decompressInto, shuffle, unshuffle } from "../src/plugin.js";

const same = (a, b) => Buffer.compare(a, b) === 0;

function random(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** Stretches of noise, of skewed noise (which needs long codes), and of repeats at near and far distances. */
const plainData = fc.tuple(fc.nat(), fc.constantFrom(0, 1, 40, 3000, 150_000)).map(([seed, longest]) => {
  const next = random(seed);
  const bytes = new Uint8Array(Math.ceil(next() * longest));
  const kinds = [
    () => 256 * next(),
    () => -Math.log2(next() + 1e-9),
    () => -14 * Math.log2(next() + 1e-9),
    (at, distance) => bytes[at - distance],
  ];
  const stretch = [8, 300, 50_000][seed % 3];
  for (let at = 0; at < bytes.length; ) {
    const [kind, distance] = [kinds[Math.floor(4 * next())], Math.ceil(2 ** (15 * next()))];
    for (const end = at + 1 + stretch * next(); at < end; at++) bytes[at] = kind(at, distance);
  }
  return bytes;
});

const { Z_DEFAULT_STRATEGY, Z_FILTERED, Z_FIXED, Z_HUFFMAN_ONLY, Z_RLE } = constants;
const settings = fc.record({
  level: fc.integer({ min: 0, max: 9 }),
  memLevel: fc.integer({ min: 1, max: 9 }),
  windowBits: fc.integer({ min: 9, max: 15 }),
  strategy: fc.constantFrom(Z_DEFAULT_STRATEGY, Z_FILTERED, Z_FIXED, Z_HUFFMAN_ONLY, Z_RLE),
});
const methods = { zlib: [deflateSync, inflateSync], gzip: [gzipSync, gunzipSync] };
const method = fc.constantFrom("zlib", "gzip");

function decompress(method, bytes, size, shuffledBy = 1) {
  const into = new Uint8Array(size).fill(0xaa);
  return decompressInto([{ method, bytes, size }], into, shuffledBy) ? into : undefined;
}

function shuffledByHand(bytes, itemSize) {
  const count = Math.floor(bytes.length / itemSize);
  return bytes.map((byte, at) =>
    at < count * itemSize ? bytes[(at % count) * itemSize + Math.floor(at / count)] : byte,
  );
}

describe("the WebAssembly inflater", () => {
  it("gives what zlib compressed, however it did so", () => {
    const holds = (plain, options, method) =>
      same(decompress(method, methods[method][0](plain, options), plain.length), plain);
    fc.assert(fc.property(plainData, settings, method, holds), { numRuns: 600 });
  });

  it("sums long stretches of the greatest byte without overflow", () => {
    const plain = new Uint8Array(3_000_001).fill(255);
    expect(same(decompress("zlib", deflateSync(plain), plain.length), plain)).toBe(true);
  });

  it("refuses a stream that is cut, or longer or shorter than stated", () => {
    const holds = (plain, options, method, cut) => {
      const bytes = methods[method][0](plain, options);
      expect(decompress(method, bytes.subarray(0, cut % bytes.length), plain.length)).toBeUndefined();
      expect(decompress(method, bytes, plain.length + 1)).toBeUndefined();
      if (plain.length > 0) expect(decompress(method, bytes, cut % plain.length)).toBeUndefined();
    };
    fc.assert(fc.property(plainData, settings, method, fc.nat(), holds), { numRuns: 200 });
  });

  it("accepts no damaged stream that zlib reads otherwise, and reads a sound one afterwards", () => {
    const holds = (plain, options, method, seed) => {
      const [compress, expand] = methods[method];
      const sound = compress(plain, options);
      const next = random(seed);
      for (let round = 0; round < 60; round++) {
        const bytes = Uint8Array.from(sound);
        // Most damage goes near the start, where the codes are described.
        for (let n = round % 4; n >= 0; n--) bytes[Math.floor(next() ** 4 * bytes.length)] ^= 1 << (8 * next());
        const got = decompress(method, bytes, plain.length);
        if (got) expect(same(got, expand(bytes))).toBe(true);
      }
      expect(same(decompress(method, sound, plain.length), plain)).toBe(true);
    };
    fc.assert(fc.property(plainData, settings, method, fc.nat(), holds), { numRuns: 250 });
  });
});

describe("LZ4", () => {
  it("repeats a match that overlaps itself, at every near distance", () => {
    for (let distance = 1; distance <= 40; distance++) {
      const start = Array.from({ length: 40 }, (_, i) => i + 1);
      const block = Uint8Array.of(0xff, 25, ...start, distance, 0, 255, 3, 0x10, 99);
      const repeats = Array.from({ length: 19 + 255 + 3 }, (_, i) => start[40 - distance + (i % distance)]);
      expect([...decompress("lz4", block, 318)]).toEqual([...start, ...repeats, 99]);
    }
  });

  it.each([
    ["a match before the start", [0x10, 7, 2, 0, 0x10, 7]],
    ["a distance of zero", [0x10, 7, 0, 0, 0x10, 7]],
    ["literals past the end", [0x60, 7]],
    ["a match past the end", [0x1f, 7, 1, 0, 255, 255, 0x10, 7]],
  ])("refuses %s", (_, block) => expect(decompress("lz4", Uint8Array.from(block), 6)).toBeUndefined());
});

it("shuffles and unshuffles items of any size, alone or while inflating", () => {
  const holds = (plain, itemSize) => {
    const shuffled = shuffledByHand(plain, itemSize);
    expect(same(shuffle(plain, new Uint8Array(plain.length), itemSize), shuffled)).toBe(true);
    expect(same(unshuffle(shuffled, new Uint8Array(plain.length), itemSize), plain)).toBe(true);
    expect(same(decompress("zlib", deflateSync(shuffled, { level: 1 }), plain.length, itemSize), plain)).toBe(true);
  };
  fc.assert(fc.property(plainData, fc.constantFrom(1, 2, 3, 4, 8, 12), holds), { numRuns: 150 });
});
