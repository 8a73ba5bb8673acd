// Columns that differ in length from one cube to the next, as those of observations and of a scenario do.
import { type Coord, Cube, DimCoord } from "@cubes/core";
import { type AnyArray, broadcast, cast, concatenate } from "@cubes/lazy";
import { range } from "../arrays/blocks.js";
import { dimensionOf } from "../common/cubes.js";
import { alignTo, type Field } from "./align.js";

/** The cube with a dimension of any length that only its positions describe. */
function withPlainDimension(cube: Cube, dim: number, data: AnyArray): Cube {
  const elsewhere = <Part>(part: Part, dims: readonly number[]) =>
    dims.includes(dim) ? undefined : ([part, dims] as const);
  const positions = new DimCoord({ longName: "position in the column", points: range(data.shape[dim]) });
  return cube.mapParts({ coord: elsewhere, variable: elsewhere }, { data }).addDimCoord(positions, dim);
}

/** Each field's columns on the grid of `first`, one after another along the dimension of `along`. */
export function columnsEndToEnd(first: Cube, fields: readonly Field[], along: Coord) {
  const axis = dimensionOf(first, along, "take columns along");
  const columns = fields.map((field) => {
    const own = field instanceof Cube ? field.findCoord(along.name) : undefined;
    if (!(field instanceof Cube) || !own || field.coordDims(own).length === 0) {
      return broadcast(alignTo(first, field), first.shape);
    }
    const dim = dimensionOf(field, own, "take columns along");
    const shape = first.shape.with(axis, field.shape[dim]);
    const target = withPlainDimension(first, axis, broadcast(new Cube({ data: 0 }).data, shape));
    return broadcast(alignTo(target, withPlainDimension(field, dim, field.data)), shape);
  });
  const joined = concatenate(
    columns.map((array) => cast(array, "float64")),
    axis,
  );
  return { joined, lengths: columns.map(({ shape }) => shape[axis]) };
}
