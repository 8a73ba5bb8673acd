import type { Cube } from "@cubes/core";
import { Spread } from "../axes/axis.js";
import { roundLevels } from "../colors/color-scale.js";
import { note, sampled } from "../colors/keys.js";
import { inUnitsOf, listOf } from "../cubes/dimensions.js";
import { firstPanel, split } from "../cubes/facets.js";
import { preload } from "../cubes/reading.js";
import { cellValues } from "../grids/sampler.js";
import { distinguish } from "../labels/cells.js";
import { labelOf, nameOf, quantity } from "../labels/names.js";
import { formatNumber } from "../labels/numbers.js";
import { contourLines } from "../marks/contour-lines.js";
import { type LineStyles, lineSwatch, strokeKeys, stylesOf } from "../marks/line-style.js";
import { checkOwnOptions, type FigureOptions } from "../options.js";
import type { Context, Layer, Marks } from "./layer.js";

export interface ContoursOptions extends Omit<LineStyles, "marker"> {
  /** The values of the lines, or roughly how many: 10, or 3 for several members. */
  readonly levels?: number | readonly number[] | undefined;
  /** A coordinate, such as "realization": a set of lines for each of its points, as spaghetti. */
  readonly by?: string | undefined;
  /** Whether to write each line's value on it. By default, unless there are several members. */
  readonly lineLabels?: boolean | undefined;
  /** A name for the legend, in place of the note that describes the lines. */
  readonly label?: string | undefined;
}

function describe(cube: Cube, levels: readonly number[], isListed: boolean, hasLabels: boolean): string {
  if (isListed && hasLabels) return `Contours: ${labelOf(cube)}`;
  if (!isListed && levels.length < (hasLabels ? 2 : 1))
    return `${nameOf(cube)} has no contours: it is uniform, missing or out of view`;
  const values = hasLabels ? [levels[1] - levels[0]] : levels;
  const written = quantity(values.map((value) => formatNumber(value)).join(", "), cube.units);
  return `Contours: ${nameOf(cube)}, ${hasLabels ? "every" : "at"} ${written}`;
}

function marksOf({ cubes, fields, inViewOnly, nextColor }: Context, options: ContoursOptions): Marks {
  const isSpaghetti = cubes.length > 1;
  const { levels: wanted = isSpaghetti ? 3 : 10, lineLabels: hasLabels = !isSpaghetti, label } = options;
  let levels = typeof wanted === "object" ? wanted : [];
  const styles = stylesOf(options, cubes.length);
  const colors = styles.map(({ color }) => (color || !isSpaghetti ? () => color : nextColor("line")));
  const styleOf = (member: number) => ({ ...styles[member], color: colors[member]() });
  const hasOwnColors = isSpaghetti && typeof options.color !== "string";
  const labels = label ? [label] : hasOwnColors ? distinguish(cubes) : [];
  return {
    keys: label ? [] : [note(() => describe(cubes[0], levels, typeof wanted === "object", hasLabels))],
    entries: () => sampled(labels.map((own, member) => ({ label: own, swatch: lineSwatch(styleOf(member)) }))),
    async prepare(panel) {
      if (typeof wanted === "object") return;
      const spread = new Spread();
      for (const field of fields.flat()) {
        const [values, sampler] = [await field.values(), inViewOnly ? field.sampler(panel) : undefined];
        spread.add(sampler ? cellValues(sampler, values) : values);
      }
      if (spread.min < spread.max) levels = roundLevels(spread.range, wanted);
      // The note lists levels that have no labels, and should name only those that are drawn.
      if (!hasLabels) levels = levels.filter((level) => level > spread.min && level < spread.max);
    },
    async draw(panel, index, backdrop) {
      let markup = "";
      for (const [member, own] of fields.entries()) {
        const sampler = own[index].sampler(panel);
        const pen = { style: styleOf(member), hasLabels, backdrop };
        if (sampler) markup += contourLines(sampler.smooth(await own[index].values()), sampler, levels, panel, pen);
      }
      return markup;
    },
  };
}

/** Members that are not spread over stamps or frames are drawn together. */
async function membersOf(cube: Cube, by: string | undefined, options: FigureOptions): Promise<Cube[]> {
  const panel = firstPanel(cube, options);
  const isEnsemble = panel.ndim > 2 && panel.coords("realization").some((coord) => panel.coordDims(coord).length === 1);
  const name = by ?? (isEnsemble && "realization");
  // Reading the members together computes what they share only once.
  return name ? split([await preload(cube, options)], name, "by").map(({ cubes }) => cubes[0]) : [cube];
}

/** Labelled contour lines. Several cubes, or the members of an ensemble, are spaghetti: each in its own colour. */
export function contours(given: Cube | Iterable<Cube>, options: ContoursOptions = {}): Layer {
  checkOwnOptions("contours", options, [...strokeKeys, "levels", "by", "lineLabels", "label"]);
  const list = listOf(given).map((cube, _, [first]) => inUnitsOf(cube, first));
  const cubes = async (figure: FigureOptions) =>
    (await Promise.all(list.map((cube) => membersOf(cube, options.by, figure)))).flat();
  return {
    kind: "contours",
    parts: { role: "field", fields: "smooth", cubes, bind: (context) => marksOf(context, options) },
  };
}
