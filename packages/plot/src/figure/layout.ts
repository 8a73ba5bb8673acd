// A figure is a stack: the headings, a grid of panels, and keys such as the colour bar.
import type { Facets } from "../cubes/facets.js";
import { badOption, type FigureOptions, type Range } from "../options.js";
import type { Drawing } from "./drawing.js";
import { headingsOf, PADDING } from "./headings.js";
import { sizeInPixels } from "./lengths.js";
import { acrossStamps, type Picker } from "./picking.js";
import { element, idOf, type Point, shifted, text } from "./svg.js";
import { shorten } from "./text.js";

/** How dark the shading of a panel is, which decides the colour of its coasts. */
export type Tone = "unshaded" | "light" | "mixed" | "dark";

/** The frame of a panel, once its size is known. Markup is measured from its top left corner. */
export interface Panel {
  readonly width: number;
  readonly height: number;
  /** What lies beneath the data, and over them. */
  readonly under: string;
  readonly over: (tone: Tone) => string;
  /** The tick labels, for a panel at the left or the bottom of the grid. */
  readonly leftLabels: string;
  readonly bottomLabels: string;
  /** Those of a second axis, for a panel at the right or the top. */
  readonly rightLabels?: string;
  readonly topLabels?: string;
  /** Hides what is outside the panel. */
  readonly clip: (markup: string) => string;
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
  /** The title of a second axis, for which the margins leave room. */
  readonly second?: { readonly side: "right" | "top"; readonly title: string };
  panel(width: number, height: number, isStamp: boolean): Made | Promise<Made>;
}

/** Something beneath the panels, drawn to a width and about x = 0. */
export type Key = (width: number) => { readonly height: number; readonly markup: string };

/** What a figure keeps of its first colour scale. */
interface Coloring {
  readonly colorOf: (value: number) => string | undefined;
  readonly range: Range | undefined;
  readonly key: Key;
}

export interface Plan<Made extends Panel = Panel> {
  readonly title: string;
  readonly facets: Facets;
  readonly stage: Stage<Made>;
  /** The size to fill, unless the options give one. */
  readonly size?: readonly [number, number];
  /** Every key's height must be known before the panels are made, but its content may depend on them. */
  readonly keys: readonly Key[];
  /** Called once, before any drawing. */
  prepare?(panel: Made): Promise<void>;
  /** What lies beneath the coasts or axes, and what lies over them. */
  draw(panel: Made, frame: number, stamp: number): Promise<{ under: string; over?: string }>;
  /** These two are asked for after `prepare`. */
  tone?(panel: Made): Promise<Tone>;
  picker?(panel: Made): Picker | undefined;
  readonly palette?: Coloring | undefined;
}

