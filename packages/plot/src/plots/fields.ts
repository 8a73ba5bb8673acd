// The plots of one field, with what is most often drawn over it.
import type { Cube } from "@cubes/core";
import { coordAlong, dimsOf, findDim, isTime, isVertical, plottable, wrongDimensions } from "../cubes/dimensions.js";
import { firstPanel } from "../cubes/facets.js";
import type { Figure } from "../figure/figure.js";
import { arrows } from "../layers/arrows.js";
import { contours } from "../layers/contours.js";
import type { Layer } from "../layers/layer.js";
import { shading } from "../layers/shading.js";
import {
  type ArrowOptions,
  type AxisOptions,
  arrowKeys,
  axisKeys,
  badOption,
  type ColorOptions,
  checkPlotOptions,
  colorKeys,
  type FigureOptions,
  type MapOptions,
  mapKeys,
  partOptions,
  refuseOptions,
} from "../options.js";
import { plotLayers } from "./plot.js";

/** For `pcolormesh` and `contourf`. A horizontal field is a map, unless `x` or `y` asks for plain axes. */
export interface FieldOptions extends FigureOptions, ColorOptions, MapOptions, AxisOptions, ArrowOptions {
  /** The coordinate along the bottom. */
  readonly x?: string | undefined;
  /** The coordinate up the side. It may span both dimensions, as altitude does. */
  readonly y?: string | undefined;
  /** Another cube, to draw as contour lines on top. */
  readonly contours?: Cube | undefined;
  /** The levels of `contours`, or roughly how many. */
  readonly contourLevels?: number | readonly number[] | undefined;
  /** The two components of a vector, to draw as arrows on top of a map. */
  readonly arrows?: readonly [u: Cube, v: Cube] | undefined;
}

/** `levels` are those of the lines, or roughly how many. */
export type ContourOptions = Omit<
  FieldOptions,
  "colormap" | "range" | "diverging" | "colorLog" | "colorLabel" | "contours" | "contourLevels"
>;

export interface SectionOptions extends Omit<FieldOptions, keyof MapOptions | keyof ArrowOptions | "arrows"> {
  /** "contourf" by default. */
  readonly shading?: "pcolormesh" | "contourf" | undefined;
}

export interface QuiverOptions extends FigureOptions, MapOptions, ArrowOptions {}

const sectionKeys = [...colorKeys, ...axisKeys, "x", "y", "contours", "contourLevels"];
const fieldKeys = [...sectionKeys, ...mapKeys, ...arrowKeys, "arrows"];

/** Draws a shaded field, the contours and the arrows that the options name, or any of them. */
function plotFields(shaded: Cube | undefined, isSmooth: boolean, options: FieldOptions): Promise<Figure> {
  const layers: Layer[] = [];
  const [colors] = partOptions(options, colorKeys);
  if (shaded) layers.push(shading(shaded, { ...colors, shading: isSmooth ? "contourf" : "pcolormesh" }));
  if (options.contours) layers.push(contours(options.contours, { levels: options.contourLevels }));
  else refuseOptions(options, ["contourLevels"], "without contours");
  if (!options.arrows) refuseOptions(options, arrowKeys, "without arrows");
  else if (options.arrows.length !== 2) throw badOption("arrows must be two cubes");
  else layers.push(arrows(...options.arrows, partOptions(options, arrowKeys)[0]));
  return plotLayers(layers, options);
}

/**
 * ```ts
 * import { loadCube, registerFormat } from "@cubes/core";
 * import { netcdf } from "@cubes/netcdf";
 * import { pcolormesh } from "@cubes/plot";
 * registerFormat(netcdf);
 * const figure = await pcolormesh((await loadCube("tas_2000.nc")).index(0), { projection: "robinson" });
 * ```
 * Fills each cell with the colour of its value, on a map if the cube is horizontal. Missing cells are blank.
 */
export async function pcolormesh(cube: Cube, options: FieldOptions = {}): Promise<Figure> {
  checkPlotOptions("pcolormesh", options, fieldKeys);
  return plotFields(plottable(cube), false, options);
}

/** Filled contours: like `pcolormesh`, with values interpolated between the points and coloured in bands. */
export async function contourf(cube: Cube, options: FieldOptions = {}): Promise<Figure> {
  checkPlotOptions("contourf", options, fieldKeys);
  return plotFields(plottable(cube), true, options);
}

/** Labelled contour lines, dashed where they are negative. */
export async function contour(cube: Cube, options: ContourOptions = {}): Promise<Figure> {
  checkPlotOptions("contour", options, [...axisKeys, ...mapKeys, ...arrowKeys, "x", "y", "levels", "arrows"]);
  const { levels, ...rest } = options;
  return plotFields(undefined, true, { ...rest, contours: plottable(cube), contourLevels: levels });
}

/** Arrows on a map, from two components on the same grid, with a key. They are thinned to fit. */
export async function quiver(u: Cube, v: Cube, options: QuiverOptions = {}): Promise<Figure> {
  checkPlotOptions("quiver", options, [...mapKeys, ...arrowKeys]);
  return plotFields(undefined, false, { ...options, arrows: [u, v] });
}

/** A field on plain axes, one of which `test` must accept. */
async function plotSection(
  owner: string,
  needs: string,
  test: typeof isTime,
  cube: Cube,
  options: SectionOptions,
): Promise<Figure> {
  checkPlotOptions(owner, options, [...sectionKeys, "shading"]);
  const panel = firstPanel(plottable(cube), options);
  if (panel.ndim > 2)
    throw wrongDimensions(
      panel,
      `${owner} takes two dimensions`,
      dimsOf(panel).filter((dim) => !test(coordAlong(panel, dim))),
    );
  const isChosen = options.x !== undefined || options.y !== undefined;
  if (!isChosen && findDim(panel, test) === undefined) throw wrongDimensions(panel, `${owner} needs ${needs}`);
  return plotFields(cube, options.shading !== "pcolormesh", options);
}

/**
 * A vertical slice: a 2-D cube with its vertical coordinate up the side, and pressure and depth growing downward.
 * Model levels are drawn at their altitude or pressure if the cube derives one, which shows the terrain.
 */
export const crossSection = (cube: Cube, options: SectionOptions = {}): Promise<Figure> =>
  plotSection("crossSection", "a vertical dimension", isVertical, cube, options);

/** Time against latitude, longitude or height. Time runs along the bottom, except against longitude. */
export const hovmoller = (cube: Cube, options: SectionOptions = {}): Promise<Figure> =>
  plotSection("hovmoller", "a time dimension", isTime, cube, options);
