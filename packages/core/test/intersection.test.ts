import { AuxCoord } from "@cubes/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { boundsOf, cubeOn, dataOf, dim, pointsOf, range } from "./model-helpers.js";

const along = (points, more = {}) => cubeOn([dim("longitude", "degrees", points, more)]);
const globe = (start, step = 1) => along(range(360, start, step), { circular: true });
const ends = (list) => [list[0], list.at(-1)];

describe("intersection", () => {
  // The first and last longitudes and source positions are those that Iris's own tests expect.
  it.each([
    [0, 1, false, [-180, 180], [-180, 179], [180, 179]],
    [0, 1, false, [0, 360], [0, 359], [0, 359]],
    [360, -1, false, [-10, 10], [10, -10], [350, 10]],
    [-180, 1, false, [530, 550], [530, 550], [350, 10]],
    [0, 1, false, [170, 190, false, false], [171, 189], [171, 189]],
    [0, 1, false, [-1.5, 0.5], [-1, 0], [359, 0]],
    [0, 1, true, [170.25, 189.75], [170, 190], [170, 190]],
    [-180, 1, true, [0, 360], [0, 359], [180, 179]],
    [180, -1, true, [0, 360], [359, 0], [181, 180]],
    [0, 1, true, [170.5, 189.5], [170, 190], [170, 190]],
    [0, 1, true, [170.5, 189.5, false, false], [171, 189], [171, 189]],
    [0, 1, true, [-10.5, 10.5], [-11, 11], [349, 11]],
    [0, 1, true, [-10.5, 10.5, false, false], [-10, 10], [350, 10]],
    [-179.5, 1, true, [-180, 180], [-179.5, 179.5], [0, 359]],
  ])("from %d by %d (bounds: %s) takes %j", async (start, step, bounded, longitude, points, data) => {
    const cube = bounded ? globe(start, step).guessBounds() : globe(start, step);
    const part = cube.intersection({ longitude });
    expect([ends(pointsOf(part, "longitude")), ends(await dataOf(part))]).toEqual([points, data]);
    expect(part.dimCoordOf(0).circular).toBe(part.shape[0] === 360);
  });

  it("takes each overlapping cell once, in order, with its own data", () => {
    const cube = along(range(12, 10, 30)).guessBounds();
    fc.assert(
      fc.property(fc.integer({ min: -800, max: 800 }), fc.integer({ min: 0, max: 329 }), (min, width) => {
        const part = cube.intersection({ longitude: [min, min + width] });
        const expected = range(90, -1070, 30).filter((point) => point + 15 >= min && point - 15 <= min + width);
        expect(pointsOf(part, "longitude")).toEqual(expected);
        expect(boundsOf(part, "longitude")).toEqual(expected.flatMap((point) => [point - 15, point + 15]));
        expect([...part.data.values]).toEqual(expected.map((point) => ((point + 1070) / 30) % 12));
      }),
    );
  });

  it("applies a threshold, or ignores bounds", () => {
    const cube = globe(0).guessBounds();
    const take = (options) => ends(pointsOf(cube.intersection({ longitude: [2.4, 9.8] }, options), "longitude"));
    expect([take({}), take({ threshold: 0.2 }), take({ ignoreBounds: true })]).toEqual([
      [2, 10],
      [3, 10],
      [3, 9],
    ]);
  });

  it("shows a repeated column only at both ends of a whole turn", async () => {
    const cube = along([-180, -90, 0, 90, 180]);
    expect(await dataOf(cube.intersection({ longitude: [-180, 180] }))).toEqual([0, 1, 2, 3, 4]);
    expect(pointsOf(cube.intersection({ longitude: [0, 360] }), "longitude")).toEqual([0, 90, 180, 270]);
  });

  it("keeps the order of scattered points, and wraps a scalar", () => {
    const cube = along(range(4));
    const scattered = cube.replaceCoord(AuxCoord.from(cube.coord("longitude")).with({ points: [5, 350, 100, 2] }));
    expect(pointsOf(scattered.intersection({ longitude: [-20, 20] }), "longitude")).toEqual([5, -10, 2]);
    expect(pointsOf(scattered.index(1).intersection({ longitude: [-20, 20] }), "longitude")).toEqual([-10]);
  });

  it("works in radians, and without wrapping for other units", async () => {
    const radians = globe(0).replaceCoord(globe(0).coord("longitude").convertUnits("radians"));
    expect(ends(await dataOf(radians.intersection({ longitude: [-1, 0.5] })))).toEqual([303, 28]);
    expect(await dataOf(along([0, 100, 400], { units: "km" }).intersection({ longitude: [0, 200] }))).toEqual([0, 1]);
  });

  it("refuses ranges that are reversed, too wide or empty", () => {
    const take = (longitude) => () => along([10, 20]).intersection({ longitude });
    expect(take([340, 20])).toThrow(/\[min, max\]/);
    expect(take([0, 400])).toThrow(/whole turn/);
    expect(take([30, 40])).toThrow(/nothing is in 30 to 40; it is 10.0, 20.0 degrees/);
  });
});
