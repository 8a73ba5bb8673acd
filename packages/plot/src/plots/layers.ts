// The things that can be drawn on a surface: shading, contour lines and arrows.
import type { Cube } from "@cubes/core";
import { quantile, tickStep } from "d3-array";
import { lab } from "d3-color";
import { Spread } from "../axes/axis.js";
import { type ColorScale, colorScaleOf, roundLevels, USUAL_BANDS } from "../colors/color-scale.js";
import { colorBar, note, remarked } from "../colors/keys.js";
import type { Key, Panel } from "../figure/layout.js";
import { element, INK } from "../figure/svg.js";
import { cellValues, type Sampler } from "../grids/sampler.js";
import { labelOf, nameOf, quantity } from "../labels/names.js";
import { formatNumber } from "../labels/numbers.js";
import type { MapPanel } from "../maps/map.js";
import { type ArrowAxes, arrowKey, arrowSites, drawArrows, type Site } from "../marks/arrows.js";
import { contourLines } from "../marks/contour-lines.js";
import { fieldImage } from "../marks/image.js";
import type { ColorOptions } from "../options.js";
import type { Field } from "./surfaces.js";

export interface Layer {
  readonly cube: Cube;
  readonly key: Key;
  /** Settles the scale that all panels share. */
  readonly prepare: (panel: Panel) => Promise<void>;
  /** Draws a panel, counted through the stamps of each frame in turn. */
  readonly draw: (panel: Panel, index: number) => Promise<string>;
}

/** With `inViewOnly`, data outside a chosen region do not stretch the scale. */
async function spreadOf(fields: readonly Field[], panel: Panel, inViewOnly: boolean): Promise<Spread> {
  const spread = new Spread();
  for (const field of fields) {
    const [values, sampler] = [await field.values(), inViewOnly ? field.sampler(panel) : undefined];
    spread.add(sampler ? cellValues(sampler, values) : values);
  }
  return spread;
}

function markers({ grid }: Field, values: Float64Array, scale: ColorScale, panel: Panel): string {
  const style = { r: values.length > 300 ? 3 : 4.5, stroke: INK, "stroke-width": 0.4 };
  return Array.from(values, (value, cell) => {
    const fill = Number.isFinite(value) && scale.colors[scale.indexOf(value)];
    const at = grid && fill && panel.locate(...grid.centerOf(cell));
    return at ? element("circle", { cx: at[0], cy: at[1], fill, ...style }) : "";
  }).join("");
}

function isMostlyDark(values: Float64Array, sampler: Sampler | undefined, { colors, indexOf }: ColorScale): boolean {
  const isDark = colors.map((color) => lab(color).l < 35);
  const sample = Array.from(
    { length: 1000 },
    (_, i) => values[sampler?.cells[Math.floor(sampler.cells.length * ((i * 0.618034) % 1))] ?? -1],
  );
  const known = sample.filter((value) => Number.isFinite(value) && indexOf(value) >= 0);
  return known.length > 950 && known.filter((value) => isDark[indexOf(value)]).length > 750;
}

/** What a figure keeps of its colours. It is apart from the layer, so as not to hold on to the data. */
export class Palette {
  scale: ColorScale | undefined;
  /** Whether most of the picture is too dark for black coasts, as a map of rainfall is. */
  isDark = false;
  readonly colorOf = (value: number): string | undefined =>
    Number.isFinite(value) ? this.scale?.colors[this.scale.indexOf(value)] : undefined;
}

export function shadingLayer(
  cube: Cube,
  fields: readonly Field[],
  isSmooth: boolean,
  inViewOnly: boolean,
  options: ColorOptions,
  palette: Palette,
): Layer {
  return {
    cube,
    key: remarked(
      colorBar(() => palette.scale, labelOf(cube)),
      options.colorLog ? "Values of zero or less are blank" : "",
    ),
    async prepare(panel) {
      const spread = await spreadOf(fields, panel, inViewOnly);
      const levels = options.levels ?? (isSmooth ? USUAL_BANDS : undefined);
      if (spread.min > spread.max) return;
      palette.scale = colorScaleOf(spread, cube.units, { ...options, levels });
      palette.isDark = isMostlyDark(await fields[0].values(), fields[0].sampler(panel), palette.scale);
    },
    async draw(panel, index) {
      const { scale } = palette;
      if (!scale) return "";
      const [values, sampler] = [await fields[index].values(), fields[index].sampler(panel)];
      if (!sampler) return markers(fields[index], values, scale, panel);
      return fieldImage(isSmooth ? sampler.smooth(values) : cellValues(sampler, values), sampler, scale, panel);
    },
  };
}

export function contourLayer(
  cube: Cube,
  fields: readonly Field[],
  inViewOnly: boolean,
  wanted: number | readonly number[] = 10,
): Layer {
  let levels = typeof wanted === "object" ? wanted : [];
  const describe = () => {
    if (typeof wanted === "object") return `Contours: ${labelOf(cube)}`;
    if (levels.length < 2) return `${nameOf(cube)} has no contours: it is uniform or missing`;
    return `Contours: ${nameOf(cube)}, every ${quantity(formatNumber(levels[1] - levels[0]), cube.units)}`;
  };
  return {
    cube,
    key: note(describe),
    async prepare(panel) {
      if (typeof wanted === "object") return;
      const spread = await spreadOf(fields, panel, inViewOnly);
      if (spread.min < spread.max) levels = roundLevels(spread.range, wanted);
    },
    async draw(panel, index) {
      const sampler = fields[index].sampler(panel);
      return sampler ? contourLines(sampler.smooth(await fields[index].values()), sampler, levels, panel) : "";
    },
  };
}

export function arrowLayer(
  cube: Cube,
  us: readonly Field[],
  vs: readonly Field[],
  spacing: number,
  axes: ArrowAxes,
): Layer {
  const sites = new Map<unknown, Site[]>();
  let [rate, reference] = [1, 1];
  return {
    cube,
    key: arrowKey(() => ({ length: rate * reference, label: quantity(formatNumber(reference), cube.units) })),
    async prepare(panel) {
      const speeds: number[] = [];
      for (const [i, { grid, sampler, values }] of us.entries()) {
        const [u, v] = [await values(), await vs[i].values()];
        if (grid && !sites.has(grid))
          sites.set(grid, arrowSites(grid, sampler(panel), u.length, panel as MapPanel, spacing, axes));
        for (const { cell } of sites.get(grid) ?? []) speeds.push(Math.hypot(u[cell], v[cell]));
      }
      const strong =
        quantile(
          speeds.filter((speed) => speed > 0 && speed < Infinity),
          0.95,
        ) ?? 1;
      // The cells of a coarse grid are further apart than the spacing.
      const room = Math.sqrt((panel.width * panel.height) / (sites.get(us[0].grid)?.length || 1));
      rate = Math.max(spacing, Math.min(room * 0.9, 1.6 * spacing)) / strong;
      reference = tickStep(0, strong, 1);
    },
    draw: async (_, index) =>
      drawArrows(sites.get(us[index].grid) ?? [], await us[index].values(), await vs[index].values(), rate),
  };
}
