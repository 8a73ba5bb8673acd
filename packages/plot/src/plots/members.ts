// What a list of layers asks for: a map, a section or a graph.
import type { Cube } from "@cubes/core";
import { dimsOf, findDim, isTime, isVertical, wrongDimensions } from "../cubes/dimensions.js";
import { firstPanel } from "../cubes/facets.js";
import { findHorizontal } from "../grids/horizontal.js";
import type { Layer } from "../layers/layer.js";
import { checkSeries } from "../layers/series.js";
import { horizontalOf, type SurfaceOptions } from "../layers/surfaces.js";
import { checkProjection } from "../maps/projections.js";
import { axisKeys, badOption, cannotPlot, mapKeys, refuseOptions, secondAxisKeys } from "../options.js";

/** A layer with its cubes, and a slice of each that has the dimensions of one panel. */
export interface Member {
  readonly layer: Layer;
  readonly cubes: readonly Cube[];
  readonly samples: readonly Cube[];
}

export type Surface = "map" | "section" | "lines" | "profile";

function checkSection(panel: Cube): void {
  if (panel.ndim === 2) return;
  const horizontal = findHorizontal(panel)?.dims ?? [];
  const spare = dimsOf(panel).filter((dim) => horizontal.length < 2 || !horizontal.includes(dim));
  throw wrongDimensions(panel, "a field takes two dimensions", panel.ndim > 2 ? spare : []);
}

/** Whether a panel is a map. Points along a transect have positions too, but with height or time they are a section. */
function isMap(panel: Cube, options: SurfaceOptions): boolean {
  const horizontal = findHorizontal(panel);
  if (options.x !== undefined || options.y !== undefined || !horizontal) return false;
  return horizontal.dims.length === 2 || panel.ndim !== 2 || panel.mesh !== undefined;
}

export function surfaceOf(members: readonly Member[], options: SurfaceOptions): Surface {
  const [field, series] = ["field", "series"].map((role) => members.find(({ layer }) => layer.parts.role === role));
  if (field) return isMap(field.samples[0], options) ? "map" : "section";
  if (!series) {
    if (members.some(({ layer }) => layer.parts.role === "places") || options.extent) return "map";
    throw cannotPlot("a plot needs a layer with data, or an extent");
  }
  if (options.x !== undefined && options.y !== undefined) throw badOption("lines take x or y, but not both");
  const has = (test: typeof isTime) => findDim(series.samples[0], test) !== undefined;
  return options.y !== undefined || (options.x === undefined && has(isVertical) && !has(isTime)) ? "profile" : "lines";
}

/** Refuses what does not suit the surface, before any data are read. */
export function checkMembers(members: readonly Member[], surface: Surface, options: SurfaceOptions): void {
  const name = members.flatMap(({ cubes }) => cubes)[0]?.name;
  const offMap = `to ${name} on plain axes, which is not a map`;
  for (const { layer, samples } of members) {
    const { role, fields, check } = layer.parts;
    if (role === "places" && surface !== "map") throw badOption(`${layer.kind} does not apply ${offMap}`);
    if (role === "series" && surface === "map") throw badOption(`${layer.kind} does not apply to a map`);
    for (const sample of samples) {
      check?.(sample, options);
      if (fields) (surface === "map" ? horizontalOf : checkSection)(sample);
      else if (role === "series" && surface !== "section") checkSeries(sample, options, surface === "profile");
    }
  }
  if (surface === "map") refuseOptions(options, [...axisKeys, ...secondAxisKeys, "x", "y"], "to a map");
  else refuseOptions(options, mapKeys, offMap);
  checkProjection(options.projection);
}

/** The layers that the headings describe: the first with data, or else all of the lines. */
export function headlinersOf(members: readonly Member[], surface: Surface): readonly Member[] {
  const withData = members.filter(({ cubes }) => cubes.length > 0);
  if (surface === "map" || surface === "section") {
    return [withData.find(({ layer }) => layer.parts.fields), ...withData]
      .filter((own) => own !== undefined)
      .slice(0, 1);
  }
  const lines = withData.filter(({ layer }) => layer.kind === "line");
  return lines.length > 0 ? lines : withData;
}

export async function memberOf(layer: Layer, options: SurfaceOptions): Promise<Member> {
  const cubes = (await layer.parts.cubes?.(options)) ?? [];
  return { layer, cubes, samples: cubes.map((cube) => firstPanel(cube, options)) };
}
