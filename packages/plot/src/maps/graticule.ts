import type { GeoProjection } from "d3-geo";
import { degreeStep, multiples } from "../axes/ticks.js";
import { type Point, polyline, text } from "../figure/svg.js";
import { textWidth } from "../figure/text.js";
import { formatLatitude, formatLongitude } from "../labels/numbers.js";
import { projectLines } from "./lines.js";
import { goesRound, type Region } from "./region.js";

export interface MapFrame {
  readonly projection: GeoProjection;
  readonly width: number;
  readonly height: number;
  /** What is in view. */
  readonly region: Region;
  readonly isPolar: boolean;
  readonly isStamp: boolean;
}

interface GridLine {
  readonly degrees: number;
  readonly label: string;
  readonly pieces: Point[][];
}

interface Label {
  readonly label: string;
  readonly at: Point;
}

const along = (from: number, to: number) => Array.from({ length: 181 }, (_, i) => from + ((to - from) * i) / 180);
const endsOf = ({ pieces }: GridLine) => pieces.flatMap((piece) => [piece[0], piece[piece.length - 1]]);

function linesOf({ projection, region, width, height, isPolar }: MapFrame) {
  const { west, east, south, north } = region;
  const isRound = goesRound(region);
  const count = (length: number, spacing: number) => Math.max(3, Math.min(7, length / spacing));
  const xStep = isPolar
    ? width > 350
      ? 30
      : 60
    : degreeStep(east - west, isRound && projection.clipAngle() ? 12 : count(width, 95));
  const yStep = degreeStep(north - south, isPolar ? 4 : count(height, 65));
  const middle = -projection.rotate()[0];
  // Just inside the seam, so that it is drawn and labelled on both sides.
  const inside = (longitude: number) => (isRound ? middle + (longitude - middle) * (1 - 1e-7) : longitude);
  const [first, last] = isRound ? [middle - 180, middle + 180] : [west - xStep / 2, east + xStep / 2];
  const [bottom, top] = [Math.max(-89.999, south - yStep), Math.min(89.999, north + yStep)];
  const meridiansEvery = (step: number) =>
    multiples(first, last, step).map((degrees) => ({
      degrees,
      label: formatLongitude(degrees),
      pieces: projectLines(projection, [along(bottom, top).map((latitude) => [inside(degrees), latitude])]),
    }));
  let meridians = meridiansEvery(xStep);
  // Where meridians fan out from a pole, few of them reach the bottom to be labelled.
  const labelled = () => meridians.filter((line) => endsOf(line).some(([, y]) => y > height - 0.6)).length;
  for (const step of [30, 20, 10].filter((finer) => finer < xStep && finer * 20 > east - west)) {
    if (!isPolar && labelled() < 3) meridians = meridiansEvery(step);
  }
  const parallels = multiples(Math.max(-90, bottom - 0.01), Math.min(90, top + 0.01), yStep).map((degrees) => ({
    degrees,
    label: formatLatitude(degrees),
    pieces: projectLines(projection, [
      along(first, last).map((longitude) => [inside(longitude), degrees * (1 - 1e-7)]),
    ]),
  }));
  return { meridians, parallels };
}

/** Leaves out labels that would touch an earlier one. */
function spaced(labels: readonly Label[], size: number): Label[] {
  const kept: Label[] = [];
  const touch = (a: Label, b: Label) =>
    Math.abs(a.at[0] - b.at[0]) < (textWidth(a.label, size) + textWidth(b.label, size)) / 2 + 5 &&
    Math.abs(a.at[1] - b.at[1]) < size + 1;
  for (const label of labels) if (!kept.some((other) => touch(label, other))) kept.push(label);
  return kept;
}

