// Aggregation variables (CF 1.13), found from how a cube's lazy data is joined from whole variables or fields.
import type { Cube } from "@cubes/core";
import { type AnyArray, CubesError, isLazy, type NdArray, ndarray, type Shape, sameShape, sizeOf } from "@cubes/lazy";
import { allocate, indicesOf, storedRecordsOf, stridesOf } from "@cubes/lazy/plugin";
import { relativeLocation, sameLocation } from "../dataset/locations.js";
import type { Variable } from "../dataset/model.js";
import { fieldIdentifier } from "../read/field-fragments.js";
import { type Provenance, provenanceOf } from "../read/provenance.js";
import type { Builder } from "./builder.js";
import { storeValues } from "./values.js";

interface Fragment extends Omit<Provenance, "units"> {
  /** A field has none, since its values are never converted. */
  readonly units?: Provenance["units"];
  readonly start: readonly number[];
  readonly shape: Shape;
  /** The number of dimensions that it has in its own file. */
  readonly rank: number;
}

const longAxes = (shape: Shape) => shape.flatMap((length, axis) => (length === 1 ? [] : [axis]));

/** The fields of PP, GRIB and the like that an array is stacked from. */
function fieldsOf(array: AnyArray): Fragment[] | undefined {
  const stored = storedRecordsOf(array);
  // The columns of a text file all start where it does, so cannot be told apart.
  if (!stored?.records.every(({ ranges }) => ranges[0]?.offset > 0)) return undefined;
  const { rank, records } = stored;
  const own = array.shape.slice(rank);
  const shape = [...new Array<number>(rank).fill(1), ...own];
  return Array.from(indicesOf(array.shape.slice(0, rank)), (index, i) => {
    const [{ source, offset }] = records[i].ranges;
    const start = [...index, ...own.map(() => 0)];
    return { file: source.name, variable: fieldIdentifier(offset), start, shape, rank: own.length };
  });
}

/**
 * The whole variables that an array is made of; undefined if it is anything more than a joining of them. The names and
 * parameters read here are private to @cubes/lazy, so the tests of aggregations hold it to each one.
 */
function fragmentsOf(array: AnyArray): Fragment[] | undefined {
  const { shape } = array;
  const provenance = provenanceOf(array);
  if (provenance) return [{ ...provenance, start: shape.map(() => 0), shape, rank: shape.length }];
  if (!isLazy(array) || array.kernel.module !== "@cubes/lazy") return undefined;
  const { inputs, kernel } = array;
  if (kernel.name === "records") return fieldsOf(array);
  const params = array.params as { axis: number; ends: number[] };
  if (kernel.name === "concatenate") {
    const { axis, ends } = params;
    const lists = inputs.map((input, i) =>
      fragmentsOf(input)?.map((part) => ({
        ...part,
        start: part.start.with(axis, part.start[axis] + (ends[i - 1] ?? 0)),
      })),
    );
    return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
  }
  const isCast =
    kernel.name === "map" && (array.params as { op: string }[])[1].op === "cast" && array.dtype === "float64";
  if (kernel.name === "rechunk" || isCast) return fragmentsOf(inputs[0]);
  if (kernel.name !== "reshape") return undefined;
  const [from, to] = [longAxes(inputs[0].shape), longAxes(shape)];
  if (
    !sameShape(
      from.map((axis) => inputs[0].shape[axis]),
      to.map((axis) => shape[axis]),
    )
  )
    return undefined;
  const move = (list: readonly number[], otherwise: number) =>
    shape.map((_, axis) => list[from[to.indexOf(axis)]] ?? otherwise);
  return fragmentsOf(inputs[0])?.map((part) => ({ ...part, start: move(part.start, 0), shape: move(part.shape, 1) }));
}

