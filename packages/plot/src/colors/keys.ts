// What explains the colours: a colour bar, a legend or a note.
import { logTicks, numberTicks } from "../axes/ticks.js";
import type { Key } from "../figure/layout.js";
import { element, INK, rounded, shifted, stroked, text } from "../figure/svg.js";
import { shorten, textWidth } from "../figure/text.js";
import { formatLevels } from "../labels/numbers.js";
import type { ColorScale } from "./color-scale.js";

const [TOP, THICKNESS, TIP] = [12, 14, 14];
const BOTTOM = TOP + THICKNESS;

/** Labels, and their places as fractions of the bar. */
function barTicks({ edges, isBanded, isLog }: ColorScale, length: number): { at: number; label: string }[] {
  const [min, max] = [edges[0], edges[edges.length - 1]];
  const labels = isBanded ? formatLevels(edges) : [];
  const fit = (ticks: { at: number; label: string }[]) =>
    ticks
      .slice(1)
      .every(
        ({ at, label }, i) => Math.max(textWidth(label), textWidth(ticks[i].label)) + 9 <= (at - ticks[i].at) * length,
      );
  const [ticker, warp] = isLog ? [logTicks, Math.log] : [numberTicks, Number];
  const placeOf = (value: number) => (warp(value) - warp(min)) / (warp(max) - warp(min));
  for (let attempt = 1; ; attempt++) {
    const start = Math.max(0, edges.indexOf(0)) % attempt;
    const ticks = isBanded
      ? edges
          .map((_, i) => ({
            at: i / (edges.length - 1),
            label: labels[i],
          }))
          .filter((_, i) => i % attempt === start)
      : ticker(min, max, 8 - attempt).map(({ value, label }) => ({ at: placeOf(value), label }));
    if (fit(ticks) || (!isBanded && attempt === 7)) return ticks;
  }
}

/** The scale is asked for when the bar is drawn, since it may depend on what is in view. Text says why there is none. */
export const colorBar =
  (scaleOf: () => ColorScale | string, title: string): Key =>
  (width) => {
    const height = BOTTOM + 40;
    const scale = scaleOf();
    if (typeof scale === "string") return { height, markup: text(scale, 0, BOTTOM, { size: 13 }) };
    const { colors, overflows } = scale;
    const length = Math.round(Math.min(width - 70, Math.max(420, width * 0.62)));
    const [left, right] = [-length / 2, length / 2];
    // Each step runs under the next, so that no paper shows between them.
    const steps = colors.map((fill, i) => {
      const x = left + (i * length) / colors.length;
      return element("path", {
        d: `M${rounded(x)},${TOP}H${rounded(Math.min(right, x + length / colors.length + 2))}V${BOTTOM}H${rounded(x)}Z`,
        fill,
      });
    });
    const [leftTip, rightTip] = [left - (overflows[0] ? TIP : 0), right + (overflows[1] ? TIP : 0)];
    const middle = TOP + THICKNESS / 2;
    const tip = (base: number, point: number, fill: string) =>
      base === point ? "" : element("path", { d: `M${base},${TOP}L${point},${middle}L${base},${BOTTOM}Z`, fill });
    const outline = `M${left},${TOP}H${right}L${rightTip},${middle}L${right},${BOTTOM}H${left}L${leftTip},${middle}Z`;
    const ticks = barTicks(scale, length).map(({ at, label }) => ({ x: rounded(left + at * length), label }));
    const parts = [
      tip(left, leftTip, colors[0]),
      tip(right, rightTip, colors[colors.length - 1]),
      ...steps,
      stroked(outline + ticks.map(({ x }) => `M${x},${BOTTOM}v4`).join(""), INK, 0.8),
      ...ticks.map(({ x, label }) => text(label, x, BOTTOM + 13)),
      text(shorten(title, width, 13), 0, BOTTOM + 32, { size: 13 }),
    ];
    return { height, markup: parts.join("") };
  };

const MOST_ENTRIES = 24;
/** The width of a legend's sample of a mark. */
export const SWATCH = 24;

export interface LegendEntry {
  readonly label: string;
  /** The mark, from x = 0 to `SWATCH` and about y = 0. */
  readonly swatch: string;
}

export const patch = (fill: string, opacity?: number): string =>
  element("rect", { y: -6, width: SWATCH, height: 12, fill, "fill-opacity": opacity });

/** With too many series to list, their colours run in order, and an even sample of them is listed. */
export const sampled = <Item>(items: readonly Item[]): readonly Item[] =>
  items.length > MOST_ENTRIES
    ? Array.from({ length: 8 }, (_, i) => items[Math.round((i * (items.length - 1)) / 7)])
    : items;

export const legend =
  (entries: readonly LegendEntry[]): Key =>
  (width) => {
    if (entries.length === 0) return { height: 0, markup: "" };
    const widths = entries.map(({ label }) => Math.min(width, SWATCH + 22 + textWidth(label)));
    const total = widths.reduce((sum, own) => sum + own, 0);
    const widest = Math.max(...widths);
    const rows = total <= width ? 1 : Math.ceil(entries.length / Math.floor(width / widest));
    const columns = Math.ceil(entries.length / rows);
    const leftOf = (i: number) =>
      rows === 1
        ? widths.slice(0, i).reduce((sum, own) => sum + own, -total / 2)
        : ((i % columns) - columns / 2) * widest;
    const parts = entries.map(({ label, swatch }, i) => {
      const name = text(shorten(label, width - SWATCH - 14), SWATCH + 6, 0, { anchor: "start" });
      return shifted(leftOf(i) + 8, 18 + 18 * Math.floor(i / columns), swatch + name);
    });
    return { height: 8 + 18 * rows, markup: parts.join("") };
  };

/** Adds a remark to a key, if there is one to make. */
export const remarked =
  (key: Key, remark: string): Key =>
  (width) => {
    const { height, markup } = key(width);
    if (remark === "") return { height, markup };
    return { height: height + 16, markup: markup + text(shorten(remark, width), 0, height + 8, { fill: "#555" }) };
  };

export const note =
  (content: () => string): Key =>
  (width) => ({ height: 22, markup: text(shorten(content(), width), 0, 14) });
