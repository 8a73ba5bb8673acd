import type { Cube } from "@cubes/core";
import { checkColorOptions } from "../colors/color-scale.js";
import type { Palette } from "../colors/palette.js";
import { plottable } from "../cubes/dimensions.js";
import type { Panel, Tone } from "../figure/layout.js";
import type { Point } from "../figure/svg.js";
import { cellValues } from "../grids/sampler.js";
import { isDark } from "../marks/backdrop.js";
import { fieldImage, pictureOf } from "../marks/image.js";
import { stylesOf } from "../marks/line-style.js";
import { type ColorOptions, checkOwnOptions, colorKeys, partOptions } from "../options.js";
import type { Context, Layer, Marks } from "./layer.js";
import { coloredMarkers, convertedTo } from "./points.js";
import type { Field } from "./surfaces.js";

export interface ShadingOptions extends ColorOptions {
  /** Each cell in the colour of its value ("pcolormesh", the default), or filled contours ("contourf"). */
  readonly shading?: "pcolormesh" | "contourf" | undefined;
  /** From 0 to 1, to let an earlier layer show through. */
  readonly opacity?: number | undefined;
}

const SAMPLES = 1000;

function toneOf(field: Field, values: Float64Array, panel: Panel, { colorOf, scale }: Palette): Tone {
  const cells = field.sampler(panel)?.cells;
  if (!cells) return "light";
  const sample = Array.from({ length: SAMPLES }, (_, i) =>
    colorOf(values[cells[Math.floor(cells.length * ((i * 0.618034) % 1))]]),
  );
  const known = sample.filter((color) => color !== undefined);
  const dark = known.filter(isDark).length;
  return known.length > 0.95 * SAMPLES && dark > 0.75 * SAMPLES
    ? "dark"
    : scale?.colors.some(isDark)
      ? "mixed"
      : "light";
}

function marksOf({ cubes: [cube], fields: [fields], inViewOnly, paletteFor }: Context, options: ShadingOptions): Marks {
  const isSmooth = options.shading === "contourf";
  const palette = paletteFor(cube, partOptions(options, colorKeys)[0], isSmooth);
  const read = async (field: Field) => convertedTo(palette, cube, await field.values());
  const placeOf = (field: Field, cell: number, panel: Panel): Point | undefined =>
    field.grid && panel.locate(...field.grid.centerOf(cell));
  return {
    async prepare(panel) {
      for (const field of fields) {
        const [values, sampler] = [await read(field), inViewOnly ? field.sampler(panel) : undefined];
        if (!inViewOnly) palette.add(values);
        else
          palette.add(sampler ? cellValues(sampler, values) : values.filter((_, cell) => placeOf(field, cell, panel)));
        palette.hasHiddenValues ||= palette.isEmpty && values.some(Number.isFinite);
      }
    },
    isBeneath: (panel) => fields[0].sampler(panel) !== undefined,
    tone: async (panel) => toneOf(fields[0], await read(fields[0]), panel, palette),
    async draw(panel, index, backdrop) {
      const [field, { scale }] = [fields[index], palette];
      if (!scale) return "";
      const [values, sampler] = [await read(field), field.sampler(panel)];
      if (!sampler) return coloredMarkers(values, (cell) => placeOf(field, cell, panel), palette, backdrop, options);
      const picture = pictureOf(isSmooth ? sampler.smooth(values) : cellValues(sampler, values), sampler, scale);
      if ((options.opacity ?? 1) > 0.6) backdrop.add(picture);
      return fieldImage(picture, panel, options.opacity);
    },
  };
}

/** A field in colour, with a colour bar, or a legend if it has flag values. Missing cells are clear. */
export function shading(given: Cube, options: ShadingOptions = {}): Layer {
  checkOwnOptions("shading", options, [...colorKeys, "shading", "opacity"]);
  checkColorOptions(options);
  stylesOf(options, 1);
  const cube = plottable(given);
  const fields = options.shading === "contourf" ? "smooth" : "cells";
  return {
    kind: "shading",
    parts: { role: "field", fields, cubes: () => [cube], bind: (context) => marksOf(context, options) },
  };
}
