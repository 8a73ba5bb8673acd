import type { Coord, Cube } from "@cubes/core";
import { type AnyArray, binary, CubesError, cast, linear, maskWhere, ndarray, toFloat64, unary } from "@cubes/lazy";
import { along, floating, range } from "../arrays/blocks.js";
import { alongGrid } from "../cartography/along-grid.js";
import { checkCubes } from "../check-cube.js";
import { dimensionOf, horizontalCoord, spread } from "../common/cubes.js";
import { earthRadius } from "../weights/area.js";
import { turnOf } from "./calculus.js";
import { lineUp } from "./combine.js";

/** The components of a curl. Those along x and y need a vertical dimension of height or depth. */
export interface Curl {
  readonly x?: Cube;
  readonly y?: Cube;
  readonly z: Cube;
}

const refusal = (reason: string) => new CubesError("bad-coord", `Cannot take the curl: ${reason}`);
const times = (a: AnyArray, b: AnyArray | number) => binary("multiply", a, b);
const minus = (a: AnyArray, b: AnyArray) => binary("subtract", a, b);

/** The slope, at the point `at`, of the polynomial that is 1 at `points[k]` and 0 at the other points. */
function basisSlope(points: readonly number[], k: number, at: number): number {
  const others = points.filter((_, i) => i !== k);
  const numerator = others.length === 1 ? 1 : 2 * at - others[0] - others[1];
  return others.reduce((slope, other) => slope / (points[k] - other), numerator);
}

/** Second-order derivatives on the grid itself: centred within it, and one-sided at its edges unless it is circular. */
function derivativeAlong(grid: Cube, coord: Coord, scale: number): (array: AnyArray) => AnyArray {
  const dim = dimensionOf(grid, coord, "take the curl along");
  const [points, turn] = [toFloat64(coord.points), turnOf(coord)];
  const count = points.length;
  if (count < 2) throw refusal(`"${coord.name}" has one point`);
  const width = turn ? 3 : Math.min(3, count);
  const stencils = range(count).map((i) => range(width, turn ? i - 1 : Math.max(0, Math.min(i - 1, count - width))));
  const wrapped = (i: number) => (i + count) % count;
  const positions = stencils.map((stencil) => stencil.map((i) => points[wrapped(i)] + Math.floor(i / count) * turn));
  const term = (array: AnyArray, k: number) => {
    const slopes = ndarray(positions.map((own, i) => basisSlope(own, k, points[i]) / scale));
    const keys = stencils.map((stencil) => (array.shape[dim] === 1 ? 0 : wrapped(stencil[k])));
    return times(along(array, dim, keys), spread(slopes, [dim], grid.ndim));
  };
  return (array) =>
    range(width)
      .map((k) => term(array, k))
      .reduce((total, next) => binary("add", total, next));
}

/** A dimension of height or depth, and the metres upward in one of its units. */
function verticalOf(grid: Cube): { coord: Coord; scale: number } | undefined {
  const isVertical = (coord: Coord) => coord.axis === "Z" || /^(height|altitude|depth)$/.test(coord.name);
  const coord = grid
    .coords()
    .find((own) => isVertical(own) && own.units.isConvertible("m") && own.ndim === 1 && own.shape[0] > 1);
  if (!coord) return undefined;
  const down = /^down$/i.test(String(coord.attributes.positive ?? (coord.name === "depth" && "down")));
  return { coord, scale: coord.units.convert(down ? -1 : 1, "m") };
}

/**
 * The curl of a vector field, on its own grid, which is a plane or a sphere. `u`, `v` and `w` lie along x, y and
 * upward, and `w` is zero if it is left out. For winds, `curl(u, v).z` is the relative vorticity. It is missing at
 * the poles.
 */
export function curl(u: Cube, v: Cube, w?: Cube): Curl {
  checkCubes("curl", u, v, w ?? u);
  const odd = [v, w].find((other) => other && !other.units.equals(u.units));
  if (odd)
    throw new CubesError("unit-mismatch", `Cannot take the curl of components in "${u.units}" and "${odd.units}"`);
  const { grid, values } = lineUp([...alongGrid(u, v), ...(w ? [w] : [])]);
  const [east, north, up] = values as AnyArray[];
  const [x, y] = [horizontalCoord(grid, "X"), horizontalCoord(grid, "Y")];
  if (!x || !y || grid.coordDims(x)[0] === grid.coordDims(y)[0]) throw refusal("it needs a dimension each for x and y");
  const spherical = [x, y].every((coord) => coord.units.modulus !== undefined);
  if (!spherical && ![x, y].every((coord) => coord.units.isConvertible("m"))) {
    throw refusal(`x and y must both be angles or lengths, not "${x.units}" and "${y.units}"`);
  }
  const scaleOf = (coord: Coord) => coord.units.convert(1, spherical ? "radians" : "m");
  const [byX, byY] = [x, y].map((coord) => derivativeAlong(grid, coord, scaleOf(coord)));
  const vertical = verticalOf(grid);
  if (w && !vertical) throw refusal("a vertical component needs a dimension of height or depth");

  // On a plane the metric factors, the radius and the cosine of latitude, are 1.
  const constant = (value: number) => spread(ndarray(value), [], grid.ndim);
  const radius = !spherical
    ? constant(1)
    : vertical
      ? linear(grid.alignedPoints(vertical.coord), vertical.scale, earthRadius(y), "float64")
      : constant(earthRadius(y));
  const cosine = spherical ? unary("cos", linear(grid.alignedPoints(y), scaleOf(y), 0, "float64")) : constant(1);
  const overCosine = (array: AnyArray) => binary("divide", array, maskWhere(cosine, binary("less", cosine, 1e-5)));
  const component = (axis: string, array: AnyArray) => {
    const data = cast(binary("divide", array, radius), floating(u.dtype));
    return grid.with({ data, longName: `${axis}_curl_of_${u.name}_and_${v.name}`, units: u.units.divide("m") });
  };

  const z = component("z", overCosine(minus(byX(north), byY(times(east, cosine)))));
  if (!vertical) return { z };
  const byZ = derivativeAlong(grid, vertical.coord, vertical.scale);
  const [eastShear, northShear] = [east, north].map((array) => byZ(times(array, radius)));
  return {
    x: component("x", up ? minus(byY(up), northShear) : unary("negate", northShear)),
    y: component("y", up ? minus(eastShear, overCosine(byX(up))) : eastShear),
    z,
  };
}
