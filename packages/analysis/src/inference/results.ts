// What estimates and scores are called, and what they carry.
import { AncillaryVariable, type Cube, type Unit } from "@cubes/core";
import { type AnyArray, cast, type DType, reshape } from "@cubes/lazy";
import { along, range } from "../arrays/blocks.js";
import { withoutRanges } from "../common/cubes.js";
import { withNature } from "../maths/combine.js";
import { withTemperatureKind } from "../maths/temperature.js";
import { collapsedCoord } from "../statistics/join-cells.js";
import { joinParts } from "../statistics/result.js";
import { type Estimate, pValueOf } from "./student.js";

/** One output of a reduction, without the dimensions that were reduced. */
export function outputOf(reduced: AnyArray, output: number, dims: readonly number[]): AnyArray {
  const array = along(reduced, 0, output);
  return reshape(
    array,
    array.shape.filter((_, dim) => !dims.includes(dim)),
  );
}

/** The cube with some dimensions collapsed, and the data that replace them. */
export const collapsedTo = (cube: Cube, dims: readonly number[], data: AnyArray): Cube =>
  joinParts(cube, { dims, dropsDims: true, join: collapsedCoord }, data);

export interface Description {
  readonly name: string;
  readonly units: Unit | string;
  /** Whether the result is linear in its source, and so a component of a vector if that is. */
  readonly isLinear: boolean;
}

/** Describes a result that is made of differences of `source`, and is not that quantity itself. */
export function asChangeIn(source: Cube, result: Cube, { name, units, isLinear }: Description): Cube {
  const described = result.with({
    standardName: undefined,
    varName: undefined,
    longName: name,
    units,
    attributes: withoutRanges(result.attributes, ["STASH", "GRIB_PARAM", "units_metadata"]),
    ancillaryVariables: [],
  });
  return withTemperatureKind(withNature(described, isLinear ? "multiply" : "custom", [source]), "difference");
}

/** Gives the cube of an estimate its standard error and p-value. */
export function withUncertainty(cube: Cube, estimate: Estimate, dtype: DType): Cube {
  const { units_metadata: kind } = cube.attributes;
  const error = new AncillaryVariable({
    longName: "standard_error",
    units: cube.units,
    attributes: kind === undefined ? {} : { units_metadata: kind },
    data: cast(estimate[1], dtype),
  });
  const chance = new AncillaryVariable({ longName: "p_value", units: "1", data: pValueOf(estimate, dtype) });
  return cube.addAncillaryVariable(error, range(cube.ndim)).addAncillaryVariable(chance, range(cube.ndim));
}
