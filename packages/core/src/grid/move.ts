// Moving positions between coordinate systems and units.
import { pointTransform } from "#projections";
import { areAligned, type Frame, frameOf, naturalFrame, rescale } from "./frame.js";
import type { Grid } from "./grid.js";
import type { Points } from "./points.js";

/** Makes a function that moves points. Those that are off either map become NaN. */
export function mover(from: Frame, to: Frame): (points: Points) => Points {
  if (areAligned(from, to)) {
    return ({ x, y }) => ({ x: rescale(x, from.units[0], to.units[0]), y: rescale(y, from.units[1], to.units[1]) });
  }
  const options = { fromUnits: from.units[0].text, toUnits: to.units[0].text };
  const transform = pointTransform(from.system, to.system, options);
  return ({ x, y }) => {
    const moved = transform(x, rescale(y, from.units[1], from.units[0]));
    return { x: moved.x, y: rescale(moved.y, to.units[0], to.units[1]) };
  };
}

export const movePoints = (points: Points, from: Frame, to: Frame): Points => mover(from, to)(points);

/** True longitudes and latitudes, in degrees. */
export const truePoints = (points: Points, grid: Grid): Points =>
  movePoints(points, frameOf(grid), naturalFrame(undefined));