function checkedFragments(cube: Cube, path: string | undefined): Fragment[] {
  const refuse = (why: string) =>
    new CubesError("not-aggregable", `${cube.name} cannot be saved as an aggregation: ${why}`);
  const fragments = fragmentsOf(cube.data);
  if (!fragments || sizeOf(cube.shape) === 0 || fragments.some(({ rank }) => rank > cube.ndim)) {
    throw refuse("its data is not whole variables or fields of files, joined but otherwise as they were loaded");
  }
  for (const { file, units } of fragments) {
    if (/^\(.*\)$/.test(file)) throw refuse("its data did not come from a file");
    if (path !== undefined && sameLocation(file, path)) throw refuse(`it would replace its own fragment, ${file}`);
    if (units && !units.equals(cube.units) && !units.isUnknown)
      throw refuse(`its units are not those of ${file}, "${units}"`);
  }
  return fragments;
}

/** The fragments in row-major order, and their lengths along each axis. */
function arrange(cube: Cube, fragments: readonly Fragment[]): { ordered: Fragment[]; lengths: number[][] } {
  const starts = cube.shape.map((_, axis) =>
    [...new Set(fragments.map(({ start }) => start[axis]))].sort((a, b) => a - b),
  );
  const lengths = starts.map((list, axis) => list.map((start, i) => (list[i + 1] ?? cube.shape[axis]) - start));
  const counts = starts.map((list) => list.length);
  if (sizeOf(counts) !== fragments.length) {
    throw new CubesError(
      "not-aggregable",
      `${cube.name} cannot be saved as an aggregation: its files do not form a regular grid`,
    );
  }
  const positions = starts.map((list) => new Map(list.map((start, i) => [start, i])));
  const strides = stridesOf(counts);
  const place = ({ start }: Fragment) =>
    start.reduce((sum, at, axis) => sum + (positions[axis].get(at) ?? 0) * strides[axis], 0);
  return { ordered: fragments.toSorted((a, b) => place(a) - place(b)), lengths };
}

/** A scalar variable that stands for the cube's data, and the variables that say where that is. */
export function aggregationVariable(
  builder: Builder,
  cube: Cube,
  header: Pick<Variable, "name" | "dimensions" | "attributes">,
): Variable {
  const { path } = builder.options;
  const { ordered, lengths } = arrange(cube, checkedFragments(cube, path));
  const counts = lengths.map((list) => list.length);
  const add = (feature: string, dimensions: readonly string[], array: NdArray) => {
    const name = builder.claim(`${header.name.replace(/[\s:,()]/g, "_")}_${feature}`);
    builder.add(storeValues(builder, { name, dimensions, attributes: {} }, array));
    return `${feature}: ${name}`;
  };
  const grid = header.dimensions.map((dimension, axis) => builder.plainDimension(`f_${dimension}`, counts[axis]));
  const widest = Math.max(1, ...counts);
  const rows = lengths.map((list) => Array.from({ length: widest }, (_, i) => list[i] ?? null));
  const mapDimensions =
    cube.ndim === 0 ? [] : [builder.plainDimension("f_rank", cube.ndim), builder.plainDimension("f_count", widest)];
  const identifiers = ordered.map(({ variable }) => variable);
  const features = [
    add("map", mapDimensions, ndarray(cube.ndim === 0 ? 1 : rows, { dtype: "int32" })),
    add(
      "uris",
      grid,
      ndarray(
        ordered.map(({ file }) => relativeLocation(file, path)),
        { shape: counts },
      ),
    ),
    new Set(identifiers).size === 1
      ? add("identifiers", [], ndarray(identifiers[0]))
      : add("identifiers", grid, ndarray(identifiers, { shape: counts })),
  ];
  const attributes = {
    ...header.attributes,
    aggregated_dimensions: header.dimensions.join(" "),
    aggregated_data: features.join(" "),
  };
  const placeholder = { dtype: cube.dtype, shape: [], values: allocate(cube.dtype, 1) };
  const variable = storeValues(builder, { ...header, dimensions: [], attributes }, placeholder);
  if (cube.dtype !== "string" && variable.dtype !== cube.dtype) {
    throw new CubesError(
      "not-aggregable",
      `${cube.name} cannot be saved as an aggregation in a format that has no ${cube.dtype}`,
    );
  }
  return variable;
}
