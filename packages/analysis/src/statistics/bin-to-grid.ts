import { AuxCoord, type Coord, type CoordQuery, Cube, DimCoord } from "@cubes/core";
import { withEdges } from "@cubes/core/grid";
import { type AnyArray, CubesError, cast, type NdArray, toFloat64 } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { type Bins, binned, COUNT, DEVIATION, EARLIEST, LATEST, MEAN } from "../arrays/bins.js";
import { along, floating, range } from "../arrays/blocks.js";
import { boundsFrom, endOf, halfway } from "../arrays/cells.js";
import { checkCube, checkGiven } from "../check-cube.js";
import { stepUnits, withoutRanges } from "../common/cubes.js";
import { asOtherQuantity } from "./identity.js";

/** The cells along one axis: a list of edges, evenly spaced edges from `start` to `stop`, or a coordinate. */
export type BinEdges =
  readonly number[] | { readonly start: number; readonly stop: number; readonly step: number } | DimCoord;

export interface BinOptions {
  /** The mean and deviation are missing in cells with fewer values; 1 by default. */
  readonly minCount?: number;
  /** 1 by default. */
  readonly ddof?: number;
  /** The coordinate whose range in each cell is recorded, or false. By default "time", unless that is binned. */
  readonly time?: CoordQuery | false;
}

export interface Binned {
  readonly mean: Cube;
  readonly standardDeviation: Cube;
  readonly count: Cube;
}

const MOST_CELLS_PER_AXIS = 1e7;

function edgesOf(name: string, given: Exclude<BinEdges, DimCoord>): readonly number[] {
  if (!("step" in given)) return Array.from(given);
  checkOptions(`The grid's ${name}`, given, ["start", "stop", "step"]);
  const { start, stop, step } = given;
  const count = Math.round((stop - start) / step);
  if (!(count >= 1 && count <= MOST_CELLS_PER_AXIS && Math.abs((stop - start) / step - count) < 1e-6)) {
    throw new CubesError("bad-option", `Whole steps of ${step} do not lead from ${start} to ${stop} in ${name}`);
  }
  // Rounded to the scale of the grid, so that three steps of 0.1 end at 0.3.
  const digits = Math.min(100, 14 - Math.floor(Math.log10(Math.max(Math.abs(start), Math.abs(stop)))));
  return range(count + 1).map((i) => Number((start + i * step).toFixed(Math.max(0, digits))));
}

function gridCoord(source: Coord, given: BinEdges): DimCoord {
  if (given instanceof DimCoord) {
    if (given.axis === "X" || given.axis === "Y") return withEdges(given);
    return given.hasBounds ? given : given.guessBounds();
  }
  const edges = edgesOf(source.name, given);
  if (edges.length < 2 || edges.some(Number.isNaN))
    throw new CubesError("bad-option", `The grid needs two or more edges in ${source.name}`);
  const bounds = edges.slice(1).map((edge, i) => [edges[i], edge]);
  const circular = source.axis === "X" && Math.abs(edges[edges.length - 1] - edges[0]) === source.units.modulus;
  const points = bounds.map(([low, high]) => (low + high) / 2);
  return new DimCoord({
    ...source.toOptions(),
    attributes: withoutRanges(source.attributes),
    climatological: false,
    points,
    bounds,
    circular,
  });
}

const descends = ({ points }: Coord) => points.values[1] < points.values[0];

function binsOf(coord: DimCoord, source: Coord): Bins {
  const bounds = (descends(coord) ? along(coord.bounds as NdArray, 0, { step: -1 }) : coord.bounds) as NdArray;
  const [firsts, lasts] = [0, 1].map((end) => toFloat64(endOf(bounds, end) as NdArray));
  const [lows, highs] = [Math.min, Math.max].map((pick) => firsts.map((first, i) => pick(first, lasts[i])));
  if (highs.some((high, i) => high - lows[i + 1] > 1e-4 * (high - lows[i]))) {
    throw new CubesError("bad-coord", `The cells of the grid's ${coord.name} overlap`);
  }
  const isLongitude = [coord, source].some((own) => own.axis === "X" || own.name === "longitude");
  return { lows, highs, modulus: isLongitude ? coord.units.modulus : undefined };
}

