import { messagesToCubes } from "@cubes/grib";
import { CubesError } from "@cubes/lazy";
import { beforeAll, expect, it } from "vitest";
import { describeWith } from "../../../tools/testing/index.js";
import { counting, cubesOf, eccodes, join, messagesOf, randomNumbers, smallGrid } from "./reference.js";

const values = counting(600).map((i) => (i % 17 === 0 ? null : Math.sin(i / 9) + (i % 5) / 50));
const packed = (edition, packingType, set = {}) => ({
  sample: `regular_ll_sfc_grib${edition}`,
  set: { ...smallGrid(30, 20), bitsPerValue: 10, bitmapPresent: 1, ...set },
  values,
  after: { packingType },
});

const jobs = {
  ...Object.fromEntries(
    ["simple", "ccsds", "png", "jpeg", "ieee", "complex_spatial_differencing", "second_order"].map((name) => [
      name,
      packed(2, `grid_${name}`),
    ]),
  ),
  "deep jpeg": packed(2, "grid_jpeg", { bitsPerValue: 20 }),
  "GRIB 1 simple": packed(1, "grid_simple"),
  "GRIB 1 second-order": packed(1, "grid_second_order"),
  "GRIB 1 constant": { sample: "polar_stereographic_sfc_grib1" },
  "reduced, on model levels": { sample: "reduced_gg_ml_grib2" },
  statistic: packed(2, "grid_simple", { productDefinitionTemplateNumber: 11, stepRange: "0-6" }),
};

const MAX_POINTS = 100_000;
const ROUNDS = Number(process.env.CUBES_FUZZ_ROUNDS ?? 120);

/** Reads all that can be read, and gives the number of fields. Any failure must be one of ours, and name the file. */
async function readAll(bytes) {
  const onProblem = ({ cause }) => expect(cause).toMatch(/\w/);
  const pairs = await messagesToCubes(await messagesOf(bytes, { onProblem }), {
    onProblem,
    maxPoints: MAX_POINTS,
  });
  for (const { cube } of pairs) {
    const { values: read = [] } = await cube.values({ workers: 1 }).catch((error) => {
      expect(error.cause ?? error).toBeInstanceOf(CubesError);
      expect(error.message).toMatch(/^\(bytes\): message at byte \d+: /);
      return {};
    });
    expect(read.length).toBeLessThanOrEqual(MAX_POINTS);
  }
  return pairs.length;
}

describeWith(["python:eccodes"], "damaged messages", () => {
  let made = {};
  beforeAll(() => {
    made = eccodes(jobs);
  });

  it.each(Object.keys(jobs))("%s: never hang or crash, and cost only themselves", async (name) => {
    const { bytes } = made[name];
    const random = randomNumbers(name.length);
    const below = (limit) => Math.floor(random() * limit);
    const before = process.memoryUsage().rss;
    for (let round = 0; round < ROUNDS; round++) {
      const damaged = bytes.slice(0, round % 8 === 0 ? below(bytes.length) : undefined);
      for (let n = 1 + below(3); n > 0; n--) {
        const at = below(round % 2 ? Math.min(420, damaged.length) : damaged.length);
        damaged.fill(
          [0, 255, 127, below(256), damaged[at] ^ (1 << below(8))][below(5)],
          at,
          at + 1 + below(2) * below(4),
        );
      }
      expect(await readAll(join(damaged, made.simple.bytes))).toBeGreaterThanOrEqual(1);
    }
    expect(process.memoryUsage().rss - before).toBeLessThan(400e6);
  });

  it("a constant field cannot claim more points than the limit", async () => {
    const [message] = await messagesOf(made["GRIB 1 constant"].bytes);
    const { problems } = await cubesOf(await message.with({ Nx: 60_000, Ny: 60_000 }).toBytes());
    expect(problems.map(({ cause }) => cause)).toEqual([
      "its grid has 3600000000 points, and the option maxPoints allows 134217728",
    ]);
  });

  it.each(["simple", "ccsds", "png", "jpeg", "deep jpeg", "ieee", "complex_spatial_differencing", "second_order"])(
    "%s values that end too soon are an error, and never zeros",
    async (name) => {
      const { bytes } = made[name];
      const length = (await messagesOf(bytes))[0].get("section7Length");
      const short = Buffer.from(join(bytes.subarray(0, -4 - 100), "7777"));
      short.writeUInt32BE(short.length, 12);
      short.writeUInt32BE(length - 100, bytes.length - 4 - length);
      await expect((await messagesOf(short))[0].values()).rejects.toThrow(/^\(bytes\): message at byte 0: corrupt/);
    },
  );
});
