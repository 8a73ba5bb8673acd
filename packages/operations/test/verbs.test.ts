import * as analysis from "@cubes/analysis";
import { AuxCoord, Cube, DimCoord } from "@cubes/core";
import { ndarray, toList } from "@cubes/lazy";
import { catalogue, preparePipeline } from "@cubes/operations";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const step = (name, args) => ({ operation: catalogue.find((operation) => operation.name === name), args });
const context = { compute: {}, warn: () => undefined, load: async () => [] };
const run = async (cubes, ...steps) => (await preparePipeline(steps, context)).run(cubes);
const valuesOf = async (cube) => toList(await cube.values());

const time = (points, bounds) => new DimCoord({ standardName: "time", units: "days since 2000-01-01", points, bounds });
const series = (varName, units, data, more = {}) =>
  new Cube({ varName, units, data, dimCoords: [[time([0, 31, 60]), 0]], ...more });

const inputs = [
  series("tas", "K", [270, 280, 290], { standardName: "air_temperature" }),
  series("obs", "degC", [0, 5, 10]),
  series("change", "K", [-1, 1, 3], { attributes: { units_metadata: "temperature: difference" } }),
  series("n", "1", ndarray(new Int8Array([100, -100, 7]))),
  series("pr", "kg m-2 s-1", [0, 1e-5, 2e-5], { standardName: "precipitation_flux" }),
];
const calc = (...expr) => run(inputs, step("calc", { expr }));

describe("a formula", () => {
  it.each([
    ["-n^2 / 100", [-100, -100, -0.49], "1"],
    ["n * 2^3^2 - n % 3", [51199, -51202, 3583], "1"],
    ["tas > 5 degC", [0, 1, 1], "1"],
    ["change > 2 degC", [0, 0, 1], "1"],
    ["tas - obs", [-3.15, 1.85, 6.85], "K"],
    ["obs + change", [-1, 6, 13], "degC"],
    ["pr > 1 mm/day", [0, 0, 1], "1"],
    ["change * 2 [W m-2 K-1]", [-2, 2, 6], "W m-2"],
    ["(n > 0) + (tas > 275)", [1, 1, 2], "1"],
    ["not n > 0 or tas >= 290 and n == 7", [0, 1, 1], "1"],
    ["where(n > 0, tas, missing)", [270, null, 290], "K"],
    ["where(n > 0, missing, 3 m)", [null, 3, null], "m"],
    ["fillMissing(where(n > 0, tas, missing), 0 degC)", [270, 273.15, 290], "K"],
    ["sqrt(tas - 266) + (tas - 266)^0.5", [4, 14, 24].map((value) => 2 * Math.sqrt(value)), "unknown"],
    ["clip(tas, 275, 285)", [275, 280, 285], "K"],
    ["time.month + sin(30 degrees)", [1.5, 2.5, 3.5], "1"],
    ["k = 2; _a = k * change # doubled\n b = _a +\n 1", [-1, 3, 7], "K"],
  ])("%s", async (formula, expected, units) => {
    const [result, ...others] = await calc(formula);
    expect(others).toEqual([]);
    const values = (await valuesOf(result)).map((value) => (value === null ? null : Number(value)));
    expect(values).toEqual(expected.map((value) => (value === null ? null : expect.closeTo(value, 6))));
    expect(result.units.equals(units)).toBe(true);
  });

  it("names its results, and keeps the name of what it replaces", async () => {
    const names = (await calc("tas = tas + 1", "wind_speed = n")).map(({ standardName, varName }) => [
      standardName,
      varName,
    ]);
    expect(names).toEqual([
      ["air_temperature", "tas"],
      ["wind_speed", "wind_speed"],
    ]);
  });

  it.each([
    ["x = tas +", "needs a name, a number or a bracket", 9],
    ["x = (tas", "closing bracket", 8],
    ["x = 2 tas", '"tas" is not a unit', 6],
    ["x = 1 < n < 3", "cannot be chained", 10],
    ["x = tas + n", "units differ", 8],
    ["x = tas + 2 degC", "a temperature or a difference", 8],
    ["x = tas + obs", "different zeros", 8],
    ["x = sqr(n)", "did you mean sqrt", 4],
    ["x = where(n, 1)", "takes 3 arguments", 4],
    ["x = n + missing", "missing can only", 6],
    ["x = constructor(n)", "no function constructor", 4],
  ])("%s is refused at the place", async (formula, reason, column) => {
    const { message } = await calc(formula).catch((error) => error);
    expect(message).toContain(reason);
    expect(message.split("\n").slice(-2)).toEqual([`  ${formula}`, `  ${" ".repeat(column)}^`]);
  });

  it("has the precedence of arithmetic", async () => {
    const term = fc.tuple(fc.constantFrom("+", "-", "*", "/"), fc.constantFrom("n", "3", "-2", "(n - 0.5)"));
    const property = fc.asyncProperty(fc.array(term, { maxLength: 8 }), async (terms) => {
      const formula = ["n", ...terms.flat()].join(" ");
      const expected = [100, -100, 7].map(new Function("n", `return ${formula}`));
      expect(await valuesOf((await calc(formula))[0])).toEqual(expected);
    });
    await fc.assert(property, { numRuns: 40 });
  });

  it("is either read or refused, whatever is typed", async () => {
    const piece = fc.constantFrom(
      ..."n tas 1 2.5 ( ) + - ^ < = ; , K [ ] ` ' # \n not and where missing min .".split(" "),
      " ",
    );
    const property = fc.asyncProperty(fc.array(piece, { maxLength: 9 }), async (pieces) => {
      const outcome = await calc(pieces.join("")).catch((error) => error);
      expect(Array.isArray(outcome) || outcome.name === "CubesError").toBe(true);
    });
    await fc.assert(property, { numRuns: 500 });
  });
});

