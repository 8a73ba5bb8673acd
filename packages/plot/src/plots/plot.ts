// Gathers layers on a map or a pair of axes.
import type { Cube } from "@cubes/core";
import { Rulers } from "../axes/rulers.js";
import { legend, remarked } from "../colors/keys.js";
import type { Palettes } from "../colors/palette.js";
import { PlotColors } from "../colors/plot-colors.js";
import { dimsOf, findDim, isTime, isVertical, wrongDimensions } from "../cubes/dimensions.js";
import { facetsOf, firstPanel, panelsOf } from "../cubes/facets.js";
import type { Figure } from "../figure/figure.js";
import type { Key, Panel, Plan } from "../figure/layout.js";
import { figureOf, type Source } from "../figure/source.js";
import { findHorizontal } from "../grids/horizontal.js";
import { describeOverlay, distinguish } from "../labels/cells.js";
import { titleOf } from "../labels/names.js";
import { ownGround } from "../layers/ground.js";
import type { Context, Layer, Marks } from "../layers/layer.js";
import { checkSeries } from "../layers/series.js";
import { type Field, horizontalOf, mapFields, pickerOf, sectionFields } from "../layers/surfaces.js";
import { mapStage } from "../maps/map.js";
import { checkProjection } from "../maps/projections.js";
import { viewOf } from "../maps/view.js";
import { Backdrop } from "../marks/backdrop.js";
import {
  type AxisOptions,
  axisKeys,
  badOption,
  cannotPlot,
  checkPlotOptions,
  type FigureOptions,
  type MapOptions,
  mapKeys,
  refuseOptions,
  type SecondAxisOptions,
  secondAxisKeys,
} from "../options.js";

/** Horizontal fields make a map, unless `x` or `y` asks for plain axes. */
export interface PlotOptions extends FigureOptions, MapOptions, AxisOptions, SecondAxisOptions {
  /** The coordinate along the bottom. */
  readonly x?: string | undefined;
  /** The coordinate up the side. It makes lines upright, as they are by default along a vertical coordinate. */
  readonly y?: string | undefined;
}

export const plotKeys = [...mapKeys, ...axisKeys, ...secondAxisKeys, "x", "y"];

/** A layer with its cubes, and a slice of each that has the dimensions of one panel. */
interface Member {
  readonly layer: Layer;
  readonly cubes: readonly Cube[];
  readonly samples: readonly Cube[];
}

type Surface = "map" | "section" | "lines" | "profile";

function checkSection(panel: Cube): void {
  if (panel.ndim === 2) return;
  const horizontal = findHorizontal(panel)?.dims ?? [];
  const spare = dimsOf(panel).filter((dim) => horizontal.length < 2 || !horizontal.includes(dim));
  throw wrongDimensions(panel, "a field takes two dimensions", panel.ndim > 2 ? spare : []);
}

/** Whether a panel is a map. Points along a transect have positions too, but with height or time they are a section. */
function isMap(panel: Cube, options: PlotOptions): boolean {
  const horizontal = findHorizontal(panel);
  if (options.x !== undefined || options.y !== undefined || !horizontal) return false;
  return horizontal.dims.length === 2 || panel.ndim !== 2 || panel.mesh !== undefined;
}

