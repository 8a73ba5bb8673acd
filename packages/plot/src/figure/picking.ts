// The way back from a pixel of a finished figure to the cell that it shows.
import type { Sampler } from "../grids/sampler.js";
import type { Point } from "./svg.js";

/** Gives the cell at a point of a panel, as an index along each dimension of the slice. */
export type Picker = (x: number, y: number) => number[] | undefined;

/** How near the pointer must be to a marker, in pixels. */
const REACH = 8;

/** For a field on a grid. Its cells are counted along `dims`, the last fastest, in a slice of this `shape`. */
export function gridPicker(
  { cells, width, height }: Sampler,
  panel: { readonly width: number; readonly height: number },
  dims: readonly number[],
  shape: readonly number[],
): Picker {
  const [across, down] = [width / panel.width, height / panel.height];
  return (x, y) => {
    const [column, row] = [Math.floor(x * across), Math.floor(y * down)];
    let cell = column >= 0 && column < width ? (cells[row * width + column] ?? -1) : -1;
    if (cell < 0) return undefined;
    const indices = shape.map(() => 0);
    for (const dim of [...dims].reverse()) {
      indices[dim] = cell % shape[dim];
      cell = Math.floor(cell / shape[dim]);
    }
    return indices;
  };
}

/** For markers. Those that are out of view have no place. */
export function markerPicker(places: readonly (Point | undefined)[]): Picker {
  return (x, y) => {
    let nearest: number[] | undefined;
    let least = REACH;
    for (const [cell, place] of places.entries()) {
      const distance = place ? Math.hypot(place[0] - x, place[1] - y) : Infinity;
      if (distance <= least) [nearest, least] = [[cell], distance];
    }
    return nearest;
  };
}

/** Makes a panel's picker serve each stamp of a figure, whose top left corners are given. */
export const acrossStamps =
  (picker: Picker, width: number, height: number, corners: readonly Point[]): Picker =>
  (x, y) => {
    const corner = corners.find(([left, top]) => x >= left && x <= left + width && y >= top && y <= top + height);
    return corner && picker(x - corner[0], y - corner[1]);
  };
