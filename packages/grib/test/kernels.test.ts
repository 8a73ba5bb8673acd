import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { scaled, scaledKeys } from "../src/layout/keys.js";
import { ibm, readSection, signed, unsigned, writeSection } from "../src/layout/layout.js";
import { riceCodingOf, unpackCcsds } from "../src/packing/ccsds.js";
import { encodeCcsds } from "../src/packing/ccsds-encode.js";
import { unpackComplex } from "../src/packing/complex.js";
import { unpackSimple } from "../src/packing/simple.js";
import { withWorkspace } from "../src/packing/workspace.js";

const scaling = { binary: 0.125, reference: -17.3, decimal: 0.01 };

/** What WebAssembly and its plain twin make of the same bytes: the values, or "refused". */
function bothWays(bytes, count, unpack) {
  return withWorkspace(
    bytes.length,
    async (workspace) => {
      expect(workspace.kernels?.memory).toBeInstanceOf(WebAssembly.Memory);
      workspace.input.set(bytes);
      return [workspace, { input: bytes, scratch: 0 }].map((space) => {
        const out = new Float64Array(count);
        try {
          unpack(space, out);
          return out;
        } catch (error) {
          if (error.code !== "corrupt") throw error;
          return "refused";
        }
      });
    },
    bytes.length,
  );
}

const codings = fc
  .record({
    bitsPerValue: fc.integer({ min: 1, max: 32 }),
    ccsdsBlockSize: fc.constantFrom(8, 16, 32, 64),
    ccsdsRsi: fc.constantFrom(1, 3, 64, 70, 128),
    ccsdsFlags: fc.constant(14),
  })
  .map(riceCodingOf);

describe("kernels and their twins", () => {
  it("unpack any width as arithmetic does", async () => {
    const widths = fc.integer({ min: 1, max: 40 });
    await fc.assert(
      fc.asyncProperty(fc.uint8Array({ maxLength: 700, size: "max" }), widths, async (bytes, bits) => {
        const digits = Array.from(bytes, (byte) => byte.toString(2).padStart(8, "0")).join("");
        const expected = new Float64Array(Math.floor(digits.length / bits)).map(
          (_, i) => (Number.parseInt(digits.slice(i * bits, (i + 1) * bits), 2) * 0.125 - 17.3) * 0.01,
        );
        const results = await bothWays(bytes, expected.length, (space, out) => unpackSimple(space, bits, scaling, out));
        expect(results).toEqual([expected, expected]);
      }),
    );
  });

  it("make the same of any groups, with differences and missing values", async () => {
    const layouts = fc.record({
      numberOfGroupsOfDataValues: fc.integer({ min: 1, max: 90 }),
      missingValueManagementUsed: fc.nat(2),
      orderOfSpatialDifferencing: fc.nat(2),
      numberOfOctetsExtraDescriptors: fc.nat(3),
      bitsPerValue: fc.nat(20),
      numberOfBitsUsedForTheGroupWidths: fc.nat(3),
      referenceForGroupWidths: fc.nat(4),
      numberOfBitsForScaledGroupLengths: fc.constantFrom(0, 0, 0, 1),
      referenceForGroupLengths: fc.nat(60),
      lengthIncrementForTheGroupLengths: fc.nat(1),
      trueLengthOfLastGroup: fc.integer({ min: 1, max: 9 }),
    });
    let decoded = 0;
    await fc.assert(
      fc.asyncProperty(layouts, fc.uint8Array({ minLength: 4000, maxLength: 6000 }), async (keys, bytes) => {
        const count =
          (keys.numberOfGroupsOfDataValues - 1) * keys.referenceForGroupLengths + keys.trueLengthOfLastGroup;
        const [fast, plain] = await bothWays(bytes, count, (space, out) => unpackComplex(space, keys, scaling, out));
        expect(fast).toEqual(plain);
        if (plain !== "refused") decoded++;
      }),
    );
    expect(decoded).toBeGreaterThan(30);
  });

  it("decode what the CCSDS encoder writes", async () => {
    const runs = fc.array(fc.tuple(fc.nat(), fc.nat(32), fc.integer({ min: 1, max: 700 })), {
      minLength: 1,
      maxLength: 8,
    });
    await fc.assert(
      fc.asyncProperty(codings, runs, async (coding, list) => {
        const whole = Uint32Array.from(
          list.flatMap(([base, noise, length]) =>
            Array.from(
              { length },
              (_, i) =>
                (base + ((Math.imul(i, i * 2654435761) >>> 0) >>> noise) * Number(noise < 32)) % 2 ** coding.bits,
            ),
          ),
        );
        const unscaled = { binary: 1, reference: 0, decimal: 1 };
        const results = await bothWays(encodeCcsds(whole, coding), whole.length, (space, out) =>
          unpackCcsds(space, coding, unscaled, out),
        );
        expect(results).toEqual([Float64Array.from(whole), Float64Array.from(whole)]);
      }),
    );
  });

  it("agree on whether random bytes are a CCSDS stream", async () => {
    await fc.assert(
      fc.asyncProperty(
        codings,
        fc.uint8Array({ maxLength: 300, size: "max" }),
        fc.nat(400),
        async (coding, bytes, count) => {
          const [fast, plain] = await bothWays(bytes, count, (space, out) => unpackCcsds(space, coding, scaling, out));
          expect(fast === "refused").toBe(plain === "refused");
        },
      ),
    );
  });
});

describe("layouts", () => {
  const layout = [unsigned(1, "length"), signed(3, "angle"), ibm("real")];

  it("write a sign and magnitude, and IBM's floating point", () => {
    const bytes = writeSection(layout, { keys: { angle: -258, real: -118.625 } }, 1);
    expect([...bytes]).toEqual([8, 0x80, 1, 2, 0xc2, 0x76, 0xa0, 0]);
  });

  it("read back what they write", () => {
    const angles = fc.integer({ min: 1 - 2 ** 23, max: 2 ** 23 - 1 });
    fc.assert(
      fc.property(
        angles,
        fc.integer({ min: 1, max: 2 ** 20 }),
        fc.integer({ min: -99, max: 99 }),
        (angle, digits, power) => {
          const keys = { length: 8, angle, real: digits * 2 ** power };
          expect(readSection(layout, writeSection(layout, { keys }, 1))).toEqual({ keys });
        },
      ),
    );
  });

  it("name a key that cannot hold its value", () => {
    expect(() => writeSection(layout, { keys: { angle: 2 ** 23 } }, 1)).toThrow("angle cannot hold 8388608");
  });

  it("keep any decimal of nine digits in a scaled pair", () => {
    fc.assert(
      fc.property(fc.integer({ min: -999_999_999, max: 999_999_999 }), fc.nat(12), (digits, places) => {
        expect(Math.fround(scaled(scaledKeys("X", digits / 10 ** places), "X"))).toBe(
          Math.fround(digits / 10 ** places),
        );
      }),
    );
  });
});
