// What arrows and barbs share: two components, and the cells that get a mark.
import type { Cube } from "@cubes/core";
import { inUnitsOf, plottable } from "../cubes/dimensions.js";
import type { Panel } from "../figure/layout.js";
import { nameOf, titleOf } from "../labels/names.js";
import type { MapPanel } from "../maps/map.js";
import { arrowSites, type Site } from "../marks/arrows.js";
import { stylesOf } from "../marks/line-style.js";
import { type ArrowOptions, arrowKeys, checkOwnOptions } from "../options.js";
import type { Context, Layer, Marks } from "./layer.js";
import { arrowAxesOf, checkComponents } from "./wind.js";

export interface VectorOptions extends ArrowOptions {
  /** By default black, and white where the shading is dark. */
  readonly color?: string | undefined;
}

/** One panel's components, and the cells to mark. */
export type Vectors = (
  panel: Panel,
  index: number,
) => Promise<{ sites: readonly Site[]; u: Float64Array; v: Float64Array }>;

function titleFor(u: Cube, v: Cube): string {
  const name = u.name.replace(/(grid_)?eastward_|(?<=^|_)x_/, "");
  return name === u.name ? titleOf([u, v]) : nameOf(u.rename(name));
}

export function vectorLayer(
  kind: string,
  given: readonly [Cube, Cube],
  options: VectorOptions,
  usualSpacing: number,
  marksOf: (vectors: Vectors, context: Context, spacing: number) => Marks,
): Layer {
  checkOwnOptions(kind, options, [...arrowKeys, "color"]);
  stylesOf(options, 1);
  const [first, second] = given.map(plottable);
  const cubes = [first, inUnitsOf(second, first)];
  const { arrowSpacing: spacing = usualSpacing } = options;
  const bind = async (context: Context) => {
    const [[u], [v]] = context.slices;
    const axes = await arrowAxesOf(u, options);
    await checkComponents(u, v, context.options);
    const [us, vs] = context.fields;
    const sitesOn = new Map<unknown, Site[]>();
    const vectors: Vectors = async (panel, index) => {
      const { grid, sampler, values } = us[index];
      const components = { u: await values(), v: await vs[index].values() };
      if (grid && !sitesOn.has(grid)) {
        sitesOn.set(grid, arrowSites(grid, sampler(panel), components.u.length, panel as MapPanel, spacing, axes));
      }
      return { ...components, sites: sitesOn.get(grid) ?? [] };
    };
    return marksOf(vectors, context, spacing);
  };
  return { kind, parts: { role: "places", fields: "cells", title: titleFor(first, second), cubes: () => cubes, bind } };
}
