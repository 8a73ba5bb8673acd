import "@cubes/cml-testing/vitest";
import { diffCubes, stockCube } from "@cubes/cml-testing";
import { AuxCoord, Cube, CubeList, DimCoord } from "@cubes/core";
import { indicesOf, linear, ndarray, rechunk, toList } from "@cubes/lazy";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const TIMES = ["time", "forecast_reference_time"];

function scalar(name, points, more = {}) {
  const units = TIMES.includes(name) ? "hours since 2000-01-01" : name === "pressure" ? "hPa" : "1";
  return DimCoord.orAux({ longName: name, units, points, ...more });
}

/** A field whose one value is its place in the list. */
const fieldsOf = (rows, more = () => ({})) =>
  new CubeList(
    rows.map(
      (row, i) =>
        new Cube({
          data: [i],
          auxCoords: Object.entries(row).map(([name, value]) => [value?.units ? value : scalar(name, [value]), []]),
          ...more(i),
        }),
    ),
  );

const layoutOf = (cube) =>
  Object.fromEntries(
    cube
      .coords()
      .map((coord) => [coord.name, `${cube.dimCoords.includes(coord) ? "dim" : "aux"} ${cube.coordDims(coord)}`]),
  );
const pointsOf = (cube, name) => toList(cube.coord(name).points);
const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });

describe("new dimensions", () => {
  it("orders them as others, time, then vertical, each ascending", () => {
    const rows = [...indicesOf([2, 2, 2])].map((_, i) => ({
      pressure: i & 1 ? 500 : 850,
      time: i & 2,
      realization: i >> 2,
    }));
    const cube = fieldsOf(rows).mergeCube();
    expect(layoutOf(cube)).toEqual({ realization: "dim 0", time: "dim 1", pressure: "dim 2" });
    expect(toList(cube.data)).toEqual([1, 0, 3, 2, 5, 4, 7, 6]);
  });

  it("prefers time among coordinates that vary together", () => {
    const cube = fieldsOf(
      [6, 0].map((hours) => ({ forecast_period: hours, time: 12 + hours, forecast_reference_time: 12 })),
    ).mergeCube();
    expect(layoutOf(cube)).toEqual({ time: "dim 0", forecast_period: "aux 0", forecast_reference_time: "aux " });
    expect(pointsOf(cube, "forecast_period")).toEqual([0, 6]);
  });

  it("makes time two-dimensional over forecasts and their periods", () => {
    const rows = [0, 24].flatMap((start) =>
      [0, 3, 6].map((hours) => ({ forecast_reference_time: start, forecast_period: hours, time: start + hours })),
    );
    const cube = fieldsOf(rows).mergeCube();
    expect(layoutOf(cube)).toEqual({ forecast_period: "dim 0", forecast_reference_time: "dim 1", time: "aux 1,0" });
    expect(pointsOf(cube, "time")).toEqual([0, 3, 6, 24, 27, 30]);
  });

  it("lists fields along one anonymous dimension when there are gaps", () => {
    const cube = fieldsOf([
      { time: 1, pressure: 850 },
      { time: 0, pressure: 850 },
      { time: 0, pressure: 500 },
    ]).mergeCube();
    expect(layoutOf(cube)).toEqual({ time: "aux 0", pressure: "aux 0" });
    expect(toList(cube.data)).toEqual([0, 1, 2]);
  });

  it("does the same when only the pairs of coordinates are complete", () => {
    const rows = [
      [0, 0, 0],
      [0, 1, 1],
      [1, 0, 1],
      [1, 1, 0],
    ].map(([a, b, c]) => ({ a, b, c }));
    expect(fieldsOf(rows).mergeCube().shape).toEqual([4, 1]);
  });

  it("takes text, missing values, mixed dtypes and 64-bit integers as coordinates", () => {
    expect(pointsOf(fieldsOf([{ model: "b" }, { model: "a" }]).mergeCube(), "model")).toEqual(["a", "b"]);
    expect(pointsOf(fieldsOf([{ n: null }, { n: 2 }]).mergeCube(), "n")).toEqual([2, null]);
    expect(pointsOf(fieldsOf([{ n: scalar("n", Int32Array.of(2)) }, { n: 0.5 }]).mergeCube(), "n")).toEqual([0.5, 2]);
    const big = 2n ** 60n;
    expect(pointsOf(fieldsOf([{ n: big + 1n }, { n: big }]).mergeCube(), "n")).toEqual([big, big + 1n]);
  });

  it("keeps cells that share a point but not their bounds", () => {
    const cube = fieldsOf(
      [
        [0, 6],
        [3, 6],
      ].map((bounds) => ({ time: scalar("time", [6], { bounds }) })),
    ).mergeCube();
    expect(layoutOf(cube)).toEqual({ time: "aux 0" });
    expect(toList(cube.coord("time").bounds)).toEqual([0, 6, 3, 6]);
  });

  it("joins masked with unmasked data", () => {
    expect(toList(fieldsOf([{ n: 0 }, { n: 1 }], (i) => ({ data: i ? [null] : [5] })).mergeCube().data)).toEqual([
      5,
      null,
    ]);
  });

  it("puts every field at its own coordinates, whatever the fields are", () => {
    const row = fc.record({
      time: fc.nat(2),
      pressure: fc.nat(2),
      realization: fc.nat(1),
      label: fc.constantFrom("a", "b"),
    });
    fc.assert(
      fc.property(fc.array(row, { minLength: 1, maxLength: 40 }), (rows) => {
        const seen = new Set();
        for (const cube of fieldsOf(rows).merge({ overlap: "apart" })) {
          for (const index of indicesOf(cube.shape)) {
            const cell = cube.index(...index);
            expect(Object.fromEntries(cell.coords().map((coord) => [coord.name, coord.points.values[0]]))).toEqual({
              ...rows[cell.data.values[0]],
            });
            seen.add(cell.data.values[0]);
          }
        }
        expect(seen.size).toBe(rows.length);
      }),
    );
  });
});

