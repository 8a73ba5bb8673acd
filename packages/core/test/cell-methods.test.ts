import fc from "fast-check";
import { expect, it } from "vitest";
import { formatCellMethods, parseCellMethods } from "../src/cell-methods/index.js";

const time = { method: "mean", coordNames: ["time"] };

it.each([
  ["", []],
  [
    "area: mean where sea_ice over sea time: mean",
    [{ method: "mean", coordNames: ["area"], where: "sea_ice", over: "sea" }, time],
  ],
  [
    "time: mean within years time: mean over years",
    [
      { ...time, within: "years" },
      { ...time, over: "years" },
    ],
  ],
  [
    "time: mean (interval: 1 hr comment: a (b: c) interval: d)",
    [{ ...time, intervals: ["1 hr"], comments: ["a (b: c) interval: d"] }],
  ],
  ["time: mean (interval 6 h)", [{ ...time, comments: ["interval 6 h"] }]],
  [
    "y: x: root mean square (interval: 1 m interval: 2 m)",
    [{ method: "root mean square", coordNames: ["y", "x"], intervals: ["1 m", "2 m"] }],
  ],
  ["daily average time: mean", [{ method: "daily average", coordNames: [] }, time]],
  ["time: mean area: sum (oops x: y", [time, { method: "area: sum (oops x: y", coordNames: [] }]],
  ["time:", [{ method: "time:", coordNames: [] }]],
])("reads and writes %j", (text, methods) => {
  expect(parseCellMethods(text)).toEqual(methods);
  expect(formatCellMethods(methods)).toBe(text);
});

it.each([
  ["time:mean  area : sum(comment: 18h(day-1)-18h)", "time: mean area: sum (18h(day-1)-18h)"],
  ["y: x: mean (interval: 1 m)", "y: x: mean (interval: 1 m interval: 1 m)"],
])("tidies %j", (text, tidy) => {
  expect(formatCellMethods(parseCellMethods(text))).toBe(tidy);
});

it("loses no word of any text, and is stable once it has been written", () => {
  const pieces = fc.constantFrom(
    "t: ",
    "A",
    "B ",
    " ",
    "(",
    ")",
    ":",
    " where ",
    " over ",
    " within ",
    " interval: ",
    " comment: ",
  );
  const capitals = (text) => text.replace(/[^AB]/g, "").length;
  const check = (text) => {
    const written = formatCellMethods(parseCellMethods(text));
    expect(capitals(written)).toBeGreaterThanOrEqual(capitals(text));
    expect(formatCellMethods(parseCellMethods(written))).toBe(written);
  };
  fc.assert(fc.property(fc.string({ unit: pieces, maxLength: 14, size: "max" }), check), { numRuns: 2000 });
  fc.assert(
    fc.property(fc.string({ unit: pieces }), (inside) => check(`t: B (${inside})`)),
    { numRuns: 2000 },
  );
});
