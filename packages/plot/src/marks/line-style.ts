import { SWATCH } from "../colors/keys.js";
import { type Attributes, dots, element, INK, type Point, polyline, rounded, stroked } from "../figure/svg.js";
import { badOption } from "../options.js";

/** How a line is drawn. */
export interface LineStyle {
  /** Any CSS colour. */
  readonly color?: string | undefined;
  /** In CSS pixels. With 0, only markers are drawn. */
  readonly lineWidth?: number | undefined;
  readonly dash?: "solid" | "dashed" | "dotted" | "dashDot" | undefined;
  readonly marker?: "none" | "circle" | "square" | "triangle" | "diamond" | "cross" | undefined;
  /** From 0 to 1. */
  readonly opacity?: number | undefined;
}

/** Each is one value for all of the lines, or a list with one for each. */
export type LineStyles = {
  readonly [Name in keyof LineStyle]?: LineStyle[Name] | readonly NonNullable<LineStyle[Name]>[];
};

export const strokeKeys = ["color", "lineWidth", "dash", "opacity"] as const;
export const styleKeys = [...strokeKeys, "marker"] as const;

/** The style of each of `count` lines. */
export function stylesOf(styles: LineStyles, count: number): LineStyle[] {
  const given = styleKeys.map((key) => [key, styles[key]] as const).filter(([, value]) => value !== undefined);
  for (const [key, value] of given) {
    if (typeof value === "object" && value.length !== count) {
      throw badOption(`${key} must be one value${count > 1 ? `, or one for each of the ${count} lines` : ""}`);
    }
  }
  return Array.from({ length: count }, (_, i) =>
    Object.fromEntries(given.map(([key, value]) => [key, typeof value === "object" ? value[i] : value])),
  );
}

/** In widths of the line. */
const DASHES = { solid: undefined, dashed: [4.5, 2.5], dotted: [1, 2], dashDot: [5, 2, 1, 2] };

export function strokeOf(path: string, style: LineStyle, more: Attributes = {}): string {
  const { color = INK, lineWidth = 1, dash = "solid", opacity } = style;
  const dashes = DASHES[dash]?.map((length) => rounded(length * Math.max(0.9, lineWidth))).join(" ");
  if (lineWidth === 0) return "";
  return stroked(path, color, lineWidth, { "stroke-dasharray": dashes, "stroke-opacity": opacity, ...more });
}

const CORNERS: Readonly<Record<"square" | "triangle" | "diamond", readonly Point[]>> = {
  square: [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ],
  triangle: [
    [0, -1.5],
    [1.3, 0.75],
    [-1.3, 0.75],
  ],
  diamond: [
    [0, -1.4],
    [1.4, 0],
    [0, 1.4],
    [-1.4, 0],
  ],
};

export function markersAt(points: readonly Point[], style: LineStyle): string {
  const { marker = "none", color = INK, lineWidth = 1.6, opacity } = style;
  const radius = 2 + Math.max(1, lineWidth) / 2;
  if (marker === "none" || points.length === 0) return "";
  if (marker === "circle") return dots(points, color, 2 * radius, { "stroke-opacity": opacity });
  const about = ([x, y]: Point, corners: readonly Point[]) =>
    polyline(corners.map(([dx, dy]) => [x + dx * radius, y + dy * radius]));
  if (marker === "cross") {
    const [a, b, c, d] = CORNERS.square;
    const path = points.map((point) => about(point, [a, c]) + about(point, [b, d])).join("");
    return stroked(path, color, 1.3, { "stroke-opacity": opacity });
  }
  const d = points.map((point) => `${about(point, CORNERS[marker])}Z`).join("");
  return element("path", { d, fill: color, "fill-opacity": opacity });
}

/** A piece of a line, for a legend. */
export const lineSwatch = (style: LineStyle): string =>
  strokeOf(`M0 0h${SWATCH}`, { ...style, lineWidth: style.lineWidth === 0 ? 0 : Math.max(2, style.lineWidth ?? 0) }) +
  markersAt([[SWATCH / 2, 0]], style);

/** Cuts a list wherever an item is not whole. */
export function runsOf<Item>(items: readonly Item[], isWhole: (item: Item) => boolean): Item[][] {
  const runs: Item[][] = [[]];
  for (const item of items) {
    if (isWhole(item)) runs[runs.length - 1].push(item);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

export const isPlaced = ([x, y]: Point): boolean => Number.isFinite(x + y);
