// Gathers layers on a map or a pair of axes.
import type { Cube } from "@cubes/core";
import { Rulers } from "../axes/rulers.js";
import { legend, remarked } from "../colors/keys.js";
import type { Palettes } from "../colors/palette.js";
import { PlotColors } from "../colors/plot-colors.js";
import { facetsOf, panelsOf } from "../cubes/facets.js";
import type { Figure } from "../figure/figure.js";
import type { Key, Panel, Plan } from "../figure/layout.js";
import { figureOf, type Source } from "../figure/source.js";
import { describeOverlay, distinguish } from "../labels/cells.js";
import { titleOf } from "../labels/names.js";
import { ownGround } from "../layers/ground.js";
import type { Context, Layer, Marks } from "../layers/layer.js";
import { type Field, mapFields, pickerOf, sectionFields } from "../layers/surfaces.js";
import { type MapPanel, mapStage } from "../maps/map.js";
import { viewOf } from "../maps/view.js";
import { Backdrop } from "../marks/backdrop.js";
import {
  type AxisOptions,
  axisKeys,
  cannotPlot,
  checkPlotOptions,
  type FigureOptions,
  type MapOptions,
  mapKeys,
  type SecondAxisOptions,
  secondAxisKeys,
} from "../options.js";
import { checkMembers, headlinersOf, type Member, memberOf, type Surface, surfaceOf } from "./members.js";

/** Horizontal fields make a map, unless `x` or `y` asks for plain axes. */
export interface PlotOptions extends FigureOptions, MapOptions, AxisOptions, SecondAxisOptions {
  /** The coordinate along the bottom. */
  readonly x?: string | undefined;
  /** The coordinate up the side. It makes lines upright, as they are by default along a vertical coordinate. */
  readonly y?: string | undefined;
}

export const plotKeys = [...mapKeys, ...axisKeys, ...secondAxisKeys, "x", "y"];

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
  const members = await Promise.all(layers.map((layer) => memberOf(layer, options)));
  const surface = forced ?? surfaceOf(members, options);
  checkMembers(members, surface, options);
  const headliners = headlinersOf(members, surface);
  const rankOf = ({ layer }: Member) => BINDING_ORDER[layer.parts.role];
  const ordered = [...new Set([...headliners, ...members])].sort((a, b) => rankOf(a) - rankOf(b));
  const headed = headliners.flatMap(({ cubes }) => cubes);
  // A subtitle must hold for every line and band, while an overlay on a field has a remark of its own.
  const described = surface === "lines" || surface === "profile" ? Infinity : headed.length;
  const facets = await facetsOf(
    ordered.flatMap(({ cubes }) => cubes),
    options,
    described,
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
  // The frames of a sequence share one copy of the coasts, which so cannot follow the colours of each.
  const inksOutlines = surface === "map" && facets.frames.length === 1;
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
    async tone(panel) {
      const tone = marks.find((own) => own.tone)?.tone;
      return !tone ? "unshaded" : inksOutlines ? "light" : tone(panel);
    },
    picker: (panel) => (leadFields.length > 0 ? pickerOf(leadFields, panel) : undefined),
    draw: (panel, frame, stamp) => drawMarks(marks, panel, frame * facets.captions.length + stamp, inksOutlines),
  };
}

/** The coasts or the frame go over the last layer that fills the panel, and under all that follow. */
async function drawMarks(marks: readonly Marks[], panel: Panel, index: number, inksOutlines: boolean) {
  const backdrop = new Backdrop(panel);
  const parts: string[] = [];
  for (const own of marks) parts.push(await own.draw(panel, index, backdrop));
  const beneath = marks.findLastIndex((own) => own.isBeneath?.(panel)) + 1;
  const outlines = inksOutlines ? (panel as MapPanel).outlinesOnDark(backdrop) : "";
  return { under: parts.slice(0, beneath).join(""), over: outlines + parts.slice(beneath).join("") };
}

/** `surface` is otherwise chosen from the layers. */
export function layersSource(given: Layer | readonly Layer[], options: PlotOptions, surface?: Surface): Source {
  const layers = [given].flat();
  if (layers.length === 0 || !layers.every((layer) => layer?.parts?.bind)) {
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
