// The form of NetCDF that the UKCA chemistry model reads emissions from, as ANTS writes it.
import type { Cube } from "@cubes/core";
import { CubesError, cast, isFloat } from "@cubes/lazy";
import { numberOf } from "../dataset/attributes.js";
import type { DatasetAttributes } from "../dataset/model.js";

const localKeys = ["tracer_name", "vertical_scaling", "lowest_level", "highest_level", "hourly_scaling"];
const globalKeys = ["update_type", "update_freq_in_hours"];
const integerKeys = [...globalKeys, "lowest_level", "highest_level"];

function updated({ emission_type: old, ...rest }: DatasetAttributes, cube: Cube): DatasetAttributes {
  const attributes =
    old !== undefined && cube.attribute("update_type") === undefined ? { ...rest, update_type: old } : rest;
  const asInteger = (key: string) => {
    const value = numberOf(attributes, key);
    if (value === undefined || value !== (value | 0)) {
      throw new CubesError(
        "bad-attribute",
        `UKCA needs the ${key} of ${cube.name} to be a whole number, not "${attributes[key]}"`,
      );
    }
    return Int32Array.of(value);
  };
  return Object.fromEntries(
    Object.entries(attributes).map(([key, value]) => [key, integerKeys.includes(key) ? asInteger(key) : value]),
  );
}

export function asUkca(cube: Cube): Cube {
  const [local, global] = [cube.attributes, cube.globalAttributes].map((attributes) =>
    Object.entries(updated(attributes, cube)),
  );
  const among = (entries: typeof local, keys: readonly string[], isIn: boolean) =>
    entries.filter(([key]) => keys.includes(key) === isIn);
  const unbounded = cube.dimCoords.filter(
    (coord) => (coord.axis === "X" || coord.axis === "Y") && !coord.hasBounds && coord.shape[0] > 1,
  );
  return (unbounded.length > 0 ? cube.guessBounds(...unbounded) : cube).with({
    data: cube.dtype === "string" ? cube.data : cast(cube.data, isFloat(cube.dtype) ? "float32" : "int32"),
    attributes: Object.fromEntries([...among(global, localKeys, true), ...among(local, globalKeys, false)]),
    globalAttributes: Object.fromEntries([...among(global, localKeys, false), ...among(local, globalKeys, true)]),
  });
}
