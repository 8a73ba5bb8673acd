import { AuxCoord, CubeList, parseWhere, requiredNames, Unit } from "@cubes/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { aux, counting, cubeOn, dim, pointsOf, range } from "./model-helpers.js";

// Three years of months, from 2019, whose values are their positions.
const time = dim("time", Unit.of("days since 2019-01-01", "360_day"), range(36, 15, 30)).guessBounds();
const series = cubeOn([time], {
  standardName: "air_temperature",
  varName: "tas",
  attributes: { STASH: "m01s03i236", height: Float32Array.of(1.1) },
  globalAttributes: { source: "Unified Model" },
  cellMethods: [{ method: "mean", coordNames: ["time"], intervals: ["1 hour"] }],
  auxCoords: [
    [
      aux(
        "season",
        range(36).map((i) => ["djf", "mam", "jja", "son"][Math.floor((i + 1) / 3) % 4]),
      ),
      [0],
    ],
    [aux("member", 3), []],
  ],
});
const grid = cubeOn([
  dim("height", "m", Float32Array.of(0.1, 0.2, 0.3)),
  dim("latitude", "degrees", [-30, 0, 30]).guessBounds(),
]);
const taken = (cube, constraint) => [...(cube.tryExtract(constraint)?.data.values ?? [])];

describe("constraints on metadata", () => {
  it.each([
    ["tas", true],
    ["m01s03i236", true],
    ["pr", false],
    [{ name: ["pr", "air_temperature"] }, true],
    [{ standardName: "tas" }, false],
    [{ stash: "m01s03i236", member: 3 }, true],
    [{ member: 4 }, false],
    [{ pressure: 850 }, false],
    [{ attributes: { source: "Unified Model", height: 1.1, history: false } }, true],
    [{ attributes: { source: (text) => text.startsWith("X") } }, false],
    [{ attributes: { constructor: true } }, false],
    [{ cellMethod: "mean" }, true],
    [{ cellMethod: "time: mean (interval: 1 hour)" }, true],
    [{ cellMethod: "area: mean" }, false],
    [{ cube: (cube) => cube.ndim === 2 }, false],
    [{ or: ["pr", { not: "psl" }] }, true],
    [{ and: ["tas", { not: { member: 3 } }] }, false],
  ])("%j gives %s", (constraint, matches) => {
    expect(series.tryExtract(constraint)).toBe(matches ? series : undefined);
  });

  it("says which names are required", () => {
    expect(requiredNames({ and: [{ time: "2020" }, { or: ["a", { stash: "b" }] }] })).toEqual(["a", "b"]);
    expect([{ or: ["a", { time: "2020" }] }, { not: "a" }, undefined].map(requiredNames)).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });
});

