// Which periods a series covers whole.
import { TimeCells } from "@cubes/core";
import { CubesError, toFloat64 } from "@cubes/lazy";
import { range } from "../arrays/blocks.js";
import type { Groups } from "../arrays/groups.js";

type Span = readonly number[];

interface Coverage {
  /** The time that each cell stands for. */
  readonly extents: readonly Span[];
  /** Whether times are absent between two cells that follow one another in a period. */
  isBroken(earlier: number, later: number): boolean;
}

/** Of a cell's length: what rounding may take from its ends. */
const ROUNDING = 1e-3;
const DAY = 86_400;

const lengthOf = ([start, end]: Span) => end - start;

function byBounds({ coord, count }: TimeCells): Coverage {
  const ends = toFloat64(coord.bounds ?? coord.points);
  const extents = range(count).map((cell) => [ends[2 * cell], ends[2 * cell + 1]].sort((a, b) => a - b));
  const isBroken = (earlier: number, later: number) => {
    const [before, after] = [extents[earlier], extents[later]];
    return after[0] - before[1] > Math.min(lengthOf(before), lengthOf(after)) / 2;
  };
  return { extents, isBroken };
}

/** Each point stands for one step of the series. */
function bySteps(cells: TimeCells): Coverage {
  const [points, gaps] = [toFloat64(cells.coord.points), new Set(cells.gaps())];
  const steps = range(cells.count - 1).map((at) => (gaps.has(at) ? Infinity : Math.abs(points[at + 1] - points[at])));
  const shortest = steps.reduce((a, b) => Math.min(a, b), Infinity);
  if (shortest === Infinity) {
    throw new CubesError("bad-coord", `Cannot tell which periods are complete: "${cells.coord.name}" has one point`);
  }
  const extents = range(cells.count).map((cell) => {
    const beside = Math.min(steps[cell - 1] ?? Infinity, steps[cell] ?? Infinity);
    const step = beside === Infinity ? shortest : beside;
    return [points[cell] - step / 2, points[cell] + step / 2];
  });
  return { extents, isBroken: (earlier, later) => gaps.has(Math.min(earlier, later)) };
}

function coverageOf(cells: TimeCells): Coverage {
  const { coord, count } = cells;
  if (!coord.hasBounds) return cells.cadence ? byBounds(new TimeCells(coord.guessBounds())) : bySteps(cells);
  const bounded = byBounds(cells);
  // Daytime maxima, say, are a whole series though their bounds never meet.
  const isSample = (cell: number) =>
    cells.lengthOf(cell) < 0.9 * DAY && bounded.isBroken(cell - 1, cell) !== bounded.isBroken(cell, cell - 1);
  return count > 1 && range(count - 1, 1).every(isSample) ? bySteps(cells) : bounded;
}

/** For each group of cells, whether it has no gap, and no room for a further cell at either end of its span. */
export function areComplete(cells: TimeCells, groups: Groups, spans: readonly Span[]): boolean[] {
  const { extents, isBroken } = coverageOf(cells);
  return groups.map((group, i) => {
    const ordered = group.toSorted((a, b) => extents[a][0] - extents[b][0]);
    const [first, last] = [extents[ordered[0]], extents[ordered[ordered.length - 1]]];
    const [start, end] = spans[i];
    const opens = first[0] - start < (0.5 - ROUNDING) * lengthOf(first);
    const closes = end - last[1] < (0.5 + ROUNDING) * lengthOf(last);
    return opens && closes && ordered.every((cell, at) => at === 0 || !isBroken(ordered[at - 1], cell));
  });
}
