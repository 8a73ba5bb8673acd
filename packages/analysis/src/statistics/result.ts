// The steps that every way of aggregating shares.
import { type Coord, type Cube, DimCoord, Unit } from "@cubes/core";
import { type AnyArray, reshape } from "@cubes/lazy";
import { withoutRanges } from "../common/cubes.js";
import { withResultingKind, withTemperatureKind } from "../maths/temperature.js";
import { alignWeights } from "../weights/weights.js";
import type { Aggregator } from "./aggregators.js";
import { afterWeighting, asOtherQuantity, withThreshold } from "./identity.js";

export interface Inputs {
  /** The data, and then any weights. */
  readonly arrays: readonly AnyArray[];
  readonly weightUnits: Unit;
}

export function inputsOf(cube: Cube, { weights, statistic }: Aggregator, dims: readonly number[]): Inputs {
  if (weights === undefined) return { arrays: [cube.data], weightUnits: Unit.of("1") };
  const relative = !["sum", "weightSum", "custom"].includes(statistic.kind);
  const { array, units } = alignWeights(cube, weights, dims, relative);
  return { arrays: [cube.data, array], weightUnits: units };
}

export interface Joining {
  /** The dimensions whose cells were joined, and whether they are gone from the data. */
  readonly dims: readonly number[];
  readonly dropsDims: boolean;
  /** What becomes of a coordinate whose own `axes` follow some of those dimensions. */
  join(coord: Coord, axes: readonly number[]): Coord;
}

function withoutActualRange(coord: Coord): Coord {
  const { actual_range: range, ...attributes } = coord.attributes;
  return range === undefined ? coord : coord.with({ attributes });
}

/** The cube with new data, which may have `added` new leading dimensions, and coordinates to suit. */
export function joinParts(cube: Cube, { dims, dropsDims, join }: Joining, data: AnyArray, added = 0): Cube {
  const gone = dropsDims ? dims : [];
  const moved = (own: readonly number[]) =>
    own.filter((dim) => !gone.includes(dim)).map((dim) => dim + added - gone.filter((other) => other < dim).length);
  const joinedAxes = (own: readonly number[]) => own.flatMap((dim, axis) => (dims.includes(dim) ? [axis] : []));
  return cube.mapParts(
    {
      coord: (coord, own) => [
        joinedAxes(own).length > 0 ? withoutActualRange(join(coord, joinedAxes(own))) : coord,
        moved(own),
      ],
      variable: (variable, own) => (joinedAxes(own).length > 0 ? undefined : [variable, moved(own)]),
    },
    { data },
  );
}

export interface Aggregation extends Joining {
  readonly aggregator: Aggregator;
  /** What was aggregated over, for the cell method. */
  readonly names: readonly string[];
  readonly weightUnits: Unit;
  /** With a first axis for percentiles. */
  readonly data: AnyArray;
}

/** Says what the values of a statistic of `source` are. */
function withIdentity(result: Cube, source: Cube, { statistic }: Aggregator): Cube {
  if ("tests" in statistic) {
    return withThreshold(asOtherQuantity(result), source, statistic.tests);
  }
  if (["standardDeviation", "variance", "range"].includes(statistic.kind)) {
    return withTemperatureKind(result, "difference");
  }
  if (result.units.equals(source.units)) return result;
  if (statistic.kind === "sum") return withResultingKind(afterWeighting(result, source), "multiply", [source]);
  return result.units.isConvertible(source.units)
    ? result
    : withResultingKind(asOtherQuantity(result), "custom", [source]);
}

export function resultOf(cube: Cube, aggregation: Aggregation): Cube {
  const { aggregator, names, weightUnits, data } = aggregation;
  const { statistic, name } = aggregator;
  const added = data.shape[0] > 1 ? 1 : 0;
  const joined = joinParts(cube, aggregation, reshape(data, data.shape.slice(1 - added)), added).with({
    units: aggregator.units(cube.units, weightUnits),
    attributes: withoutRanges(cube.attributes),
  });
  const result = withIdentity(joined, cube, aggregator);
  if (statistic.kind === "weightSum") {
    const cellMethods = [{ method: name, coordNames: names }];
    return result.rename("sum_of_weights").with({ attributes: undefined, cellMethods });
  }
  if (statistic.kind !== "percentile" || name === "median")
    return result.addCellMethod({ method: name, coordNames: names });
  const longName = `${name}_over_${names.join("_")}`;
  const percent = DimCoord.orAux({ longName, units: "percent", points: statistic.percents });
  return added && percent instanceof DimCoord
    ? result.addDimCoord(percent, 0)
    : result.addAuxCoord(percent, added ? [0] : []);
}