describe("constraints on coordinates", () => {
  it.each([
    ["2020", range(12, 12)],
    [{ min: "2020-11", max: "2021" }, range(14, 22)],
    [{ above: "2019", below: "2020-03" }, [12, 13]],
    [{ month: 2 }, [1, 13, 25]],
    [
      ["2019-02-30", { year: 2021, month: 1 }],
      [1, 24],
    ],
    ["2020-02-01", [13]],
    ["2020-02-01T00:00", [13]],
    [({ date }) => date.month === 12 && date.year < 2021, [11, 23]],
    ["2030", []],
  ])("time %j", (test, expected) => {
    expect(taken(series, { time: test })).toEqual(expected);
  });

  it("gives a bound to the cell that it labels", () => {
    const totals = cubeOn([
      dim("time", "hours since 2000-01-01", [6, 12], {
        bounds: [
          [0, 6],
          [6, 12],
        ],
      }),
    ]);
    expect(taken(totals, { time: "2000-01-01T06:00" })).toEqual([0]);
    expect(taken(totals, { time: "2000-01-01T07:00" })).toEqual([1]);
  });

  it("rounds times that fall just short of the hour", () => {
    expect(taken(cubeOn([dim("time", "days since 2000-01-01", [0.4583333, 0.5])]), { time: { hour: 11 } })).toEqual([
      0,
    ]);
  });

  it("matches float32 points to typed decimals, and no others", () => {
    expect(taken(grid, { height: 0.1 })).toEqual([0, 1, 2]);
    expect(taken(grid, { height: { above: 0.1, max: 0.3 }, latitude: 0 })).toEqual([4, 7]);
    const doubles = cubeOn([dim("height", "m", [Math.fround(0.1), 0.1 + 0.2, 2 ** 24, 2 ** 24 + 1])]);
    expect([0.1, 0.3, 2 ** 24 + 1, 0.30001].map((height) => taken(doubles, { height }))).toEqual([[0], [1], [3], []]);
  });

  it("finds the cell that holds a value, but judges ranges by points", () => {
    const latitudes = (latitude) => pointsOf(grid.extract({ latitude }), "latitude");
    expect([20, 15, [15], { min: 5 }].map(latitudes)).toEqual([[30], [0], [0, 30], [30]]);
  });

  it("drops a dimension with one match, unless asked not to", () => {
    expect([{}, { keepDims: true }].map((options) => grid.extract({ latitude: 0 }, options).shape)).toEqual([
      [3],
      [3, 1],
    ]);
  });

  it("combines tests as logic does, or refuses a result that is not a cube", () => {
    const cube = cubeOn([dim("height", "m", range(3)), dim("depth", "m", range(3))]);
    const leaf = fc
      .tuple(fc.constantFrom("height", "depth"), fc.subarray([0, 1, 2]))
      .map(([name, list]) => ({ [name]: list }));
    const { tree } = fc.letrec((tie) => {
      const pair = fc.tuple(tie("tree"), tie("tree"));
      return {
        tree: fc.oneof(
          { maxDepth: 3 },
          leaf,
          fc.record({ and: pair }),
          fc.record({ or: pair }),
          fc.record({ not: tie("tree") }),
        ),
      };
    });
    const holds = (c, at) =>
      c.and?.every((part) => holds(part, at)) ??
      c.or?.some((part) => holds(part, at)) ??
      (c.not ? !holds(c.not, at) : (c.height?.includes(Math.floor(at / 3)) ?? c.depth.includes(at % 3)));
    fc.assert(
      fc.property(tree, (constraint) => {
        let found: number[];
        try {
          found = taken(cube, constraint);
        } catch (error) {
          expect(error.message).toMatch(/do not make a cube/);
          expect(JSON.stringify(constraint)).toMatch(/height.*depth|depth.*height/);
          return;
        }
        expect(found).toEqual(range(9).filter((at) => holds(constraint, at)));
      }),
      { numRuns: 500 },
    );
  });

  it.each([
    [
      series,
      { time: "2030" },
      /Nothing in the cube "air_temperature" matches \{ time: "2030" \}: its time is 2019-01-16/,
    ],
    [series, { tim: "2020" }, /no coordinate "tim", only time, season, member/],
    [series, { time: { from: "2020" } }, /no option "from"/],
    [series, { time: { year: 2020, calendar: "noleap" } }, /its calendar is 360_day/],
    [series, [{ time: "2020" }], /a name or an object/],
    [grid, { latitude: "north" }, /its points are numbers/],
    [grid, { latitude: { month: 1 } }, /not a time coordinate/],
    [grid.addAuxCoord(aux("surface", counting([3, 3])), [0, 1]), { surface: 1 }, /use maskWhere/],
  ])("explains a failure (%#)", (cube, constraint, message) => {
    expect(() => cube.extract(constraint)).toThrow(message);
  });
});

