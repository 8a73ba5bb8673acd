import { beforeAll, describe, expect, it } from "vitest";
import { describeWith } from "../../../tools/testing/index.js";
import { BitWriter } from "../src/packing/bits.js";
import { readCodestream } from "../src/packing/jpeg2000/codestream.js";
import { readCodeBlocks } from "../src/packing/jpeg2000/packets.js";
import { decodePlain } from "../src/packing/jpeg2000/plain.js";
import { scale, scalingOf } from "../src/packing/scaling.js";
import {
  counting,
  cubeOf,
  eccodes,
  join,
  messagesOf,
  randomNumbers,
  smallGrid,
  tryEccodes,
  valuesOf,
} from "./reference.js";

/** Noise, a smooth field with noise, or plateaus with spikes, so that every way of coding is used. */
function randomField(seed, size, hasGaps) {
  const random = randomNumbers(seed);
  const [base, range] = [(random() - 0.5) * 1000, 10 ** (4 * random() - 1)];
  const shapes = [
    () => random(),
    (i) => Math.sin(i / 90) + 0.003 * random(),
    (i) => (random() < 0.02 ? random() : Math.floor(i / 300) % 2),
  ];
  return counting(size).map((i) => (hasGaps && random() < 0.2 ? null : base + range * shapes[seed % 3](i)));
}

const packings = [
  [2, "grid_simple"],
  [2, "grid_ccsds"],
  [2, "grid_jpeg"],
  [2, "grid_png"],
  [2, "grid_complex"],
  [2, "grid_complex_spatial_differencing"],
  [2, "grid_second_order"],
  [1, "grid_simple"],
  [1, "grid_second_order"],
  [1, "grid_second_order_no_SPD"],
  [1, "grid_second_order_SPD1"],
  [1, "grid_second_order_SPD3"],
];

const fieldJob = (edition, packingType, set, values, columns) => ({
  sample: `regular_ll_sfc_grib${edition}`,
  set: { ...smallGrid(columns, values.length / columns), bitmapPresent: Number(values.includes(null)), ...set },
  values,
  after: { packingType },
  get: ["packingType", "bitsPerValue"],
  arrays: ["values"],
});

const decoded = async (bytes) => valuesOf(await cubeOf(bytes));