function surfaceOf(members: readonly Member[], options: PlotOptions): Surface {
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
function checkMembers(members: readonly Member[], surface: Surface, options: PlotOptions): void {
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
function headlinersOf(members: readonly Member[], surface: Surface): readonly Member[] {
  const withData = members.filter(({ cubes }) => cubes.length > 0);
  if (surface === "map" || surface === "section") {
    return [withData.find(({ layer }) => layer.parts.fields), ...withData]
      .filter((own) => own !== undefined)
      .slice(0, 1);
  }
  const lines = withData.filter(({ layer }) => layer.kind === "line");
  return lines.length > 0 ? lines : withData;
}

function legendOf(marks: readonly Marks[]): Key {
  const entries = marks.flatMap((own) => own.entries?.() ?? []).filter(({ label }) => label !== "");
  return legend(entries.length === 1 && entries[0].isOptional ? [] : entries);
}

/** Lines and notes need the axes that fields set, whatever order they are drawn in. */
const BINDING_ORDER = { field: 0, places: 0, series: 1, note: 2 };
const SIZES = { map: [860, 720], section: [800, 560], lines: [800, 460], profile: [540, 640] } as const;

async function planLayers(
  layers: readonly Layer[],
  options: PlotOptions,
  shared?: Palettes,
  forced?: Surface,
): Promise<Plan> {
  const members = layers.map((layer): Member => {
    const cubes = layer.parts.cubes?.(options) ?? [];
    return { layer, cubes, samples: cubes.map((cube) => firstPanel(cube, options)) };
  });
  const surface = forced ?? surfaceOf(members, options);
  checkMembers(members, surface, options);
  const headliners = headlinersOf(members, surface);
  const rankOf = ({ layer }: Member) => BINDING_ORDER[layer.parts.role];
  const ordered = [...new Set([...headliners, ...members])].sort((a, b) => rankOf(a) - rankOf(b));
  const headed = headliners.flatMap(({ cubes }) => cubes);
  const facets = await facetsOf(
    ordered.flatMap(({ cubes }) => cubes),
    options,
    headed.length,
  );
  const panels = panelsOf(facets);

  const rulers = surface === "map" ? undefined : Object.assign(new Rulers(), { isUpright: surface === "profile" });
  const colors = new PlotColors(shared);
  const lineCubes = members.flatMap(({ layer, cubes }) => (layer.kind === "line" ? cubes : []));
  const labels = lineCubes.length > 1 ? distinguish(lineCubes) : [];
  const common = {
    options,
    rulers,
    inViewOnly:
      [options.extent, options.xRange, options.yRange].some(Boolean) || /Polar/.test(String(options.projection)),
    paletteFor: colors.paletteFor,
    nextColor: colors.nextColor,
    labelOf: (cube: Cube) => labels[lineCubes.indexOf(cube)] ?? "",
  };
  const bound = new Map<Member, { context: Context; marks: Marks; keys: Key[] }>();
  let position = 0;
  for (const member of ordered) {
    const { layer, cubes } = member;
    const slices = cubes.map((_, i) => panels.map((own) => own[position + i]));
    position += cubes.length;
    const isSmooth = layer.parts.fields === "smooth";
    const all = layer.parts.fields ? slices.flat() : [];
    const laid =
      rulers && all.length > 0
        ? await sectionFields(all, isSmooth, options, rulers)
        : await mapFields(all, isSmooth, options);
    const fields = slices.map((_, i) => laid.slice(i * panels.length, (i + 1) * panels.length));
    const context = { ...common, cubes, slices, fields };
    const marks = await layer.parts.bind(context);
    const remark = headliners.includes(member) || cubes.length === 0 ? "" : describeOverlay(cubes, headed[0]);
    const keys = [...colors.takeKeys(), ...(marks.keys ?? [])].map((key) => remarked(key, remark));
    bound.set(member, { context, marks, keys });
  }

  const lead = bound.get(ordered[0]);
  const leadFields: readonly Field[] = lead?.context.fields[0] ?? [];
  const drawn = members.flatMap((member) => bound.get(member) ?? []);
  const marks = drawn.map((own) => own.marks);
  if (lead && surface === "section" && !layers.some(({ kind }) => kind === "ground")) {
    const ground = await ownGround(lead.context, ordered[0].layer.parts.fields === "smooth");
    if (ground) marks.splice(layers.findLastIndex(({ parts }) => parts.fields) + 1, 0, ground);
  }
  const grids = [...new Set(leadFields.flatMap(({ grid }) => grid ?? []))];
  const covers = grids.length > 0 ? grids : marks.flatMap(({ cover }) => cover ?? []);
  return {
    title: headliners[0]?.layer.parts.title ?? titleOf(headed),
    facets,
    stage: rulers ? rulers.stage(options) : mapStage(await viewOf(covers, options), options),
    size: SIZES[surface],
    keys: [...drawn.flatMap(({ keys }) => keys), legendOf(marks)],
    palette: colors.first,
    async prepare(panel) {
      for (const own of marks) await own.prepare?.(panel);
    },
    tone: async (panel) => marks.find(({ tone }) => tone)?.tone?.(panel) ?? "unshaded",
    picker: (panel) => (leadFields.length > 0 ? pickerOf(leadFields, panel) : undefined),
    draw: (panel, frame, stamp) => drawMarks(marks, panel, frame * facets.captions.length + stamp),
  };
}

/** The coasts or the frame go over the last layer that fills the panel, and under all that follow. */
async function drawMarks(marks: readonly Marks[], panel: Panel, index: number) {
  const backdrop = new Backdrop(panel);
  const parts: string[] = [];
  for (const own of marks) parts.push(await own.draw(panel, index, backdrop));
  const beneath = marks.findLastIndex((own) => own.isBeneath?.(panel)) + 1;
  return { under: parts.slice(0, beneath).join(""), over: parts.slice(beneath).join("") };
}

/** `surface` is otherwise chosen from the layers. */
export function layersSource(given: Layer | readonly Layer[], options: PlotOptions, surface?: Surface): Source {
  const layers = [given].flat();
  if (layers.length === 0 || !layers.every((layer) => layer?.parts)) {
    throw cannotPlot("a plot needs a list of layers, such as [layers.shading(cube)]");
  }
  return { options, plan: (own, shared) => planLayers(layers, own, shared, surface) };
}

export const plotLayers = (layers: readonly Layer[], options: PlotOptions, surface?: Surface): Promise<Figure> =>
  figureOf(layersSource(layers, options, surface));

/**
 * ```ts
 * import { Cube } from "@cubes/core";
 * import { layers, plot } from "@cubes/plot";
 * const rain = new Cube({ longName: "rainfall", units: "mm", data: [3, 1, 4, 1, 5] });
 * const figure = await plot([layers.line(rain, { color: "teal" }), layers.reference({ y: 2.8, label: "Normal" })]);
 * ```
 * Draws layers on one map or one pair of axes, each over those before it. The first with data sets the headings, the
 * region and the units.
 */
export async function plot(layers: Layer | readonly Layer[], options: PlotOptions = {}): Promise<Figure> {
  checkPlotOptions("plot", options, plotKeys);
  return figureOf(layersSource(layers, options));
}
