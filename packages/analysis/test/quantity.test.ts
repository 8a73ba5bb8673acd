import * as analysis from "@cubes/analysis";
import { AuxCoord, Cube, memberStatisticOf, parseCellMethods, temperatureKindOf, thresholdOf } from "@cubes/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { axis, expectClose, listed, steps } from "./fixtures.js";

const { abs, add, collapse, count, divide, hypot, multiply, negate, power, proportion, sqrt, subtract } = analysis;
const time = axis("time", [0, 1, 2], "days since 2000-01-01");
const onScale = { units_metadata: "temperature: on_scale" };
const series = (data, more = {}) =>
  new Cube({ standardName: "air_temperature", units: "K", data, dimCoords: [[time, 0]], ...more });
const inCelsius = (cube) => listed(cube.convertUnits("degC"));

describe("a difference of temperatures", () => {
  const [model, observed] = [
    [282, 284, 286],
    [280, 286, 284],
  ];
  const rootMeanSquare = (error) => sqrt(collapse(power(error, 2), "time", "mean"));

  it("stays one through a square and its root", async () => {
    const marked = [model, observed].map((data) => series(data, { attributes: onScale }));
    expectClose(await inCelsius(rootMeanSquare(subtract(...marked))), [2]);
    expectClose(await inCelsius(sqrt(collapse(series(model), "time", "variance"))), [2]);
    expectClose(await inCelsius(sqrt(collapse(series([32, 50, 68], { units: "degF" }), "time", "variance"))), [10]);
    expect(() => rootMeanSquare(subtract(series(model), series(observed))).convertUnits("degC")).toThrow(
      "units_metadata",
    );
  });

  it("stays one through any chain of arithmetic on differences", async () => {
    const seconds = series([2, 2, 2], { standardName: undefined, units: "s" });
    const links = fc.constantFrom(
      abs,
      negate,
      rootMeanSquare,
      (cube) => multiply(cube, 3),
      (cube) => add(cube, cube),
      (cube) => subtract(cube, multiply(cube, 0.5)),
      (cube) => hypot(cube, cube),
      (cube) => sqrt(multiply(cube, cube)),
      (cube) => divide(power(cube, 2), cube),
      (cube) => power(power(cube, -1), -1),
      (cube) => multiply(divide(cube, seconds.index(0)), seconds.index(0)),
      (cube) => analysis.clip(cube, { min: -50 }),
      (cube) => analysis.where(analysis.greater(cube, 0), cube, 1),
    );
    const starts = fc.constantFrom(
      series([1, -2, 3], { standardName: "air_temperature_anomaly" }),
      series([1, -2, 3], { cellMethods: parseCellMethods("time: anomaly_wrt norm") }),
      series([1, 2, 3], { cellMethods: parseCellMethods("realization: standard_deviation"), attributes: onScale }),
    );
    await fc.assert(
      fc.asyncProperty(starts, fc.array(links, { maxLength: 5 }), async (start, chain) => {
        const result = chain.reduce(
          (cube, link) => (link === rootMeanSquare && cube.ndim === 0 ? cube : link(cube)),
          start,
        );
        expectClose(await inCelsius(result), await listed(result));
      }),
    );
  });

  it("comes from a rate, and is not made of a temperature", async () => {
    const day = new Cube({ data: 1, units: "day" });
    expectClose(await inCelsius(multiply(analysis.differentiate(series(model), "time"), day)), [2, 2]);
    expectClose(await inCelsius(sqrt(power(series(model), 2))), [8.85, 10.85, 12.85], 1e-9);
    expect(temperatureKindOf(collapse(series(model), "time", "mid_range"))).toBeUndefined();
    const anomaly = analysis.anomalies(series(model), "month");
    expect(divide(anomaly, anomaly).attributes).toEqual({});
  });
});

describe("a statistic", () => {
  const attributes = { ...onScale, STASH: "m01s03i236", actual_range: Float64Array.of(270, 280), source: "model" };
  const nights = series([270, 272, 280], { attributes });

  it("that counts is not the quantity, and keeps its threshold", () => {
    const frosts = collapse(nights, "time", count({ below: 273.15 }));
    expect([frosts.standardName, frosts.attributes]).toEqual([undefined, { source: "model" }]);
    const { quantity, relation, coord } = thresholdOf(frosts);
    expect([quantity, relation, coord.units.text, ...coord.points.values]).toEqual([
      "air_temperature",
      "below",
      "K",
      273.15,
    ]);
    const mild = thresholdOf(collapse(nights, "time", proportion({ above: 271, atMost: 275 })));
    expect([mild.relation, ...mild.coord.bounds.values]).toEqual(["between", 271, 275]);
    expect(thresholdOf(collapse(nights, "time", count()))).toBeUndefined();
    const others = subtract(3, frosts);
    expect(thresholdOf(others)).toBeUndefined();
    expect(add(others, frosts).coord("air_temperature").points.values[0]).toBe(273.15);
  });

  it("over members says so, even after arithmetic", () => {
    const members = new Cube({ data: [1, 2, 6], dimCoords: [[axis("realization", [1, 2, 3]), 0]] });
    const over = (method) => collapse(members, "realization", method);
    const results = [members.index(1), over("mean"), over(analysis.percentile({ percent: 90 })), negate(over("mean"))];
    expect(results.map(memberStatisticOf)).toEqual([undefined, "mean", "percentile", "unknown"]);
  });

  it("joins labels only while they can be read", () => {
    const labelOf = (points) => {
      const sites = new Cube({
        data: steps(points.length),
        auxCoords: [[new AuxCoord({ longName: "site", points }), [0]]],
      });
      return collapse(sites, "site", "mean").coord("site").points.values[0];
    };
    expect(labelOf(["a", "a", "b"])).toBe("a|a|b");
    expect(labelOf(steps(500).map((i) => (i % 2 ? "jja" : "djf")))).toBe("djf|jja");
    expect(labelOf(steps(500).map((i) => `site ${i}`))).toBe("site 0|...|site 499");
  });
});

it("a change of units leaves no old range", () => {
  const attributes = { actual_range: Float64Array.of(260, 300), valid_min: 150, source: "model" };
  expect(series([260, 280, 300], { attributes }).convertUnits("degC").attributes).toEqual({ source: "model" });
  expect(time.with({ attributes }).convertUnits("hours since 2000-01-01").attributes).toEqual({ source: "model" });
});
