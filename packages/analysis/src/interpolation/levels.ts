import { type Coord, type CoordQuery, Cube, DimCoord, type DimQuery, Unit } from "@cubes/core";
import { type AnyArray, applyBlocks, CubesError, ndarray, reshape } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkCube } from "../check-cube.js";
import { alignTo } from "../maths/align.js";
import { attributesAfter } from "./carry.js";
import { dtypeAfter } from "./engine/resample.js";
import { interpolateColumns, type LevelSearch } from "./levels-kernel.js";
import { type InterpolationOptions, methodOf, ruleOf } from "./options.js";

export interface LevelOptions extends InterpolationOptions {
  /** The units of the levels, and of the result's coordinate. By default, those of the coordinate. */
  readonly units?: Unit | string | undefined;
  /** Interpolates in the logarithm of the coordinate, as is usual for pressure. */
  readonly logarithmic?: boolean | undefined;
  /** The vertical dimension, or a coordinate along it, if that cannot be told from the cube. */
  readonly along?: DimQuery | undefined;
}

/** Replaces a dimension by `levels` of `heights`, both of the cube's rank. What ran along it is dropped. */
export function alongColumns(cube: Cube, dim: number, heights: AnyArray, levels: AnyArray, search: LevelSearch): Cube {
  const data = applyBlocks(interpolateColumns, [cube.data, heights, levels], {
    dtype: dtypeAfter(cube.dtype, ruleOf(search)),
    params: { ...search, axis: dim },
    axes: [dim],
    lengths: [levels.shape[dim]],
    work: 1 + (8 * levels.shape[dim]) / Math.max(1, cube.shape[dim], levels.shape[dim]),
    transient: true,
  });
  const keep = <Part>(part: Part, dims: readonly number[]) =>
    dims.includes(dim) ? undefined : ([part, dims] as const);
  return cube.mapParts({ coord: keep, variable: keep }, { data, attributes: attributesAfter(cube, search.scheme) });
}

export function verticalDim(cube: Cube, name: string, spanned: readonly number[], along: DimQuery | undefined): number {
  const isVertical = (coord: Coord) =>
    coord.axis === "Z" || (/level|sigma|_coordinate$/.test(coord.name) && coord.axis === undefined);
  const hasVertical = (dim: number) => cube.coords({ dimensions: [dim] }).some(isVertical);
  const guessed = spanned.length === 1 ? spanned : spanned.filter(hasVertical);
  const dims = along === undefined ? guessed : typeof along === "number" ? [along] : cube.coordDims(along);
  if (dims.length === 1 && spanned.includes(dims[0])) return dims[0];
  const fault = along === undefined ? "Cannot tell which is vertical: set `along` to" : "`along` must be";
  throw new CubesError(
    "bad-coord",
    `${fault} one of the dimensions that "${name}" varies along, [${spanned.join(", ")}]`,
  );
}

/**
 * ```ts
 * import { interpolateLevels } from "@cubes/analysis";
 * import { AuxCoord, Cube } from "@cubes/core";
 * const altitude = new AuxCoord({ standardName: "altitude", units: "m", points: [[0, 400], [1000, 1200]] });
 * const cube = new Cube({ data: [[288, 285], [282, 281]], auxCoords: [[altitude, [0, 1]]] });
 * await interpolateLevels(cube, "altitude", [200, 800], { along: 0 }).values(); // the second column starts above 200 m
 * ```
 * Puts a cube on levels of a quantity that differs from column to column, such as altitude or pressure on model
 * levels. `vertical` is one of its coordinates, or a cube on the same grid. A level that a column does not reach is
 * missing, unless `extrapolation` says otherwise; where a column crosses a level twice, the first crossing counts.
 */
export function interpolateLevels(
  cube: Cube,
  vertical: CoordQuery | Cube,
  levels: number | ArrayLike<number>,
  options: LevelOptions = {},
): Cube {
  checkCube("interpolateLevels", cube);
  checkOptions("interpolateLevels", options, ["scheme", "extrapolation", "units", "logarithmic", "along"]);
  const { logarithmic = false, along } = options;
  const field = vertical instanceof Cube ? vertical : cube.coord(vertical);
  const { name, standardName, longName, varName, attributes } = field;
  const units = Unit.of(options.units ?? field.units);
  const points = Float64Array.from(typeof levels === "number" ? [levels] : (levels ?? []));
  const wanted = units.equals(field.units) ? points : points.map((level) => units.convert(level, field.units));
  if (points.length === 0 || !wanted.every((level) => Number.isFinite(level) && (!logarithmic || level > 0))) {
    throw new CubesError("bad-option", `The levels must be one or more ${logarithmic ? "positive" : "finite"} numbers`);
  }
  const heights = field instanceof Cube ? alignTo(cube, field) : cube.alignedPoints(field);
  const spanned =
    field instanceof Cube ? [...cube.shape.keys()].filter((dim) => heights.shape[dim] > 1) : cube.coordDims(field);
  const dim = verticalDim(cube, name, spanned, along);
  const targets = reshape(
    ndarray(wanted),
    cube.shape.map((_, own) => (own === dim ? points.length : 1)),
  );
  const result = alongColumns(cube, dim, heights, targets, { ...methodOf(options, "mask"), logarithmic, name });
  const { positive } = attributes;
  const coord = DimCoord.orAux({
    standardName,
    longName,
    varName,
    units,
    points,
    attributes: positive ? { positive } : {},
  });
  const labelled = coord instanceof DimCoord ? result.addDimCoord(coord, dim) : result.addAuxCoord(coord, dim);
  return typeof levels === "number"
    ? labelled.index(...cube.shape.map((_, own) => (own === dim ? 0 : null)))
    : labelled;
}
