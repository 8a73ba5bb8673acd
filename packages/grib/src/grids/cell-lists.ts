// Grids that are one list of cells: HEALPix, and unstructured grids such as ICON's.
import { AuxCoord, CellMeasure } from "@cubes/core";
import { broadcast, ndarray, rechunk } from "@cubes/lazy";
import { corrupt, unsupported } from "../errors.js";
import { type GribKeys, required } from "../layout/keys.js";
import { earthOf } from "./earth.js";
import { type Grid, GridKeys } from "./grid.js";
import { healpixArray } from "./healpix-kernel.js";

const listOfCells = (size: number): Grid => ({
  shape: [size],
  dimCoords: [],
  auxCoords: [],
  rows: size,
  alternates: false,
});

/** Its positions are in another file. The attributes have CDO's names. */
export function unstructuredGrid(keys: GribKeys): Grid {
  const size = required(keys, "numberOfDataPoints");
  if (size === 0) throw corrupt("its grid has no points");
  const uuid = String(keys.uuidOfHGrid).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  const attributes = {
    number_of_grid_used: required(keys, "numberOfGridUsed"),
    number_of_grid_in_reference: required(keys, "numberOfGridInReference"),
    ...(/[1-9a-f]/.test(uuid) && { uuidOfHGrid: uuid }),
  };
  return { ...listOfCells(size), attributes };
}

const [RING, NESTED] = [0, 1];
const CENTRES = 4;

export function healpixGrid(keys: GribKeys): Grid {
  const grid = new GridKeys(keys, 2);
  const [side, ordering] = [grid.number("Nside"), grid.number("ordering")];
  const size = 12 * side ** 2;
  grid.checkSize(size);
  if (ordering !== RING && ordering !== NESTED) throw unsupported(`HEALPix ordering ${ordering}`);
  if (ordering === NESTED && !Number.isInteger(Math.log2(side))) throw corrupt(`Nside ${side} cannot be nested`);
  if (grid.scanning !== 0 || grid.angle("longitudeOfFirstGridPoint") !== 45 || keys.gridPointPosition !== CENTRES) {
    throw unsupported("a HEALPix grid that is turned, reversed, or not at its pixels' centres");
  }
  const coordSystem = earthOf(keys);
  const auxCoords = (["latitude", "longitude"] as const).map((axis) => {
    const pixels = { side, isNested: ordering === NESTED, axis };
    const [points, bounds] = [healpixArray({ ...pixels, of: "centre" }), healpixArray({ ...pixels, of: "corners" })];
    return [new AuxCoord({ standardName: axis, units: "degrees", coordSystem, points, bounds }), [0]] as const;
  });
  // The pixels' edges are not great circles, so their corners give their equal areas only roughly.
  const area = (4 * Math.PI * coordSystem.semiMajorAxis ** 2) / size;
  const data = broadcast(rechunk(ndarray(Float64Array.of(area))), [size]);
  const measure = new CellMeasure({ standardName: "cell_area", units: "m2", data });
  return { ...listOfCells(size), auxCoords, cellMeasures: [[measure, [0]]] };
}
