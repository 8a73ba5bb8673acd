// Putting regridded data, the target's coordinates and what is left of the source together.

import { type Coord, type Cube, DimCoord, type Placed } from "@cubes/core";
import type { Grid } from "@cubes/core/grid";
import { type AnyArray, broadcast, reshape, transpose } from "@cubes/lazy";
import { atPoints, attributesAfter } from "../interpolation/carry.js";
import { keepAxes } from "../maths/components.js";
import type { Mapping } from "./mapping.js";

/** A coordinate of the target, with the axes of the target grid that it spans. */
export interface TargetCoord {
  readonly coord: Coord;
  readonly axes: readonly number[];
  readonly describes: boolean;
}

/** What says where the target's cells are: its x and y in any system, and such labels as the names of stations. */
export function targetCoords(cube: Cube, grid: Grid): TargetCoord[] {
  return [...cube.dimCoords, ...cube.auxCoords].flatMap((coord) => {
    const axes = cube.coordDims(coord).map((dim) => grid.dims.indexOf(dim));
    const describes = cube.dimCoords.includes(coord as DimCoord);
    const isLabel =
      describes || coord.axis === "X" || coord.axis === "Y" || (grid.dims.length === 1 && coord.dtype === "string");
    const isWanted = coord === grid.x || coord === grid.y || (axes.length > 0 && !axes.includes(-1) && isLabel);
    return isWanted ? [{ coord, axes, describes }] : [];
  });
}

/** Where the target grid's axes go in the result, and where the source's other dimensions do. */
function layOut(rank: number, source: Grid, target: Grid): { gridDims: number[]; moved: (dim: number) => number } {
  const sorted = source.dims.toSorted((a, b) => a - b);
  const places = source.isRectilinear && target.isRectilinear ? source.dims : sorted;
  const inPlace = source.dims.length === target.dims.length;
  const gridDims = target.dims.map((_, i) => (inPlace ? places[i] : sorted[0] + i));
  const others = Array.from({ length: rank }, (_, dim) => dim).filter((dim) => !sorted.includes(dim));
  const free = Array.from({ length: others.length + gridDims.length }, (_, dim) => dim).filter(
    (dim) => !gridDims.includes(dim),
  );
  return { gridDims, moved: (dim) => free[others.indexOf(dim)] };
}

export interface Rebuilding {
  readonly scheme: string | undefined;
  readonly target: Grid;
  readonly coords: readonly TargetCoord[];
  readonly mapping: Mapping;
  /** For the surfaces that derived coordinates rest on, such as orography. */
  readonly surfaceMapping: () => Mapping;
}

export function rebuild(
  cube: Cube,
  data: AnyArray,
  source: Grid,
  { scheme, target, coords, mapping, surfaceMapping }: Rebuilding,
): Cube {
  const { gridDims, moved } = layOut(cube.ndim, source, target);
  const touches = (dims: readonly number[]) => dims.some((dim) => source.dims.includes(dim));

  function carry(array: AnyArray, dims: readonly number[], map: Mapping): [AnyArray, number[]] {
    const lacking = source.dims.filter((dim) => !dims.includes(dim));
    const spanned = [...dims, ...lacking];
    const shape = spanned.map((dim) => cube.shape[dim]);
    const whole = broadcast(reshape(array, [...array.shape, ...lacking.map(() => 1)]), shape);
    const mapped = map(
      whole,
      source.dims.map((dim) => spanned.indexOf(dim)),
    );
    const others = dims.filter((dim) => !source.dims.includes(dim)).map(moved);
    const next = mapped.array.shape.map((_, axis) => gridDims[mapped.axes.indexOf(axis)] ?? (others.shift() as number));
    const ordered = next.toSorted((a, b) => a - b);
    return [
      transpose(
        mapped.array,
        ordered.map((dim) => next.indexOf(dim)),
      ),
      ordered,
    ];
  }

  const surfaces = new Set(cube.parts.derived.flatMap(({ terms }) => Object.values(terms)));
  function place(coord: Coord, dims: readonly number[]): Placed<Coord> | undefined {
    if (!touches(dims)) {
      const isReplaced = dims.length === 0 && coords.some((own) => own.coord.name === coord.name);
      return isReplaced ? undefined : [coord, dims.map(moved)];
    }
    if (!surfaces.has(coord)) return undefined;
    const [points, next] = carry(coord.lazyPoints, dims, surfaceMapping());
    return [atPoints(coord, points), next];
  }

  const kept = cube.mapParts(
    { coord: place, variable: (variable, dims) => (touches(dims) ? undefined : [variable, dims.map(moved)]) },
    { data: carry(data, [...cube.shape.keys()], mapping)[0], attributes: attributesAfter(cube, scheme) },
  );
  const added = coords.map(({ coord, axes, describes }) => ({
    coord,
    describes,
    dims: axes.map((axis) => gridDims[axis]),
  }));
  const result = kept.with({
    dimCoords: [
      ...kept.parts.dimCoords,
      ...added.filter((own) => own.describes).map(({ coord, dims }) => [DimCoord.from(coord), dims[0]] as const),
    ],
    auxCoords: [
      ...kept.parts.auxCoords,
      ...added.filter((own) => !own.describes).map(({ coord, dims }) => [coord, dims] as const),
    ],
  });
  return keepAxes(result, cube, source, target);
}
