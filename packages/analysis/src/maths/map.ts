import { type CoordQuery, Cube, type Unit } from "@cubes/core";
import { type AnyArray, CubesError, cast, type DType, promote, reshape } from "@cubes/lazy";
import { applyColumns, checkOptions } from "@cubes/lazy/plugin";
import { floating } from "../arrays/blocks.js";
import { partOf } from "../arrays/columns.js";
import { type BlockMapper, type ColumnMapper, mapBlocksFunction, mapColumnsFunction } from "../arrays/mapping.js";
import { toCode, type UserFunction } from "../arrays/user-code.js";
import { dimensionOf, listOf } from "../common/cubes.js";
import { resolveCollapse } from "../statistics/collapse.js";
import { collapsedCoord } from "../statistics/join-cells.js";
import { joinParts } from "../statistics/result.js";
import type { Field } from "./align.js";
import { lineUp, withNature } from "./combine.js";
import { columnsEndToEnd } from "./own-lengths.js";

export interface MapOutput {
  /** Unknown by default. */
  readonly units?: string | Unit;
  /** By default float32 if the inputs all are, and otherwise float64. */
  readonly dtype?: DType;
}

export interface MapBlocksOptions<Args> extends MapOutput {
  readonly name?: string;
  /** Coordinates whose dimensions every block holds whole. Along the others a block is any part. */
  readonly whole?: CoordQuery | readonly CoordQuery[];
  /** Plain data for the function's second argument. */
  readonly args?: Args;
}

export interface ColumnOutput extends MapOutput {
  /** Whether there is a value for each cell of the column, and not one for all. */
  readonly perCell?: boolean;
}

function prepare(fields: Field | readonly Field[]) {
  const { grid, values } = lineUp(listOf(fields));
  const arrays = values as AnyArray[];
  const dtype = arrays.map((array) => floating(array.dtype)).reduce(promote);
  return { grid, arrays, dtype };
}

export interface ColumnOptions<Args> {
  /** Plain data for the function's second argument. */
  readonly args?: Args;
  /** Lets each cube have its own points along the coordinate, and any number. The results have those of the first. */
  readonly ownLengths?: boolean;
}

function prepareOwnLengths(fields: readonly Field[], coord: CoordQuery) {
  const [first] = fields;
  if (!(first instanceof Cube)) throw new CubesError("bad-cube", "With ownLengths, the first operand must be a cube");
  const { joined, lengths } = columnsEndToEnd(first, fields, first.coord(coord));
  const dtype = fields.map((field) => floating(field.dtype)).reduce(promote);
  return { grid: lineUp([first]).grid, arrays: [joined], dtype, parts: lengths };
}

const named = (cube: Cube, name: string | undefined) => (name === undefined ? cube : cube.rename(name));

/**
 * ```ts
 * import { Cube } from "@cubes/core";
 * import { mapBlocks } from "@cubes/analysis";
 * const doubled = mapBlocks(new Cube({ data: [1, 2] }), ([block]) => (block.values as Float64Array).map((x) => 2 * x));
 * await doubled.values(); // 2, 4
 * ```
 * Applies a function of your own to matching blocks of some cubes or coordinates, lazily.
 */
export function mapBlocks<Args = undefined>(
  fields: Field | readonly Field[],
  mapper: UserFunction<BlockMapper<Args>>,
  options: MapBlocksOptions<Args> = {},
): Cube {
  checkOptions("mapBlocks", options, ["name", "units", "dtype", "whole", "args"]);
  const { grid, arrays, dtype: usual } = prepare(fields);
  const { name, units, dtype = usual, whole, args } = options;
  const axes = whole === undefined ? [] : resolveCollapse(grid, whole).dims;
  const params = { code: toCode("mapBlocks", mapper as UserFunction<BlockMapper<unknown>>), args };
  const lengths = axes.map((axis) => grid.shape[axis]);
  const data = applyColumns(mapBlocksFunction, arrays, { dtype, params, axes, lengths, work: 10 });
  return named(withNature(grid.with({ data, units }), "custom", listOf(fields)), name);
}