describeWith(["python:eccodes"], "fields that ecCodes packed", () => {
  it.each(packings)("GRIB %i %s, at 1 to 24 bits, is ecCodes's to the last bit", async (edition, packingType) => {
    const jobs = counting(48).map((n) => {
      const [columns, rows] = [19 + ((7 * n) % 64), 17 + ((5 * n) % 53)];
      const values = randomField(n + (n >> 1), columns * rows, n % 2 === 1);
      return fieldJob(edition, packingType, { bitsPerValue: 1 + (n >> 1) }, values, columns);
    });
    const made = tryEccodes(jobs).filter(({ keys }) => keys?.packingType === packingType);
    // ecCodes aborts on a few depths of PNG.
    expect(made.length).toBeGreaterThanOrEqual(packingType === "grid_png" ? 40 : 48);
    for (const { bytes, values, keys } of made) {
      const ours = await decoded(bytes);
      expect(
        values.findIndex((value, i) => !Object.is(value, ours[i])),
        JSON.stringify(keys),
      ).toBe(-1);
    }
  });

  it.each(["grid_jpeg", "grid_png"])("%s is ecCodes's in every narrow or flat shape", async (packingType) => {
    const shapes = [1, 2, 3, 5, 8, 67].flatMap((side) => [side, 131, 131, side]);
    const jobs = counting(shapes.length / 2).map((n) => {
      const [columns, rows] = shapes.slice(2 * n);
      const set = { bitsPerValue: 8 * (1 + (n % 3)) };
      return fieldJob(2, packingType, set, randomField(n, columns * rows, false), columns);
    });
    const made = tryEccodes(jobs).filter(({ keys }) => keys?.packingType === packingType);
    // ecCodes aborts on some of them in PNG.
    expect(made.length).toBeGreaterThan(5);
    for (const { bytes, values } of made) expect(await decoded(bytes)).toEqual(values);
  });

  it.each([1, 2])("reads any rows of simple packing in GRIB %i by themselves", async (edition) => {
    const fields = counting(24).map((n) =>
      fieldJob(edition, "grid_simple", { bitsPerValue: 1 + n }, randomField(n, 19 * 9, false), 19),
    );
    for (const [n, { bytes, values }] of tryEccodes(fields).entries()) {
      const cube = await cubeOf(bytes);
      const rows = cube.index({ start: 1 + (n % 7), stop: 9 - (n % 2) }, { start: 2 });
      const expected = values.filter((_, i) => i >= 19 * (1 + (n % 7)) && i < 19 * (9 - (n % 2)) && i % 19 >= 2);
      expect([...(await valuesOf(rows))]).toEqual([...expected]);
    }
  });

  it("other forms are ecCodes's too", async () => {
    const values = randomField(4, 1200, false);
    const gaps = randomField(5, 1200, true);
    const made = eccodes({
      single: fieldJob(2, "grid_ieee", {}, values, 40),
      double: fieldJob(2, "grid_ieee", { packingType: "grid_ieee", precision: 2 }, gaps, 40),
      ieee1: fieldJob(1, "grid_ieee", { packingType: "grid_ieee" }, values, 40),
      decimals1: fieldJob(1, "grid_simple", { bitsPerValue: 0, decimalScaleFactor: 3 }, values, 40),
      decimals2: fieldJob(2, "grid_simple", { bitsPerValue: 0, decimalScaleFactor: -1 }, counting(1200), 40),
      wide: fieldJob(2, "grid_simple", { bitsPerValue: 31 }, values, 40),
      wider: fieldJob(2, "grid_simple", { bitsPerValue: 40 }, values, 40),
      wideCcsds: fieldJob(2, "grid_ccsds", { bitsPerValue: 32 }, values, 40),
      smallBlocks: fieldJob(2, "grid_ccsds", { packingType: "grid_ccsds", ccsdsBlockSize: 8, ccsdsRsi: 70 }, gaps, 40),
      unpredicted: fieldJob(2, "grid_ccsds", { packingType: "grid_ccsds", ccsdsFlags: 6 }, values, 40),
      restricted: fieldJob(2, "grid_ccsds", { packingType: "grid_ccsds", bitsPerValue: 3, ccsdsFlags: 30 }, values, 40),
      longRow: fieldJob(2, "grid_jpeg", { bitsPerValue: 18, Nj: 150 }, randomField(7, 300 * 150, true), 300),
      ...Object.fromEntries(
        ["grid_simple", "grid_ccsds", "grid_jpeg"].flatMap((packing) => [
          [
            `constant ${packing}`,
            fieldJob(
              2,
              packing,
              { packingType: packing },
              values.map(() => -3.5),
              40,
            ),
          ],
          [
            `constant with gaps ${packing}`,
            fieldJob(
              2,
              packing,
              {},
              gaps.map((value) => value && 7),
              40,
            ),
          ],
        ]),
      ),
      allMissing: fieldJob(
        2,
        "grid_simple",
        {},
        values.map(() => null),
        40,
      ),
    });
    for (const [name, { bytes, values }] of Object.entries(made)) expect(await decoded(bytes), name).toEqual(values);
  });

  it("undoes a logarithm", async () => {
    const packingType = "grid_simple_log_preprocessing";
    const { field } = eccodes({
      field: fieldJob(2, packingType, { packingType, bitsPerValue: 16 }, counting(60, -5), 10),
    });
    for (const [i, value] of (await decoded(field.bytes)).entries()) expect(value).toBeCloseTo(field.values[i], 10);
  });

  it("decodes shallow and lossy JPEG 2000 with WebAssembly and without", async () => {
    const values = randomField(1, 90 * 70, false);
    const lossy = { packingType: "grid_jpeg", bitsPerValue: 14, typeOfCompressionUsed: 1, targetCompressionRatio: 9 };
    const made = eccodes({
      lossy: fieldJob(2, "grid_jpeg", lossy, values, 90),
      plain: fieldJob(2, "grid_jpeg", { bitsPerValue: 5 }, values, 90),
    });
    for (const { bytes, values: expected } of Object.values(made)) {
      const [message] = await messagesOf(bytes);
      const out = new Float64Array(values.length);
      const image = readCodestream(bytes.subarray(-4 - message.get("section7Length") + 5, -4));
      decodePlain(image, readCodeBlocks(image), out);
      scale(out, scalingOf(message.get("referenceValue"), message.get("binaryScaleFactor"), 0), out);
      expect(out).toEqual(expected);
      expect(await decoded(bytes)).toEqual(expected);
    }
  });

  it("refuses by name a deep JPEG 2000 feature that it lacks", async () => {
    const { bytes } = eccodes({
      deep: fieldJob(2, "grid_jpeg", { bitsPerValue: 20 }, randomField(1, 600, false), 30),
    }).deep;
    bytes[Buffer.from(bytes).indexOf("ff52000c", 0, "hex") + 13] = 0;
    await expect(decoded(bytes)).rejects.toThrow(
      /JPEG 2000 packing of 20 bits with the irreversible wavelet is not supported/,
    );
  });

  describe("forms that ecCodes reads but cannot write", () => {
    let plain = {};
    beforeAll(() => {
      plain = eccodes({
        1: fieldJob(1, "grid_simple", {}, counting(12), 4),
        2: fieldJob(2, "grid_simple", {}, counting(12), 4),
      });
    });

    /** Each run is a width and then its numbers, and ends on a whole byte. */
    function bitsOf(...runs) {
      return join(
        ...runs.map(([width, ...numbers]) => {
          const writer = new BitWriter(width * numbers.length);
          for (const number of numbers) writer.write(number, width);
          return writer.finish();
        }),
      );
    }

    async function expectAsEccodes(bytes, expected) {
      const { values } = eccodes({ field: { bytes, arrays: ["values"] } }).field;
      expect([...values]).toEqual(expected);
      expect(await decoded(bytes)).toEqual(values);
    }

    it.each([
      ["row by row", 16, [[8, 2, 2, 2]], [10, 11, 12, 13, 23, 22, 21, 20, 30, 30, 31, 31]],
      [
        "constant width",
        32,
        [
          [8, 2],
          [1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0],
        ],
        [10, 11, 22, 23, 23, 22, 21, 20, 20, 30, 31, 31],
      ],
      [
        "general",
        48,
        [
          [8, 2, 2, 2],
          [1, 1, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0],
        ],
        [10, 11, 12, 23, 23, 22, 21, 30, 30, 30, 31, 31],
      ],
    ])("second-order packing: %s", async (_, flags, description, expected) => {
      const start = plain[1].bytes.subarray(0, -4 - (await messagesOf(plain[1].bytes))[0].get("section4Length"));
      const n1 = 22 + bitsOf(...description).length;
      const head = [
        [8, 80],
        [16, 0],
        [32, 0],
        [8, 6],
        [16, n1],
        [8, flags],
        [16, n1 + 3, 3, 12],
        [8, 0],
      ];
      const body = bitsOf(...head, ...description, [6, 10, 20, 30], [2, 0, 1, 2, 3, 3, 2, 1, 0, 0, 0, 1, 1]);
      const bytes = join(start, bitsOf([24, body.length + 3]), body, "7777");
      bytes.set(bitsOf([24, bytes.length]), 4);
      await expectAsEccodes(bytes, expected);
    });

    const gap = Number.NaN;
    it.each([
      [2, 1, [1, 2, 3, gap, gap, gap, gap, gap, 6, 6, 6, 6]],
      [2, 2, [1, 2, gap, gap, gap, gap, gap, gap, gap, gap, gap, gap]],
      [3, 1, [50, 51, 53, gap, gap, gap, gap, gap, 58, 63, 68, 73]],
    ])("complex packing 5.%i with %i kinds of missing value", async (template, kinds, expected) => {
      const [message] = await messagesOf(plain[2].bytes);
      const start = plain[2].bytes.subarray(0, -4 - message.get("section7Length") - 6 - message.get("section5Length"));
      const section = (number, body) => join(bitsOf([32, body.length + 5], [8, number]), body);
      const scaling = [
        [32, 12],
        [16, template],
        [32, 0],
        [16, 0, 0],
        [8, 3, 0, 1, kinds],
        [32, 0, 0],
      ];
      const groups = [[32, 3], [8, 0, 2], [32, 4], [8, 1], [32, 4], [8, 1], ...(template === 3 ? [[8, 1, 1]] : [])];
      const data = [
        ...(template === 3 ? [[8, 50, 0x81]] : []),
        [3, 1, 7, 6],
        [2, 2, 0, 0],
        [1, 0, 0, 0],
        [2, 0, 1, 2, 3],
      ];
      const bytes = join(
        start,
        section(5, bitsOf(...scaling, ...groups)),
        section(6, [255]),
        section(7, bitsOf(...data)),
        "7777",
      );
      bytes.set(bitsOf([32, bytes.length]), 12);
      await expectAsEccodes(bytes, expected);
    });
  });
});
