// Checking the options, and applying those that reshape cubes.
import type { Coord, Cube } from "@cubes/core";
import { type ComputeOptions, CubesError, isFloat } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { encodingOptionNames, type PerCube, type WriteOptions } from "./options.js";
import { checkPacking } from "./packing.js";
import { asUkca } from "./ukca.js";
import type { ValueSettings } from "./values.js";

const badOption = (message: string) => new CubesError("bad-option", message);

function checkWriteOptions(options: WriteOptions): void {
  checkOptions("CF encoding", options, [...encodingOptionNames, "model", "path", "compute", "warn"]);
  const { flavour, model = "enhanced", history = "", aggregate = false } = options;
  for (const key of ["localKeys", "unlimitedDimensions"] as const) {
    const list = options[key] ?? [];
    if (!Array.isArray(list) || list.some((item) => typeof item !== "string"))
      throw badOption(`${key} must be a list of names`);
  }
  if (!["enhanced", "classic", "cdf5"].includes(model))
    throw badOption(`model must be enhanced, classic or cdf5, not "${model}"`);
  if (flavour !== undefined && flavour !== "ukca") throw badOption(`the only flavour is "ukca", not "${flavour}"`);
  if (typeof history !== "string") throw badOption("history must be a line of text");
  if (typeof aggregate !== "boolean") throw badOption("aggregate must be true or false");
  const recoding = (["packing", "fillValue", "leastSignificantDigit", "flavour"] as const).find(
    (key) => options[key] !== undefined,
  );
  if (aggregate && recoding) throw badOption(`${recoding} does not apply to an aggregation, which holds no data`);
  if (flavour && (options.packing ?? options.fillValue) !== undefined)
    throw badOption("UKCA files have no packing or fill value");
}

/** One value for all is for those of the cubes that it suits, and must suit some. A listed one must suit its own. */
function perCube<T>(
  key: string,
  option: PerCube<T> | undefined,
  cubes: readonly Cube[],
  kind: string,
  suits: (cube: Cube, i: number) => boolean,
) {
  if (option === undefined) return cubes.map(() => undefined);
  if (!Array.isArray(option)) {
    if (!cubes.some(suits)) throw badOption(`${key} applies only to ${kind}`);
    return cubes.map((cube, i) => (suits(cube, i) ? (option as T) : undefined));
  }
  if (option.length !== cubes.length) throw badOption(`${key} has ${option.length} entries for ${cubes.length} cubes`);
  return cubes.map((cube, i): T | undefined => {
    if (option[i] !== null && option[i] !== undefined && !suits(cube, i))
      throw badOption(`${key} applies only to ${kind}, unlike ${cube.name}`);
    return option[i] ?? undefined;
  });
}

/** The cubes in the form that is written, each with how its values are stored. */
export function prepare(given: readonly Cube[], options: WriteOptions): { cube: Cube; settings: ValueSettings }[] {
  checkWriteOptions(options);
  const cubes = options.flavour ? given.map(asUkca) : [...given];
  const isNumeric = (cube: Cube) => cube.dtype !== "string";
  const packings = perCube("packing", options.packing, cubes, "numbers", isNumeric);
  const fills = perCube("fillValue", options.fillValue, cubes, "numbers", isNumeric);
  const isRounded = (cube: Cube, i: number) => isFloat(cube.dtype) && packings[i] === undefined;
  const places = perCube(
    "leastSignificantDigit",
    options.leastSignificantDigit,
    cubes,
    "floats that are not packed",
    isRounded,
  );
  return cubes.map((cube, i) => {
    const [packing, fillValue, digits] = [packings[i], fills[i], places[i]];
    if (!["undefined", "number", "bigint"].includes(typeof fillValue))
      throw badOption(`fillValue must be a number, not "${fillValue}"`);
    if (digits !== undefined && !(Number.isInteger(digits) && Math.abs(digits) <= 300)) {
      throw badOption(`leastSignificantDigit must be a whole number of decimal places, not ${digits}`);
    }
    const settings = { packing: packing === undefined ? packing : checkPacking(packing), fillValue, digits };
    return { cube, settings: { ...settings, fillsWithZero: options.flavour === "ukca" } };
  });
}

/** The passes that come before the writing do not report its progress. */
export const quietly = ({ compute }: WriteOptions): ComputeOptions => ({ ...compute, onProgress: undefined });

const isForecastTime = ({ standardName }: Coord) =>
  ["time", "forecast_period", "forecast_reference_time"].includes(standardName ?? "");

/** The cube's coordinate that a user means by `name`: by its first name if possible, and on a dimension if possible. */
export function coordNamed(cube: Cube, name: string): Coord | undefined {
  const coords = [...cube.dimCoords, ...cube.auxCoords].filter((coord) => coord.ndim === 1 && coord.hasName(name));
  return coords.find((coord) => coord.name === name) ?? coords[0];
}

/** Makes a dimension of a scalar coordinate that is to be unlimited, so that one step can start a series. */
export function withRecordAxes(given: Cube, names: readonly string[]): Cube {
  return names.reduce((cube, name) => {
    const scalar = coordNamed(cube, name);
    if (!scalar || cube.coordDims(scalar).length > 0) return cube;
    const grown = cube.newAxis(scalar);
    if (!isForecastTime(scalar)) return grown;
    // The three times of a forecast cannot change one without another.
    return grown.mapParts({ coord: (coord, dims) => [coord, dims.length === 0 && isForecastTime(coord) ? [0] : dims] });
  }, given);
}