/**
 * ```ts
 * import { AuxCoord, Cube } from "@cubes/core";
 * import { binToGrid } from "@cubes/analysis";
 * const depth = new AuxCoord({ standardName: "depth", units: "m", points: [3, 12, 18, 40] });
 * const samples = new Cube({ data: [20, 15, 13, 9], auxCoords: [[depth, [0]]] });
 * await binToGrid(samples, { depth: [0, 10, 20] }).mean.values(); // 20, 14
 * ```
 * Gathers scattered values into the cells of a grid, which has a dimension for each named coordinate. A cell holds its
 * lower edge, and the last its upper edge too. Longitudes wrap. Values with a missing position, or off the grid, are
 * left out.
 */
export function binToGrid(cube: Cube, grid: Readonly<Record<string, BinEdges>>, options: BinOptions = {}): Binned {
  checkCube("binToGrid", cube);
  checkGiven("binToGrid", grid, "{ depth: [0, 10, 20] }");
  checkOptions("binToGrid", options, ["minCount", "ddof", "time"]);
  const { minCount = 1, ddof = 1 } = options;
  if (!(minCount >= 1 && ddof >= 0))
    throw new CubesError("bad-option", "minCount must be at least 1, and ddof at least 0");
  const sources = Object.keys(grid).map((name) => cube.coord(name));
  if (sources.length === 0) throw new CubesError("bad-option", "The grid needs at least one coordinate");
  const coords = Object.values(grid).map((edges, axis) => gridCoord(sources[axis], edges));
  const positions = sources.map((source, axis) => {
    const { units } = coords[axis];
    if (source.units.equals(units)) return cube.alignedPoints(source);
    return new Cube({ data: cast(cube.alignedPoints(source), "float64"), units: source.units }).convertUnits(units)
      .data;
  });
  const usual = cube.coords("time").find((own) => !sources.includes(own) && cube.coordDims(own).length > 0);
  const time = options.time === undefined ? usual : options.time === false ? undefined : cube.coord(options.time);
  const axes = coords.map((coord, axis) => binsOf(coord, sources[axis]));
  const times = time && cube.alignedPoints(time);
  const fields = binned({ values: cube.data, positions, times }, axes, { ddof, minCount });

  const rank = coords.length;
  const oriented = (array: AnyArray) =>
    coords.reduce((own, coord, axis) => (descends(coord) ? along(own, axis, { step: -1 }) : own), array);
  const field = (index: number, dtype: Cube["dtype"]) => oriented(cast(along(fields, 0, index), dtype));
  const auxCoords = cube.parts.auxCoords.filter(
    ([own, dims]) => dims.length === 0 && own !== time && !sources.includes(own),
  );
  if (time) {
    const bounds = boundsFrom(field(EARLIEST, "float64"), field(LATEST, "float64"));
    const points = halfway(endOf(bounds, 0), endOf(bounds, 1));
    auxCoords.push([
      new AuxCoord({ ...time.metadata, attributes: withoutRanges(time.attributes), points, bounds }),
      range(rank),
    ]);
  }
  const result = (method: string, data: AnyArray, units: Cube["units"] | string) =>
    new Cube({
      ...cube.metadata,
      data,
      units,
      attributes: withoutRanges(cube.attributes),
      globalAttributes: cube.globalAttributes,
      origin: cube.origin,
      cellMethods: [...cube.cellMethods, { method, coordNames: coords.map((coord) => coord.name) }],
      dimCoords: coords.map((coord, dim) => [coord, dim]),
      auxCoords,
    });
  return {
    mean: result("mean", field(MEAN, floating(cube.dtype)), cube.units),
    standardDeviation: result("standard_deviation", field(DEVIATION, floating(cube.dtype)), stepUnits(cube.units)),
    count: asOtherQuantity(result("count", field(COUNT, "int32"), "1")).rename("number_of_observations"),
  };
}
