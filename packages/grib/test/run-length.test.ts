import fc from "fast-check";
import { expect, it } from "vitest";
import { describeWith } from "../../../tools/testing/index.js";
import { counting, cubeOf, eccodes, join, recentEccodes, smallGrid, valuesOf } from "./reference.js";

const big = (size, value) => counting(size).map((i) => Math.floor(value / 256 ** (size - 1 - i)) % 256);
const section = (number, body) => [...big(4, body.length + 5), number, ...body];
const SIZE = 600;

/** Sections 0 to 4 of `plain`, and then `numbers` in run-length packing. */
function packed(plain, { bits, levels, scale = 0, highest = levels.length }, numbers) {
  const binary = numbers.map((number) => number.toString(2).padStart(bits, "0")).join("");
  const data = binary.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, "0"), 2));
  const template = [bits, ...[highest, levels.length].flatMap((count) => big(2, count)), scale];
  const message = join(
    plain.bytes.subarray(0, plain.keys.offsetSection5),
    section(5, [...big(4, SIZE), 0, 200, ...template, ...levels.flatMap((level) => big(2, level))]),
    section(6, [255]),
    section(7, data),
    "7777",
  );
  message.set(big(8, message.length), 8);
  return message;
}

function numbersOf(runs, bits, highest) {
  const base = 2 ** bits - 1 - highest;
  const digits = (count) => (count === 0 ? [] : [highest + 1 + (count % base), ...digits(Math.floor(count / base))]);
  return runs.flatMap(([level, length]) => [level, ...digits(length - 1)]);
}

describeWith(["python:eccodes", "conda:iris"], "run-length packing", () => {
  const plainMessage = () =>
    eccodes([{ sample: "GRIB2", set: smallGrid(30, 20), values: counting(SIZE), get: ["offsetSection5"] }])[0];

  it("gives ecCodes's values, with level 0 missing", async () => {
    const plain = plainMessage();
    const shapes = fc.record({
      bits: fc.constantFrom(8, 16),
      levels: fc.array(fc.nat(65_535), { minLength: 5, maxLength: 200, size: "max" }),
      scale: fc.constantFrom(0, 1, 2, 129),
      runs: fc.array(fc.tuple(fc.nat(5), fc.integer({ min: 1, max: 50 }))),
    });
    const messages = fc.sample(shapes, { seed: 1, numRuns: 25 }).map(({ runs, ...packing }) => {
      const last = [3, runs.reduce((left, [, length]) => left - length, SIZE)];
      return packed(plain, packing, numbersOf([...runs, last], packing.bits, packing.levels.length));
    });
    const expected = recentEccodes(messages.map((bytes) => ({ bytes, arrays: ["values"] })));
    for (const [i, bytes] of messages.entries())
      expect(await valuesOf(await cubeOf(bytes))).toEqual(expected[i].values);
  });

  it("ignores padding, and refuses runs that do not fill the grid", async () => {
    const plain = plainMessage();
    const read = async (...runs) =>
      valuesOf(await cubeOf(packed(plain, { bits: 4, levels: [7, 9] }, numbersOf(runs, 4, 2))));
    expect([...(await read([1, 1], [2, 599]))]).toEqual([7, ...new Array(599).fill(9)]);
    await expect(read([1, 599])).rejects.toThrow("its runs hold 599 of 600 values");
    await expect(read([1, 2], [2, 599])).rejects.toThrow("its runs hold more than 600 values");
  });
});
