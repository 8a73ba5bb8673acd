import type { Coord, Cube } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { axisOf, coordMeasure, isPressure, measureOf, Spread } from "../axes/axis.js";
import { type Chart, chartStage } from "../axes/chart.js";
import { seriesColors } from "../colors/colormaps.js";
import { legend } from "../colors/keys.js";
import {
  coordAlong,
  dimsOf,
  findDim,
  inUnitsOf,
  isTime,
  isVertical,
  listOf,
  wrongDimensions,
} from "../cubes/dimensions.js";
import { facetsOf, firstPanel, panelsOf } from "../cubes/facets.js";
import { positionsOf, readOptions, valuesOf } from "../cubes/reading.js";
import type { Figure } from "../figure/figure.js";
import { layOut } from "../figure/layout.js";
import { dots, type Point, polyline, stroked } from "../figure/svg.js";
import { describeCell, distinguish } from "../labels/cells.js";
import { nameOf, withUnits } from "../labels/names.js";
import { type AxisOptions, axisKeys, badOption, cannotPlot, checkPlotOptions, type FigureOptions } from "../options.js";

export interface LineOptions extends FigureOptions, AxisOptions {
  /** For `line`, the coordinate along the bottom. By default, time or else the last dimension's. */
  readonly x?: string | undefined;
  /** For `profile`, the coordinate up the side. By default, the vertical one. */
  readonly y?: string | undefined;
  /** The legend's name for each cube. By default, whatever sets it apart. */
  readonly labels?: readonly string[] | undefined;
}

interface Series {
  readonly label: string;
  readonly coord: Coord | undefined;
  readonly values: Float64Array;
}

const MOST_LINES = 200;
const MOST_MARKED_POINTS = 40;

function dimOf(cube: Cube, name: string | undefined, upright: boolean): number {
  if (name === undefined) return findDim(cube, upright ? isVertical : isTime) ?? cube.ndim - 1;
  const dims = cube.coordDims(name);
  if (dims.length !== 1) throw wrongDimensions(cube, `a line needs ${name} to follow one dimension`);
  return dims[0];
}

/** A series of one point is a dot. */
const withDimension = (cube: Cube, name: string | undefined) =>
  name !== undefined && cube.coordDims(name).length === 0 ? cube.newAxis(name) : cube;

function checkShape(cube: Cube, name: string | undefined, upright: boolean): void {
  if (cube.ndim === 0) throw wrongDimensions(cube, "a line needs a dimension");
  const along = dimOf(cube, name, upright);
  const spare = dimsOf(cube).filter((dim) => dim !== along);
  if (spare.length > 1 || cube.shape[spare[0]] > MOST_LINES) {
    throw wrongDimensions(cube, `a plot takes one dimension, and perhaps another of up to ${MOST_LINES} lines`, spare);
  }
}

/** A 2-D cube gives a line for each point of its other dimension. */
async function seriesOf(cube: Cube, label: string, name: string | undefined, upright: boolean, options: LineOptions) {
  const dim = dimOf(cube, name, upright);
  const coord = await (name === undefined ? coordAlong(cube, dim) : cube.coord(name))?.compute(readOptions(options));
  if (cube.ndim === 1) return [{ label, coord, values: await valuesOf(cube, options) }];
  const across = await coordAlong(cube, 1 - dim)?.compute(readOptions(options));
  const values = await valuesOf(cube.transpose([1 - dim, dim]), options);
  const length = cube.shape[dim];
  return Array.from({ length: cube.shape[1 - dim] }, (_, i): Series => {
    const own = across ? describeCell(across, i) : `Index ${i}`;
    return { label: label ? `${label}, ${own}` : own, coord, values: values.subarray(i * length, (i + 1) * length) };
  });
}

function placesOf({ coord, values }: Series, model: Coord | undefined): Float64Array {
  const describe = (item?: Coord) => (item?.dtype === "string" ? toList(item.points).join() : item && "numbers");
  if (describe(coord) !== describe(model)) {
    throw cannotPlot(
      `the lines cannot share an axis: ${model?.name ?? "no coordinate"} and ${coord?.name ?? "none"} differ`,
    );
  }
  return positionsOf(coord && model && inUnitsOf(coord, model), values.length);
}

