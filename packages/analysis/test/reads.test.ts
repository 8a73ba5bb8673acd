// How often analyses decode their input.
import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { anomalies, climatology, pearsonr, percentile, resample } from "@cubes/analysis";
import { Cube, DimCoord, Unit } from "@cubes/core";
import * as lazy from "@cubes/lazy";
import { afterAll, beforeAll, expect, it, vi } from "vitest";

// The system's own temporary folder may be in memory, where nothing is spilled.
const folder = mkdtempSync(join(import.meta.dirname, "../../../node_modules/.reads-"));
beforeAll(() => void vi.stubEnv("TMPDIR", folder));
afterAll(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

const [DAYS, SITES] = [720, 500];
const valueAt = (day, site) => (day * (site + 1)) % 97;

const decoding = lazy.defineKernel(
  { module: "reads.test", name: "decoding", url: import.meta.url },
  {
    read({ params: { array, onRead } }, box, context) {
      onRead(box);
      return context.read(array, box);
    },
  },
);

/** Two years in chunks of `depth` days, and how many times over they have been decoded. */
function compressed(depth) {
  const values = Float32Array.from({ length: DAYS * SITES }, (_, i) => valueAt(Math.floor(i / SITES), i % SITES));
  let chunks = 0;
  const onRead = ({ start, shape }) => {
    chunks += Math.ceil((start[0] + shape[0]) / depth) - Math.floor(start[0] / depth);
  };
  const params = { array: lazy.ndarray(values, { shape: [DAYS, SITES] }), onRead };
  const data = lazy.lazyArray(decoding, {
    dtype: "float32",
    shape: [DAYS, SITES],
    chunks: [depth, SITES],
    params,
    work: 20,
  });
  const points = Array.from({ length: DAYS }, (_, day) => day + 0.5);
  const time = new DimCoord({ standardName: "time", units: Unit.of("days since 2000-01-01", "360_day"), points });
  return {
    cube: new Cube({ data, units: "K", dimCoords: [[time, 0]] }),
    passes: () => chunks / Math.ceil(DAYS / depth),
  };
}

it.each([
  [1, "1GB"],
  [1, "2MB"],
  [1, "100kB"],
  [7, "1GB"],
  [7, "2MB"],
  [7, "200kB"],
])("reads the input of an anomaly twice, in chunks of %i days within %s", async (depth, memory) => {
  const { cube, passes } = compressed(depth);
  const result = new lazy.Mosaic("float32", cube.shape);
  for await (const block of lazy.streamBlocks([{ array: anomalies(cube, "day").data }], { memory })) {
    result.place(block.result, block.box.start);
  }
  expect(passes()).toBe(2);
  const isWrong = (value, i) => {
    const [day, site] = [Math.floor(i / SITES), i % SITES];
    return value !== (valueAt(day, site) - valueAt((day + 360) % DAYS, site)) / 2;
  };
  expect(result.finish().values.findIndex(isWrong)).toBe(-1);
});

it("reads the inputs of a correlation once", async () => {
  const [a, b] = [compressed(1), compressed(7)];
  await pearsonr(a.cube, b.cube, "time").values({ memory: "1MB" });
  expect([a.passes(), b.passes()]).toEqual([1, 1]);
});

it.each([1, 7, 100])("reads groups about once, in chunks of %i days", async (depth) => {
  for (const statistic of ["maximum", percentile({ percent: 90 })]) {
    for (const group of [(cube) => resample(cube, "P1M", statistic), (cube) => climatology(cube, "month", statistic)]) {
      const { cube, passes } = compressed(depth);
      await group(cube).values();
      expect(passes()).toBeLessThanOrEqual(1.1);
    }
  }
});
