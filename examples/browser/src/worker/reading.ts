// The value at a spot of the picture, and where that is.
import type { Coord, Cube } from "@cubes/core";
import { findGrids, findLocated, gridPoints, truePoints } from "@cubes/core/grid";
import type { Figure } from "@cubes/plot";
import type { Reading, Spot } from "../messages.js";
import type { Drawn } from "./draw.js";
import { formatValue, labelsOf } from "./labels.js";

/** The point of a line that is nearest along its coordinate. */
function nearestOnLine({ slice, data }: Drawn, figure: Figure, pixel: readonly number[]): number[] | undefined {
  const coord = slice.ndim === 1 ? slice.dimCoordOf(0) : undefined;
  if (!coord || findGrids(slice).some(({ xAxes, yAxes }) => xAxes.length > 0 && yAxes.length > 0)) return undefined;
  const side = coord.axis === "Z" ? 1 : 0;
  let [nearest, least] = [-1, Infinity];
  for (let i = 0; i < data.values.length; i++) {
    const [point, value] = [Number(coord.points.values[i]), Number(data.values[i])];
    const place = data.mask?.[i] ? undefined : side === 0 ? figure.locate(point, value) : figure.locate(value, point);
    const distance = place ? Math.abs(place[side] - pixel[side]) : Infinity;
    if (distance < least) [nearest, least] = [i, distance];
  }
  return nearest < 0 ? undefined : [nearest];
}

const degrees = (value: number, [below, above]: string) =>
  `${Number(Math.abs(value).toFixed(3))}°${value < 0 ? below : above}`;

/** The true latitude and longitude of a single cell, whatever its grid. */
async function positionOf(cell: Cube, signal: AbortSignal): Promise<string | undefined> {
  const found = findLocated(findGrids(cell));
  if (!found) return undefined;
  const grid = { ...found, x: await found.x.compute({ signal }), y: await found.y.compute({ signal }) };
  const { x, y } = truePoints(gridPoints(grid), grid);
  if (!Number.isFinite(x[0] + y[0])) return undefined;
  return `${degrees(y[0], "SN")} ${degrees(x[0] - 360 * Math.round(x[0] / 360), "WE")}`;
}

async function placeOf(slice: Cube, indices: readonly number[], signal: AbortSignal): Promise<string> {
  const cell = slice.index(...indices);
  const varying = slice.coords().filter((coord) => slice.coordDims(coord).length > 0);
  const isHorizontal = ({ axis }: Coord) => axis === "X" || axis === "Y";
  const position = varying.some(isHorizontal) ? await positionOf(cell, signal).catch(() => undefined) : undefined;
  const others = varying.filter((coord) => !(position && isHorizontal(coord))).slice(0, 2);
  const phrases = others.map(async ({ name }) => {
    const [label] = labelsOf(await cell.coords(name)[0].compute({ signal }));
    return `${name} ${label}`;
  });
  return [position ?? [], await Promise.all(phrases)].flat().join(", ") || `index ${indices.join(", ")}`;
}

export async function readingAt(drawn: Drawn, [across, down]: Spot, signal: AbortSignal): Promise<Reading | undefined> {
  const { slice, data, dims, figure } = drawn;
  if (!figure) return undefined;
  const pixel = [across * figure.width, down * figure.height] as const;
  const indices = figure.cellAt(...pixel) ?? nearestOnLine(drawn, figure, pixel);
  if (!indices) return undefined;
  const offset = indices.reduce((sum, index, dim) => sum * slice.shape[dim] + index, 0);
  return {
    cell: new Map(dims.map((dim, i) => [dim, indices[i]])),
    place: await placeOf(slice, indices, signal),
    value: formatValue(data.mask?.[offset] ? null : data.values[offset], slice.units),
  };
}
