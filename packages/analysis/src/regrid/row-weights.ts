// Linear weights on a reduced grid: along the rows on either side, and then between them.
import { cellCorners, frameOf, type Grid, gridPoints, movePoints, naturalFrame, type Points } from "@cubes/core/grid";
import { buildWeights, type Weights } from "../interpolation/engine/weights.js";
import { lastNotAbove } from "../interpolation/locate.js";

/** In degrees. */
export interface Row {
  readonly latitude: number;
  readonly south: number;
  readonly north: number;
  readonly step: number;
  /** From 0 up to 360, ascending, with the position of each in the grid. */
  readonly longitudes: readonly number[];
  readonly positions: readonly number[];
}

type Shares = readonly (readonly [position: number, share: number])[];

/** In degrees: the rounding of single precision. */
const ON_POINT = 3e-5;

const inTurn = (longitude: number) => longitude - 360 * Math.floor(longitude / 360);
const inDegrees = ({ system }: Grid) => ({ ...naturalFrame(undefined), system });

/** The rows of a reduced grid, from south to north. */
export function rowsOf(grid: Grid): Row[] {
  const [{ x, y }, corners] = [gridPoints(grid), cellCorners(grid) as Points].map((points) =>
    movePoints(points, frameOf(grid), inDegrees(grid)),
  );
  const widthOf = (at: number) => corners.x[4 * at + 1] - corners.x[4 * at];
  const members = new Map<number, number[]>();
  for (let at = 0; at < y.length; at++) {
    if (widthOf(at) > 0 && !members.get(y[at])?.push(at)) members.set(y[at], [at]);
  }
  const rows = [...members].map(([latitude, positions]) => {
    const [first] = positions.sort((a, b) => inTurn(x[a]) - inTurn(x[b]));
    const [south, north] = [corners.y[4 * first], corners.y[4 * first + 2]];
    return {
      latitude,
      south,
      north,
      step: widthOf(first),
      positions,
      longitudes: positions.map((at) => inTurn(x[at])),
    };
  });
  return rows.sort((a, b) => a.latitude - b.latitude);
}

function alongRow({ longitudes, positions, step }: Row, longitude: number): Shares | undefined {
  const below = lastNotAbove(longitudes, longitude);
  const [west, east] = [below < 0 ? longitudes.length - 1 : below, (below + 1) % longitudes.length];
  const [fromWest, toEast] = [inTurn(longitude - longitudes[west]), inTurn(longitudes[east] - longitude)];
  if (Math.min(fromWest, toEast) <= ON_POINT) return [[positions[fromWest <= toEast ? west : east], 1]];
  const gap = fromWest + toEast;
  if (gap > 1.5 * step) return undefined;
  return [
    [positions[west], toEast / gap],
    [positions[east], fromWest / gap],
  ];
}

/** The rows that a latitude draws on. The outermost hold as far as a pole that their cells reach. */
function betweenRows(rows: readonly Row[], latitudes: readonly number[], latitude: number): Shares {
  const below = lastNotAbove(latitudes, latitude);
  const on = [below, below + 1].find((row) => Math.abs(latitudes[row] - latitude) <= ON_POINT);
  if (on !== undefined) return [[on, 1]];
  if (below < 0) return rows[0].south === -90 && latitude >= -90 ? [[0, 1]] : [];
  if (below === rows.length - 1) return rows[below].north === 90 && latitude <= 90 ? [[below, 1]] : [];
  if (rows[below + 1].south - rows[below].north > ON_POINT) return [];
  const share = (latitude - latitudes[below]) / (latitudes[below + 1] - latitudes[below]);
  return [
    [below, 1 - share],
    [below + 1, share],
  ];
}

export function rowWeights(source: Grid, target: Grid): Weights {
  const rows = rowsOf(source);
  const latitudes = rows.map(({ latitude }) => latitude);
  const { x, y } = movePoints(gridPoints(target), frameOf(target), inDegrees(source));
  return buildWeights(x.length, (at, add) => {
    if (!Number.isFinite(x[at] + y[at])) return;
    const between = betweenRows(rows, latitudes, y[at]);
    const along = between.map(([row]) => alongRow(rows[row], inTurn(x[at])));
    if (along.includes(undefined)) return;
    for (const [i, [, ofRow]] of between.entries()) {
      for (const [position, share] of along[i] ?? []) add(position, ofRow * share);
    }
  });
}