describe("duplicates", () => {
  const fields = fieldsOf([{ n: 0 }, { n: 1 }, { n: 1 }], (i) => ({ origin: [`${i}.pp`] }));
  const valuesOf = (overlap) => fields.merge({ overlap }).map((cube) => toList(cube.data));

  it("are an error that names the files", () => {
    expect(() => fields.merge()).toThrow(/1.pp and 2.pp, are duplicates, both with n 1.*overlap/);
  });

  it("follow the policy", () => {
    expect(valuesOf("apart")).toEqual([
      [0, 1],
      [0, 2],
    ]);
    expect(valuesOf("first")).toEqual([[0, 1]]);
    expect(valuesOf("last")).toEqual([[0, 2]]);
    expect(fields.merge({ overlap: "last" }).reconciled).toMatchObject([{ kind: "overlap" }]);
  });
});

describe("a cube that was split", () => {
  const lazily = (cube) =>
    cube.mapParts(
      { coord: (coord, dims) => [dims.length > 1 ? coord.with({ points: rechunk(coord.points) }) : coord, dims] },
      { data: rechunk(cube.data) },
    );
  const cases = [
    ["global", [["time"], ["time", "latitude"]]],
    ["hybridHeight", [["time"], ["model_level_number"], ["time", "model_level_number"]]],
    ["mesh", [["time"]]],
  ].flatMap(([name, splits]) => splits.map((split) => [name, split]));

  it.each(cases)("merges back: %s over %s", async (name, split) => {
    const cube = lazily(stockCube(name));
    await fc.assert(
      fc.asyncProperty(shuffled([...cube.slicesOver(...split)]), async (fields) => {
        const merged = new CubeList(fields).mergeCube();
        expect(merged.isLazy).toBe(true);
        const order = cube.shape.map((_, dim) =>
          cube.dimCoordOf(dim) ? merged.coordDims(cube.dimCoordOf(dim).name)[0] : dim,
        );
        expect(await diffCubes(cube, merged.transpose(order))).toEqual([]);
      }),
      { numRuns: 5 },
    );
  });

  it("merges back for any shape and any dimensions", async () => {
    const splits = fc.array(fc.tuple(fc.integer({ min: 2, max: 3 }), fc.boolean()), { minLength: 1, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(splits, fc.gen(), async (dims, gen) => {
        const shape = dims.map(([length]) => length);
        const steps = (length, step) => Array.from({ length }, (_, i) => i * step);
        const cube = new Cube({
          data: rechunk(
            ndarray(
              steps(
                shape.reduce((a, b) => a * b),
                1,
              ),
              { shape },
            ),
          ),
          dimCoords: shape.map((length, dim) => [
            new DimCoord({ longName: `d${dim}`, points: steps(length, 1) }).guessBounds(),
            dim,
          ]),
          auxCoords: shape.map((length, dim) => [
            new AuxCoord({ longName: `aux${dim}`, points: steps(length, -2) }),
            [dim],
          ]),
        });
        const fields = [...cube.slicesOver(...dims.flatMap(([, cut], dim) => (cut ? [dim] : [])))];
        const merged = new CubeList(gen(shuffled, fields)).mergeCube();
        expect(await diffCubes(cube, merged.transpose(shape.map((_, dim) => `d${dim}`)))).toEqual([]);
      }),
      { numRuns: 40 },
    );
  });
});

describe("orography that varies", () => {
  const cube = stockCube("hybridHeight");
  const orography = cube.coord("surface_altitude");
  const raised = (field, metres) =>
    field.replaceCoord(orography.with({ points: linear(orography.points, 1, metres, "float32") }));
  const fields = [...cube.slicesOver("time", "model_level_number")];

  it("gains the time dimension, which follows the levels", async () => {
    const merged = new CubeList(fields.map((field) => raised(field, field.coord("time").points.values[0]))).mergeCube();
    expect(merged.coordDims("surface_altitude")).toEqual([1, 2, 3]);
    const altitude = await merged.index(1, 2, 4, 5).coord("altitude").compute();
    expect(altitude.points.values[0]).toBeCloseTo(80 + 0.96 * (40 * 4 + 7 * 5 + 18), 3);
    await expect(merged).toMatchCml("varying-orography");
  });

  it("keeps apart levels that stand on different ground", () => {
    const merged = new CubeList(fields.map((field, i) => raised(field, i % 4 < 2 ? 0 : 100))).merge();
    expect(merged.map(({ shape }) => shape)).toEqual([
      [3, 2, 5, 6],
      [3, 2, 5, 6],
    ]);
    expect(merged.explain()[0].message).toMatch(/"surface_altitude" at position 0: 0 versus 100/);
  });
});

it("keeps the ends of a formula's terms paired when only one term is monotonic", async () => {
  const orog = new AuxCoord({ standardName: "surface_altitude", units: "m", points: [100] });
  const fields = [0.75, 0.25, 0.5].map((sigma, level) => {
    const a = scalar("level_height", [20 * level + 5], { units: "m", bounds: [20 * level + 10, 20 * level] });
    const b = scalar("sigma", [sigma], { bounds: [sigma - 0.125, sigma + 0.125] });
    const auxCoords = [
      [scalar("model_level_number", [level]), []],
      [a, []],
      [b, []],
      [orog, [0]],
    ];
    return new Cube({
      data: [0],
      auxCoords,
      derived: [{ formula: "atmosphere_hybrid_height_coordinate", terms: { a, b, orog } }],
    });
  });
  const altitude = await new CubeList(fields).mergeCube().coord("altitude").compute();
  expect(toList(altitude.bounds)).toEqual([10 + 62.5, 87.5, 30 + 12.5, 20 + 37.5, 50 + 37.5, 40 + 62.5]);
});

describe("reconciling", () => {
  it("widens dtypes only when asked, and never loses digits", () => {
    const of = (...dtypes) => fieldsOf([{ n: 0 }, { n: 1 }], (i) => ({ data: ndarray([i], { dtype: dtypes[i] }) }));
    expect(() => of("float32", "float64").mergeCube()).toThrow(/dtype: float32 versus float64\n.*reconcile: true/);
    expect(of("float32", "float64").merge({ reconcile: true }).reconciled[0].message).toMatch(
      /float32 and float64 data as float64/,
    );
    expect(of("int64", "float64").merge({ reconcile: true })).toHaveLength(2);
  });

  it("does not make a dimension out of rounding", () => {
    const fields = fieldsOf([
      { n: 0, height: scalar("height", Float32Array.of(1.1)) },
      { n: 1, height: 1.1 },
    ]);
    expect(pointsOf(fields.mergeCube({ reconcile: true }), "height")).toEqual([1.1]);
    expect(pointsOf(fields.mergeCube({ coordTolerance: { height: 1e-6 } }), "height")).toHaveLength(1);
    expect(pointsOf(fields.mergeCube(), "height")).toHaveLength(2);
  });

  it("stacks ancillary variables that differ", async () => {
    const cube = stockCube("masked");
    const fields = new CubeList(cube.slicesOver("time"));
    expect(() => fields.mergeCube()).toThrow(/ancillary variable "quality_flag"/);
    expect(await diffCubes(cube, fields.mergeCube({ reconcile: true }))).toEqual([]);
  });
});