/** The room round a grid of panels, for headings, labels and keys. */
export interface Insets {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** The place of a plot among others, whose insets it shares so that their frames line up. */
export interface Slot {
  readonly letter: string;
  readonly insets?: Insets;
}

const CAPTION = 20;
const NARROWEST = 520;
const MOST_PIXELS = 1e8;

export function checkImageSize(width: number, height: number, scale: number): void {
  if (width * height * scale ** 2 > MOST_PIXELS)
    throw badOption("the image is too large: lower width, height or scale");
}

function gridOf({ facets, stage }: Plan, options: FigureOptions) {
  const count = facets.captions.length;
  const natural = Math.ceil(Math.sqrt(count / Math.max(1, (stage.aspect ?? 1) / 1.4)));
  const columns = Math.min(count, options.columns ?? Math.ceil(count / Math.ceil(count / natural)));
  const caption = facets.captions[0] === "" ? 0 : CAPTION;
  const gap = 18 + Math.max(0, stage.margins.top - 8) * (stage.second ? 1 : 3);
  return { count, columns, rows: Math.ceil(count / columns), caption, gap, rowGap: gap - 10 + caption };
}

/** What surrounds the panels in a figure of some width. */
export function surroundsOf(plan: Plan, options: FigureOptions, width: number, slot?: Slot) {
  const { stage, keys, facets } = plan;
  const grid = gridOf(plan, options);
  const edge = slot ? PADDING / 2 : PADDING;
  const left = slot?.insets?.left ?? stage.margins.left + (stage.yTitle ? 22 : 0) + edge;
  const right = slot?.insets?.right ?? stage.margins.right + edge;
  // Headings and keys are centred on the panels, which the labels push off the middle of the figure.
  const room = width - 2 * edge - Math.abs(left - right);
  const { title = plan.title, subtitle } = options;
  const headings = headingsOf(title, subtitle, facets, slot ? width - left - edge : room, slot?.letter);
  const labelsHeight = stage.margins.bottom + (stage.xTitle ? 22 : 0);
  const top = Math.ceil(headings.height + stage.margins.top + grid.caption);
  const bottom = labelsHeight + keys.reduce((sum, key) => sum + key(room).height, 0) + (slot ? 0 : PADDING);
  const insets = {
    left,
    right,
    top: Math.max(top, slot?.insets?.top ?? 0),
    bottom: Math.max(bottom, slot?.insets?.bottom ?? 0),
  };
  const across = (width - left - right - grid.gap * (grid.columns - 1)) / grid.columns;
  return { ...grid, title, room, headings, labelsHeight, insets, across };
}

/** The size of the figure and of its panels. */
function sizesOf(plan: Plan, options: FigureOptions, slot?: Slot) {
  const { aspect } = plan.stage;
  const asked = sizeInPixels(options);
  const { count, columns, rows, gap, rowGap } = gridOf(plan, options);
  const [usualWidth, usualHeight] =
    count > 1 ? [Math.min(1200, 360 + 240 * columns), 200 + (aspect ? 340 : 200) * rows] : (plan.size ?? [800, 500]);
  const fit = (fullWidth: number) => {
    const surrounds = surroundsOf(plan, options, fullWidth, slot);
    const around = surrounds.insets.top + rowGap * (rows - 1) + surrounds.insets.bottom;
    let [across, down] = [surrounds.across, ((asked.height ?? usualHeight) - around) / rows];
    if (aspect) [across, down] = [Math.min(across, down * aspect), Math.min(down, across / aspect)];
    if (Math.max(across, down) < 30 || Math.min(across, down) < (aspect ? 0.5 : 30)) {
      throw badOption("there is no room for the plot: raise width or height");
    }
    const [panelWidth, panelHeight] = [Math.round(across), Math.round(down)];
    const gridWidth = (panelWidth + gap) * columns - gap;
    const height = Math.round(asked.height ?? around + rows * panelHeight);
    return { ...surrounds, panelWidth, panelHeight, gridWidth, width: fullWidth, height };
  };
  const snugWidth = () => {
    const { gridWidth, insets } = fit(usualWidth);
    return Math.min(usualWidth, Math.max(NARROWEST, gridWidth + insets.left + insets.right));
  };
  const sizes = fit(Math.round(asked.width ?? snugWidth()));
  return { ...sizes, paper: [asked.width ?? sizes.width, asked.height ?? sizes.height] as const };
}

type Sizes = ReturnType<typeof sizesOf>;

/** The titles of the axes, and the keys. */
function marginalia({ stage, keys }: Plan, sizes: Sizes, gridLeft: number): string {
  const { insets, gridWidth, labelsHeight } = sizes;
  const { top } = insets;
  const gridHeight = (sizes.panelHeight + sizes.rowGap) * sizes.rows - sizes.rowGap;
  const middle = gridLeft + gridWidth / 2;
  const level = (title = "", y: number) =>
    text(shorten(title, gridWidth + 2 * insets.right, 13), middle, y, { size: 13 });
  const upright = (title = "", x: number) =>
    text(shorten(title, gridHeight + 2 * Math.min(top, labelsHeight), 13), x, top + gridHeight / 2, {
      size: 13,
      angle: -90,
    });
  let y = top + gridHeight + labelsHeight;
  const parts = [level(stage.xTitle, y - 8), upright(stage.yTitle, gridLeft - stage.margins.left - 14)];
  if (stage.second?.side === "right")
    parts.push(upright(stage.second.title, gridLeft + gridWidth + stage.margins.right - 8));
  if (stage.second?.side === "top") parts.push(level(stage.second.title, top - stage.margins.top + 10));
  for (const key of keys) {
    const drawn = key(sizes.room);
    parts.push(shifted(middle, y, drawn.markup));
    y += drawn.height;
  }
  return parts.join("");
}

/**
 * Sizes the panels and lets the plan see them. It gives a function that draws, which is a step apart so that several
 * plots can first settle a colour scale between them.
 */
export async function layOut(plan: Plan, options: FigureOptions, slot?: Slot): Promise<() => Promise<Drawing>> {
  const { facets, stage } = plan;
  const { scale = 2 } = options;
  const sizes = sizesOf(plan, options, slot);
  const { title, width, height, paper, count, columns, gap, insets, headings, panelWidth, panelHeight } = sizes;
  checkImageSize(width, height, scale);
  const panel = await stage.panel(
    panelWidth,
    panelHeight,
    count > 1 || (slot !== undefined && stage.aspect !== undefined),
  );
  await plan.prepare?.(panel);
  const gridLeft = Math.round(insets.left + (width - insets.left - insets.right - sizes.gridWidth) / 2);
  const corners = facets.captions.map(
    (_, i): Point => [
      gridLeft + (i % columns) * (panelWidth + gap),
      insets.top + Math.floor(i / columns) * (panelHeight + sizes.rowGap),
    ],
  );
  const heading = (markup: string) => shifted(slot ? insets.left : gridLeft + sizes.gridWidth / 2, 0, markup);
  const labelsOf = (i: number) =>
    [
      i % columns === 0 && panel.leftLabels,
      i + columns >= count && panel.bottomLabels,
      (i % columns === columns - 1 || i === count - 1) && panel.rightLabels,
      i < columns && panel.topLabels,
      text(shorten(facets.captions[i], panelWidth + gap - 4), panelWidth / 2, -2 - stage.margins.top),
    ]
      .filter(Boolean)
      .join("");

  return async () => {
    const frameMarkup = panel.over((await plan.tone?.(panel)) ?? "unshaded");
    const id = idOf(frameMarkup);
    const shared = [
      element("defs", {}, element("g", { id }, frameMarkup)),
      heading(headings.title),
      ...corners.map((corner, i) => shifted(...corner, panel.under + labelsOf(i))),
      marginalia(plan, sizes, gridLeft),
    ].join("");
    const frames = [];
    for (const [frame, { label }] of facets.frames.entries()) {
      const parts = [heading(headings.subtitles[frame])];
      for (const [stamp, corner] of corners.entries()) {
        options.signal?.throwIfAborted();
        const { under, over = "" } = await plan.draw(panel, frame, stamp);
        parts.push(shifted(...corner, under + element("use", { "xlink:href": `#${id}` }) + over));
        options.onProgress?.({ fraction: (frame * count + stamp + 1) / (facets.frames.length * count) });
      }
      frames.push({ label, body: parts.join("") });
    }
    const picker = plan.picker?.(panel);
    const cellAt = picker && acrossStamps(picker, panelWidth, panelHeight, corners);
    const locate = locator(panel.locate, corners);
    const colors = { colorOf: plan.palette?.colorOf, colorRange: plan.palette?.range };
    return { title, width, height, paper, scale, shared, frames, locate, cellAt, ...colors };
  };
}

const locator =
  (withinPanel: Panel["locate"], corners: readonly Point[]) =>
  (x: number, y: number, stamp: number): [number, number] | undefined => {
    const point = withinPanel(x, y);
    return point && corners[stamp] && [point[0] + corners[stamp][0], point[1] + corners[stamp][1]];
  };
