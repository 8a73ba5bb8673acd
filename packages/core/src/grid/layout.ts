// How the cells of one horizontal axis lie: their order, edges, seam and holes. Workers import this file.
import { holesAmong } from "./holes.js";

export interface LayoutOptions {
  /** A whole turn, for an axis that goes round the Earth. */
  readonly period?: number | undefined;
  /** The latitude of the north pole, for an axis that ends there. */
  readonly pole?: number | undefined;
  /** Whether the coordinate claims that its last cell adjoins its first. */
  readonly circular?: boolean | undefined;
  /** Whether the values were stored in single precision. */
  readonly isSingle?: boolean | undefined;
}

/** The distinct cells of an axis, in ascending order. Those that go round start after a hole, if there is one. */
export interface AxisLayout {
  readonly points: Float64Array;
  /** The edges of each cell; NaN for a lone point without bounds. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Where each cell is in the coordinate. */
  readonly positions: Int32Array;
  /** For each position in the coordinate, its cell. A column that is repeated a turn later has that of the first. */
  readonly cells: Int32Array;
  /** 1 for each cell that has no neighbour above it. The neighbour of the last would be the first. */
  readonly holes: Uint8Array;
  readonly period: number | undefined;
  /** Whether the cells go all the way round, with no hole. */
  readonly isCircular: boolean;
  /** How far an edge may be from where it was meant to be, through rounding. */
  readonly slack: number;
}

type Edges = Pick<AxisLayout, "lower" | "upper">;

/** Bounds that miss each other by no more than this share of the narrower cell are meant to meet. */
const SLIT = 0.1;
/** Guessed edges stop a quarter of a row short of the poles on a Gaussian grid, which is meant to be global. */
const POLAR_SHORTFALL = 0.4;

const turnsIn = (distance: number, period: number | undefined) => (period ? period * Math.round(distance / period) : 0);

/** Sorts the points within one turn, and finds those that are the same place. */
function distinctPoints(stored: Float64Array, period: number | undefined, slack: number) {
  const least = stored.reduce((a, b) => Math.min(a, b));
  const sameWithin = period ? Math.max(slack, Math.min(Math.abs(stored[1] - stored[0]) / 1000 || 0, period * 1e-5)) : 0;
  const turned = stored.map((point) =>
    period ? point - period * Math.floor((point - least + sameWithin) / period) : point,
  );
  const positions: number[] = [];
  const cells = new Int32Array(stored.length);
  for (const position of [...stored.keys()].sort((a, b) => turned[a] - turned[b])) {
    const last = positions.length - 1;
    if (last < 0 || turned[position] - turned[positions[last]] > sameWithin) positions.push(position);
    else if (stored[position] < stored[positions[last]]) positions[last] = position;
    cells[position] = positions.length - 1;
  }
  return { points: Float64Array.from(positions, (at) => turned[at]), positions: Int32Array.from(positions), cells };
}

/**
 * The ends of a cell, beside its point. Some files wrap the bounds of the cell on the seam, as in 359.5 to 0.5 about
 * 0, which as they stand would make it the rest of the globe.
 */
export function endsBeside(point: number, a: number, b: number, period: number | undefined): [number, number] {
  const [low, high] = [Math.min(a, b), Math.max(a, b)];
  if (!period || (point > low && point < high)) return [low, high];
  if (high - low >= period && point >= low && point <= high) return [low, high];
  const [first, second] = [a - turnsIn(a - point, period), b - turnsIn(b - point, period)];
  const isWide = high - low <= period / 2 && Math.abs(second - first) > period / 2;
  return isWide ? [low, high] : [Math.min(first, second), Math.max(first, second)];
}

/** Bounds with no width at all say nothing. */
function givenEdges(
  stored: Float64Array,
  bounds: Float64Array,
  { points, positions }: Pick<AxisLayout, "points" | "positions">,
  period: number | undefined,
): Edges | undefined {
  const [lower, upper] = [new Float64Array(points.length), new Float64Array(points.length)];
  for (const [cell, at] of positions.entries()) {
    const [low, high] = endsBeside(stored[at], bounds[2 * at], bounds[2 * at + 1], period);
    const shift = turnsIn(points[cell] - stored[at], period);
    [lower[cell], upper[cell]] = [low + shift, high + shift];
  }
  return upper.some((edge, cell) => edge > lower[cell]) ? { lower, upper } : undefined;
}

/** Halfway to each neighbour. Beside a hole, a cell is as wide as on its other side. */
function guessedEdges(points: Float64Array, gaps: Float64Array, holes: Uint8Array): Edges {
  const count = points.length;
  const stepNear = (cell: number) => {
    for (let away = 0; away < count; away++) {
      if (holes[cell + away] === 0) return gaps[cell + away];
      if (holes[(cell - away - 1 + count) % count] === 0) return gaps[(cell - away - 1 + count) % count];
    }
    return Number.NaN;
  };
  const upper = points.map((point, cell) => point + (holes[cell] ? stepNear(cell) : gaps[cell]) / 2);
  const lower = points.map((point, cell) => {
    const before = (cell + count - 1) % count;
    if (holes[before]) return point - stepNear(cell) / 2;
    return cell > 0 ? upper[before] : point - gaps[before] / 2;
  });
  return { lower, upper };
}

