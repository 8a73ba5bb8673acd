// Telling a hole, such as a selection leaves, from the spacing of an uneven grid, by the points alone.

/** No grid is stretched by this much from one cell to the next and back again. */
const ABRUPT = 3;
/** The share of a step by which even steps may differ, as those of a Gaussian grid do. */
const EVEN = 0.05;
/** How many gaps away an even step is sought, past rows that a selection left alone. */
const SOUGHT = 4;

const areEven = (a: number, b: number) => Math.abs(a - b) <= EVEN * Math.min(a, b);
const isMultiple = (gap: number, step: number) =>
  Math.abs(gap / step - Math.round(gap / step)) <= EVEN * Math.max(1, gap / step / 10);

/** `gapAt(0)` is the gap in question. Beyond the ends of the axis there is NaN. */
function isHole(gapAt: (offset: number) => number): boolean {
  const [before, gap, after] = [gapAt(-1), gapAt(0), gapAt(1)];
  if (gap > ABRUPT * Math.max(before, after)) return true;
  if (!(gap > 1.5 * before || gap > 1.5 * after)) return false;
  const stepTowards = (side: number) => {
    for (let away = 1; away <= SOUGHT; away++) {
      const step = gapAt(side * away);
      if (!areEven(step, gapAt(side * (away + 1)))) continue;
      return isMultiple(gapAt(side), step) || step >= gap ? [step] : [];
    }
    return [];
  };
  const steps = areEven(before, after) ? [before] : [-1, 1].flatMap(stepTowards);
  if (steps.length === 0) return false;
  const step = Math.max(...steps);
  // A few equal gaps of two to four steps are a coarser part of the grid.
  const least = areEven(gap, before) || areEven(gap, after) ? 4.5 : 1.5;
  return gap > least * step && isMultiple(gap, step);
}

/**
 * 1 for each gap between ascending points that is a hole. The last gap leads round to the first point, and is NaN on
 * an axis that does not go round.
 */
export function holesAmong(gaps: Float64Array, isCircular: boolean): Uint8Array {
  const count = gaps.length;
  const seam = gaps[count - 1];
  // A zonal mean has one longitude, which goes round if it says so.
  if (count === 1) return Uint8Array.of(Number(!(isCircular && seam > 0)));
  const closes = isCircular ? seam > 0 : seam <= 1.1 * Math.max(gaps[0], gaps[count - 2]);
  const gapAt = (at: number) => {
    if (closes) return gaps[((at % count) + count) % count];
    return at >= 0 && at < count - 1 ? gaps[at] : Number.NaN;
  };
  const holes = new Uint8Array(count).map((_, at) => Number(isHole((offset) => gapAt(at + offset))));
  if (isCircular || !closes) return holes.fill(Number(!closes), count - 1);
  // The outside of a region that lies across the seam need be no whole number of steps.
  const widest = gaps.reduce((best, gap, at) => (gap > gaps[best] ? at : best), 0);
  if (gaps[widest] > 1.5 * Math.max(gapAt(widest - 1), gapAt(widest + 1))) holes[widest] = 1;
  return holes;
}
