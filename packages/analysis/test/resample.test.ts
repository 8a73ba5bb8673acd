import { bytesSource, compute, contiguousArray, decode, ndarray, rechunk, toList } from "@cubes/lazy";
import fc from "fast-check";
import { expect, it } from "vitest";
import { resampleAxes, windowed } from "../src/interpolation/engine/resample.js";
import { buildWeights, normalise } from "../src/interpolation/engine/weights.js";
import { randomNumbers } from "./fixtures.js";

it("resamples stored values with SIMD as it does decoded ones without", () => {
  const storage = fc.record({
    dtype: fc.constantFrom("float32", "float64", "int16", "int32", "uint8"),
    littleEndian: fc.boolean(),
    missing: fc.subarray([0, 3, 7, Number.NaN]),
    more: fc.constantFrom({}, { scale: 0.1, offset: 5 }, { validMax: 17 }),
    single: fc.boolean(),
  });
  const rules = fc.constantFrom(
    { kind: "sum" },
    { kind: "sum", nanOutside: true },
    { kind: "mean" },
    { kind: "mean", leastPresent: 0.77 },
  );
  const length = fc.integer({ min: 1, max: 11 });
  return fc.assert(
    fc.asyncProperty(
      storage,
      fc.tuple(length, length, length),
      rules,
      fc.subarray([1, 2], { minLength: 1 }),
      fc.nat(),
      async (stored, shape, rule, axes, seed) => {
        const { dtype, littleEndian, missing, more, single } = stored;
        const gaps = dtype.startsWith("float") ? Number.NaN : 1;
        const numbers = randomNumbers(shape[0] * shape[1] * shape[2], seed).map((r) =>
          r > 0.98 ? gaps : Math.floor(20 * r),
        );
        const plain = ndarray(numbers, { shape, dtype });
        const size = plain.values.BYTES_PER_ELEMENT;
        const bytes = new Uint8Array(plain.values.buffer).map(
          (_, i, all) => all[littleEndian ? i : i + size - 1 - 2 * (i % size)],
        );
        const inFile = contiguousArray({
          source: bytesSource(bytes, "test").ref,
          offset: 0,
          littleEndian,
          dtype,
          shape,
        });
        const decoded = (array) => decode(array, { missing, ...more }, more.scale && single ? "float32" : undefined);
        const draws = [...randomNumbers(200, seed + 1)];
        const weightsFor = (count) =>
          normalise(
            buildWeights(5, (_, add) => {
              for (let n = Math.floor(4 * draws.pop()); n > 0; n--)
                add(Math.floor(count * draws.pop()), 0.1 + draws.pop());
            }),
          );
        const along = new Map(axes.map((own) => [own, windowed(weightsFor(shape[own]), [shape[own]])]));
        const expected = toList(resampleAxes(decoded(plain), along, rule));
        for (const input of [decoded(inFile), rechunk(decoded(plain))]) {
          expect(toList(await compute(resampleAxes(input, along, rule)))).toEqual(expected);
        }
      },
    ),
    { numRuns: 300 },
  );
});
