// Chooses the two axes of a cube that make its fields.
import type { Coord, Cube } from "@cubes/core";
import { axisCodes, sectionCoords } from "../fields/codes.js";
import { refuse } from "./draft.js";

/** The coordinates along the rows and the columns of a cube's fields. */
export interface Plane {
  readonly coords: readonly [y: Coord, x: Coord];
  /** The axis codes of a cross-section; undefined for a map. */
  readonly codes?: readonly number[];
}

export const angleOf = (cube: Cube, name: string): Coord | undefined =>
  cube.coords().find((coord) => coord.name === name || coord.name === `grid_${name}`);

function sectionCodeOf(coord: Coord | undefined): number | undefined {
  const name = coord?.name.replace(/^grid_|^air_(?=pressure)/, "");
  if (name === "latitude" || name === "longitude") return axisCodes[name];
  if (name === "time") return axisCodes.modelDays;
  return [...sectionCoords].find(([, { standardName, longName }]) => name === (standardName ?? longName))?.[0];
}

export function planeOf(cube: Cube): Plane {
  if (cube.mesh) refuse(cube, "it lies on a mesh, and not on a grid");
  const system = cube.coordSystem?.gridMappingName;
  if (system && !/^(rotated_)?latitude_longitude$/.test(system)) {
    refuse(cube, `its grid is ${system}, and the format has only latitude and longitude, which may be rotated`);
  }
  const [y, x] = [angleOf(cube, "latitude"), angleOf(cube, "longitude")];
  if (y && x) {
    const [yDims, xDims] = [cube.coordDims(y), cube.coordDims(x)];
    if (yDims.length > 1 || xDims.length > 1) refuse(cube, "its latitude and longitude have more than one dimension");
    if (yDims.length === 0 || yDims[0] !== xDims[0]) return { coords: [y, x] };
  }
  const coords = [cube.ndim - 2, cube.ndim - 1].map((dim) => (dim < 0 ? undefined : cube.dimCoordOf(dim)));
  const [first, second] = coords.map(sectionCodeOf);
  if (!coords[0] || !coords[1] || first === undefined || second === undefined) {
    const axes = "latitude, longitude, pressure, height, depth, site_number or time";
    refuse(cube, `it has no grid of latitude and longitude, and its last two dimensions are not two of ${axes}`);
  }
  return { coords: [coords[0], coords[1]], codes: [first, second] };
}
