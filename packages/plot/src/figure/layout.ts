// A figure is a stack: the headings, a grid of panels, and keys such as the colour bar.
import type { Facets } from "../cubes/facets.js";
import { describeScalars, SEPARATOR } from "../labels/cells.js";
import { badOption, type FigureOptions } from "../options.js";
import { Figure } from "./figure.js";
import { sizeInPixels } from "./lengths.js";
import { acrossStamps, type Picker } from "./picking.js";
import { element, idOf, type Point, shifted, text } from "./svg.js";
import { shorten, wrap } from "./text.js";

/** The frame of a panel, once its size is known. Markup is measured from its top left corner. */
export interface Panel {
  readonly width: number;
  readonly height: number;
  /** What lies beneath the data, and over them. */
  readonly under: string;
  readonly over: string;
  /** The tick labels, for a panel at the left or the bottom of the grid. */
  readonly leftLabels: string;
  readonly bottomLabels: string;
  readonly locate: (x: number, y: number) => Point | undefined;
}

/** What panels need of the layout. */
export interface Stage<Made extends Panel = Panel> {
  /** Width over height, if that is fixed. */
  readonly aspect?: number;
  /** The room for labels around the grid. */
  readonly margins: { readonly left: number; readonly right: number; readonly top: number; readonly bottom: number };
  readonly xTitle?: string;
  readonly yTitle?: string;
  readonly panel: (width: number, height: number, isStamp: boolean) => Made | Promise<Made>;
}

/** Something beneath the panels, drawn to a width and about x = 0. */
export type Key = (width: number) => { readonly height: number; readonly markup: string };

export interface Plan<Made extends Panel> {
  readonly title: string;
  readonly facets: Facets;
  readonly stage: Stage<Made>;
  /** The size to fill, unless the options give one. */
  readonly size?: readonly [number, number];
  /** Every key's height must be known before the panels are made, but its content may depend on them. */
  readonly keys: readonly Key[];
  /** Called once, before any drawing. */
  readonly prepare?: (panel: Made) => Promise<void>;
  /** What lies beneath the coasts or axes, and what lies over them. */
  readonly draw: (panel: Made, frame: number, stamp: number) => Promise<{ under: string; over?: string }>;
  /** The colour of coasts, asked for after `prepare`. */
  readonly ink?: () => string;
  /** Asked for after `prepare`. */
  readonly picker?: (panel: Made) => Picker | undefined;
  readonly colorOf?: (value: number) => string | undefined;
}

const PADDING = 14;
const CAPTION = 20;
const NARROWEST = 520;
const MOST_PIXELS = 1e8;

function headingsOf(title: string, { frames }: Facets, { subtitle }: FigureOptions, width: number) {
  const titles = wrap(title, width, 17, 2);
  const subtitles = frames.map(({ cubes, coord }) =>
    subtitle === undefined
      ? wrap(describeScalars(cubes, coord), width, 12.5, 3, SEPARATOR)
      : wrap(subtitle, width, 12.5, 3),
  );
  const top = PADDING + 22 * titles.length;
  return {
    height: top + 17 * Math.max(...subtitles.map((lines) => lines.length)) + 6,
    title: titles.map((line, i) => text(line, 0, PADDING + 10 + 22 * i, { size: 17 })).join(""),
    subtitles: subtitles.map((lines) =>
      lines.map((line, i) => text(line, 0, top + 8 + 17 * i, { size: 12.5, fill: "#555" })).join(""),
    ),
  };
}

function gridOf({ facets, stage }: Pick<Plan<Panel>, "facets" | "stage">, options: FigureOptions) {
  const count = facets.captions.length;
  const natural = Math.ceil(Math.sqrt(count / Math.max(1, (stage.aspect ?? 1) / 1.4)));
  const columns = Math.min(count, options.columns ?? Math.ceil(count / Math.ceil(count / natural)));
  const caption = facets.captions[0] === "" ? 0 : CAPTION;
  return {
    count,
    columns,
    rows: Math.ceil(count / columns),
    caption,
    gap: 18 + Math.max(0, stage.margins.top - 8) * 3,
  };
}

