// How much of each cell of a grid some zones cover. Areas are measured on the plane of longitude against the sine of
// latitude, in which they are true.
import {
  areAligned,
  cellCorners,
  cornerCount,
  type Grid,
  gridCells,
  gridPoints,
  naturalFrame,
  truePoints,
} from "@cubes/core/grid";
import { sizeOf } from "@cubes/lazy";
import { bandsOf } from "../regrid/bands.js";
import { eachOutline } from "../regrid/outlines.js";
import { Overlaps } from "../regrid/overlaps.js";
import { Ring as Outline } from "../regrid/ring.js";
import { type Ring, signedArea, subdivided } from "../shapes/rings.js";
import { Sides } from "./sides.js";

/** The cells that a zone reaches, in row-major order of the grid's shape. */
export interface Cover {
  readonly cells: number[];
  /** The share of each that is covered. */
  readonly shares: number[];
  /** The covered area of each on a sphere of radius 1, or 0 for a cell that has no outline. */
  readonly areas: number[];
  /** The area of the whole zone. */
  readonly whole: number;
}

const RADIANS = Math.PI / 180;
/** Degrees of latitude over which a slanted side stays within a few metres of a straight line on the plane. */
const STRAIGHT = 0.1;
/** A share that is only rounding, as when a shape runs along a cell's edge. */
export const NEGLIGIBLE = 1e-9;

const sine = (latitude: number) => Math.sin(latitude * RADIANS);

function onPlane(ring: Ring): Ring {
  const points = subdivided(ring, (across, up) => (across === 0 ? 1 : Math.abs(up) / STRAIGHT)) as number[];
  for (let i = 1; i < points.length; i += 2) points[i] = sine(points[i]);
  return points;
}

function emptyCover(rings: readonly Ring[]): Cover {
  return { cells: [], shares: [], areas: [], whole: RADIANS * rings.reduce((sum, ring) => sum + signedArea(ring), 0) };
}

/** Adds a cell, unless what is covered is a sliver of both it and the zone. Areas are those of the plane. */
function record(cover: Cover, cell: number, covered: number, cellArea: number, sliver = NEGLIGIBLE): void {
  if (!(covered > sliver * Math.min(cellArea, Math.abs(cover.whole) / RADIANS))) return;
  cover.cells.push(cell);
  cover.shares.push(Math.min(1, covered / cellArea));
  cover.areas.push(Math.min(covered, cellArea) * RADIANS);
}

/** Whether the cells lie between true meridians and parallels. */
export const isLattice = (grid: Grid): boolean =>
  grid.isRectilinear && areAligned({ ...naturalFrame(undefined), system: grid.system }, naturalFrame(undefined));

/** The share of a cell by which single precision may have moved its edges. */
function sliverOf(grid: Grid): number {
  const shares = gridCells(grid).map(({ lower, upper }, axis) => {
    const coord = axis === 0 ? grid.y : grid.x;
    if (coord.dtype !== "float32" && coord.lazyBounds?.dtype !== "float32") return 0;
    return lower.reduce((most, edge, i) => Math.max(most, (2 ** -22 * Math.abs(edge)) / (upper[i] - edge) || 0), 0);
  });
  return Math.min(1e-3, NEGLIGIBLE + shares[0] + shares[1]);
}

