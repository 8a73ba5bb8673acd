// Several plots in one figure.
import type { ComputeOptions } from "@cubes/lazy";
import { computeOptionNames } from "@cubes/lazy/plugin";
import { checkColorOptions } from "../colors/color-scale.js";
import { Palette, type Palettes } from "../colors/palette.js";
import type { Drawing } from "../figure/drawing.js";
import { Figure } from "../figure/figure.js";
import { headingsOf, PADDING } from "../figure/headings.js";
import { checkImageSize, type Insets, layOut, type Plan, surroundsOf } from "../figure/layout.js";
import { sizeInPixels } from "../figure/lengths.js";
import { type Source, sourceOf } from "../figure/source.js";
import { type Point, shifted } from "../figure/svg.js";
import type { Layer } from "../layers/layer.js";
import {
  badOption,
  type ColorOptions,
  cannotPlot,
  checkOwnOptions,
  checkPlotOptions,
  colorKeys,
  type FigureOptions,
  partOptions,
  refuseOptions,
} from "../options.js";
import { layersSource, type PlotOptions, plotKeys } from "./plot.js";

/** A figure from any plot function, which is drawn again to fit; or layers and options, which are drawn only once. */
export type PanelPlot =
  | Figure
  | Promise<Figure>
  | (Omit<PlotOptions, "width" | "height" | "scale" | keyof ComputeOptions> & {
      readonly layers: Layer | readonly Layer[];
    });

/** The colour options are for a shared bar. */
export interface PanelsOptions extends Omit<FigureOptions, "stamps" | "sequence">, ColorOptions {
  /** With "shared", the first coloured layer of each panel is on one scale. "separate" by default. */
  readonly colorBar?: "shared" | "separate" | undefined;
  /** What goes before each title: "(a)", "(b)" and so on by default, or `false` for nothing. */
  readonly letters?: boolean | readonly string[] | undefined;
}

interface Cell {
  readonly plan: Plan;
  readonly options: FigureOptions;
  readonly letter: string;
}

const MOST_PANELS = 52;
const ALPHABET = "abcdefghijklmnopqrstuvwxyz";
const figureWideKeys = ["width", "height", "scale", ...computeOptionNames];

function sourceFor(item: Awaited<PanelPlot>): Source {
  if (item instanceof Figure || !item?.layers) {
    const source = item instanceof Figure && sourceOf(item);
    if (!source) throw cannotPlot("each panel must be the figure of one plot, or { layers }");
    return source;
  }
  const { layers, ...options } = item;
  checkPlotOptions("a panel", options, plotKeys);
  refuseOptions(options, figureWideKeys, "to one panel: give it to panels");
  return layersSource(layers, options);
}

function lettersFor(count: number, letters: PanelsOptions["letters"] = true): readonly string[] {
  if (typeof letters === "boolean") {
    return Array.from({ length: count }, (_, i) =>
      letters ? `(${ALPHABET[i % 26].repeat(1 + Math.floor(i / 26))})` : "",
    );
  }
  if (Array.isArray(letters) && letters.length === count) return letters.map(String);
  throw badOption(`letters must be true, false, or have one for each of the ${count} panels`);
}

/** One palette for every panel, with the options that the figure gives, and otherwise those that the panels agree on. */
function sharedPalettes(overall: ColorOptions): Palettes {
  let first: { palette: Palette; options: ColorOptions } | undefined;
  return (cube, own, isSmooth) => {
    const options = { ...own, ...overall };
    checkColorOptions(options);
    first ??= { palette: new Palette(cube, options, isSmooth), options };
    const { palette, options: settled } = first;
    if (!cube.units.equals(palette.units) && !cube.units.isConvertible(palette.units)) {
      throw cannotPlot(
        `${cube.name} in "${cube.units}" cannot share a colour bar with ${palette.name} in "${palette.units}"`,
      );
    }
    const clash = Object.entries(options).find(([key, value]) => String(value) !== String(Object(settled)[key]));
    if (clash) throw badOption(`the panels share a colour bar, but differ in ${clash[0]}`);
    return palette;
  };
}

