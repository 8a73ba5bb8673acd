/** A step this many times the usual one has left something out. */
const GAP_RATIO = 1.5;
/** The same, among times that keep to no step, as observations may. */
const IRREGULAR_GAP_RATIO = 10;
/** Months differ by less than this. */
const ALIKE_RATIO = 1.15;

const areAlike = (a: number, b: number) => a < ALIKE_RATIO * b && b < ALIKE_RATIO * a;

/** The positions of the steps of a series that are too long to be its own. */
export function longSteps(steps: Float64Array): number[] {
  const sorted = steps.filter((step) => step > 0).sort();
  const median = sorted[(sorted.length - 1) >> 1];
  const least = sorted[sorted.length >> 2];
  const share = (length: number) => sorted.filter((step) => areAlike(step, length)).length / sorted.length;
  // Of January and February of each year, half the steps are gaps.
  const usual = [least, median].find((length) => share(length) >= 1 / 3);
  const positions = [...steps.keys()];
  if (usual === undefined) return positions.filter((at) => steps[at] > IRREGULAR_GAP_RATIO * median);
  // Three alike are a change of pace, such as a forecast makes.
  const startsPace = (at: number) => areAlike(steps[at], steps[at + 1]) && areAlike(steps[at], steps[at + 2]);
  const isPace = (at: number) => startsPace(at - 2) || startsPace(at - 1) || startsPace(at);
  const paceAround = (at: number) => (isPace(at - 1) && areAlike(steps[at - 1], steps[at + 1]) ? steps[at - 1] : usual);
  return positions.filter((at) => steps[at] > GAP_RATIO * paceAround(at) && !isPace(at));
}
