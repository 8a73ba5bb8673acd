// Which way the components of a wind or another vector point.

import { CubesError } from "@cubes/lazy";
import { checkDescribed } from "../arguments.js";
import { type CoordSystem, coordSystemFromCf, coordSystemsEqual, coordSystemToCf } from "../coord-systems/index.js";
import type { Cube } from "../cube/cube.js";

/**
 * Along the x and y of the cube's own grid, eastward and northward, or along the x and y of some other system.
 * `"former_grid"` is along a curvilinear grid that the cube has left, whose directions cannot be found again.
 */
export type VectorAxes = "grid" | "true" | "former_grid" | CoordSystem;

const EAST_NORTH = "east_north";
const trueNames = /(?<!grid_)(east|north)ward/i;
const gridNames = /(^|_)[xy]_(?!(angular_)?coordinate)|grid_(east|north)ward/;

const isLatitudeLongitude = (system: CoordSystem) => system.gridMappingName === "latitude_longitude";

/** A rotated pole turns a sphere, whatever its ellipsoid. */
const essence = (system: CoordSystem): CoordSystem =>
  system.gridMappingName === "rotated_latitude_longitude" ? { ...system, ellipsoid: undefined } : system;

function hasGridIn(cube: Cube, system: CoordSystem): boolean {
  // Not the positions in that system, which `rotateWinds` adds to a cube that is still on its old grid.
  return cube.dimCoords.some(
    ({ coordSystem }) => coordSystem && coordSystemsEqual(essence(coordSystem), essence(system)),
  );
}

function systemIn(text: string): CoordSystem | undefined {
  try {
    return coordSystemFromCf(JSON.parse(text));
  } catch {
    return undefined;
  }
}

function markedAxes(cube: Cube): VectorAxes | undefined {
  if (cube.attributes.vector_axes === undefined) return undefined;
  const text = String(cube.attributes.vector_axes);
  if (text === "grid" || text === "former_grid") return text;
  if (text === EAST_NORTH) return "true";
  const system = systemIn(text);
  if (system) return hasGridIn(cube, system) ? "grid" : system;
  const wanted = `"grid", "${EAST_NORTH}", "former_grid" or a grid mapping's attributes in JSON`;
  throw new CubesError("bad-option", `The attribute vector_axes of "${cube.name}" must be ${wanted}, not "${text}"`);
}

/** Iris leaves turned components unmarked, under their old names, but adds their positions in the new system. */
function axesOfPositions(cube: Cube): VectorAxes | undefined {
  const positions = cube.auxCoords.filter(({ ndim, axis }) => ndim > 1 && axis === "X");
  const systems = positions.flatMap(({ coordSystem }) => coordSystem ?? []);
  const other = systems.find((system) => !isLatitudeLongitude(system) && !hasGridIn(cube, system));
  const isTrue = systems.some(isLatitudeLongitude) || positions.some(({ name }) => name === "longitude");
  return other ?? (isTrue ? "true" : undefined);
}

/**
 * ```ts
 * import { Cube, vectorAxesOf } from "@cubes/core";
 * vectorAxesOf(new Cube({ data: [5], standardName: "eastward_wind" })); // "true"
 * ```
 * The axes that a component of a vector follows, if anything says. A standard name with "eastward" or "northward"
 * decides first, then the attribute `vector_axes`, then a GRIB message's flag, and then any other name.
 */
export function vectorAxesOf(cube: Cube): VectorAxes | undefined {
  checkDescribed("vectorAxesOf", "a cube", cube);
  const { standardName = "", name, attributes } = cube;
  if (trueNames.test(standardName)) {
    // The Unified Model's stresses and currents follow its grid, though their STASH codes are given such names.
    const isFromModel = attributes.STASH !== undefined && !/^(east|north)ward_wind$/.test(standardName);
    return isFromModel ? (markedAxes(cube) ?? "grid") : "true";
  }
  const marked = markedAxes(cube);
  if (marked) return marked;
  if (attributes.GRIB_uvRelativeToGrid !== undefined) return Number(attributes.GRIB_uvRelativeToGrid) ? "grid" : "true";
  if (name.startsWith("transformed_")) return axesOfPositions(cube);
  if (gridNames.test(name)) return "grid";
  return trueNames.test(name) ? "true" : undefined;
}

function textOf(axes: VectorAxes): string {
  if (axes === "grid" || axes === "former_grid") return axes;
  if (axes === "true" || isLatitudeLongitude(axes)) return EAST_NORTH;
  const described = axes.gridMappingName === "unknown" ? {} : { crsWkt: undefined, extraAttributes: undefined };
  const attributes = coordSystemToCf({ ...axes, ...described });
  return JSON.stringify(attributes, (_, value: unknown) => {
    if (typeof value === "bigint") return Number(value);
    return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  });
}

/** Records the axes that a component follows in the attribute `vector_axes`, or with `undefined` takes the record away. */
export function withVectorAxes(cube: Cube, axes: VectorAxes | undefined): Cube {
  checkDescribed("withVectorAxes", "a cube", cube);
  const { vector_axes: _ours, GRIB_uvRelativeToGrid: _theirs, ...rest } = cube.attributes;
  return cube.with({ attributes: axes ? { ...rest, vector_axes: textOf(axes) } : rest });
}
