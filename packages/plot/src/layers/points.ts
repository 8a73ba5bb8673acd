import type { Cube } from "@cubes/core";
import { findGrids, gridPoints } from "@cubes/core/grid";
import { toList } from "@cubes/lazy";
import { checkColorOptions } from "../colors/color-scale.js";
import type { Palette } from "../colors/palette.js";
import { dimsOf, plottable, wrongDimensions } from "../cubes/dimensions.js";
import { readOptions, valuesOf } from "../cubes/reading.js";
import type { Panel } from "../figure/layout.js";
import { element, type Point, text } from "../figure/svg.js";
import { movesOf, type Places } from "../grids/horizontal.js";
import { namesStations } from "../labels/cells.js";
import { type Backdrop, DARK_INK, LIGHT_INK } from "../marks/backdrop.js";
import {
  type ColorOptions,
  cannotPlot,
  checkOwnOptions,
  colorKeys,
  type FigureOptions,
  partOptions,
} from "../options.js";
import type { Context, Layer, Marks } from "./layer.js";

export interface PointsOptions extends ColorOptions {
  /** The diameter of a marker, in CSS pixels. */
  readonly size?: number | undefined;
  /** Whether to write each station's name beside it. */
  readonly names?: boolean | undefined;
}

/** A cube's values in the units of a palette, which another cube may have set. */
export function convertedTo(palette: Palette, { units }: Cube, values: Float64Array): Float64Array {
  return units.equals(palette.units) ? values : values.map((value) => units.convert(value, palette.units));
}

export function coloredMarkers(
  values: Float64Array,
  placeOf: (cell: number) => Point | undefined,
  { colorOf }: Palette,
  backdrop: Backdrop,
  { size = values.length > 300 ? 6 : 9, opacity }: { size?: number | undefined; opacity?: number | undefined },
): string {
  return Array.from(values, (value, cell) => {
    const fill = colorOf(value);
    const at = fill && placeOf(cell);
    return at
      ? element("circle", {
          cx: at[0],
          cy: at[1],
          r: size / 2,
          fill,
          opacity,
          stroke: backdrop.isDarkAt(at) ? LIGHT_INK : DARK_INK,
          "stroke-width": 0.8,
        })
      : "";
  }).join("");
}

/** Refuses a slice unless each of its values has a place of its own. */
export function gridOfPlaces(slice: Cube) {
  const grid = findGrids(slice).find(({ isLocated }) => isLocated);
  if (grid?.dims.length === slice.ndim) return grid;
  const spare = grid ? dimsOf(slice).filter((dim) => !grid.dims.includes(dim)) : [];
  throw wrongDimensions(slice, "each value needs a longitude and a latitude of its own", spare);
}

/** The true position and the value of each point. */
export async function readPoints(slice: Cube, options: FigureOptions): Promise<Places & { values: Float64Array }> {
  const lazy = gridOfPlaces(slice);
  const grid = {
    ...lazy,
    x: await lazy.x.compute(readOptions(options)),
    y: await lazy.y.compute(readOptions(options)),
  };
  const { x, y } = gridPoints(grid);
  const values = await valuesOf(slice.ndim > 1 ? slice.transpose(grid.dims) : slice, options);
  return { ...movesOf(grid).toTrue(x, y), values };
}

function namesBeside(slice: Cube, size: number, placeOf: (cell: number) => Point | undefined): string {
  const coord = slice.coords().find((own) => namesStations(own) && slice.coordDims(own).length === slice.ndim);
  if (!coord) throw cannotPlot(`${slice.name} has no names of stations`);
  return toList(coord.points)
    .map((name, cell) => {
      const at = placeOf(cell);
      return at
        ? text(String(name ?? "").trim(), at[0] + size / 2 + 4, at[1], { size: 11, anchor: "start", halo: true })
        : "";
    })
    .join("");
}

export async function pointMarks(
  context: Context,
  options: PointsOptions,
): Promise<Marks & { sets: readonly Places[] }> {
  const [[cube], [slices]] = [context.cubes, context.slices];
  const [colors] = partOptions(options, colorKeys);
  const palette = context.paletteFor(cube, colors, false, Object.keys(colors).length === 0);
  const sets: (Places & { values: Float64Array })[] = [];
  for (const slice of slices) {
    const set = await readPoints(slice, context.options);
    sets.push({ ...set, values: convertedTo(palette, cube, set.values) });
  }
  const placer =
    ({ x, y }: Places, panel: Panel) =>
    (cell: number) =>
      panel.locate(x[cell], y[cell]);
  const joined = (part: "x" | "y") => Float64Array.from(sets.flatMap((set) => Array.from(set[part])));
  return {
    sets,
    cover: { footprint: { x: joined("x"), y: joined("y") } },
    prepare(panel) {
      for (const set of sets) {
        const placeOf = placer(set, panel);
        palette.add(set.values.filter((_, cell) => placeOf(cell)));
        palette.hasHiddenValues ||= set.values.some(Number.isFinite);
      }
    },
    draw(panel, index, backdrop) {
      const placeOf = placer(sets[index], panel);
      const names = options.names ? panel.clip(namesBeside(slices[index], options.size ?? 9, placeOf)) : "";
      return coloredMarkers(sets[index].values, placeOf, palette, backdrop, options) + names;
    },
  };
}

/** A coloured marker at each point. Without colour options, it shares the bar of an earlier layer of the same name. */
export function points(given: Cube, options: PointsOptions = {}): Layer {
  checkOwnOptions("points", options, [...colorKeys, "size", "names"]);
  checkColorOptions(options);
  const cube = plottable(given);
  const bind = (context: Context) => pointMarks(context, options);
  return { kind: "points", parts: { role: "places", cubes: () => [cube], check: gridOfPlaces, bind } };
}
