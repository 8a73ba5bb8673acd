import { type Attributes, type CoordQuery, type Cube, DimCoord, type DimQuery, Unit } from "@cubes/core";
import { applyBlocks, CubesError } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { floating } from "../arrays/blocks.js";
import { endOf } from "../arrays/cells.js";
import { shareLayers } from "../arrays/layers.js";
import { checkCube } from "../check-cube.js";
import { spread, withoutRanges } from "../common/cubes.js";
import { verticalDim } from "../interpolation/levels.js";
import { checkChoice } from "../interpolation/options.js";
import { checkScheme } from "./schemes.js";

export interface RegridLevelsOptions {
  /** `"mean"`, the default, for values such as temperatures; `"sum"` for amounts in each layer, such as kg m-2. */
  readonly method?: "mean" | "sum" | undefined;
  /** The units of the edges, and of the result's coordinate. By default, those of the coordinate. */
  readonly units?: Unit | string | undefined;
  /** The share of a new layer with no values, from 0 to 1, at which it is missing. 1 by default. */
  readonly mdtol?: number | undefined;
  /** The vertical dimension, or a coordinate along it, if that cannot be told from the cube. */
  readonly along?: DimQuery | undefined;
}

/** The share of a layer that bounds in single precision may leave bare. */
const ROUNDING = 1e-5;

function checkedEdges(given: ArrayLike<number>): number[] {
  const edges = Array.from(given ?? []);
  const goesOn = (edge: number, i: number) => i === 0 || (edge - edges[i - 1]) * (edges[1] - edges[0]) > 0;
  if (edges.length >= 2 && edges.every(Number.isFinite) && edges.every(goesOn)) return edges;
  throw new CubesError("bad-option", "The edges of the layers must be two or more numbers that rise or fall");
}

/**
 * ```ts
 * import { regridLevels } from "@cubes/analysis";
 * import { Cube, DimCoord } from "@cubes/core";
 * const depth = new DimCoord({ standardName: "depth", units: "m", points: [5, 25], bounds: [[0, 10], [10, 40]] });
 * const cube = new Cube({ data: [18, 12], dimCoords: [[depth, 0]] });
 * await regridLevels(cube, "depth", [0, 20, 40]).values(); // 15, 12
 * ```
 * Puts a cube on the layers between some edges, and keeps the integral of each column. `vertical` is a coordinate with
 * bounds, which may differ from column to column, as altitude and pressure do on model levels.
 */
export function regridLevels(
  cube: Cube,
  vertical: CoordQuery,
  edges: ArrayLike<number>,
  options: RegridLevelsOptions = {},
): Cube {
  checkCube("regridLevels", cube);
  checkOptions("regridLevels", options, ["method", "units", "mdtol", "along"]);
  const { method = "mean", mdtol = 1 } = options;
  checkChoice("method", method, ["mean", "sum"]);
  checkScheme({ scheme: "areaWeighted", mdtol });
  const [coord, given] = [cube.coord(vertical), checkedEdges(edges)];
  const { name, standardName, longName, varName, lazyBounds } = coord;
  if (cube.dtype === "string") throw new CubesError("bad-dtype", "text cannot be shared among layers");
  if (lazyBounds?.shape.at(-1) !== 2) {
    const remedies = [{ option: "guessBounds", values: [name], wording: "guessBounds" }];
    throw new CubesError("bad-coord", `"${name}" needs two bounds for each layer; see guessBounds`, { remedies });
  }
  const dim = verticalDim(cube, name, cube.coordDims(coord), options.along);
  const units = Unit.of(options.units ?? coord.units);
  const params = {
    axis: dim,
    edges: units.equals(coord.units) ? given : given.map((edge) => units.convert(edge, coord.units)),
    sums: method === "sum",
    leastPresent: mdtol === 1 ? 0 : 1 - Math.max(mdtol, ROUNDING) + 1e-12,
  };
  const ends = [0, 1].map((end) => spread(endOf(lazyBounds, end), cube.coordDims(coord), cube.ndim));
  const layout = { dtype: floating(cube.dtype), params, axes: [dim], lengths: [given.length - 1], work: 10 };
  const data = applyBlocks(shareLayers, [cube.data, ...ends], layout);
  const keep = <Part>(part: Part, dims: readonly number[]) =>
    dims.includes(dim) ? undefined : ([part, dims] as const);
  const bounds = given.slice(1).map((edge, i) => [given[i], edge]);
  const points = Float64Array.from(bounds, ([first, second]) => (first + second) / 2);
  const { positive } = coord.attributes;
  const attributes: Attributes = positive ? { positive } : {};
  return cube
    .mapParts({ coord: keep, variable: keep }, { data, attributes: withoutRanges(cube.attributes) })
    .addDimCoord(new DimCoord({ standardName, longName, varName, units, points, bounds, attributes }), dim)
    .addCellMethod({ method, coordNames: [name] });
}
