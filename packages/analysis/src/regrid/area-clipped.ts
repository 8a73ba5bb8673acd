// Conservative regridding between a latitude-longitude grid, true or rotated, and any other: the other's cells are
// clipped to its rows and columns.
import { type Grid, gridCells, naturalFrame } from "@cubes/core/grid";
import { sizeOf } from "@cubes/lazy";
import { clipRing, type Ring, signedArea } from "../cartography/polygons.js";
import { normalise, type Weights, weightsFrom } from "../interpolation/engine/weights.js";
import { lastNotAbove } from "../interpolation/locate.js";
import { type Bands, bandsOf } from "./bands.js";
import { eachOutline } from "./outlines.js";

/** The share of a target cell that may be bare, since files round the corners that their cells share. */
const MOST_BARE = 1e-3;
/** A smaller share of a target cell is only rounding. */
const SLIVER = 1e-9;

/** Visits the part of a ring in each band of x (`axis` 0) or y (1). The bands repeat every `period`. */
function cutIntoBands(
  ring: Ring,
  axis: number,
  { starts, ends, positions }: Bands,
  period: number,
  visit: (position: number, part: Ring) => void,
): void {
  let [least, greatest] = [ring[axis], ring[axis]];
  for (let i = axis; i < ring.length; i += 2) {
    if (ring[i] < least) least = ring[i];
    else if (ring[i] > greatest) greatest = ring[i];
  }
  const turnsTo = (edge: number) => (period ? Math.floor((edge - starts[0]) / period) : 0);
  for (let turn = turnsTo(least); turn <= turnsTo(greatest); turn++) {
    const shift = turn * period;
    for (
      let i = Math.max(0, lastNotAbove(starts, least - shift));
      i < starts.length && starts[i] + shift < greatest;
      i++
    ) {
      const [from, to] = [starts[i] + shift, ends[i] + shift];
      const above = from > least ? clipRing(ring, from, from, axis, axis - 1) : ring;
      const part = to < greatest ? clipRing(above, to, to, -axis, 1 - axis) : above;
      if (part.length >= 6) visit(positions[i], part);
    }
  }
}

/** `plain` is whichever of the two is the latitude-longitude grid. */
export function clippedOverlaps(source: Grid, target: Grid, plain: "source" | "target"): Weights {
  const [lattice, other] = plain === "target" ? [target, source] : [source, target];
  const [latitudes, longitudes] = gridCells(lattice, lattice);
  const sines = (edges: Float64Array) => edges.map((edge) => Math.sin((edge * Math.PI) / 180));
  const [south, north] = [latitudes.lower, latitudes.upper].map(sines);
  const [rows, columns] = [
    bandsOf({ ...latitudes.layout, lower: sines(latitudes.layout.lower), upper: sines(latitudes.layout.upper) }),
    bandsOf(longitudes.layout),
  ];
  const [targets, sources, areas]: number[][] = [[], [], []];
  const [whole, covered] = [new Float64Array(sizeOf(target.shape)), new Float64Array(sizeOf(target.shape))];

  eachOutline(other, { ...naturalFrame(undefined), system: lattice.system }, (cell, ring) => {
    if (plain === "source") whole[cell] = signedArea(ring);
    cutIntoBands(ring, 1, rows, 0, (row, strip) =>
      cutIntoBands(strip, 0, columns, 360, (column, piece) => {
        const [box, area] = [row * lattice.shape[1] + column, signedArea(piece)];
        if (plain === "target")
          whole[box] = (north[row] - south[row]) * (longitudes.upper[column] - longitudes.lower[column]);
        const into = plain === "target" ? box : cell;
        if (!(area > SLIVER * whole[into])) return;
        covered[into] += area;
        targets.push(into);
        sources.push(plain === "target" ? cell : box);
        areas.push(area);
      }),
    );
  });
  const inside = targets.map((cell) => (covered[cell] >= (1 - MOST_BARE) * whole[cell] ? cell : -1));
  return normalise(weightsFrom(whole.length, inside, sources, areas));
}