/** Missing values break the line. A point with no neighbours is a dot. */
function drawLine(points: readonly Point[], color: string, isCrowded: boolean): string {
  const runs: Point[][] = [[]];
  for (const point of points) {
    if (Number.isFinite(point[0] + point[1])) runs[runs.length - 1].push(point);
    else runs.push([]);
  }
  const isMarked = points.length <= MOST_MARKED_POINTS && !isCrowded;
  const path = runs.map((run) => polyline(run, 0.4)).join("");
  const marked = runs.filter((run) => isMarked || run.length === 1).flat();
  return stroked(path, color, isCrowded || points.length > 600 ? 1 : 1.6) + dots(marked, color, 4.5);
}

async function plotLines(given: Cube | Iterable<Cube>, options: LineOptions, upright: boolean): Promise<Figure> {
  checkPlotOptions(upright ? "profile" : "line", options, [...axisKeys, "labels", upright ? "y" : "x"]);
  const name = upright ? options.y : options.x;
  const cubes = listOf(given).map((cube, _, [first]) => withDimension(inUnitsOf(cube, first), name));
  const { labels = cubes.length > 1 ? distinguish(cubes) : [""] } = options;
  if (labels.length !== cubes.length) throw badOption(`labels must have a name for each of the ${cubes.length} cubes`);
  for (const cube of cubes) checkShape(firstPanel(cube, options), name, upright);

  const facets = await facetsOf(cubes, options);
  const panels: Series[][] = [];
  for (const slices of panelsOf(facets)) {
    const each = await Promise.all(
      slices.map((slice, i) => seriesOf(slice, String(labels[i]), name, upright, options)),
    );
    panels.push(each.flat());
  }
  const model = panels[0][0].coord;
  const [places, values] = [new Spread(), new Spread()];
  for (const series of panels.flat()) {
    places.add(placesOf(series, model));
    values.add(series.values);
  }
  const names = [...new Set(cubes.map(nameOf))];
  const measure = { ...measureOf(cubes[0]), ...(names.length > 1 && { title: withUnits("Value", cubes[0].units) }) };
  const yLog =
    options.yLog ?? (upright && model && isPressure(model) && places.min > 0 && places.max / places.min > 200);
  const [x, y] = upright
    ? [
        axisOf("x", measure, values, options, 0.05),
        axisOf("y", coordMeasure(model), places, { ...options, yLog }, 0.02),
      ]
    : [axisOf("x", coordMeasure(model), places, options, 0.015), axisOf("y", measure, values, options, 0.05)];

  const colors = seriesColors(panels[0].length);
  const draw = async (chart: Chart, frame: number, stamp: number) => {
    const lines = panels[frame * facets.captions.length + stamp].map((series, i) => {
      const [xs, ys] = upright ? [series.values, placesOf(series, model)] : [placesOf(series, model), series.values];
      const points = Array.from(xs, (value, at): Point => [chart.x.place(value), chart.y.place(ys[at])]);
      return drawLine(points, colors[i], colors.length > 7);
    });
    return { under: chart.clip(lines.join("")) };
  };
  const keys = [
    legend(
      panels[0].map(({ label }) => label),
      colors,
    ),
  ];
  const size = upright ? ([540, 640] as const) : ([800, 460] as const);
  return layOut({ title: names.join(", "), facets, stage: chartStage(x, y), size, keys, draw }, options);
}

/**
 * ```ts
 * import { Cube } from "@cubes/core";
 * import { line } from "@cubes/plot";
 * const figure = await line(new Cube({ longName: "rainfall", units: "mm", data: [3, 1, null, 1, 5] }));
 * ```
 * Values against a coordinate. Several cubes, or a second dimension, give several lines in the first cube's units.
 */
export const line = (cubes: Cube | Iterable<Cube>, options: Omit<LineOptions, "y"> = {}): Promise<Figure> =>
  plotLines(cubes, options, false);

/** Like `line`, with the coordinate up the side. Pressure and depth grow downward. */
export const profile = (cubes: Cube | Iterable<Cube>, options: Omit<LineOptions, "x"> = {}): Promise<Figure> =>
  plotLines(cubes, options, true);
