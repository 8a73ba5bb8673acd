// What lines and ranges share: values along one coordinate, placed on a chart's axes.
import type { Cube } from "@cubes/core";
import type { Chart } from "../axes/chart.js";
import type { Rulers } from "../axes/rulers.js";
import { coordAlong, dimsOf, findDim, isTime, isVertical, wrongDimensions } from "../cubes/dimensions.js";
import { readOptions, valuesOf } from "../cubes/reading.js";
import type { Point } from "../figure/svg.js";
import { describeCell, describePoint } from "../labels/cells.js";
import { cannotPlot } from "../options.js";
import type { Context } from "./layer.js";
import type { SurfaceOptions } from "./surfaces.js";

export interface Series {
  /** Its point of the cube's second dimension, if there is one. */
  readonly label: string;
  readonly places: Float64Array;
  readonly values: Float64Array;
}

const MOST_LINES = 200;

/** A series of one point keeps that as a dimension. */
export function withDimension(cube: Cube, { x, y }: SurfaceOptions): Cube {
  const name = x ?? y ?? (cube.ndim === 0 ? cube.findCoord("time") : undefined);
  const isScalar = name !== undefined && cube.findCoord(name) && cube.coordDims(name).length === 0;
  return isScalar ? cube.newAxis(name) : cube;
}

function dimOf(cube: Cube, name: string | undefined, isUpright: boolean): number {
  if (cube.ndim === 0) throw wrongDimensions(cube, "a line needs a dimension");
  const usual = () => findDim(cube, isUpright ? isVertical : isTime) ?? cube.ndim - 1;
  const dims = name === undefined ? [usual()] : cube.coordDims(name);
  if (dims.length !== 1) throw wrongDimensions(cube, `a line needs ${name} to follow one dimension`);
  const spare = dimsOf(cube).filter((dim) => dim !== dims[0]);
  if (spare.length > 1 || cube.shape[spare[0]] > MOST_LINES) {
    throw wrongDimensions(cube, `a plot takes one dimension, and perhaps another of up to ${MOST_LINES} lines`, spare);
  }
  return dims[0];
}

export function checkSeries(slice: Cube, { x, y }: SurfaceOptions, isUpright: boolean): void {
  dimOf(slice, isUpright ? y : x, isUpright);
}

export function rulersOf({ rulers }: Context): Rulers {
  if (!rulers) throw cannotPlot("lines and ranges need axes, and cannot go on a map: use a track");
  return rulers;
}

/** Reads a slice, and makes room for it on the axes. A 2-D one gives a series for each point of its other dimension. */
export async function readSeries(slice: Cube, context: Context, isSecond = false, namesAxis = true): Promise<Series[]> {
  const { options } = context;
  const rulers = rulersOf(context);
  const { isUpright, section } = rulers;
  const [along, across] = isUpright ? [rulers.y, rulers.x] : [rulers.x, rulers.y];
  const name = section ? section.x?.name : isUpright ? options.y : options.x;
  const dim = dimOf(slice, name, isUpright);
  const length = slice.shape[dim];
  const coord = await (name === undefined ? coordAlong(slice, dim) : slice.coord(name))?.compute(readOptions(options));
  along.follow(coord, isUpright ? 0.02 : 0.015);
  const places = along.placesOf(coord, length);
  const ruler = isSecond ? rulers.second : across;
  const cube = ruler.measure(slice, namesAxis);
  const values = await valuesOf(dim === cube.ndim - 1 ? cube : cube.transpose(), options);
  if (!section) along.spread.add(places);
  if (!section || isSecond) ruler.spread.add(values);
  if (cube.ndim === 1) return [{ label: "", places, values }];
  const members = coordAlong(cube, 1 - dim);
  const read = members?.isLazy ? await members.compute(readOptions(options)) : undefined;
  return Array.from({ length: cube.shape[1 - dim] }, (_, i) => ({
    label: read ? describeCell(read, i) : members ? describePoint(cube, members, i) : `Index ${i}`,
    places,
    values: values.subarray(i * length, (i + 1) * length),
  }));
}

export function pointsOn(chart: Chart, { places, values }: Series, isUpright: boolean, isSecond = false): Point[] {
  const [along, first] = isUpright ? [chart.y, chart.x] : [chart.x, chart.y];
  const across = (isSecond && chart.second) || first;
  return Array.from(places, (place, i) => {
    const [a, b] = [along.place(place), across.place(values[i])];
    return isUpright ? [b, a] : [a, b];
  });
}
