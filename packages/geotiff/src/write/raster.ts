// A cube as GIS expects a raster: evenly spaced, north up, and with longitudes from -180 to 180.
import type { Coord, CoordSystem, Cube, Unit } from "@cubes/core";
import { axisLayout, frameOf, type Grid, gridsOf, isAngular, roundingOf } from "@cubes/core/grid";
import { type AnyArray, CubesError, type Key, select, transpose } from "@cubes/lazy";
import type { GeoKeys, Placement } from "../tags.js";
import { geoKeysOf, textKeys } from "./geo-keys.js";

export interface Raster {
  /** The cube's other dimensions, in their order, and then rows and columns. */
  readonly data: AnyArray;
  readonly otherDims: readonly number[];
  readonly placement: Placement;
  /** Undefined if its place on the Earth is not known. */
  readonly keys: GeoKeys | undefined;
}

interface Axis {
  /** The centre of the lowest cell, and where each cell is in the coordinate, from the lowest up. */
  readonly first: number;
  readonly step: number;
  readonly positions: readonly number[];
  readonly isCircular: boolean;
}

/** The share of a step by which a point may be out of place, as when a file has few decimals. Gaussian rows are more. */
const MOST_UNEVEN = 0.005;

const irregular = (cube: Cube, fault: string) =>
  new CubesError(
    "bad-grid",
    `GeoTIFF needs a regular grid, and ${fault}; regrid "${cube.name}" to evenly spaced rows and columns first`,
  );

function isEven(values: Float64Array, slack: number): boolean {
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  return values.every((value, i) => Math.abs(value - values[0] - i * step) <= MOST_UNEVEN * step + slack);
}

function axisOf(cube: Cube, coord: Coord, scale: number): Axis {
  const { points, lower, upper, positions, isCircular } = axisLayout(coord, scale);
  const [count, slack] = [points.length, roundingOf(coord) * scale];
  const own = { positions: Array.from(positions), isCircular };
  // Bounds say where cells are, even if their points are at their corners.
  const edges = Float64Array.from([...lower, upper[count - 1]]);
  const width = (edges[count] - edges[0]) / count;
  const fills = upper.every((edge, i) => Math.abs(edge - edges[i + 1]) <= MOST_UNEVEN * width + slack);
  if (coord.hasBounds && width > 0 && fills && isEven(edges, slack)) {
    return { ...own, first: edges[0] + width / 2, step: width };
  }
  if (count === 1) throw irregular(cube, `"${coord.name}" has one point and no bounds`);
  if (!isEven(points, slack)) throw irregular(cube, `"${coord.name}" is not evenly spaced`);
  return { ...own, first: points[0], step: (points[count - 1] - points[0]) / (count - 1) };
}

/** Columns that go right round begin at the date line. Others stay together, even across it. */
function inWesternTurn(axis: Axis): Axis {
  const { first, step, positions } = axis;
  const turned = (longitude: number) => longitude - 360 * Math.floor((longitude + 180 + step / 100) / 360);
  if (!axis.isCircular) return { ...axis, first: turned(first) };
  const longitudes = positions.map((_, i) => turned(first + i * step));
  const start = longitudes.indexOf(longitudes.reduce((a, b) => Math.min(a, b)));
  return { ...axis, first: longitudes[start], positions: [...positions.slice(start), ...positions.slice(0, start)] };
}

/** A system that CF cannot express may still have text that GIS can read. */
function textOfUnknown({ system }: Grid): string | undefined {
  const text = system?.gridMappingName === "unknown" && (system.attributes.crs_wkt ?? system.attributes.spatial_ref);
  return typeof text === "string" ? text : undefined;
}

/** How many of the unit of a text's axes, which is the last that it names, one of `units` is. */
function scaleToText(units: Unit, text = ""): number {
  const metres = Number([...text.split(/VERT_?CR?S/)[0].matchAll(/UNIT\["[^"]*",\s*([^,\]]+)/g)].at(-1)?.[1]);
  const scale = metres > 0 && units.isConvertible("m") ? units.convert(1, "m") / metres : 1;
  // Files say "ft" of the US survey foot too, which is two millionths longer.
  return Math.abs(scale - 1) < 1e-5 ? 1 : scale;
}

/** How many degrees or metres one unit of each of x and y is. */
function scalesOf(grid: Grid): number[] {
  const { system } = grid;
  return frameOf(grid).units.map((units) => {
    if (!grid.isLocated) return scaleToText(units, textOfUnknown(grid));
    if (isAngular(grid)) return units.convert(1, "degrees");
    const isScan = system?.gridMappingName === "geostationary" && !units.isConvertible("m");
    return isScan ? units.convert(1, "radian") * system.perspectivePointHeight : units.convert(1, "m");
  });
}

function inMetres(system: CoordSystem | undefined, scale: number): CoordSystem | undefined {
  if (!system || !("falseEasting" in system) || scale === 1) return system;
  return { ...system, falseEasting: system.falseEasting * scale, falseNorthing: system.falseNorthing * scale };
}

function keyOf(positions: readonly number[]): Key {
  const last = positions.length - 1;
  if (positions.every((at, i) => at === i)) return { stop: last + 1 };
  return positions.every((at, i) => at === last - i) ? { start: last, step: -1 } : positions;
}

export function rasterOf(cube: Cube): Raster {
  const [grid] = gridsOf(cube);
  if (!grid.isRectilinear) throw irregular(cube, `"${grid.x.name}" and "${grid.y.name}" are not axes of their own`);
  const [xScale, yScale] = scalesOf(grid);
  const [across, rows] = [axisOf(cube, grid.x, xScale), axisOf(cube, grid.y, yScale)];
  const columns = grid.isLocated && isAngular(grid) ? inWesternTurn(across) : across;
  const otherDims = [...cube.shape.keys()].filter((dim) => !grid.dims.includes(dim));
  const picks = [...otherDims.map(() => null), keyOf(rows.positions.toReversed()), keyOf(columns.positions)];
  const text = textOfUnknown(grid);
  return {
    data: select(transpose(cube.data, [...otherDims, ...grid.dims]), picks),
    otherDims,
    placement: {
      left: columns.first - columns.step / 2,
      top: rows.first + (rows.positions.length - 0.5) * rows.step,
      xStep: columns.step,
      yStep: rows.step,
    },
    keys: grid.isLocated ? geoKeysOf(inMetres(grid.system, xScale)) : text ? textKeys(text) : undefined,
  };
}
