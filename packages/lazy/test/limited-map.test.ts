import { expect, it } from "vitest";
import { LimitedMap } from "../src/limited-map.js";

it("drops the key that was added first, and only for a new key", () => {
  const map = new LimitedMap(2).set("a", 1).set("b", 2).set("a", 3);
  expect(Object.fromEntries(map)).toEqual({ a: 3, b: 2 });
  expect(Object.fromEntries(map.set("c", 4))).toEqual({ b: 2, c: 4 });
});
