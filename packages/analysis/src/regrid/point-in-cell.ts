// Each target cell is the mean of the source points that fall in it.
import {
  type AxisCells,
  frameOf,
  type Grid,
  gridCells,
  gridPoints,
  isAngular,
  movePoints,
  naturalFrame,
  repeatedCells,
} from "@cubes/core/grid";
import { CubesError, type NdArray, sameShape, sizeOf, toFloat64 } from "@cubes/lazy";
import { normalise, weightsFrom } from "../interpolation/engine/weights.js";
import { lastNotAbove } from "../interpolation/locate.js";
import { bandsOf, withRepeatedColumns } from "./bands.js";
import { jointMapping, type Mapping } from "./mapping.js";

/** The cell of each value, or -1. An edge belongs to the cell above it, if there is one. */
function cellsHolding(values: Float64Array, { layout }: AxisCells): Int32Array {
  const { starts, ends, positions, period } = bandsOf(layout);
  return new Int32Array(values.length).map((_, i) => {
    const value = period ? values[i] - period * Math.floor((values[i] - starts[0]) / period) : values[i];
    const at = lastNotAbove(starts, value);
    return at >= 0 && value <= ends[at] + layout.slack ? positions[at] : -1;
  });
}

function sharesOf(weights: NdArray | undefined, source: Grid): Float64Array {
  if (weights === undefined) return new Float64Array(sizeOf(source.shape)).fill(1);
  if (!weights?.values || !sameShape(weights.shape, source.shape)) {
    const wanted = `an array in memory with the shape of the source grid, (${source.shape.join(", ")})`;
    throw new CubesError("bad-option", `The weights must be ${wanted}`);
  }
  const shares = toFloat64(weights).map((share, i) => (weights.mask?.[i] ? 0 : share));
  if (shares.every((share) => share >= 0 && Number.isFinite(share))) return shares;
  throw new CubesError("bad-option", "The weights must be finite, and not negative");
}

export function pointInCell(source: Grid, target: Grid, weights: NdArray | undefined): Mapping {
  if (!target.isRectilinear) {
    throw new CubesError("bad-grid", "pointInCell regridding needs a target with 1-D x and y dimensions");
  }
  const isSpherical = isAngular(target);
  const frame = isSpherical ? { ...naturalFrame(undefined), system: target.system } : frameOf(target);
  const { x, y } = movePoints(gridPoints(source), frameOf(source), frame);
  const [yCells, xCells] = gridCells(target, target);
  const [rows, columns] = [cellsHolding(y, yCells), cellsHolding(x, xCells)];
  const shares = sharesOf(weights, source);
  const repeats = repeatedCells(source);
  const cells = rows.map((row, i) =>
    row < 0 || columns[i] < 0 || !shares[i] || repeats.has(i) ? -1 : row * target.shape[1] + columns[i],
  );
  const members = weightsFrom(
    sizeOf(target.shape),
    cells,
    cells.map((_, i) => i),
    shares,
  );
  return jointMapping(source, target.shape, withRepeatedColumns(normalise(members), xCells.layout), { kind: "mean" });
}
