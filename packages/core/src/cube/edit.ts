import { type AnyArray, type ComputeOptions, CubesError, compute, isLazy } from "@cubes/lazy";
import type { Coord } from "../coords/coord.js";
import type { CubeVariable } from "../coords/cube-variables.js";
import { DimCoord } from "../coords/dim-coord.js";
import { followTerms } from "../derived/derivation.js";
import { DerivedCoord } from "../derived/derived-coord.js";
import { MeshCoord } from "../mesh/mesh-coord.js";
import type { Cube } from "./cube.js";
import type { CubeParts, Placed } from "./parts.js";

/** What becomes of each part of a cube: itself or another, with its new dimensions, or nothing. */
export interface PartMapper {
  coord(coord: Coord, dims: readonly number[]): Placed<Coord> | undefined;
  /** For cell measures and ancillary variables, which by default stay as they are. */
  variable?<Variable extends CubeVariable>(variable: Variable, dims: readonly number[]): Placed<Variable> | undefined;
}

export function mapParts(parts: CubeParts, mapper: PartMapper): CubeParts {
  const replaced = new Map<Coord, Coord>();
  const dimCoords: [DimCoord, number][] = [];
  const auxCoords: Placed<Coord>[] = [];
  const place = (coord: Coord, dims: readonly number[], describes: boolean) => {
    const placed = mapper.coord(coord, dims);
    if (!placed) return;
    const [next, nextDims] = placed;
    replaced.set(coord, next);
    if (describes && next instanceof DimCoord && nextDims.length === 1) dimCoords.push([next, nextDims[0]]);
    else auxCoords.push(placed);
  };
  for (const [coord, dim] of parts.dimCoords) place(coord, [dim], true);
  for (const [coord, dims] of parts.auxCoords) place(coord, dims, false);
  const mapVariables = <Variable extends CubeVariable>(list: readonly Placed<Variable>[]) =>
    list.map((pair) => (mapper.variable ? mapper.variable(...pair) : pair)).filter((pair) => pair !== undefined);
  return {
    dimCoords,
    auxCoords,
    cellMeasures: mapVariables(parts.cellMeasures),
    ancillaryVariables: mapVariables(parts.ancillaryVariables),
    derived: followTerms(parts.derived, (coord) => replaced.get(coord)),
  };
}

export function swapCoord(cube: Cube, old: Coord, next: Coord | undefined): Cube {
  const { parts } = cube;
  if (old instanceof DerivedCoord && cube.derivedCoords.includes(old)) {
    const derived = parts.derived.filter((derivation) => derivation !== old.derivation);
    return cube.with({ derived, auxCoords: next ? [...parts.auxCoords, [next, old.dims]] : parts.auxCoords });
  }
  // Half a mesh cannot be saved, so the other mesh coordinate leaves the mesh too.
  const leavesMesh = old instanceof MeshCoord && !(next instanceof MeshCoord);
  const keep = (coord: Coord) => (leavesMesh && coord instanceof MeshCoord ? coord.with({}) : coord);
  return cube.with(
    mapParts(parts, { coord: (coord, dims) => (coord === old ? next && [next, dims] : [keep(coord), dims]) }),
  );
}

export function promoteCoord(cube: Cube, coord: Coord): Cube {
  const dims = cube.coordDims(coord);
  if (dims.length !== 1) {
    const fault = dims.length === 0 ? "it is scalar; use newAxis" : `it spans ${dims.length} dimensions`;
    throw new CubesError("bad-coord", `"${coord.name}" cannot describe a dimension: ${fault}`);
  }
  const current = cube.dimCoordOf(dims[0]);
  if (current === coord) return cube;
  const promoted = DimCoord.from(coord);
  const swapped = swapCoord(cube, coord, promoted);
  const freed = current ? demoteCoord(swapped, current) : swapped;
  const auxCoords = freed.parts.auxCoords.filter(([own]) => own !== promoted);
  return freed.with({ auxCoords, dimCoords: [...freed.parts.dimCoords, [promoted, dims[0]]] });
}

export function demoteCoord(cube: Cube, coord: Coord): Cube {
  const dimCoords = cube.parts.dimCoords.filter(([own]) => own !== coord);
  if (dimCoords.length === cube.parts.dimCoords.length) return cube;
  return cube.with({ dimCoords, auxCoords: [...cube.parts.auxCoords, [coord, cube.coordDims(coord)]] });
}

/** Computes every array in one pass, so that what they share is read once. */
export async function computeCube(cube: Cube, options: ComputeOptions | undefined, withData: boolean): Promise<Cube> {
  const mesh = await cube.mesh?.compute({ ...options, onProgress: undefined });
  const coords = [...cube.dimCoords, ...cube.auxCoords].filter((coord) => !(coord instanceof MeshCoord));
  const variables = withData ? [cube, ...cube.cellMeasures, ...cube.ancillaryVariables] : [];
  const arrays = [
    ...variables.map(({ data }) => data),
    ...coords.flatMap((coord) => [coord.lazyPoints, coord.lazyBounds]),
  ];
  const lazy: AnyArray[] = [...new Set(arrays.filter((array) => array !== undefined).filter(isLazy))];
  const results = await compute(lazy, options);
  const done = (array: AnyArray) => results[lazy.indexOf(array)] ?? array;
  const computed = (coord: Coord): Coord => {
    if (mesh && coord instanceof MeshCoord) return mesh.toMeshCoords(coord.location)[coord.axis === "X" ? 0 : 1];
    if (!coord.isLazy) return coord;
    return coord.with({ points: done(coord.lazyPoints), bounds: coord.lazyBounds && done(coord.lazyBounds) });
  };
  const parts = mapParts(cube.parts, {
    coord: (coord, dims) => [computed(coord), dims],
    variable: (variable, dims) => [variable.with({ data: done(variable.data) }) as typeof variable, dims],
  });
  return cube.with({ ...parts, data: done(cube.data) });
}