/** The insets of each cell, and the height of each row, such that frames line up along rows and down columns. */
function alignCells(cells: readonly Cell[], columns: number, cellWidth: number, room: number | undefined) {
  const measure = ({ plan, options, letter }: Cell, insets?: Insets) =>
    surroundsOf(plan, options, cellWidth, { letter, ...(insets && { insets }) });
  const rowOf = (i: number) => Math.floor(i / columns);
  const own = cells.map((cell) => measure(cell).insets);
  const sides = cells.map((_, i) => {
    const most = (side: "left" | "right") =>
      Math.max(...own.filter((_, k) => k % columns === i % columns).map((insets) => insets[side]));
    return { left: most("left"), right: most("right"), top: 0, bottom: 0 };
  });
  const measured = cells.map((cell, i) => ({ ...measure(cell, sides[i]), aspect: cell.plan.stage.aspect }));
  const rows = Array.from({ length: rowOf(cells.length - 1) + 1 }, (_, row) => {
    const mates = measured.filter((_, i) => rowOf(i) === row);
    // A chart takes any height, so beside a map it asks for little.
    const chartShape = mates.some(({ aspect }) => aspect) ? 0.45 : 0.62;
    const heights = mates.map(
      ({ across, aspect, rows: count, rowGap }) =>
        (Math.min(420, across * (aspect ? Math.min(1.3, 1 / aspect) : chartShape)) + rowGap) * count - rowGap,
    );
    const [top, bottom] = (["top", "bottom"] as const).map((side) =>
      Math.max(...mates.map(({ insets }) => insets[side])),
    );
    return { top, bottom, inner: Math.max(...heights) };
  });
  const total = (part: (row: (typeof rows)[number]) => number) => rows.reduce((sum, row) => sum + part(row), 0);
  const stretch =
    room === undefined ? 1 : (room - total(({ top, bottom }) => top + bottom)) / total(({ inner }) => inner);
  return {
    insets: sides.map((insets, i) => ({ ...insets, top: rows[rowOf(i)].top, bottom: rows[rowOf(i)].bottom })),
    heights: rows.map(
      ({ top, bottom, inner }) => top + bottom + (room === undefined ? Math.ceil(inner) : Math.floor(inner * stretch)),
    ),
  };
}

/** Panels that are sequences move together, and the others stay still. */
function framesOf(drawings: readonly Drawing[], corners: readonly Point[]): Drawing["frames"] {
  const longest = drawings.reduce((a, b) => (b.frames.length > a.frames.length ? b : a)).frames;
  const isInStep = ({ frames }: Drawing) => frames.length === 1 || frames.length === longest.length;
  if (!drawings.every(isInStep)) throw cannotPlot("panels that are sequences must have the same number of frames");
  return longest.map(({ label }, frame) => ({
    label,
    body: drawings.map(({ frames }, i) => shifted(...corners[i], (frames[frame] ?? frames[0]).body)).join(""),
  }));
}

/** Counts through the stamps of each plot in turn. */
function locator(
  locates: readonly Drawing["locate"][],
  counts: readonly number[],
  corners: readonly Point[],
): Drawing["locate"] {
  const stamps = counts.flatMap((length, plot) => Array.from({ length }, (_, stamp) => ({ plot, stamp })));
  return (x, y, panel) => {
    if (!stamps[panel]) return undefined;
    const { plot, stamp } = stamps[panel];
    const point = locates[plot](x, y, stamp);
    return point && [point[0] + corners[plot][0], point[1] + corners[plot][1]];
  };
}

/**
 * ```ts
 * import { Cube } from "@cubes/core";
 * import { histogram, line, panels } from "@cubes/plot";
 * const rain = new Cube({ longName: "rainfall", units: "mm", data: [3, 1, 4, 1, 5] });
 * const figure = await panels([line(rain), histogram(rain)], { width: "180mm" });
 * ```
 * Plots of any kinds in rows, lettered, with their frames in line.
 */