/**
 * ```ts
 * import { Cube, DimCoord } from "@cubes/core";
 * import { mapColumns } from "@cubes/analysis";
 * const height = new DimCoord({ standardName: "height", units: "m", points: [2, 10, 50] });
 * const cube = new Cube({ data: [288, 290, 286], dimCoords: [[height, 0]] });
 * await mapColumns([cube, height], "height", ([t, z]) => z[t.indexOf(Math.max(...t))]).values(); // 10
 * ```
 * Applies a function of your own to each column of some cubes or coordinates along one coordinate, lazily.
 */
export function mapColumns<Args = undefined>(
  fields: Field | readonly Field[],
  coord: CoordQuery,
  mapper: UserFunction<ColumnMapper<Args>>,
  options?: ColumnOutput & ColumnOptions<Args> & { readonly name?: string },
): Cube;
/** With `outputs`, the function gives an object with those keys, and there is a cube of each name. */
export function mapColumns<Name extends string, Args = undefined>(
  fields: Field | readonly Field[],
  coord: CoordQuery,
  mapper: UserFunction<ColumnMapper<Args>>,
  options: ColumnOptions<Args> & { readonly outputs: Readonly<Record<Name, ColumnOutput>> },
): Record<Name, Cube>;
export function mapColumns(
  fields: Field | readonly Field[],
  coord: CoordQuery,
  mapper: UserFunction<ColumnMapper<never>>,
  options: ColumnOutput &
    ColumnOptions<unknown> & { name?: string; outputs?: Readonly<Record<string, ColumnOutput>> } = {},
): Cube | Record<string, Cube> {
  const outputKeys = ["units", "dtype", "perCell"];
  checkOptions("mapColumns", options, [
    ...(options.outputs ? ["outputs"] : [...outputKeys, "name"]),
    "args",
    "ownLengths",
  ]);
  const wanted = options.outputs ? Object.entries(options.outputs) : [[undefined, options] as const];
  if (wanted.length === 0) throw new CubesError("bad-option", "mapColumns needs at least one output");
  for (const [key, output] of wanted) if (key !== undefined) checkOptions(`The output ${key}`, output, outputKeys);
  const prepared = options.ownLengths
    ? prepareOwnLengths(listOf(fields), coord)
    : { ...prepare(fields), parts: undefined };
  const { grid, arrays, dtype: usual, parts } = prepared;
  const axis = dimensionOf(grid, grid.coord(coord), "take columns along");
  const rows = grid.shape[axis];
  const outputs = wanted.map(([key, { perCell = false }]) => ({ key, perCell }));
  const lengths = outputs.map(({ perCell }) => (perCell ? rows : 1));
  const before = (count: number) => lengths.slice(0, count).reduce((sum, length) => sum + length, 0);
  const code = toCode("mapColumns", mapper as UserFunction<ColumnMapper<unknown>>);
  const params = { code, args: options.args, axis, outputs, rows, parts };
  const all = applyColumns(mapColumnsFunction, arrays, {
    dtype: "float64",
    params,
    axes: [axis],
    lengths: [before(lengths.length)],
    work: 200,
  });
  const cubes = wanted.map(([key, { units, dtype = usual, perCell }], i) => {
    const data = wanted.length === 1 ? cast(all, dtype) : partOf(all, axis, before(i), lengths[i], dtype);
    const joining = { dims: [axis], dropsDims: true, join: collapsedCoord };
    const cube = perCell ? grid.with({ data }) : joinParts(grid, joining, reshape(data, data.shape.toSpliced(axis, 1)));
    return named(withNature(cube.with({ units }), "custom", listOf(fields)), key ?? options.name);
  });
  return options.outputs ? Object.fromEntries(wanted.map(([key], i) => [key, cubes[i]])) : cubes[0];
}
