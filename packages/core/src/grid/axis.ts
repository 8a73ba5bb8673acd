// What a horizontal coordinate is, and how its cells lie.
import { type AnyArray, applyBlocks, CubesError, isLazy, type NdArray, reshape, toFloat64 } from "@cubes/lazy";
import { ellipsoidOf } from "../coord-systems/index.js";
import type { Coord } from "../coords/coord.js";
import { countedEdges, countedEdgesBlock } from "./kernel.js";
import { type AxisLayout, type LayoutOptions, layOut } from "./layout.js";

const COMPUTE_FIRST = "call `await cube.computeCoords()` first or, to regrid, use `await prepareRegridder()`";

/** A coordinate's points as doubles, with an error that says what to do if they are lazy. */
export function pointsOf(coord: Coord): Float64Array {
  if (coord.dtype === "string") throw new CubesError("bad-coord", `"${coord.name}" is text, and so has no positions`);
  if (!isLazy(coord.lazyPoints)) return toFloat64(coord.lazyPoints);
  throw new CubesError("lazy-coord", `The points of "${coord.name}" are not in memory: ${COMPUTE_FIRST}`);
}

/** A coordinate's bounds likewise, if it has any. */
export function boundsOf({ lazyBounds, name }: Coord): Float64Array | undefined {
  if (!lazyBounds || !isLazy(lazyBounds)) return lazyBounds && toFloat64(lazyBounds);
  throw new CubesError("lazy-coord", `The bounds of "${name}" are not in memory: ${COMPUTE_FIRST}`);
}

/** A whole turn in the units of a longitude or latitude, true or rotated; undefined for any other x or y. */
export function turnOf({ units, name, coordSystem }: Coord): number | undefined {
  if (name.startsWith("projection_")) return undefined;
  const isNamed = /^(grid_|nav_)?(lat|lon)/i.test(name);
  if (coordSystem?.gridMappingName === "geostationary" && !isNamed) return undefined;
  return units.modulus ?? (units.isUnknown && isNamed ? 360 : undefined);
}

/** The distance round the cylinder of a projection that has one, past whose edge a grid may go on. */
function girthOf({ coordSystem: system, units }: Coord): number | undefined {
  if (system?.gridMappingName !== "mercator" && system?.gridMappingName !== "lambert_cylindrical_equal_area") {
    return undefined;
  }
  if (!units.isConvertible("m")) return undefined;
  // Projections without an ellipsoid are on WGS 84.
  const { semiMajorAxis: a = 6378137, semiMinorAxis: b = 6356752.314245179 } = ellipsoidOf(system) ?? {};
  const parallel = ((system.standardParallel ?? 0) * Math.PI) / 180;
  const trueScale = Math.cos(parallel) / Math.sqrt(1 - (1 - (b / a) ** 2) * Math.sin(parallel) ** 2);
  return (2 * Math.PI * a * (system.scaleFactorAtProjectionOrigin ?? trueScale)) / units.convert(1, "m");
}

/** How far along an x the same place comes again, if it does. */
const periodOf = (coord: Coord): number | undefined =>
  coord.axis === "X" ? (turnOf(coord) ?? girthOf(coord)) : undefined;

/** The options for values that are `scale` times the coordinate's. */
function optionsOf(coord: Coord, scale: number): LayoutOptions {
  const [period, turn] = [periodOf(coord), coord.axis === "Y" ? turnOf(coord) : undefined];
  const inDegrees = (angle: number) => (Math.abs(angle * scale - 360) < 1e-9 ? 360 : angle * scale);
  return {
    period: period && inDegrees(period),
    pole: turn && inDegrees(turn) / 4,
    circular: coord.circular,
    isSingle: coord.dtype === "float32" || coord.lazyBounds?.dtype === "float32",
  };
}

/** How the cells of a 1-D x or y lie, in its units times `scale`. Missing bounds are guessed. */
export function axisLayout(coord: Coord, scale = 1): AxisLayout {
  const [points, bounds] = [pointsOf(coord), boundsOf(coord)].map((values) =>
    scale === 1 ? values : values?.map((value) => value * scale),
  );
  if (!points?.length || !points.every(Number.isFinite)) {
    throw new CubesError("bad-coord", `"${coord.name}" must have a finite point for each cell`);
  }
  const isUsable = bounds?.length === 2 * points.length && bounds.every(Number.isFinite);
  const layout = layOut(points, isUsable ? bounds : undefined, optionsOf(coord, scale));
  if (layout.period || layout.points.length === points.length) return layout;
  throw new CubesError("bad-coord", `"${coord.name}" has the same point twice, and so is not strictly monotonic`);
}

/** Two edges for each position of a 1-D x or y, lazily if it is lazy. A repeated column has no width. */
export function edgesForAreas(coord: Coord): AnyArray {
  const params = { ...optionsOf(coord, 1), name: coord.name };
  const inputs = [reshape(coord.lazyPoints, [coord.shape[0], 1]), ...(coord.lazyBounds ? [coord.lazyBounds] : [])];
  if (!inputs.some(isLazy)) return countedEdges(inputs as NdArray[], params);
  return applyBlocks(countedEdgesBlock, inputs, {
    dtype: "float64",
    params,
    axes: [0, 1],
    lengths: [coord.shape[0], 2],
  });
}
