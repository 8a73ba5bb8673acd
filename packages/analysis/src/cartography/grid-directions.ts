// Which way the x and y of a curvilinear grid point, from its positions alone.
import type { Cube } from "@cubes/core";
import { type Grid, gridPoints, toVectors, truePoints, withoutFillers } from "@cubes/core/grid";
import { CubesError, toFloat64 } from "@cubes/lazy";

export type Vectors = readonly [x: Float64Array, y: Float64Array, z: Float64Array];
type Vector = readonly number[];

/** Where rows and columns are further than this from square, components along them have no one meaning. */
const MOST_SKEW = Math.sin((10 * Math.PI) / 180);

const dot = (a: Vector, b: Vector) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Vector, b: Vector) => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
const plus = (a: Vector, b: Vector, times: number) => [a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2]];
const unit = (a: Vector) => plus([0, 0, 0], a, 1 / Math.sqrt(dot(a, a)));

/** The direction in which a line of the grid runs at a cell. Edges and holes take differences from one side. */
function tangent(centres: Float64Array, cell: number, stride: number, length: number): Vector {
  const position = Math.floor(cell / stride) % length;
  const at = (steps: number): Vector | undefined => {
    const first = 3 * (cell + steps * stride);
    const isKnown = position + steps >= 0 && position + steps < length && !Number.isNaN(centres[first]);
    return isKnown ? [centres[first], centres[first + 1], centres[first + 2]] : undefined;
  };
  const [here, ahead, behind] = [at(0), at(1), at(-1)];
  const [near, sign] = ahead ? [ahead, 1] : [behind, -1];
  if (!here || !near) return [Number.NaN, Number.NaN, Number.NaN];
  const level = (along: Vector) => unit(plus(along, here, -dot(along, here)));
  if (ahead && behind) return level(plus(ahead, behind, -1));
  const [step, far] = [plus(near, here, -1), at(2 * sign)];
  return level(plus([0, 0, 0], far ? plus(step, plus(far, here, -1), -1 / 4) : step, sign));
}

/** Which of the grid's axes is x, and whether x and y rise along theirs. 1-D coordinates may say; else x comes last. */
function orientation(cube: Cube, grid: Grid): { xAxis: number; signs: number[] } {
  const labels = grid.dims.map((dim) =>
    cube.coords({ dimensions: [dim] }).find(({ axis }) => axis === "X" || axis === "Y"),
  );
  const signs = labels.map((label) => {
    const points = label && !label.isLazy && label.dtype !== "string" ? toFloat64(label.points) : [];
    const falls = points.filter((point, i) => point < points[i - 1]).length;
    return falls > (points.length - 1) / 2 && falls > 0 ? -1 : 1;
  });
  return { xAxis: labels[0]?.axis === "X" || labels[1]?.axis === "Y" ? 0 : 1, signs };
}

/** Unit vectors in space along x and along y, square to each other. They are NaN where the grid is too skew. */
export function gridDirections(cube: Cube, grid: Grid): Vectors[] {
  const places = truePoints(gridPoints(grid), grid);
  const centres = toVectors({ x: withoutFillers(places.x, places.y), y: places.y });
  const [{ xAxis, signs }, strides, cells] = [orientation(cube, grid), [grid.shape[1], 1], places.x.length];
  const blank = () => new Float64Array(cells).fill(Number.NaN);
  const directions = [0, 1].map((): Vectors => [blank(), blank(), blank()]);
  let [square, mirrored] = [0, 0];
  for (let cell = 0; cell < cells; cell++) {
    const up = [centres[3 * cell], centres[3 * cell + 1], centres[3 * cell + 2]];
    const [x, y] = [xAxis, 1 - xAxis].map((axis) =>
      plus([0, 0, 0], tangent(centres, cell, strides[axis], grid.shape[axis]), signs[axis]),
    );
    if (!(Math.abs(dot(x, y)) <= MOST_SKEW)) continue;
    const rightOfY = cross(y, up);
    if (dot(x, rightOfY) < 0) {
      mirrored++;
      continue;
    }
    square++;
    const alongX = unit(plus(x, rightOfY, 1));
    for (const [i, vector] of [alongX, cross(up, alongX)].entries()) {
      for (let axis = 0; axis < 3; axis++) directions[i][axis][cell] = vector[axis];
    }
  }
  if (square > mirrored) return directions;
  const fault =
    mirrored > 0
      ? "its y is to the right of its x, so one is reversed or they are swapped; put them in order, or give them 1-D X and Y coordinates"
      : "its rows and columns are not square to each other";
  throw new CubesError("bad-grid", `Cannot rotate "${cube.name}" by its 2-D latitudes and longitudes: ${fault}`);
}
