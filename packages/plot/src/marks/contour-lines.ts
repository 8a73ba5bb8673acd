import type { Panel } from "../figure/layout.js";
import { type Point, polyline, text } from "../figure/svg.js";
import { textWidth } from "../figure/text.js";
import type { Raster } from "../grids/sampler.js";
import { formatNumber } from "../labels/numbers.js";
import { type Backdrop, DARK_INK, LIGHT_INK } from "./backdrop.js";
import { isolines } from "./isolines.js";
import { type LineStyle, strokeOf } from "./line-style.js";

const SIZE = 10;
const STRIDE = 4;
/** The length of line that earns a label, and then each further one. */
const [SHORTEST, REPEAT] = [70, 380];

export interface Pen {
  readonly style: LineStyle;
  readonly hasLabels: boolean;
  readonly backdrop: Backdrop;
}

const distance = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Cuts gaps for labels in a line, where it is straight and clear of the frame and of other labels. */
function labelLine(whole: Point[], label: string, panel: Panel, taken: Point[], phase: number, pen: Pen) {
  // Measured in strides, so that small wiggles do not count as bends.
  const strides = [0];
  for (const [i, point] of whole.entries())
    if (distance(point, whole[strides[strides.length - 1]]) >= STRIDE) strides.push(i);
  const line = strides.map((i) => whole[i]);
  const lengths = [0];
  for (let i = 1; i < line.length; i++) lengths.push(lengths[i - 1] + distance(line[i], line[i - 1]));
  const total = lengths[line.length - 1];
  const gap = textWidth(label, SIZE) + 6;
  const pieces: Point[][] = [];
  const labels: string[] = [];
  let start = 0;
  let due = Math.min(total, REPEAT) * phase - gap / 2;
  for (let i = 0, end = 0; total > Math.max(SHORTEST, 2 * gap) && i < line.length; i++) {
    while (end < line.length && lengths[end] < lengths[i] + gap) end++;
    if (end === line.length) break;
    if (i < start || lengths[i] < due || distance(line[i], line[end]) < 0.92 * (lengths[end] - lengths[i])) continue;
    const [a, b] = [line[i], line[end]];
    const middle: Point = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    const isInside = [a, b].every(([x, y]) => Math.min(x, y, panel.width - x, panel.height - y) > SIZE * 0.7);
    if (!isInside || taken.some((other) => distance(other, middle) < gap + 8)) continue;
    taken.push(middle);
    labels.push(
      text(label, ...middle, {
        size: SIZE,
        ...(pen.style.color
          ? { fill: pen.style.color, halo: true }
          : pen.backdrop.isDarkAt(middle) && { fill: LIGHT_INK }),
        angle: (Math.atan((b[1] - a[1]) / (b[0] - a[0])) * 180) / Math.PI,
      }),
    );
    pieces.push(whole.slice(strides[start], strides[i] + 1));
    [start, due] = [end, lengths[i] + REPEAT];
  }
  return { pieces: [...pieces, whole.slice(strides[start])], labels };
}

/** Negative levels are dashed, and lines are white where the shading is dark, unless the style says otherwise. */
export function contourLines(
  pixels: Float64Array,
  raster: Raster,
  levels: readonly number[],
  panel: Panel,
  pen: Pen,
): string {
  const [across, down] = [panel.width / raster.width, panel.height / raster.height];
  const taken: Point[] = [];
  const labels: string[] = [];
  const paths = isolines(pixels, raster, levels).map((lines, level) => {
    const label = formatNumber(levels[level], 10);
    const pieces = lines.flatMap((line) => {
      const placed = line.map(([column, row]): Point => [(column + 0.5) * across, (row + 0.5) * down]);
      if (placed.every((point) => distance(point, placed[0]) < 1.5)) return [];
      if (!pen.hasLabels) return [placed];
      const cut = labelLine(placed, label, panel, taken, 0.3 + 0.4 * ((level * 0.382) % 1), pen);
      labels.push(...cut.labels);
      return cut.pieces;
    });
    const { color, lineWidth = 0.9, dash = levels[level] < 0 ? "dashed" : "solid", opacity } = pen.style;
    const draw = (runs: readonly Point[][], ink: string) => {
      const path = runs.map((run) => polyline(run, 1.2)).join("");
      return strokeOf(path, { color: ink, lineWidth, dash, opacity }, { "data-level": String(levels[level]) });
    };
    if (color) return draw(pieces, color);
    const { onLight, onDark } = pen.backdrop.split(pieces);
    return draw(onLight, DARK_INK) + draw(onDark, LIGHT_INK);
  });
  return paths.join("") + labels.join("");
}
