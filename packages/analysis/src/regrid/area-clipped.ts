// Conservative regridding between a latitude-longitude grid, true or rotated, and any other: the other's cells are
// clipped to its rows and columns.
import { type Grid, gridCells, naturalFrame, repeatedCells } from "@cubes/core/grid";
import { sizeOf } from "@cubes/lazy";
import { normalise, type Weights, weightsFrom } from "../interpolation/engine/weights.js";
import { bandsOf, withRepeatedColumns } from "./bands.js";
import { eachOutline } from "./outlines.js";
import { Overlaps } from "./overlaps.js";

/** The share of a target cell that may be bare, since files round the corners that their cells share. */
const MOST_BARE = 1e-3;
/** A smaller share of both cells is only rounding. */
const SLIVER = 1e-9;

/** The overlaps that have been found, in lists that grow. */
class Entries {
  targets: Int32Array;
  sources: Int32Array;
  areas: Float64Array;
  count = 0;

  constructor(room: number) {
    [this.targets, this.sources, this.areas] = [new Int32Array(room), new Int32Array(room), new Float64Array(room)];
  }

  add(target: number, source: number, area: number): void {
    if (this.count === this.areas.length) {
      const larger = new Entries(2 * this.count);
      for (const list of ["targets", "sources", "areas"] as const) larger[list].set(this[list]);
      [this.targets, this.sources, this.areas] = [larger.targets, larger.sources, larger.areas];
    }
    this.targets[this.count] = target;
    this.sources[this.count] = source;
    this.areas[this.count++] = area;
  }
}

/** `plain` is whichever of the two is the latitude-longitude grid. A target cell that is more bare has no weights. */
export function clippedOverlaps(source: Grid, target: Grid, plain: "source" | "target", mostBare = MOST_BARE): Weights {
  const [lattice, other] = plain === "target" ? [target, source] : [source, target];
  const [latitudes, longitudes] = gridCells(lattice, lattice);
  const sines = (edges: Float64Array) => edges.map((edge) => Math.sin((edge * Math.PI) / 180));
  const [south, north] = [latitudes.lower, latitudes.upper].map(sines);
  const { layout } = latitudes;
  const rowBands = bandsOf({ ...layout, lower: sines(layout.lower), upper: sines(layout.upper) });
  const overlaps = new Overlaps(rowBands, bandsOf(longitudes.layout));
  const { rows, columns } = overlaps;
  const entries = new Entries(3 * (sizeOf(source.shape) + sizeOf(target.shape)));
  const [whole, covered] = [new Float64Array(sizeOf(target.shape)), new Float64Array(sizeOf(target.shape))];
  const [isToPlain, width] = [plain === "target", lattice.shape[1]];
  const repeats = isToPlain ? repeatedCells(source) : undefined;

  eachOutline(other, { ...naturalFrame(undefined), system: lattice.system }, (cell, ring) => {
    if (repeats?.has(cell)) return;
    const ringArea = ring.area;
    if (!isToPlain) whole[cell] = Math.abs(ringArea);
    overlaps.measure(ring);
    for (let j = 0, at = 0; j < rows.count; j++) {
      const row = rows.positions[j];
      for (let i = 0; i < columns.count; i++, at++) {
        const column = columns.positions[i];
        const box = row * width + column;
        const area = ringArea < 0 ? -overlaps.areas[at] : overlaps.areas[at];
        if (isToPlain) whole[box] = (north[row] - south[row]) * (longitudes.upper[column] - longitudes.lower[column]);
        const into = isToPlain ? box : cell;
        if (!(area > SLIVER * Math.min(whole[into], Math.abs(ringArea)))) continue;
        covered[into] += area;
        entries.add(into, isToPlain ? cell : box, area);
      }
    }
  });
  const targets = entries.targets.subarray(0, entries.count);
  for (let i = 0; i < targets.length; i++) {
    if (covered[targets[i]] < (1 - mostBare) * whole[targets[i]]) targets[i] = -1;
  }
  const weights = normalise(weightsFrom(whole.length, targets, entries.sources, entries.areas));
  return isToPlain ? withRepeatedColumns(weights, longitudes.layout) : weights;
}
