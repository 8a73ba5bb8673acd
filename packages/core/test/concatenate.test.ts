import { diffCubes, stockCube } from "@cubes/cml-testing";
import { Cube, CubeList, DimCoord, formatDate, Unit } from "@cubes/core";
import { rechunk, toList } from "@cubes/lazy";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

/** Its values are its times plus a hundred times `mark`. */
function series(points, mark = 0, { units = "days since 2000-01-01", bounds, ...more } = {}) {
  const time = new DimCoord({ standardName: "time", units, points, bounds });
  return new Cube({
    data: [...points].map((point) => point + 100 * mark),
    dimCoords: [[time, 0]],
    origin: [`${mark}.nc`],
    ...more,
  });
}
const join = (cubes, options) => new CubeList(cubes).concatenate(options).map((cube) => toList(cube.data));

describe("a cube that was cut up", () => {
  it.each(["global", "masked", "hybridHeight", "stations", "mesh"])("concatenates back: %s", async (name) => {
    const stock = stockCube(name);
    const whole = stock.with({ data: rechunk(stock.data) });
    const cuttable = (dim) => whole.dimCoordOf(dim) && !whole.dimCoordOf(dim).circular;
    const cuts = whole.shape.map((length, dim) =>
      cuttable(dim) ? fc.uniqueArray(fc.integer({ min: 1, max: length - 1 }), { maxLength: 2 }) : fc.constant([]),
    );
    await fc.assert(
      fc.asyncProperty(fc.tuple(...cuts), fc.boolean(), fc.gen(), async (places, flipped, gen) => {
        // Pieces of one cell have no direction, so only a long dimension is turned round.
        const cube = flipped && name === "global" ? whole.flip("time") : whole;
        const pieces = places.reduce(
          (cubes, own, dim) => {
            const ends = own.toSorted((a, b) => a - b);
            const keys = ends.length > 0 ? [0, ...ends].map((start, i) => ({ start, stop: ends[i] })) : [null];
            return cubes.flatMap((piece) => keys.map((key) => piece.index(...Array(dim).fill(null), key)));
          },
          [cube],
        );
        const joined = new CubeList(gen(fc.shuffledSubarray, pieces, { minLength: pieces.length })).concatenateCube();
        expect(joined.isLazy).toBe(true);
        expect(await diffCubes(cube, joined)).toEqual([]);
      }),
      { numRuns: 15 },
    );
  });
});

describe("order", () => {
  it("allows gaps, and follows the direction of the pieces", () => {
    expect(join([series([7]), series([0, 1])])).toEqual([[0, 1, 7]]);
    expect(join([series([7]), series([1, 0]), series([9, 8])])).toEqual([[9, 8, 7, 1, 0]]);
    expect(() => new CubeList([series([0, 1]), series([3, 2])]).concatenateCube()).toThrow(
      /direction.*\n.*flip\("time"\)/,
    );
  });

  it("allows the overlapping bounds of running means, and turns a lone cell's bounds to fit", () => {
    const cube = new CubeList([
      series([1], 0, { bounds: [3, -1] }),
      series([0], 0, { bounds: [-2, 2] }),
    ]).concatenateCube();
    expect(toList(cube.coord("time").bounds)).toEqual([-2, 2, -1, 3]);
  });
});

describe("overlaps", () => {
  const pair = [series([0, 1, 2], 1), series([2, 3], 2)];

  it("keep cubes apart, with an explanation", () => {
    expect(join(pair)).toHaveLength(2);
    const message =
      /1.nc.*2.nc.*\n.*overlaps: 3 points from 2000-01-01.*versus 2 points from 2000-01-03.*\n.*overlap: "first"/;
    expect(() => new CubeList(pair).concatenateCube()).toThrow(message);
    expect(() => join(pair, { overlap: "error" })).toThrow(/overlaps.*1.nc.*2.nc/);
  });

  it("go to the first or the last", () => {
    expect(join(pair, { overlap: "first" })).toEqual([[100, 101, 102, 203]]);
    expect(join(pair, { overlap: "last" })).toEqual([[100, 101, 202, 203]]);
    expect(join([series([0, 1], 1), series([0, 1], 2)], { overlap: "last" })).toEqual([[200, 201]]);
    expect(new CubeList(pair).concatenate({ overlap: "last" }).reconciled[0].message).toMatch(/left out 1 overlapping/);
  });

  it("give each time the value of the first cube that has it, for any runs", () => {
    const runs = fc.array(fc.tuple(fc.nat(12), fc.integer({ min: 2, max: 6 })), { minLength: 1, maxLength: 6 });
    fc.assert(
      fc.property(runs, fc.boolean(), (spans, descending) => {
        const inOrder = (list) => (descending ? list.toReversed() : list);
        const times = spans.map(([start, length]) => Array.from({ length }, (_, i) => start + i));
        const all = [...new Set(times.flat())].sort((a, b) => a - b);
        const expected = all.map((time) => time + 100 * times.findIndex((own) => own.includes(time)));
        expect(
          join(
            times.map((own, mark) => series(inOrder(own), mark)),
            { overlap: "first" },
          ),
        ).toEqual([inOrder(expected)]);
      }),
    );
  });
});

describe("time units", () => {
  const days = series(Float32Array.of(0, 1), 0, { units: "days since 2001-01-01" });
  const hours = series([12], 0, { units: "hours since 2001-01-03" });
  const datesOf = (cube) =>
    cube
      .coord("time")
      .dates()
      .map((date) => formatDate(date));
  const expected = ["2001-01-01 00:00:00", "2001-01-02 00:00:00", "2001-01-03 12:00:00"];

  it("are reconciled to the finest step, in any order", () => {
    for (const cubes of [
      [days, hours],
      [hours, days],
    ]) {
      const joined = new CubeList(cubes).concatenate({ reconcile: true });
      expect(datesOf(joined[0])).toEqual(expected);
      expect(joined.reconciled[0].message).toMatch(/converted "time" to hours since 2001-01-03/);
    }
  });

  it("are unified to the first's", () => {
    const cube = new CubeList([days, hours]).unifyTimeUnits().concatenateCube();
    expect([cube.coord("time").units.text, ...datesOf(cube)]).toEqual(["days since 2001-01-01", ...expected]);
  });

  it("are left alone in cubes that stay apart", () => {
    const cubes = [days, series([-24], 0, { units: "hours since 2001-01-03" })];
    expect(new Set(new CubeList(cubes).concatenate({ reconcile: true }))).toEqual(new Set(cubes));
  });

  it("never cross calendars, or months of no fixed length", () => {
    for (const units of [Unit.of("days since 2005-01-01", "360_day"), "months since 2005-01-01"]) {
      expect(join([days, series([0], 0, { units })], { reconcile: true })).toHaveLength(2);
    }
  });
});
