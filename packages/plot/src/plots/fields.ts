import type { Cube } from "@cubes/core";
import { checkColorOptions } from "../colors/color-scale.js";
import { remarked } from "../colors/keys.js";
import {
  coordAlong,
  dimsOf,
  findDim,
  inUnitsOf,
  isTime,
  isVertical,
  plottable,
  wrongDimensions,
} from "../cubes/dimensions.js";
import { facetsOf, firstPanel, panelsOf } from "../cubes/facets.js";
import type { Figure } from "../figure/figure.js";
import { layOut, type Panel } from "../figure/layout.js";
import { findHorizontal } from "../grids/horizontal.js";
import { describeOverlay } from "../labels/cells.js";
import { nameOf } from "../labels/names.js";
import { checkProjection } from "../maps/projections.js";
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
  refuseOptions,
} from "../options.js";
import { arrowLayer, contourLayer, type Layer, Palette, shadingLayer } from "./layers.js";
import { chartSurface, horizontalOf, mapSurface, pickerOf } from "./surfaces.js";
import { arrowAxesOf, checkComponents } from "./wind.js";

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
  "colormap" | "range" | "diverging" | "colorLog" | "contours" | "contourLevels"
>;

export interface SectionOptions extends Omit<FieldOptions, keyof MapOptions | keyof ArrowOptions | "arrows"> {
  /** "contourf" by default. */
  readonly shading?: "pcolormesh" | "contourf" | undefined;
}

export interface QuiverOptions extends FigureOptions, MapOptions, ArrowOptions {}

const ARROW_SPACING = 26;
const sectionKeys = [...colorKeys, ...axisKeys, "x", "y", "contours", "contourLevels"];
const fieldKeys = [...sectionKeys, ...mapKeys, ...arrowKeys, "arrows"];

function checkSection(panel: Cube): void {
  if (panel.ndim === 2) return;
  const horizontal = findHorizontal(panel)?.dims ?? [];
  const spare = dimsOf(panel).filter((dim) => horizontal.length < 2 || !horizontal.includes(dim));
  throw wrongDimensions(panel, "a field takes two dimensions", panel.ndim > 2 ? spare : []);
}

/** Whether a panel is a map. Points along a transect have positions too, but with height or time they are a section. */
function isMap(panel: Cube, options: FieldOptions): boolean {
  const horizontal = findHorizontal(panel);
  if (options.x !== undefined || options.y !== undefined || !horizontal) return false;
  return horizontal.dims.length === 2 || panel.ndim !== 2 || panel.mesh !== undefined;
}

/** Draws shading, contours and arrows, or any of them, on one surface. */
async function plotFields(
  shaded: Cube | undefined,
  isSmooth: boolean,
  options: FieldOptions,
  title?: string,
): Promise<Figure> {
  const { contours, arrows } = options;
  if (!contours) refuseOptions(options, ["contourLevels"], "without contours");
  if (!arrows) refuseOptions(options, arrowKeys, "without arrows");
  else if (arrows.length !== 2) throw badOption("arrows must be two cubes");
  checkColorOptions(options);
  checkProjection(options.projection);
  const components = arrows?.map(plottable).map((cube, _, [u]) => inUnitsOf(cube, u)) ?? [];
  const cubes = [...[shaded, contours].flatMap((cube) => (cube ? plottable(cube) : [])), ...components];
  const firsts = cubes.map((cube) => firstPanel(cube, options));
  const onMap = isMap(firsts[0], options) || cubes.length === components.length;
  for (const panel of firsts) (onMap ? horizontalOf : checkSection)(panel);
  if (onMap) refuseOptions(options, axisKeys, "to a map");
  else refuseOptions(options, [...mapKeys, "arrows"], `to ${cubes[0].name} on plain axes, which is not a map`);
  const u = cubes.length - components.length;
  const axes = arrows ? await arrowAxesOf(firsts[u], options) : "true";

  const facets = await facetsOf(cubes, options, u === 0 ? 2 : 1);
  const panels = panelsOf(facets);
  if (arrows) await checkComponents(panels[0][u], panels[0][u + 1], options);
  const inputs = cubes.map((_, i) => ({
    slices: panels.map((slices) => slices[i]),
    isSmooth: i < u && (i > 0 || !shaded || isSmooth),
  }));
  const { stage, size, fields } = await (onMap
    ? mapSurface(inputs, options, shaded !== undefined)
    : chartSurface(inputs, options));
  const inViewOnly =
    [options.extent, options.xRange, options.yRange].some(Boolean) || /Polar/.test(options.projection ?? "");
  const palette = new Palette();
  const shading = shaded && shadingLayer(cubes[0], fields[0], isSmooth, inViewOnly, options, palette);
  const overlays: Layer[] = [];
  if (contours) overlays.push(contourLayer(cubes[u - 1], fields[u - 1], inViewOnly, options.contourLevels));
  if (arrows)
    overlays.push(arrowLayer(cubes[u], fields[u], fields[u + 1], options.arrowSpacing ?? ARROW_SPACING, axes));
  const layers = shading ? [shading, ...overlays] : overlays;

  const prepare = async (panel: Panel) => {
    for (const layer of layers) await layer.prepare(panel);
  };
  const draw = async (panel: Panel, frame: number, stamp: number) => {
    const marks: string[] = [];
    for (const layer of layers) marks.push(await layer.draw(panel, frame * facets.captions.length + stamp));
    const under = shading && fields[0][0].sampler(panel) ? marks.shift() : undefined;
    return { under: under ?? "", over: marks.join("") };
  };
  const keys = layers.map(({ key, cube }) => remarked(key, describeOverlay(cube, cubes[0])));
  return layOut(
    {
      title: title ?? nameOf(cubes[0]),
      facets,
      stage,
      size,
      keys,
      prepare,
      draw,
      picker: (panel) => pickerOf(fields[0], panel),
      colorOf: palette.colorOf,
      ink: () => (palette.isDark ? "#e8e8e8" : "#000"),
    },
    options,
  );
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
  const name = plottable(u).name.replace(/(grid_)?eastward_|(?<=^|_)x_/, "");
  const title = name === u.name ? `${nameOf(u)}, ${nameOf(plottable(v))}` : nameOf(u.rename(name));
  return plotFields(undefined, false, { ...options, arrows: [u, v] }, title);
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
