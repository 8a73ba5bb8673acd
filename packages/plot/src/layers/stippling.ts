import type { Cube } from "@cubes/core";
import { SWATCH } from "../colors/keys.js";
import { plottable } from "../cubes/dimensions.js";
import type { Panel } from "../figure/layout.js";
import { type Point, rounded, stroked } from "../figure/svg.js";
import { nameOf } from "../labels/names.js";
import { DARK_INK, inked } from "../marks/backdrop.js";
import { stylesOf } from "../marks/line-style.js";
import { cannotPlot, checkOwnOptions } from "../options.js";
import { type Context, entryIf, type Layer, type Marks } from "./layer.js";
import type { Field } from "./surfaces.js";

export interface StipplingOptions {
  /** Marks the cells whose p-value is below this. It is 0.05 for a cube that is called `p_value`, or has one. */
  readonly significance?: number | undefined;
  /** "dots" by default. */
  readonly pattern?: "dots" | "hatching" | undefined;
  /** The distance between the marks, in CSS pixels; 6 by default. */
  readonly spacing?: number | undefined;
  /** By default black, and white where the shading is dark. */
  readonly color?: string | undefined;
  /** What the legend says of the marks. `""` says nothing. */
  readonly label?: string | undefined;
}

/** The places of an even lattice over the chosen cells, or of the chosen ones among scattered points. */
function placesOver(field: Field, isChosen: Uint8Array, panel: Panel, spacing: number, isStaggered: boolean): Point[] {
  const [sampler, { grid }] = [field.sampler(panel), field];
  const places: Point[] = [];
  if (!sampler) {
    for (const [cell, chosen] of isChosen.entries()) {
      const at = chosen && grid && panel.locate(...grid.centerOf(cell));
      if (at) places.push(at);
    }
    return places;
  }
  for (let row = 0, y = spacing / 2; y < panel.height; row++, y += spacing) {
    const start = Math.floor((y * sampler.height) / panel.height) * sampler.width;
    for (let x = spacing * (isStaggered ? 0.25 + 0.5 * (row % 2) : 0.5); x < panel.width; x += spacing) {
      if (isChosen[sampler.cells[start + Math.floor((x * sampler.width) / panel.width)]]) places.push([x, y]);
    }
  }
  return places;
}

function marksOf({ cubes: [cube], fields: [fields] }: Context, options: StipplingOptions): Marks {
  const { significance, spacing = 6, pattern = "dots", color } = options;
  const isDots = pattern === "dots";
  const pathAt = ([x, y]: Point) =>
    isDots
      ? `M${rounded(x)},${rounded(y)}h.01`
      : `M${rounded(x - spacing / 2)},${rounded(y + spacing / 2)}l${spacing} ${-spacing}`;
  const draw = (path: string, ink: string, kind?: string) =>
    stroked(path, ink, isDots ? 1.5 : 0.6, { "stroke-linecap": "round", class: kind });
  const isChosen = (value: number) => {
    if (Number.isNaN(value)) return false;
    if (significance === undefined ? value === 0 || value === 1 : value >= 0 && value <= 1) {
      return significance === undefined ? value === 1 : value < significance;
    }
    const needs = significance === undefined ? "a condition, or p-values and a significance" : "p-values";
    throw cannotPlot(`stippling needs ${needs}, but ${cube.name} has the value ${value}`);
  };
  const unnamed = cube.name === "unknown" ? "" : nameOf(cube);
  const { label = significance === undefined ? unnamed : `p < ${significance}` } = options;
  const sample = [-3, 3].flatMap((y) => [1, 3, 5, 7].map((eighths) => pathAt([(SWATCH * eighths) / 8, y])));
  return {
    entries: entryIf(label, () => draw(sample.join(""), color ?? DARK_INK)),
    isBeneath: (panel) => fields[0].sampler(panel) !== undefined,
    async draw(panel, index, backdrop) {
      const chosen = Uint8Array.from(await fields[index].values(), (value) => Number(isChosen(value)));
      const marks = placesOver(fields[index], chosen, panel, spacing, isDots).map((at) => ({ at, path: pathAt(at) }));
      return inked(marks, backdrop, color, (path, ink) => draw(path, ink, "stippling"));
    },
  };
}

/** Marks where a condition holds, or where a p-value is small. A result of `trend` or `tTest` brings its own p-value. */
export function stippling(given: Cube, options: StipplingOptions = {}): Layer {
  checkOwnOptions("stippling", options, ["significance", "pattern", "spacing", "color", "label"]);
  stylesOf(options, 1);
  const whole = plottable(given);
  const own = whole.ancillaryVariables.find(({ name }) => name === "p_value");
  if (own && whole.ancillaryVariableDims(own).some((dim, i) => dim !== i)) {
    throw cannotPlot(`the p_value of ${whole.name} is not laid out as its values are`);
  }
  const cube = own ? whole.with({ data: own.data, units: "1" }) : whole;
  const { significance = own || cube.name === "p_value" ? 0.05 : undefined } = options;
  const bind = (context: Context) => marksOf(context, { ...options, significance });
  return { kind: "stippling", parts: { role: "field", fields: "cells", cubes: () => [cube], bind } };
}