function coverLattice(grid: Grid, zones: readonly (readonly Ring[])[]): Cover[] {
  const [latitudes, longitudes] = gridCells(grid);
  const { layout } = latitudes;
  const sines = (edges: Float64Array) => edges.map((edge) => sine(Math.max(-90, Math.min(90, edge))));
  const [south, north] = [latitudes.lower, latitudes.upper].map(sines);
  const rowBands = bandsOf({ ...layout, lower: sines(layout.lower), upper: sines(layout.upper) });
  const overlaps = new Overlaps(rowBands, bandsOf(longitudes.layout));
  const { rows, columns } = overlaps;
  const [outline, width, sliver] = [new Outline(), grid.shape[1], sliverOf(grid)];
  const covered = new Float64Array(sizeOf(grid.shape));

  return zones.map((rings) => {
    const reached: number[] = [];
    for (const ring of rings) {
      outline.length = 0;
      for (let i = 0; i <= ring.length; i += 2) outline.add(ring[i % ring.length], ring[(i + 1) % ring.length]);
      overlaps.measure(outline);
      for (let j = 0, at = 0; j < rows.count; j++) {
        for (let i = 0; i < columns.count; i++, at++) {
          if (overlaps.areas[at] === 0) continue;
          const cell = rows.positions[j] * width + columns.positions[i];
          if (covered[cell] === 0) reached.push(cell);
          covered[cell] += overlaps.areas[at];
        }
      }
    }
    const cover = emptyCover(rings);
    for (const cell of Int32Array.from(reached).sort()) {
      const row = Math.floor(cell / width);
      const column = cell % width;
      const cellArea = (north[row] - south[row]) * (longitudes.upper[column] - longitudes.lower[column]);
      record(cover, cell, covered[cell], cellArea, sliver);
      covered[cell] = 0;
    }
    return cover;
  });
}

/** Sums for the few zones that one cell reaches. */
class Tally {
  readonly #sums: Float64Array;
  readonly #reached: number[] = [];

  constructor(zones: number) {
    this.#sums = new Float64Array(zones);
  }

  readonly add = (zone: number, amount: number): void => {
    if (this.#sums[zone] === 0) this.#reached.push(zone);
    this.#sums[zone] += amount;
  };

  drain(visit: (zone: number, sum: number) => void): void {
    for (const zone of this.#reached) {
      if (this.#sums[zone] !== 0) visit(zone, this.#sums[zone]);
      this.#sums[zone] = 0;
    }
    this.#reached.length = 0;
  }
}

/** Gives each cell wholly to the zones that hold its point. Cells that are `done` are left out. */
function addByCentres(covers: Cover[], grid: Grid, zones: readonly (readonly Ring[])[], done?: Uint8Array): void {
  const { x, y } = truePoints(gridPoints(grid), grid);
  const [sides, tally] = [new Sides(zones), new Tally(zones.length)];
  for (let cell = 0; cell < x.length; cell++) {
    if (done?.[cell] || !(Number.isFinite(x[cell]) && Math.abs(y[cell]) <= 90.001)) continue;
    // A polygon's northern edge is outside it, but no polygon can reach beyond the pole.
    sides.overPoint(x[cell], Math.max(-90, Math.min(y[cell], 90 - NEGLIGIBLE)), tally.add);
    tally.drain((zone, turns) => {
      if (turns < 0) return;
      covers[zone].cells.push(cell);
      covers[zone].shares.push(1);
      covers[zone].areas.push(0);
    });
  }
}

export function coverByCentres(grid: Grid, zones: readonly (readonly Ring[])[]): Cover[] {
  const covers = zones.map((rings) => emptyCover(rings.map(onPlane)));
  addByCentres(covers, grid, zones);
  return covers;
}

/** Sites have no outlines. */
export const hasOutlines = (grid: Grid): boolean =>
  grid.isRectilinear || cornerCount(grid) > 0 || cellCorners(grid) !== undefined;

/** The grid must have outlines. A cell that lacks one, as at the edge of a satellite's view, goes by its point. */
export function coverByAreas(grid: Grid, zones: readonly (readonly Ring[])[]): Cover[] {
  const flat = zones.map((rings) => rings.map(onPlane));
  if (isLattice(grid)) return coverLattice(grid, flat);
  const [covers, sides, tally] = [flat.map(emptyCover), new Sides(flat), new Tally(zones.length)];
  const done = new Uint8Array(sizeOf(grid.shape));
  eachOutline(grid, naturalFrame(undefined), (cell, outline) => {
    const { area } = outline;
    if (area === 0) return;
    done[cell] = 1;
    sides.overOutline(outline, tally.add);
    tally.drain((zone, sum) => record(covers[zone], cell, sum * Math.sign(area), Math.abs(area)));
  });
  if (done.includes(0)) addByCentres(covers, grid, zones, done);
  return covers;
}
