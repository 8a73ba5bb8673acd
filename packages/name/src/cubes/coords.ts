// The coordinates of fields and time series.
import { DimCoord, type FieldScalar } from "@cubes/core";
import type { Axis, GridAxis } from "../table/layouts.js";
import type { Texts } from "../table/scan.js";
import { parseNumber, quote, TIME_UNITS } from "../text/values.js";
import { horizontalMeaning, type Meaning, UP, verticalMeaning } from "./systems.js";

/** Hears of something that is loaded without its meaning. */
export type Doubt = (cause: string) => void;

const time: Meaning = { standardName: "time", units: TIME_UNITS };

function meaningOf(kind: "X" | "Y" | "Z", system: string, doubt: Doubt): Meaning {
  const meaning = kind === "Z" ? verticalMeaning(system) : horizontalMeaning(kind, system);
  if (!meaning) doubt(`the coordinate system ${quote(system)} of ${kind} is not known`);
  return meaning ?? { longName: `${kind} (${system})` };
}

/** A time is the end of its `period`, or its start if that is negative. */
const timeBounds = (times: readonly number[], period: number) =>
  times.map((end) => (period < 0 ? [end, end - period] : [end - period, end]));

const withGuessedBounds = (coord: DimCoord) => (coord.shape[0] > 1 ? coord.guessBounds() : coord);

function gridCoord({ start, step, count }: GridAxis, meaning: Meaning): DimCoord {
  const points = Float64Array.from({ length: count }, (_, i) => start + i * step);
  if (count === 1) return new DimCoord({ ...meaning, points, bounds: [[start - step / 2, start + step / 2]] });
  const circular =
    meaning.standardName === "longitude" && Math.abs(Math.abs(count * step) - 360) < Math.abs(step) / 100;
  return new DimCoord({ ...meaning, points, circular }).guessBounds();
}

export const axisMeaning = ({ kind, system }: Axis, doubt: Doubt): Meaning =>
  kind === "T" ? time : meaningOf(kind, system, doubt);

export function axisCoord(axis: Axis, period: number | undefined, meaning: Meaning): DimCoord {
  if ("count" in axis) return gridCoord(axis, meaning);
  const { kind, points } = axis;
  if (kind === "Z" || period === undefined) return withGuessedBounds(new DimCoord({ ...meaning, points }));
  return new DimCoord({ ...meaning, points, bounds: timeBounds(points, period) });
}

export function timeScalar(point: number, period: number | undefined): FieldScalar {
  const bounds = period === undefined ? undefined : timeBounds([point], period)[0];
  return { ...time, point, bounds, isAuxiliary: true };
}

/** A heading such as "Z = 25.0 m agl". */
function parsePosition(text = ""): { point: number; system: string } | undefined {
  const [, digits = "", system] = /^[XYZ]\s*=\s*([-+]?[\d.]+(?:[eE][-+]?\d+)?)\s*(.*)$/.exec(text) ?? [];
  const point = parseNumber(digits);
  return point === undefined ? undefined : { point, system };
}

export function siteScalar(kind: "X" | "Y", text: string, doubt: Doubt): FieldScalar {
  const position = parsePosition(text);
  if (position) return { ...meaningOf(kind, position.system, doubt), point: position.point, isAuxiliary: true };
  if (text !== "") doubt(`${quote(text)} is not a position`);
  return { longName: kind, units: "no_unit", point: text };
}

function parseLevel(headings: Texts): { point: number; system: string; bounds?: number[] } | undefined {
  const [, flight, from, to, system] =
    /^From\s*(FL)?\s*(-?\d+(?:\.\d+)?)\s*-\s*(?:FL)?\s*(-?\d+(?:\.\d+)?)\s*(.*)$/.exec(headings.Z) ?? [];
  if (from !== undefined) {
    const bounds = [Number(from), Number(to)];
    return { point: (bounds[0] + bounds[1]) / 2, system: (flight ?? "") + system, bounds };
  }
  const [level, lower, upper] = levelHeadings.map((name) => parsePosition(headings[name]));
  const bounded = level && lower?.system === level.system && upper?.system === level.system;
  return bounded ? { ...level, bounds: [lower.point, upper.point] } : level;
}

const levelHeadings = ["Z", "... from [Z]", "... to [Z]"];

/** Any heading but a plain level or layer, such as "Boundary layer", is kept as text. */
export function levelScalar(headings: Texts): FieldScalar {
  const level = parseLevel(headings);
  const meaning = level && verticalMeaning(level.system);
  if (meaning) return { ...meaning, point: level.point, bounds: level.bounds, isAuxiliary: true };
  return { longName: "z", units: "no_unit", attributes: UP, point: headings.Z };
}
