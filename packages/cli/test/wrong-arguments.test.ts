import * as analysis from "@cubes/analysis";
import * as core from "@cubes/core";
import { ndarray } from "@cubes/lazy";
import * as plot from "@cubes/plot";
import { expect, it } from "vitest";

const axes = { time: "days since 2000-01-01", latitude: "degrees", longitude: "degrees" };
const cube = new core.Cube({
  units: "K",
  data: ndarray(new Float64Array(8), { shape: [2, 2, 2] }),
  dimCoords: Object.entries(axes).map(([standardName, units], dim) => [
    new core.DimCoord({ standardName, units, points: [0, 1] }).guessBounds(),
    dim,
  ]),
});
const slips = { nothing: undefined, null: null, list: [cube], text: "time", number: -1.5, object: {}, cube };
const alone = Object.entries(slips).map(([label, value]) => [label, [value]]);
const afterCube = alone.map(([label, args]) => [`cube, ${label}`, [cube, ...args]]);
const afterName = alone.map(([label, args]) => [`cube, "time", ${label}`, [cube, "time", ...args]]);

const isClass = (value) => String(value).startsWith("class");
const functionsOf = (module) =>
  Object.entries(module)
    .filter(([name, value]) => typeof value === "function" && !name.endsWith("Error"))
    .map(([name, value]) => [name, isClass(value) ? (...args) => new value(...args) : value]);
const methodsOf = (object) =>
  Object.entries(Object.getOwnPropertyDescriptors(Object.getPrototypeOf(object)))
    .filter(([name, { value }]) => typeof value === "function" && !["constructor", "mapParts"].includes(name))
    .map(([name, { value }]) => [name, value.bind(object)]);

/** The rest of core takes values that only its own functions make. */
const TYPED_BY_HAND = /^(load|save|parse|format(Date|CellMethods)|Cube|(Dim|Aux)Coord|Mesh|calendarDate|addDuration)/;

it.each([
  ["analysis", functionsOf(analysis), [...alone, ...afterCube, ...afterName]],
  ["plot", functionsOf(plot), [...alone, ["cube, null", [cube, null]]]],
  ["core", functionsOf(core).filter(([name]) => TYPED_BY_HAND.test(name)), [...alone, ["cube, null", [cube, null]]]],
  ["a cube", methodsOf(cube), alone],
])("words the refusal of every wrong argument to %s", async (_, functions, calls) => {
  const raw = [];
  for (const [name, call] of functions) {
    for (const [label, args] of calls) {
      try {
        await call(...args);
      } catch (error) {
        if (error instanceof TypeError || error instanceof RangeError) raw.push(`${name}(${label})`);
      }
    }
  }
  expect(functions.length).toBeGreaterThan(5);
  expect(raw.join(" ")).toBe("");
});
