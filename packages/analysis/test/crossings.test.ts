import fc from "fast-check";
import { expect, it } from "vitest";
import { Crossings, withCrossings } from "../src/interpolation/crossings.js";

it("finds the same crossings with SIMD as without", async () => {
  const height = fc.oneof(fc.integer({ min: -3, max: 9 }), fc.constantFrom(Number.NaN, Infinity, -Infinity, 2.5));
  const pool = fc.array(height, { minLength: 1, maxLength: 53 });
  const size = fc.integer({ min: 1, max: 9 });
  const floor = fc.constantFrom(0, -Infinity);
  const extents = fc.record({ rows: size, count: size, columns: size, double: fc.boolean(), floor });
  const check = async (extent, heights, levels) => {
    const find = (crossings) => {
      crossings.heights.set(crossings.heights.map((_, i) => heights[i % heights.length]));
      crossings.levels.set(crossings.levels.map((_, i) => levels[i % levels.length]));
      crossings.find();
      return [...crossings.found];
    };
    expect(await withCrossings(extent, find)).toEqual(find(new Crossings(extent)));
  };
  await fc.assert(fc.asyncProperty(extents, pool, pool, check), { numRuns: 400 });
});
