import type { CoordSystem } from "@cubes/core";
import { type ComputeOptions, CubesError } from "@cubes/lazy";
import { checkOptions, computeOptionNames } from "@cubes/lazy/plugin";
import { color } from "d3-color";
import type { ColormapName } from "./colors/colormaps.js";
import { type Length, pixelsOf } from "./figure/lengths.js";
import type { ProjectionName } from "./maps/projections.js";

/** Two ends, in the units of the values. */
export type Range = readonly [number, number];

/** What every plot takes. */
export interface FigureOptions extends ComputeOptions {
  /** By default, the cube's name. */
  readonly title?: string | undefined;
  /** By default, its scalar coordinates and cell methods. */
  readonly subtitle?: string | undefined;
  /** In CSS pixels, or on paper, as "180mm". By default, what suits the picture. */
  readonly width?: Length | undefined;
  readonly height?: Length | undefined;
  /** Image pixels to a CSS pixel, in a PNG and in the fields within an SVG; 2 by default. */
  readonly scale?: number | undefined;
  /** A coordinate, such as "realization": a small panel for each of its points, all on the same scales. */
  readonly stamps?: string | false | undefined;
  /** How many stamps make a row. */
  readonly columns?: number | undefined;
  /** A coordinate, such as "time": a frame for each of its points, all on the same scales. */
  readonly sequence?: string | false | undefined;
}

/** For plots with x and y axes. */
export interface AxisOptions {
  readonly xLabel?: string | undefined;
  readonly yLabel?: string | undefined;
  /** The values at the left and the right. */
  readonly xRange?: Range | undefined;
  /** The values at the bottom and the top. */
  readonly yRange?: Range | undefined;
  readonly xLog?: boolean | undefined;
  readonly yLog?: boolean | undefined;
}

/** How values become colours. */
export interface ColorOptions {
  /** A name, with `_r` to reverse it, or two or more CSS colours. By default "viridis", or "RdBu_r" if diverging. */
  readonly colormap?: ColormapName | readonly string[] | undefined;
  /** The values at the ends of the colour bar. Those beyond take the end colours. */
  readonly range?: Range | undefined;
  /** The edges of the colour bands, or roughly how many bands there should be. */
  readonly levels?: number | readonly number[] | undefined;
  /** Whether to centre the colours on zero. By default, they are if the data have both signs. */
  readonly diverging?: boolean | undefined;
  /** Makes the colour bar logarithmic. Values of zero or less are then blank. */
  readonly colorLog?: boolean | undefined;
  /** The words under the colour bar. By default, the cube's name and units. */
  readonly colorLabel?: string | undefined;
}

/** For fields on a horizontal grid. */
export interface MapOptions {
  /** By default, a regional grid's own projection, a polar one for a polar cap, and otherwise "plateCarree". */
  readonly projection?: ProjectionName | CoordSystem | undefined;
  /** The longitude and, for an azimuthal or conic projection, the latitude that the projection is centred on. */
  readonly center?: readonly [longitude: number, latitude?: number] | undefined;
  /** The region to show, in true degrees. By default, all of the data. */
  readonly extent?: readonly [west: number, east: number, south: number, north: number] | undefined;
  /** A scale of Natural Earth, or `false` for none. By default, the scale suits the region. */
  readonly coastlines?: boolean | "110m" | "50m" | "10m" | undefined;
  readonly graticule?: boolean | undefined;
  /** The borders between countries, as Natural Earth has them. */
  readonly borders?: boolean | undefined;
  /** The shores of large lakes. */
  readonly lakes?: boolean | undefined;
}

/** For the axis of the layers that have `secondAxis`. */
export interface SecondAxisOptions {
  readonly secondLabel?: string | undefined;
  readonly secondRange?: Range | undefined;
}

/** For wind arrows and barbs. */
export interface ArrowOptions {
  /** Whether the components are true east and north, or along the grid. By default, their names tell. */
  readonly components?: "true" | "grid" | undefined;
  /** The least distance between arrows, in CSS pixels; 26 by default. */
  readonly arrowSpacing?: number | undefined;
}

export const axisKeys = ["xLabel", "yLabel", "xRange", "yRange", "xLog", "yLog"];
export const colorKeys = ["colormap", "range", "levels", "diverging", "colorLog", "colorLabel"];
export const mapKeys = ["projection", "center", "extent", "coastlines", "graticule", "borders", "lakes"];
export const arrowKeys = ["components", "arrowSpacing"];
export const secondAxisKeys = ["secondLabel", "secondRange"];
const figureKeys = ["title", "subtitle", "width", "height", "scale", "stamps", "columns", "sequence"];

export const badOption = (message: string): CubesError => new CubesError("bad-option", message);
export const cannotPlot = (message: string): CubesError => new CubesError("cannot-plot", message);

type Rule = readonly [test: (value: unknown) => boolean, expectation: string];

const isNumbers = (value: unknown, least: number, most = least): value is number[] =>
  Array.isArray(value) && value.length >= least && value.length <= most && value.every(Number.isFinite);
