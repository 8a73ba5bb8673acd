// Splits a cube's dimensions between the picture and the sliders.
import type { Coord, Cube } from "@cubes/core";
import type { Description, Slider } from "../messages.js";
import { labelsOf } from "./labels.js";

/** A longer slider shows positions alone. */
const MOST_LABELS = 200_000;

const NAMES = { X: /^(nav_)?lon(gitude)?$/i, Y: /^(nav_)?lat(itude)?$/i };

/** The dimensions of the grid, mesh or stations, and whether those can be placed on the Earth. */
function horizontalOf(cube: Cube): { dims: number[]; isMap: boolean } | undefined {
  const longDims = (coord: Coord) => cube.coordDims(coord).filter((dim) => cube.shape[dim] > 1);
  const [x, y] = (["X", "Y"] as const).map((axis) =>
    cube.coords().find((coord) => (coord.axis === axis || NAMES[axis].test(coord.name)) && longDims(coord).length > 0),
  );
  if (!x || !y) return undefined;
  const dims = [...new Set([...longDims(y), ...longDims(x)])];
  if (dims.length > 2) return undefined;
  const hasSystem = x.coordSystem !== undefined && x.coordSystem.gridMappingName !== "unknown";
  const isPlaced = hasSystem || cube.coords().some((coord) => NAMES.X.test(coord.name));
  return { dims, isMap: isPlaced && (dims.length === 2 || cube.mesh !== undefined) };
}

async function sliderOf(cube: Cube, dim: number, signal: AbortSignal): Promise<Slider> {
  const length = cube.shape[dim];
  const own = cube.dimCoordOf(dim);
  // Without a coordinate of its own, a dimension may need several others to tell its positions apart.
  const coords = own ? [own] : cube.coords({ dimensions: [dim] }).slice(0, 3);
  const name = coords.map((coord) => coord.name).join(", ") || `dimension ${dim}`;
  const slider = { dim, name, length, isTime: coords.some((coord) => coord.axis === "T") };
  if (coords.length === 0 || length > MOST_LABELS) return { ...slider, labels: [] };
  const columns = await Promise.all(coords.map(async (coord) => labelsOf(await coord.compute({ signal }))));
  return { ...slider, labels: Array.from({ length }, (_, i) => columns.map((column) => column[i]).join(", ")) };
}

export async function describe(cube: Cube, signal: AbortSignal): Promise<Description> {
  const dims = [...cube.shape.keys()].filter((dim) => cube.shape[dim] > 1);
  const { dims: drawn, isMap } = horizontalOf(cube) ?? { dims: dims.slice(-2), isMap: false };
  const spare = dims.filter((dim) => !drawn.includes(dim));
  return {
    summary: cube.summary(),
    isMap,
    sliders: await Promise.all(spare.map((dim) => sliderOf(cube, dim, signal))),
  };
}