/** Sizes the panels, has them drawn, and puts the figure together. */
export async function layOut<Made extends Panel>(plan: Plan<Made>, given: FigureOptions): Promise<Figure> {
  const options = { ...given, ...sizeInPixels(given) };
  const { facets, stage, keys } = plan;
  const { title = plan.title, scale = 2 } = options;
  const { count, columns, rows, caption, gap } = gridOf(plan, options);
  const [usualWidth, usualHeight] =
    count > 1
      ? [Math.min(1200, 360 + 240 * columns), 200 + (stage.aspect ? 340 : 200) * rows]
      : (plan.size ?? [800, 500]);
  const left = stage.margins.left + (stage.yTitle ? 22 : 0) + PADDING;
  const bottom = stage.margins.bottom + (stage.xTitle ? 22 : 0);
  const right = stage.margins.right + PADDING;
  const rowGap = gap - 10 + caption;

  // Headings and keys are centred on the panels, which the labels push off the middle of the figure.
  const roomIn = (fullWidth: number) => fullWidth - 2 * PADDING - Math.abs(left - right);
  const fit = (fullWidth: number) => {
    const headings = headingsOf(title, facets, options, roomIn(fullWidth));
    const top = Math.ceil(headings.height + stage.margins.top + caption);
    const keysHeight = keys.reduce((sum, key) => sum + key(roomIn(fullWidth)).height, 0);
    const around = top + rowGap * (rows - 1) + bottom + keysHeight + PADDING;
    let across = (fullWidth - left - right - gap * (columns - 1)) / columns;
    let down = ((options.height ?? usualHeight) - around) / rows;
    if (stage.aspect) [across, down] = [Math.min(across, down * stage.aspect), Math.min(down, across / stage.aspect)];
    if (Math.max(across, down) < 30 || Math.min(across, down) < (stage.aspect ? 0.5 : 30)) {
      throw badOption("there is no room for the plot: raise width or height");
    }
    const [panelWidth, panelHeight] = [Math.round(across), Math.round(down)];
    return { headings, top, around, panelWidth, panelHeight, gridWidth: (panelWidth + gap) * columns - gap };
  };
  const widest = options.width ?? usualWidth;
  const width = Math.round(
    options.width ?? Math.min(widest, Math.max(NARROWEST, fit(widest).gridWidth + left + right)),
  );
  const { headings, top, around, panelWidth, panelHeight, gridWidth } = fit(width);
  const height = Math.round(options.height ?? around + rows * panelHeight);
  if (width * height * scale ** 2 > MOST_PIXELS)
    throw badOption("the image is too large: lower width, height or scale");

  const panel = await stage.panel(panelWidth, panelHeight, count > 1);
  await plan.prepare?.(panel);
  const gridLeft = Math.round(left + (width - left - right - gridWidth) / 2);
  const gridHeight = (panelHeight + rowGap) * rows - rowGap;
  const middle = gridLeft + gridWidth / 2;
  const corners = facets.captions.map(
    (_, i): Point => [
      gridLeft + (i % columns) * (panelWidth + gap),
      top + Math.floor(i / columns) * (panelHeight + rowGap),
    ],
  );

  const id = idOf(panel.over);
  const shared = [element("defs", {}, element("g", { id }, panel.over)), shifted(middle, 0, headings.title)];
  for (const [i, [x, y]] of corners.entries()) {
    const labels = (i % columns === 0 ? panel.leftLabels : "") + (i + columns >= count ? panel.bottomLabels : "");
    const name = text(shorten(facets.captions[i], panelWidth + gap - 4), panelWidth / 2, -2 - stage.margins.top);
    shared.push(shifted(x, y, panel.under + labels + name));
  }
  let y = top + gridHeight + bottom;
  shared.push(text(shorten(stage.xTitle ?? "", gridWidth + 2 * right, 13), middle, y - 8, { size: 13 }));
  const yTitle = shorten(stage.yTitle ?? "", gridHeight + 2 * Math.min(top, bottom), 13);
  shared.push(text(yTitle, gridLeft - stage.margins.left - 14, top + gridHeight / 2, { size: 13, angle: -90 }));
  for (const key of keys) {
    const drawn = key(roomIn(width));
    shared.push(shifted(middle, y, drawn.markup));
    y += drawn.height;
  }

  const frames = [];
  for (const [frame, { label }] of facets.frames.entries()) {
    const parts = [shifted(middle, 0, headings.subtitles[frame])];
    for (const [stamp, corner] of corners.entries()) {
      options.signal?.throwIfAborted();
      const { under, over = "" } = await plan.draw(panel, frame, stamp);
      parts.push(shifted(...corner, under + element("use", { "xlink:href": `#${id}`, color: plan.ink?.() }) + over));
      options.onProgress?.({ fraction: (frame * count + stamp + 1) / (facets.frames.length * count) });
    }
    frames.push({ label, body: parts.join("") });
  }
  const locate = locator(panel.locate, corners);
  const picker = plan.picker?.(panel);
  const cellAt = picker && acrossStamps(picker, panelWidth, panelHeight, corners);
  const size = { width, height, paper: [options.width ?? width, options.height ?? height] as const, scale };
  return new Figure({ title, ...size, shared: shared.join(""), frames, locate, cellAt, colorOf: plan.colorOf });
}

const locator =
  (withinPanel: Panel["locate"], corners: readonly Point[]) =>
  (x: number, y: number, stamp: number): [number, number] | undefined => {
    const point = withinPanel(x, y);
    return point && corners[stamp] && [point[0] + corners[stamp][0], point[1] + corners[stamp][1]];
  };