const rises = (values: readonly number[]) => values.every((value, i) => i === 0 || value > values[i - 1]);
const between = (least: number, most: number): Rule => [
  (value) => typeof value === "number" && value >= least && value <= most,
  `a number from ${least} to ${most}`,
];
const oneOf = (...choices: unknown[]): Rule => [(value) => choices.includes(value), `one of ${choices.join(", ")}`];
const divisions = (fewestEdges: number, most: number): Rule => [
  (value) =>
    typeof value === "number"
      ? Number.isInteger(value) && value >= 1 && value <= most
      : isNumbers(value, fewestEdges, most + 1) && rises(value),
  `a whole number from 1 to ${most}, or a list of rising values`,
];
const side: Rule = [
  (value) => pixelsOf(value) >= 200 && pixelsOf(value) <= 5000,
  'a number from 200 to 5000, or a length from "53mm" to "1322mm"',
];
const text: Rule = [(value) => typeof value === "string", "text"];
const flag = oneOf(true, false);
const coordinate: Rule = [(value) => value === false || typeof value === "string", "the name of a coordinate"];
const ends: Rule = [(value) => isNumbers(value, 2) && value[0] !== value[1], "two different numbers"];
const isLatitude = (value: number) => Math.abs(value) <= 90;
const cssColor: Rule = [(value) => typeof value === "string" && color(value) !== null, "a CSS colour"];
const oneOrEach = ([test, expectation]: Rule): Rule => [
  (value) => (Array.isArray(value) ? value.length > 0 && value.every(test) : test(value)),
  expectation,
];

const rules: Readonly<Record<string, Rule>> = {
  ...Object.fromEntries(["title", "subtitle", "xLabel", "yLabel", "x", "y", "by"].map((key) => [key, text])),
  ...Object.fromEntries(
    ["xLog", "yLog", "colorLog", "diverging", "graticule", "density", "oneToOne"].map((key) => [key, flag]),
  ),
  ...Object.fromEntries(["label", "colorLabel", "secondLabel"].map((key) => [key, text])),
  ...Object.fromEntries(["borders", "lakes", "secondAxis", "lineLabels", "names"].map((key) => [key, flag])),
  color: oneOrEach(cssColor),
  fill: cssColor,
  lineWidth: oneOrEach(between(0, 20)),
  opacity: oneOrEach(between(0, 1)),
  dash: oneOrEach(oneOf("solid", "dashed", "dotted", "dashDot")),
  marker: oneOrEach(oneOf("none", "circle", "square", "triangle", "diamond", "cross")),
  size: between(1, 100),
  spacing: between(2, 100),
  significance: between(0, 1),
  pattern: oneOf("dots", "hatching"),
  anchor: oneOf("start", "middle", "end"),
  colorBar: oneOf("shared", "separate"),
  secondRange: ends,
  width: side,
  height: side,
  scale: between(0.5, 8),
  columns: [(value) => Number.isInteger(value) && Number(value) >= 1, "a whole number above 0"],
  stamps: coordinate,
  sequence: coordinate,
  xRange: ends,
  yRange: ends,
  range: [(value) => isNumbers(value, 2) && rises(value), "two rising numbers"],
  levels: divisions(1, 100),
  contourLevels: divisions(1, 100),
  bins: divisions(2, 2000),
  center: [(value) => isNumbers(value, 1, 2) && isLatitude(value[1] ?? 0), "a longitude, and perhaps a latitude"],
  extent: [
    (value) => isNumbers(value, 4) && value[0] !== value[1] && value[2] < value[3] && value.slice(2).every(isLatitude),
    "west, east, south and north, in degrees",
  ],
  coastlines: oneOf(true, false, "110m", "50m", "10m"),
  components: oneOf("true", "grid"),
  arrowSpacing: between(5, 500),
  shading: oneOf("pcolormesh", "contourf"),
  style: oneOf("bars", "step", "filled", "stacked"),
  percents: [
    (value) => isNumbers(value, 1, Infinity) && value.every((percent) => percent >= 0 && percent <= 100),
    "a list of numbers from 0 to 100",
  ],
};

/** Refuses options that `owner` does not have, and values that make no sense. `ownRules` replace the usual ones. */
export function checkOwnOptions(
  owner: string,
  options: object,
  keys: readonly string[],
  ownRules: Readonly<Record<string, Rule>> = {},
): void {
  checkOptions(owner, options, keys);
  for (const [key, value] of Object.entries(options)) {
    const rule = ownRules[key] ?? rules[key];
    if (value === undefined || !rule) continue;
    const [test, expectation] = rule;
    if (!test(value)) throw badOption(`${key} must be ${expectation}, not ${String(value)}`);
  }
}

/** The same, for a function that also has the options of every figure. */
export function checkPlotOptions(owner: string, options: FigureOptions, ownKeys: readonly string[]): void {
  checkOwnOptions(owner, options, [...ownKeys, ...figureKeys, ...computeOptionNames]);
  if (options.columns !== undefined && !options.stamps) throw badOption("columns needs stamps");
}

/** The options that have these names, and then the rest. */
export function partOptions<Options extends object>(options: Options, keys: readonly string[]): [Options, Options] {
  const entries = Object.entries(options).filter(([, value]) => value !== undefined);
  const part = (isOwn: boolean) => Object.fromEntries(entries.filter(([key]) => keys.includes(key) === isOwn));
  return [part(true) as Options, part(false) as Options];
}

/** Refuses options that the plot has, but that do not apply this time. */
export function refuseOptions(options: object, keys: readonly string[], why: string): void {
  const given = Object.entries(options).find(([key, value]) => value !== undefined && keys.includes(key));
  if (given) throw badOption(`${given[0]} does not apply ${why}`);
}

export const computeOptionsOf = (options: FigureOptions): ComputeOptions =>
  Object.fromEntries(Object.entries(options).filter(([key]) => computeOptionNames.includes(key)));
