import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { AuxCoord, Cube, DimCoord, FormatRegistry } from "@cubes/core";
import { ndarray, toList } from "@cubes/lazy";
import { netcdf } from "@cubes/netcdf";
import { defineOperator, parseRecipe, RecipeError, runRecipe } from "@cubes/recipes";
import { scratchFolder } from "../../../tools/testing/index.js";

export const registry = new FormatRegistry([netcdf]);

export const axis = (standardName, units, points, more = {}) => new DimCoord({ standardName, units, points, ...more });
export const hours = (...points) => axis("time", "hours since 1970-01-01", points);
export const latitudes = (...points) => axis("latitude", "degrees", points);
export const longitudes = (...points) => axis("longitude", "degrees", points);
export const scalar = (standardName, units, points) => new AuxCoord({ standardName, units, points });
export const steps = (count, start = 0, step = 1) => Array.from({ length: count }, (_, i) => start + i * step);

/** A cube whose values are a function of its coordinates. */
export function cubeOf(coords, valueAt, more = {}) {
  const places = coords.reduce((all, coord) => all.flatMap((some) => pointsOf(coord).map((p) => [...some, p])), [[]]);
  const { values } = ndarray(Float64Array.from(places, (place) => valueAt(...place)));
  const data = { ...ndarray(values), shape: coords.map((coord) => coord.shape[0]) };
  return new Cube({
    standardName: "air_temperature",
    units: "K",
    data,
    dimCoords: coords.map((c, dim) => [c, dim]),
    ...more,
  });
}

export const pointsOf = (coord) => toList(coord.points);
export const valuesOf = async (cube) => toList(await cube.values());

/** The mistakes of a recipe, as "line: message". */
export function mistakesOf(text, options = {}) {
  try {
    parseRecipe(text, { inputs: "data", ...options });
  } catch (error) {
    if (!(error instanceof RecipeError)) throw error;
    return error.mistakes.map(({ line, message }) => `${line}: ${message}`);
  }
  return [];
}

/** Runs recipes, as text or as a list of steps, in which `test.get` gives one of `cubes`. Call it outside `it`. */
export function runner() {
  const root = scratchFolder();
  return async (recipe, { cubes = {}, operators = [], inputs, variables, ...options } = {}) => {
    const get = defineOperator({
      name: "test.get",
      parameters: { key: "text" },
      returns: "cubes",
      run: ({ key }) => cubes[key],
    });
    const text = typeof recipe === "string" ? recipe : JSON.stringify({ steps: recipe }, null, 1);
    const output = options.output ?? mkdtempSync(join(root, "run-"));
    const parsed = parseRecipe(text, { inputs, variables, operators: [get, ...operators] });
    return { output, ...(await runRecipe(parsed, { registry, onWarning() {}, ...options, output })) };
  };
}

export const get = (key) => ({ operator: "test.get", key });
export const constraint = (kind, args) => ({ operator: `constraints.generate_${kind}_constraint`, ...args });
