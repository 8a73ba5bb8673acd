// One account of where a cube's cells are, which weights, regridding, interpolation, regions, masks and plots share.
export { axisLayout, edgesForAreas, pointsOf, turnOf } from "./axis.js";
export { type AxisCells, gridCells, withEdges } from "./cells.js";
export { cellCorners, type GridKind, kindOf } from "./corners.js";
export { areAligned, earthRadius, type Frame, frameOf, naturalFrame, rescale } from "./frame.js";
export {
  coordNamed,
  cornerCount,
  findGrids,
  findLocated,
  findTrueGrid,
  type Grid,
  gridOfPair,
  gridPoints,
  gridsOf,
  isAngular,
  isPlain,
  locatedGrid,
} from "./grid.js";
export { withoutFillers } from "./guessed-corners.js";
export type { AxisLayout } from "./layout.js";
export { lazyCellCounts, lazyCorners, lazyReducedAreas } from "./lazy-geometry.js";
export { movePoints, mover, truePoints } from "./move.js";
export { plainest, strayCells } from "./nominal.js";
export { type Points, toPlaces, toVectors } from "./points.js";
export { chord, coincidences } from "./repeats.js";
export { roundingAlong, roundingBetween, roundingOf } from "./rounding.js";
export { periodsAround, repeatedCells } from "./seams.js";