/** Longitudes round the rim, and latitudes along one spoke. */
function polarLabels(frame: MapFrame, meridians: GridLine[], parallels: GridLine[], size: number): string {
  const radius = frame.width / 2;
  const rim = meridians.flatMap((line) => {
    const end = endsOf(line).find(([x, y]) => Math.hypot(x - radius, y - radius) > radius - 1);
    if (!end) return [];
    const [dx, dy] = [end[0] / radius - 1, end[1] / radius - 1];
    return { label: line.label, at: [end[0] + dx * (6 + textWidth(line.label, size) / 2), end[1] + dy * 11] as const };
  });
  const spoke = parallels.flatMap(({ degrees, label }) => {
    const at = frame.projection([45 - frame.projection.rotate()[0], degrees]);
    const distance = at ? Math.hypot(at[0] - radius, at[1] - radius) : 0;
    return at && distance > 5 && distance < radius - 14 ? { label, at } : [];
  });
  return [
    ...spaced(rim, size).map(({ label, at }) => text(label, ...at, { size })),
    ...spaced(spoke, size).map(({ label, at }) => text(label, ...at, { size: size - 1, halo: true })),
  ].join("");
}

/** One label gives no scale, so a narrow map has the latitudes of its left corners, moved apart if need be. */
function cornerLabels({ projection, height }: MapFrame, size: number): Label[] | undefined {
  const [top, bottom] = [0, height].map((y) => projection.invert?.([0.01, y])?.[1] ?? Number.NaN);
  const span = Math.abs(top - bottom);
  if (!(span > 0 && span < 60)) return undefined;
  const decimals = Math.max(0, Math.min(4, Math.ceil(-Math.log10(span / 20))));
  const reach = Math.max(height, size + 1) / 2;
  return [top, bottom].map((latitude, i) => ({
    label: formatLatitude(Number(latitude.toFixed(decimals))),
    at: [0, height / 2 + (i === 0 ? -reach : reach)],
  }));
}

/** Lines of longitude and latitude, labelled where they leave the map. */
export function graticuleOf(frame: MapFrame): { path: string; over: string; left: string; bottom: string } {
  const { meridians, parallels } = linesOf(frame);
  const size = frame.isStamp ? 10.5 : 12;
  const path = [...meridians, ...parallels].flatMap(({ pieces }) => pieces.map((piece) => polyline(piece, 3))).join("");
  if (frame.isPolar) return { path, over: polarLabels(frame, meridians, parallels, size), left: "", bottom: "" };

  const labelsAt = (lines: GridLine[], isOnEdge: (point: Point) => boolean): Label[] =>
    lines.flatMap((line) =>
      endsOf(line)
        .filter(isOnEdge)
        .map((at) => ({ label: line.label, at })),
    );
  const isAtBottom = ([, y]: Point) => y > frame.height - 0.6;
  // The left edge of a map of the world may be curved.
  const isWorld = goesRound(frame.region) && !frame.projection.clipAngle() && frame.width > frame.height * 1.3;
  const isAtLeft = ([x, y]: Point) => x < 0.6 || (isWorld && x < frame.width * 0.4 && y > 1 && y < frame.height - 1);
  const isDisc = goesRound(frame.region) && Boolean(frame.projection.clipAngle()) && frame.width === frame.height;
  const isClear = ({ label, at }: Label) =>
    !frame.isStamp || Math.min(at[0], frame.width - at[0]) > textWidth(label, size) / 2 - 6;
  const bottom = labelsAt(meridians, isAtBottom).filter(isClear);
  const fitting = spaced(bottom, size);
  const isPoint = bottom.length > 2 && fitting.length === 1;
  const isCrowded = fitting.length < bottom.length && bottom.length % 2 === 1 && isWorld;
  const bottomLabels = isPoint
    ? []
    : isCrowded
      ? spaced(
          bottom.filter((_, i) => i % 2 === (bottom.length >> 1) % 2),
          size,
        )
      : fitting;
  const crossings = spaced(labelsAt(parallels, isAtLeft), size);
  const left = crossings.length < 2 && !isDisc ? (cornerLabels(frame, size) ?? crossings) : crossings;
  const slant = ({ at: [x, y] }: Label) => (x < 0.6 ? 0 : 14 * Math.abs((2 * y) / frame.height - 1) ** 2);
  const isTangent = (labels: Label[]) => isDisc && labels.length <= 2;
  return {
    path,
    over: "",
    left: isTangent(left)
      ? ""
      : left
          .map((item) => text(item.label, item.at[0] - 5 - slant(item), item.at[1], { size, anchor: "end" }))
          .join(""),
    bottom: isTangent(bottomLabels)
      ? ""
      : bottomLabels.map(({ label, at }) => text(label, at[0], frame.height + 13, { size })).join(""),
  };
}