export async function panels(plots: readonly PanelPlot[], options: PanelsOptions = {}): Promise<Figure> {
  if (!Array.isArray(plots)) throw cannotPlot("panels takes a list of plots");
  const sources = (await Promise.all(plots)).map(sourceFor);
  checkOwnOptions("panels", options, [
    ...figureWideKeys,
    ...colorKeys,
    "title",
    "subtitle",
    "columns",
    "colorBar",
    "letters",
  ]);
  const count = sources.length;
  if (count === 0 || count > MOST_PANELS) throw cannotPlot(`panels takes from 1 to ${MOST_PANELS} plots, not ${count}`);
  const isShared = options.colorBar === "shared";
  if (!isShared) refuseOptions(options, colorKeys, 'without colorBar: "shared"');
  const shared = isShared ? sharedPalettes(partOptions(options, colorKeys)[0]) : undefined;
  const letters = lettersFor(count, options.letters);
  const cells: Cell[] = [];
  for (const [i, source] of sources.entries()) {
    const onProgress = ({ fraction }: { fraction: number }) =>
      options.onProgress?.({ fraction: (i + fraction) / count });
    const own = {
      ...partOptions(source.options, ["width", "height", "scale", "signal"])[1],
      ...partOptions(options, figureWideKeys)[0],
      onProgress,
    };
    cells.push({ plan: await source.plan(own, shared), options: own, letter: letters[i] });
  }
  const palette = cells.find(({ plan }) => plan.palette)?.plan.palette;
  if (isShared && !palette) throw badOption("colorBar is shared, but no panel has colours");

  const { title = "", subtitle = "", scale = 2 } = options;
  const asked = sizeInPixels(options);
  const columns = Math.min(count, options.columns ?? (count === 3 ? 3 : Math.ceil(Math.sqrt(count))));
  const width = Math.round(asked.width ?? Math.min(1320, 240 + 400 * columns));
  const cellWidth = Math.floor((width - PADDING) / columns);
  const headings = headingsOf(
    title,
    subtitle,
    { frames: cells[0].plan.facets.frames.slice(0, 1) },
    width - 2 * PADDING,
  );
  const top = title || subtitle ? Math.ceil(headings.height) - 4 : PADDING / 2;
  const key = (isShared && palette?.key) || (() => ({ height: 0, markup: "" }));
  const below = key(width - 2 * PADDING).height + PADDING;
  const { insets, heights } = alignCells(cells, columns, cellWidth, asked.height && asked.height - top - below);
  const topOf = (row: number) => heights.slice(0, row).reduce((sum, own) => sum + own, top);
  const height = Math.round(asked.height ?? topOf(heights.length) + below);
  checkImageSize(width, height, scale);

  const painters = [];
  for (const [i, { plan, options: own, letter }] of cells.entries()) {
    const size = { width: cellWidth, height: heights[Math.floor(i / columns)] };
    painters.push(await layOut(plan, { ...own, ...size }, { letter, insets: insets[i] }));
  }
  const drawings: Drawing[] = [];
  for (const paint of painters) drawings.push(await paint());
  const corners = cells.map((_, i): Point => [PADDING / 2 + (i % columns) * cellWidth, topOf(Math.floor(i / columns))]);
  const parts = [
    shifted(width / 2, 0, headings.title + headings.subtitles[0]),
    ...drawings.map((drawing, i) => shifted(...corners[i], drawing.shared)),
    shifted(width / 2, topOf(heights.length), key(width - 2 * PADDING).markup),
  ];
  const counts = cells.map(({ plan }) => plan.facets.captions.length);
  return new Figure({
    title,
    width,
    height,
    paper: [asked.width ?? width, asked.height ?? height],
    scale,
    shared: parts.join(""),
    frames: framesOf(drawings, corners),
    locate: locator(
      drawings.map(({ locate }) => locate),
      counts,
      corners,
    ),
    colorOf: palette?.colorOf,
    colorRange: palette?.range,
  });
}
