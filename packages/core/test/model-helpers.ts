import { AuxCoord, Cube, DimCoord } from "@cubes/core";
import { ndarray, sizeOf, toList } from "@cubes/lazy";

export const range = (length, start = 0, step = 1) => Array.from({ length }, (_, i) => start + i * step);
/** An array whose values are their own row-major positions. */
export const counting = (shape) => ndarray(Float64Array.from(range(sizeOf(shape))), { shape });
export const pointsOf = (cube, name) => toList(cube.coord(name).points);
export const boundsOf = (cube, name) => toList(cube.coord(name).bounds);
export const dataOf = async (cube) => toList(await cube.values());
export const dim = (standardName, units, points, more = {}) => new DimCoord({ standardName, units, points, ...more });
export const aux = (longName, points, more = {}) => new AuxCoord({ longName, points, ...more });

/** A cube with a dimension for each coordinate. */
export const cubeOn = (coords, more = {}) =>
  new Cube({
    data: counting(coords.map((coord) => coord.shape[0])),
    dimCoords: coords.map((coord, i) => [coord, i]),
    ...more,
  });
