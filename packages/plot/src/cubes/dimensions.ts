import { type Coord, Cube } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { namesStations } from "../labels/cells.js";
import { cannotPlot } from "../options.js";

/** The coordinate that best describes a dimension. */
export function coordAlong(cube: Cube, dim: number): Coord | undefined {
  const along = cube.coords({ dimensions: [dim] });
  const preferred = ["time", "realization"].flatMap((name) => along.filter((coord) => coord.name === name));
  const own = cube.dimCoordOf(dim);
  const names = own?.axis || preferred.length > 0 ? undefined : along.find(namesStations);
  return names ?? own ?? preferred[0] ?? along.find((coord) => coord.axis) ?? along[0];
}

const verticalNames = /^(height|altitude|depth|model_level_number|level_height|(full|half)_levels)$/;

export const isVertical = (coord: Coord | undefined): boolean =>
  coord !== undefined && (coord.axis === "Z" || verticalNames.test(coord.name));

export const dimsOf = (cube: Cube): number[] => cube.shape.map((_, dim) => dim);

export const findDim = (cube: Cube, test: (coord: Coord | undefined) => boolean): number | undefined =>
  dimsOf(cube).find((dim) => test(coordAlong(cube, dim)));

export const isTime = (coord: Coord | undefined): boolean => coord?.axis === "T" || coord?.name === "forecast_period";

/** The error for a cube that does not fit a picture. `spare` are the dimensions that are one too many. */
export function wrongDimensions(cube: Cube, needs: string, spare: readonly number[] = []): CubesError {
  const nameAt = (dim: number) => (dim === cube.meshDim ? "mesh" : (coordAlong(cube, dim)?.name ?? `dimension ${dim}`));
  const list = (dims: readonly number[]) => dims.map((dim) => `${nameAt(dim)} (${cube.shape[dim]})`).join(", ");
  const has = cube.ndim === 0 ? "is a single value" : `has ${list(dimsOf(cube))}`;
  const advice = `. Select one point of ${list(spare)}, or spread the points over stamps or a sequence`;
  const code = spare.length > 0 ? "too-many-dimensions" : "cannot-plot";
  const error = new CubesError(code, `${needs}, but ${cube.name} ${has}${spare.length > 0 ? advice : ""}`, {
    remedies: spare.length > 0 ? [{ wording: advice }] : [],
  });
  return Object.assign(error, { coords: spare.flatMap((dim) => coordAlong(cube, dim) ?? []) });
}

/** A cube of numbers, without its dimensions of length 1. */
export function plottable(cube: Cube): Cube {
  if (!(cube instanceof Cube)) throw cannotPlot("a plot needs a cube");
  if (cube.dtype === "string") throw cannotPlot(`${cube.name} holds text, which cannot be plotted`);
  if (cube.shape.includes(0)) throw cannotPlot(`${cube.name} is empty`);
  return cube.shape.includes(1) ? cube.squeeze() : cube;
}

export function listOf(cubes: Cube | Iterable<Cube>): Cube[] {
  const list = cubes instanceof Cube || !(Symbol.iterator in Object(cubes)) ? [cubes as Cube] : [...cubes];
  if (list.length === 0) throw cannotPlot("there are no cubes to plot");
  return list.map(plottable);
}

/** Converts to the units of `model`, which shares an axis with it. */
export const inUnitsOf = <Item extends Cube | Coord>(item: Item, model: Cube | Coord): Item =>
  item.units.equals(model.units) ? item : (item.convertUnits(model.units) as Item);
