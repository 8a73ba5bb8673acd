import fc from "fast-check";
import { expect, it } from "vitest";
import { sharedWith } from "../src/share.js";

const leaves = [0, -0, 1, Number.NaN, "a", undefined, null].map((value) => fc.constant(value));
const arrays = [Float32Array, Int32Array].map((Type) =>
  fc.array(fc.constantFrom(0, -0, 1), { maxLength: 2 }).map((list) => Type.from(list)),
);
const data = fc.anything({
  key: fc.constantFrom("a", "b", "__proto__"),
  values: [...leaves, ...arrays],
  maxDepth: 2,
  maxKeys: 2,
});

/** Tells apart everything that a reader could: types, the order of keys, and the sign of zero. */
function spell(value) {
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : `${typeof value} ${value}`;
  return `${Object.getPrototypeOf(value).constructor.name}(${Object.entries(value).map(([key, part]) => `${key}: ${spell(part)}`)})`;
}

it("changes neither value, and gives the earlier one just when they are the same", () => {
  const check = (a, b) => {
    const [earlier, value] = [[a], [b]];
    const before = [spell(earlier), spell(value)];
    const result = sharedWith(earlier, value);
    expect([spell(earlier), spell(value), spell(result)]).toEqual([...before, before[1]]);
    expect(result === earlier).toBe(before[0] === before[1]);
  };
  fc.assert(fc.property(data, data, check), { numRuns: 3000 });
});

it("shares the parts that are the same", () => {
  const [earlier, value] = [1, 2].map((time) => ({ time, latitude: { points: Float64Array.of(-45, 45) } }));
  expect(sharedWith(earlier, value).latitude).toBe(earlier.latitude);
});