describe("a further input", () => {
  const along = (coord, data) => new Cube({ varName: "a", units: "1", data, dimCoords: [[coord, 0]] });
  const longitude = (points) => new DimCoord({ standardName: "longitude", units: "degrees", points });
  const plus = (a, b) => run([a], step("calc", { expr: ["a + b"], with: { b: [b] } }));

  it("is cut to the cells of the first, across the seam", async () => {
    const [sum] = await plus(along(longitude([-90, 0]), [1, 2]), along(longitude([0, 90, 180, 270]), [10, 20, 30, 40]));
    expect(await valuesOf(sum)).toEqual([41, 12]);
  });

  it("is not cut to means whose middles happen to be among its times", async () => {
    const means = along(
      time(
        [1, 4],
        [
          [0, 2],
          [3, 5],
        ],
      ),
      [1, 2],
    );
    await expect(plus(means, along(time([0, 1, 2, 3, 4, 5]), [1, 2, 3, 4, 5, 6]))).rejects.toThrow(
      "not on the same grid",
    );
  });
});

it("leaves to load only the selections that nothing comes before", async () => {
  const leadingOf = async (...steps) => (await preparePipeline(steps, context, { willLoad: true })).leading;
  const [first, second] = [step("select", { name: "a", where: ["x=1"] }), step("select", { where: ["y=2"] })];
  expect(await leadingOf(first, second)).toEqual({ name: "a", where: ["x=1", "y=2"] });
  expect(await leadingOf(step("select", { index: { y: "0:2" } }), second)).toEqual({ where: [] });
  expect(await leadingOf(step("anomaly", {}), second)).toEqual({ where: [] });
});

it("sets names, attributes and scalar coordinates", async () => {
  const args = { rename: "heat", attribute: { a: "1.5", b: "007", c: '"2"' }, scalar: { height: "2 m" } };
  const [cube] = await run([inputs[0]], step("set", args));
  expect([cube.name, cube.attributes]).toEqual(["heat", { a: 1.5, b: "007", c: "2" }]);
  expect([toList(cube.coord("height").points), cube.coord("height").units.text]).toEqual([[2], "m"]);
});

it("offers every aggregator of the library as a method", () => {
  const isMaker = (name) => {
    try {
      return Boolean(analysis.aggregatorNamed(name));
    } catch ({ message }) {
      return !message.startsWith("There is no method");
    }
  };
  const { choices } = step("collapse").operation.parameters.method;
  expect(choices.toSorted()).toEqual(Object.keys(analysis).filter(isMaker).sort());
});

it("interpolates in a coordinate that differs from column to column", async () => {
  const altitude = new AuxCoord({
    standardName: "altitude",
    units: "m",
    points: [
      [0, 100],
      [200, 300],
    ],
  });
  const level = new DimCoord({ standardName: "model_level_number", points: [1, 2], attributes: { positive: "up" } });
  const cube = new Cube({
    data: [
      [10, 20],
      [30, 40],
    ],
    units: "K",
    dimCoords: [[level, 0]],
    auxCoords: [[altitude, [0, 1]]],
  });
  const [result] = await run([cube], step("interpolate", { at: { altitude: "0.15" }, units: "km" }));
  expect(await valuesOf(result)).toEqual([25, 25]);
});

it("takes the first position of a scalar coordinate, and no other", async () => {
  const cubes = [inputs[0].index(1)];
  expect(await valuesOf((await run(cubes, step("select", { index: { time: "0" } })))[0])).toEqual([280]);
  await expect(run(cubes, step("select", { index: { time: "1" } }))).rejects.toThrow("scalar");
});

it("takes dates on a time that counts whole months", async () => {
  const months = new DimCoord({ standardName: "time", units: "months since 2000-01-01", points: [0, 1, 2] });
  const cubes = [new Cube({ data: [0, 31, 60], dimCoords: [[months, 0]] })];
  const [between] = await run(cubes, step("interpolate", { at: { time: "2000-02-10" } }));
  const [nearest] = await run(cubes, step("select", { near: { time: "2000-02-20" } }));
  expect([await valuesOf(between), await valuesOf(nearest)]).toEqual([[expect.closeTo(40, 6)], [60]]);
});

it.each([
  ["2000-03-01", [59.5, 60.5, 61.5], 1],
  ["2000-03", [45, 75.5, 106], 1],
  ["2000-03", [106, 75.5, 45], 1],
  ["2001", [183, 548.5, 913.5], 1],
  ["2000-03-01", [45, 75.5, 106], 0],
  ["2000-03-01T01:00", [59.9, 60.5, 61], 0],
  ["2005", [1, 2, 3], 2],
])("takes for the time nearest to %s one within it, if there is one", async (time, points, position) => {
  const days = new DimCoord({ standardName: "time", units: "days since 2000-01-01", points });
  const [found] = await run(
    [new Cube({ data: [0, 1, 2], dimCoords: [[days, 0]] })],
    step("select", { near: { time } }),
  );
  expect(await valuesOf(found)).toEqual([position]);
});
