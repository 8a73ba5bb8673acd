// Panels with an x and a y axis.
import type { Panel, Stage } from "../figure/layout.js";
import { element, INK, rounded, stroked, text } from "../figure/svg.js";
import { shorten, textWidth } from "../figure/text.js";
import { type Axis, scaleOf } from "./axis.js";
import type { Tick } from "./ticks.js";

export interface Chart extends Panel {
  readonly x: ReturnType<typeof scaleOf>;
  readonly y: ReturnType<typeof scaleOf>;
  /** The scale of the second axis, if there is one. */
  readonly second?: ReturnType<typeof scaleOf>;
}

export interface SecondAxis extends Axis {
  readonly side: "right" | "top";
}

const TICK = 4;
const WIDEST_LABEL = 150;

const ticksOf = ({ ticker, ends }: Axis, count: number) => ticker(Math.min(...ends), Math.max(...ends), count);
const linesOf = ({ label }: Tick) => label.split("\n", 2).map((line) => shorten(line, WIDEST_LABEL));
const widthOf = (tick: Tick) => Math.max(...linesOf(tick).map((line) => textWidth(line)));

/** As many ticks as fit, up to one in each `spacing`. */
function fitTicks(axis: Axis, length: number, spacing: number, sizeOf: (tick: Tick) => number): Tick[] {
  const { place } = scaleOf(axis, 0, length);
  const areApart = (a: Tick, b: Tick) => Math.abs(place(a.value) - place(b.value)) >= (sizeOf(a) + sizeOf(b)) / 2 + 8;
  for (let count = Math.max(3, Math.round(length / spacing)); ; count--) {
    const ticks = ticksOf(axis, count);
    const kept: Tick[] = [];
    for (const tick of ticks) if (kept.length === 0 || areApart(tick, kept[kept.length - 1])) kept.push(tick);
    if (kept.length === ticks.length || count <= 2) return kept;
  }
}

function chartOf(xAxis: Axis, yAxis: Axis, width: number, height: number, hasGrid: boolean, isStamp: boolean): Chart {
  const [x, y] = [scaleOf(xAxis, 0, width), scaleOf(yAxis, height, 0)];
  // A stamp's labels must not run into its neighbour's.
  const isClear = (tick: Tick) => Math.min(x.place(tick.value), width - x.place(tick.value)) > widthOf(tick) / 2 - 7;
  const xTicks = fitTicks(xAxis, width, 85, widthOf).filter((tick) => !isStamp || isClear(tick));
  const yTicks = fitTicks(yAxis, height, 55, () => 12);
  const verticals = (from: number, length: number) =>
    xTicks.map(({ value }) => `M${rounded(x.place(value))},${from}v${length}`).join("");
  const horizontals = (length: number) => yTicks.map(({ value }) => `M0,${rounded(y.place(value))}h${length}`).join("");
  const bottomLabels = xTicks.map((tick, i) => {
    const [first, second = ""] = linesOf(tick);
    const isNew = i === 0 || linesOf(xTicks[i - 1])[1] !== second;
    return text(first, x.place(tick.value), height + 14) + text(isNew ? second : "", x.place(tick.value), height + 28);
  });
  const leftLabels = yTicks.map((tick) => text(linesOf(tick).join(" "), -7, y.place(tick.value), { anchor: "end" }));
  return {
    width,
    height,
    x,
    y,
    under: hasGrid ? stroked(verticals(0, height) + horizontals(width), "#e6e6e6", 0.8) : "",
    over: () => stroked(`M0,0H${width}V${height}H0Z${verticals(height, TICK)}${horizontals(-TICK)}`, INK, 1),
    leftLabels: leftLabels.join(""),
    bottomLabels: bottomLabels.join(""),
    clip: (markup) => element("svg", { width, height }, markup),
    locate(xValue, yValue) {
      const [across, down] = [x.place(xValue), y.place(yValue)];
      const isInside = across > -0.01 && across < width + 0.01 && down > -0.01 && down < height + 0.01;
      return isInside ? [across, down] : undefined;
    },
  };
}

function withSecondAxis(chart: Chart, axis: SecondAxis): Chart {
  const { width, height } = chart;
  const isRight = axis.side === "right";
  const second = isRight ? scaleOf(axis, height, 0) : scaleOf(axis, 0, width);
  const ticks = isRight ? fitTicks(axis, height, 55, () => 12) : fitTicks(axis, width, 85, widthOf);
  const labels = ticks.map((tick) => {
    const [at, label] = [rounded(second.place(tick.value)), linesOf(tick).join(" ")];
    return isRight
      ? stroked(`M${width},${at}h${TICK}`, INK, 1) + text(label, width + 7, at, { anchor: "start" })
      : stroked(`M${at},0v${-TICK}`, INK, 1) + text(label, at, -13);
  });
  return { ...chart, second, [isRight ? "rightLabels" : "topLabels"]: labels.join("") };
}

interface ChartStyle {
  readonly grid?: boolean;
  readonly square?: boolean;
  readonly second?: SecondAxis | undefined;
}

export function chartStage(x: Axis, y: Axis, { grid = true, square = false, second }: ChartStyle = {}): Stage<Chart> {
  // The size is not known yet, so there must be room for the labels at any likely one.
  const likelyTicks = (axis: Axis) => [2, 3, 5, 8, 12].flatMap((count) => ticksOf(axis, count));
  const roomBeside = (axis: Axis) =>
    Math.ceil(10 + Math.max(0, ...likelyTicks(axis).map((tick) => textWidth(linesOf(tick).join(" ")))));
  const xTicks = likelyTicks(x);
  const { place } = scaleOf(x, 0, 250);
  const margins = {
    left: roomBeside(y),
    right: Math.ceil(Math.max(8, ...xTicks.map((tick) => widthOf(tick) / 2 - 8 - (250 - place(tick.value))))),
    top: second?.side === "top" ? 42 : 8,
    bottom: xTicks.some(({ label }) => label.includes("\n")) ? 38 : 24,
  };
  if (second?.side === "right") margins.right = roomBeside(second) + 22;
  return {
    ...(second && { second }),
    ...(square && { aspect: 1 }),
    margins,
    xTitle: x.title,
    yTitle: y.title,
    panel(width, height, isStamp) {
      const chart = chartOf(x, y, width, height, grid, isStamp);
      return second ? withSecondAxis(chart, second) : chart;
    },
  };
}
