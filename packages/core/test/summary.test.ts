import { inspect } from "node:util";
import { CellMeasure, Cube, Unit } from "@cubes/core";
import { ndarray, rechunk } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { aux, cubeOn, dim, range } from "./model-helpers.js";

const hours = Unit.of("hours since 1970-01-01", "360_day");
const cube = cubeOn(
  [dim("time", hours, range(240)), dim("latitude", "degrees", range(37)), dim("longitude", "degrees", range(49))],
  {
    standardName: "air_temperature",
    units: "K",
    auxCoords: [
      [aux("height", Float32Array.of(1.1), { units: "m" }), []],
      [aux("forecast_period", range(240)), [0]],
      [aux("forecast_reference_time", 6, { units: hours }), []],
    ],
    cellMethods: [{ method: "mean", coordNames: ["time"], intervals: ["6 hour"] }],
    attributes: { STASH: "m01s03i236", "Model scenario": "A1B" },
    globalAttributes: { Conventions: "CF-1.5" },
  },
);

describe("the summary", () => {
  it("has the layout of Iris", () => {
    expect(`${cube}`).toBe(`air_temperature / (K)               (time: 240; latitude: 37; longitude: 49)
    Dimension coordinates:
        time                             x              -              -
        latitude                         -              x              -
        longitude                        -              -              x
    Auxiliary coordinates:
        forecast_period                  x              -              -
    Scalar coordinates:
        forecast_reference_time     1970-01-01 06:00:00
        height                      1.1 m
    Cell methods:
        0                           time: mean (interval: 6 hour)
    Attributes:
        Conventions                 'CF-1.5'
        Model scenario              'A1B'
        STASH                       m01s03i236`);
  });

  it("is what Node prints, on one line inside a list", () => {
    expect(inspect(cube)).toBe(`${cube}`);
    expect(inspect([cube.index(0, 0, 0)])).toBe("[ air_temperature / (K)               (scalar cube) ]");
  });

  it("copes with anonymous dimensions, namesakes, lazy scalars, odd times and control characters", () => {
    const odd = new Cube({
      data: [1, 2],
      auxCoords: [
        [aux("a", rechunk(ndarray([1])), { attributes: { run: 1 } }), []],
        [aux("a", 2, { units: "m", bounds: [1, 3], attributes: { run: 2 } }), []],
        [aux("t", 3, { units: "months since 2000-01-01" }), []],
      ],
      cellMeasures: [[new CellMeasure({ longName: "area", data: [1, 1] }), [0]]],
      attributes: { history: "one\ntwo\u001b[2J" },
    });
    expect(`${odd}`).toBe(`unknown / (unknown)                 (-- : 2)
    Cell measures:
        area                            x
    Scalar coordinates:
        a                           <lazy>
            run=1
        a                           2.0 m, bound=(1.0, 3.0) m
            run=2
        t                           3.0 months since 2000-01-01
    Attributes:
        history                     'one\\ntwo\\x1b[2J'`);
  });

  it("prints coordinates", () => {
    expect(`${cube.coord("time").index([0, 24])}`).toBe(`DimCoord :  time / (hours since 1970-01-01, 360_day calendar)
    points: [1970-01-01 00:00:00, 1970-01-02 00:00:00]
    shape: (2)
    dtype: float64
    standardName: 'time'`);
    expect(cube.coord("latitude").guessBounds().summary({ oneLine: true })).toBe(
      "<DimCoord: latitude / (degrees)  [0.0, ..., 36.0]+bounds  shape(37)>",
    );
  });
});