/**
 * Makes bounds meet where they nearly do, or were clipped to the points at the seam. Then marks the holes. A grid that
 * was thinned has gaps between all its cells, and only its points can tell which of them are holes.
 */
function joinEdges({ lower, upper }: Edges, points: Float64Array, holes: Uint8Array, period = 0, slack = 0): void {
  const count = points.length;
  const meets = new Uint8Array(count);
  for (let cell = 0; cell < (period ? count : count - 1); cell++) {
    const [next, turn] = cell === count - 1 ? [0, period] : [cell + 1, 0];
    if (turn && !holes[cell] && meets.includes(1) && lower[next] + turn > upper[cell] + slack) {
      const middle = (points[cell] + points[next] + turn) / 2;
      if (points[next] - lower[next] <= slack) lower[next] = Math.min(middle, upper[cell]) - turn;
      if (upper[cell] - points[cell] <= slack) upper[cell] = Math.max(middle, lower[next] + turn);
      if (lower[next] + turn < upper[cell]) lower[next] = upper[cell] - turn;
    }
    const slit = lower[next] + turn - upper[cell];
    const allowed = SLIT * Math.min(upper[cell] - lower[cell], upper[next] - lower[next]);
    meets[cell] = Number(slit <= allowed + slack);
    if (!meets[cell] || slit <= 0) continue;
    upper[cell] += slit / 2;
    lower[next] = upper[cell] - turn;
  }
  const isThinned = !meets.includes(1);
  if (!isThinned) holes.set(meets.map((meet) => 1 - meet));
}

function reachPoles({ lower, upper }: Edges, points: Float64Array, pole: number, isGuessed: boolean): void {
  const last = points.length - 1;
  const reaches = (edge: number, cell: number) => {
    const width = upper[cell] - lower[cell];
    if (isGuessed) return pole - edge <= POLAR_SHORTFALL * width;
    // Some files clip the outermost bounds to the outermost points, which leaves half a cell.
    const isClipped = last > 0 && edge === Math.abs(points[cell]) && pole - edge <= (1 + 2 * POLAR_SHORTFALL) * width;
    return isClipped || pole - edge <= SLIT * Math.min(width, pole / 9);
  };
  const [south, north] = [reaches(-lower[0], 0), reaches(upper[last], last)];
  if (south) lower[0] = -pole;
  if (north) upper[last] = pole;
  for (const edges of [lower, upper]) edges.set(edges.map((edge) => Math.max(-pole, Math.min(pole, edge))));
}

/** Starts a layout at `first`. The cells from there on go back a turn. */
function startingAt(first: number, layout: AxisLayout, period: number): AxisLayout {
  const count = layout.points.length;
  const from = (cell: number) => (cell + first) % count;
  const moved = (values: Float64Array) => values.map((_, i) => values[from(i)] - (from(i) >= first ? period : 0));
  return {
    ...layout,
    points: moved(layout.points),
    lower: moved(layout.lower),
    upper: moved(layout.upper),
    positions: layout.positions.map((_, i) => layout.positions[from(i)]),
    holes: layout.holes.map((_, i) => layout.holes[from(i)]),
    cells: layout.cells.map((cell) => (cell - first + count) % count),
  };
}

/** Lays out finite points, in any order and numbering, with two bounds for each or none. */
export function layOut(stored: Float64Array, bounds: Float64Array | undefined, options: LayoutOptions): AxisLayout {
  const { period, pole, circular = false, isSingle } = options;
  const largest = (bounds ?? stored).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const slack = largest * (isSingle ? 2 ** -22 : 2 ** -50);
  const distinct = distinctPoints(stored, period, slack);
  const { points } = distinct;
  const gaps = points.map((point, i) => (points[i + 1] ?? points[0] + (period ?? Number.NaN)) - point);
  const holes = holesAmong(gaps, circular);
  const given = bounds && givenEdges(stored, bounds, distinct, period);
  if (given) joinEdges(given, points, holes, period, slack);
  const edges = given ?? guessedEdges(points, gaps, holes);
  if (pole) reachPoles(edges, points, pole, !given);
  const layout = { ...distinct, ...edges, holes, period, slack, isCircular: !holes.includes(1) };
  if (!period || layout.isCircular || holes[holes.length - 1]) return layout;
  const widest = gaps.reduce((best, gap, i) => (holes[i] && gap > gaps[best] ? i : best), holes.indexOf(1));
  return startingAt(widest + 1, layout, period);
}

/** The edges at each position of the coordinate, in its own numbering: the lower and then the upper. */
export function edgesByPosition(layout: AxisLayout, stored: Float64Array): Float64Array {
  const { points, lower, upper, cells, period } = layout;
  return new Float64Array(2 * cells.length).map((_, i) => {
    const cell = cells[i >> 1];
    return (i % 2 ? upper : lower)[cell] + turnsIn(stored[i >> 1] - points[cell], period);
  });
}
