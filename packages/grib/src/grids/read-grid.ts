import { CubesError, sizeOf } from "@cubes/lazy";
import { unsupported } from "../errors.js";
import { type GribKeys, required } from "../layout/keys.js";
import { healpixGrid, unstructuredGrid } from "./cell-lists.js";
import { graticuleGrid, reducedGrid } from "./graticule.js";
import { type Grid, GridKeys } from "./grid.js";
import { ncepRotatedGrid } from "./ncep-rotated.js";
import * as planes from "./projected.js";

type Kind = "graticule" | "ncep-rotated" | planes.PlaneReader;

const kinds: Readonly<Record<1 | 2, Readonly<Record<number, Kind>>>> = {
  1: {
    0: "graticule",
    1: planes.mercatorPlane,
    3: planes.lambertPlane,
    4: "graticule",
    5: planes.polarPlane,
    8: planes.albersPlane,
    10: "graticule",
    14: "graticule",
    90: planes.spaceViewPlane,
  },
  2: {
    0: "graticule",
    1: "graticule",
    4: "graticule",
    5: "graticule",
    10: planes.mercatorPlane,
    12: planes.transverseMercatorPlane,
    20: planes.polarPlane,
    30: planes.lambertPlane,
    31: planes.albersPlane,
    40: "graticule",
    41: "graticule",
    90: planes.spaceViewPlane,
    140: planes.equalAreaPlane,
    32769: "ncep-rotated",
  },
};

const cellLists: Readonly<Record<number, (keys: GribKeys) => Grid>> = { 101: unstructuredGrid, 150: healpixGrid };

const spectralTypes = [50, 51, 52, 53, 60, 61, 62, 63, 70, 80];
const STAGGERED = 15;
const LONGEST_AXIS = 1 << 22;
export const DEFAULT_MAX_POINTS = 2 ** 27;

function checkLimit(size: number, maxPoints: number): void {
  if (size <= maxPoints) return;
  throw new CubesError("too-large", `its grid has ${size} points, and the option maxPoints allows ${maxPoints}`);
}

export async function readGrid(keys: GribKeys | undefined, edition: 1 | 2, maxPoints: number): Promise<Grid> {
  if (!keys || keys.sourceOfGridDefinition) throw unsupported("a grid that is known only by its number");
  const number = required(keys, edition === 1 ? "dataRepresentationType" : "gridDefinitionTemplateNumber");
  if (spectralTypes.includes(number)) throw unsupported("a spectral field");
  if (edition === 2 && cellLists[number]) {
    checkLimit(required(keys, "numberOfDataPoints"), maxPoints);
    return cellLists[number](keys);
  }
  const kind = kinds[edition][number];
  if (!kind) throw unsupported(edition === 1 ? `grid type ${number}` : `grid definition template 3.${number}`);
  const grid = new GridKeys(keys, edition);
  if (grid.scanning & STAGGERED) throw unsupported(`a staggered grid (scanning mode ${grid.scanning})`);
  const [columns, statedRows] = grid.counts;
  // A Gaussian grid with as many points as the whole globe is global, whatever else it says.
  const globalRows = 2 * Number(keys.N);
  const rows = keys.numberOfDataPoints === Number(columns) * globalRows ? globalRows : statedRows;
  if (columns === undefined || rows === undefined) {
    if (kind !== "graticule") throw unsupported("a reduced grid on a projection");
    const reduced = reducedGrid(grid);
    checkLimit(sizeOf(reduced.shape), maxPoints);
    return reduced;
  }
  grid.checkSize(columns * rows);
  checkLimit(columns * rows, maxPoints);
  if (Math.max(columns, rows) > LONGEST_AXIS) throw unsupported(`a grid of ${columns} by ${rows} points`);
  if (kind === "ncep-rotated") return ncepRotatedGrid(grid, [columns, rows]);
  return kind === "graticule" ? graticuleGrid(grid, columns, rows) : planes.projectedGrid(grid, kind, [columns, rows]);
}