describe("parseWhere", () => {
  it.each([
    ["time=2020..2020", range(12, 12)],
    ["time = ..2019-02, 2021-12..", [0, 1, 35]],
    ["time>2021-10", [34, 35]],
    ["time=2019-01-16 00:00", [0]],
    ["time.month=6..7 and time<=2019", [5, 6]],
    ["season=jja and not (time=2019 or time=2021)", [17, 18, 19]],
    ["season!=djf,mam,jja and time=2019 and member=3", [8, 9, 10]],
    ["@source=Unified Model and @height=1.1 and @STASH and name=tas and cell_method=mean and time=2019-01", [0]],
    ["@source='and, (or)'", []],
    [["stash=m01s03i236", "time=2019-03"], [2]],
  ])("%s", (text, expected) => {
    expect(taken(series, parseWhere(text))).toEqual(expected);
  });

  it("reads decimals and negative numbers", () => {
    expect(taken(grid, parseWhere("height=.2..0.3 and latitude=-30..-1e-3"))).toEqual([3, 6]);
  });

  it.each(["", "time", "time=", "time=..", "time=1,", "(a=1", "a=1)", "a='b", "@a>1", "time.month=june", "a=1..2..3"])(
    "refuses %j",
    (text) => {
      expect(() => parseWhere(text)).toThrow(/Cannot read the constraint/);
    },
  );

  it("gives a constraint or its own error for any text", () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(..."a1=<>!.,()'@ ", " and ", "not ") }), (text) => {
        try {
          expect(parseWhere(text)).toBeTypeOf("object");
        } catch (error) {
          expect(error.code).toBe("bad-constraint");
        }
      }),
    );
  });
});

describe("mistakes that would pass in silence", () => {
  it.each(["hieght!=0.1", "not (latitude>0 and hieght=0.1)", "latitude=0 or hieght!=0.1"])("refuses %s", (text) => {
    for (const from of [grid, new CubeList([grid, series])]) {
      expect(() => from.extract(parseWhere(text))).toThrow(/"hieght": no cube has that coordinate; there are height/);
    }
  });

  it("keeps whole a cube that lacks a negated coordinate which another has", () => {
    const kept = new CubeList([grid, series]).extract(parseWhere("height!=0.1"));
    expect(Array.from(kept, ({ shape }) => shape)).toEqual([[2, 3], [36]]);
  });

  it("refuses absurd nesting at its limit", () => {
    const bracketed = (depth) => `${"(".repeat(depth)}latitude=0${")".repeat(depth)}`;
    expect(grid.extract(parseWhere(bracketed(100))).shape).toEqual([3]);
    for (const text of [bracketed(10_000), `${"not ".repeat(10_000)}latitude=0`]) {
      expect(() => parseWhere(text)).toThrow("nested 100 deep at most");
    }
    const circle = { and: [] };
    circle.and.push(circle);
    expect(() => grid.tryExtract(circle)).toThrow("nested 100 deep at most");
  });
});

it("picks by a list the cells that its items pick alone", () => {
  const tenths = range(40, 0, 1).map((i) => i / 10);
  const numbers = fc.oneof(
    fc.integer({ min: -5, max: 45 }).chain((i) => fc.constantFrom(i / 10, i / 20, String(i / 10), BigInt(i))),
    fc.record({ min: fc.nat(5), below: fc.nat(5) }),
  );
  const dates = fc
    .tuple(fc.integer({ min: 2018, max: 2022 }), fc.integer({ min: 1, max: 12 }), fc.constantFrom(1, 16, 30))
    .chain(([year, month, day]) =>
      fc.constantFrom({ year }, { month }, { year, month }, { year, month, day }, `${year}-03-16T00:00`, 15 * month),
    );
  const cases = [
    [dim("x", "1", Float32Array.from(tenths)), numbers],
    [dim("x", "1", tenths.toReversed()).guessBounds(), numbers],
    [time, dates],
    [time.with({ bounds: undefined }), dates],
  ];
  for (const [coord, item] of cases) {
    // On a bound that two cells of a dimension share, a value alone would pick only one.
    const whole = cubeOn([coord]).removeCoord(coord.name).addAuxCoord(AuxCoord.from(coord), 0);
    const picked = (list) => {
      const [cube] = new CubeList([whole]).extract({ [coord.name]: list });
      return cube ? [...cube.coord(coord.name).points.values] : [];
    };
    const check = (list) => {
      expect(new Set(picked(list))).toEqual(new Set(list.flatMap(picked)));
    };
    fc.assert(fc.property(fc.array(item, { minLength: 1, maxLength: 12 }), check), { numRuns: 30 });
  }
});
