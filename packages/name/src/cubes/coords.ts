// The coordinates of fields and time series.
import { AuxCoord, type Coord, DimCoord } from "@cubes/core";
import type { Axis, GridAxis } from "../table/layouts.js";
import type { Texts } from "../table/scan.js";
import { parseNumber, quote, TIME_UNITS } from "../text/values.js";
import { horizontalMeaning, type Meaning, UP, verticalMeaning } from "./systems.js";

/** Hears of something that is loaded without its meaning. */
export type Doubt = (cause: string) => void;

/** Gives equal coordinates as one object, which makes combining quick. */
export class SharedCoords {
  readonly #made = new Map<string, { coord: Coord; doubts: readonly string[] }>();

  get<Made extends Coord>(key: readonly unknown[], doubt: Doubt, make: (doubt: Doubt) => Made): Made {
    const text = JSON.stringify(key);
    const doubts: string[] = [];
    const entry = this.#made.get(text) ?? { coord: make((cause) => doubts.push(cause)), doubts };
    this.#made.set(text, entry);
    for (const cause of entry.doubts) doubt(cause);
    return entry.coord as Made;
  }
}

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

function gridCoord({ kind, system, start, step, count }: GridAxis, doubt: Doubt): DimCoord {
  const meaning = meaningOf(kind, system, doubt);
  const points = Float64Array.from({ length: count }, (_, i) => start + i * step);
  if (count === 1) return new DimCoord({ ...meaning, points, bounds: [[start - step / 2, start + step / 2]] });
  const circular =
    meaning.standardName === "longitude" && Math.abs(Math.abs(count * step) - 360) < Math.abs(step) / 100;
  return new DimCoord({ ...meaning, points, circular }).guessBounds();
}

export function axisCoord(axis: Axis, period: number | undefined, doubt: Doubt): DimCoord {
  if ("count" in axis) return gridCoord(axis, doubt);
  const { kind, system, points } = axis;
  if (kind === "Z") return withGuessedBounds(new DimCoord({ ...meaningOf(kind, system, doubt), points }));
  if (period === undefined) return withGuessedBounds(new DimCoord({ ...time, points }));
  return new DimCoord({ ...time, points, bounds: timeBounds(points, period) });
}

export const timeCoord = (point: number, period: number | undefined): AuxCoord =>
  new AuxCoord({ ...time, points: point, bounds: period === undefined ? undefined : timeBounds([point], period) });

/** A heading such as "Z = 25.0 m agl". */
function parsePosition(text = ""): { point: number; system: string } | undefined {
  const [, digits = "", system] = /^[XYZ]\s*=\s*([-+]?[\d.]+(?:[eE][-+]?\d+)?)\s*(.*)$/.exec(text) ?? [];
  const point = parseNumber(digits);
  return point === undefined ? undefined : { point, system };
}

export function siteCoord(kind: "X" | "Y", text: string, doubt: Doubt): AuxCoord {
  const position = parsePosition(text);
  if (position) return new AuxCoord({ ...meaningOf(kind, position.system, doubt), points: position.point });
  if (text !== "") doubt(`${quote(text)} is not a position`);
  return new AuxCoord({ longName: kind, units: "no_unit", points: text });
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

export const levelHeadings = ["Z", "... from [Z]", "... to [Z]"];

/** Any heading but a plain level or layer, such as "Boundary layer", is kept as text. */
export function levelCoord(headings: Texts): AuxCoord {
  const level = parseLevel(headings);
  const meaning = level && verticalMeaning(level.system);
  if (meaning) return new AuxCoord({ ...meaning, points: level.point, bounds: level.bounds });
  return new AuxCoord({ longName: "z", units: "no_unit", attributes: UP, points: headings.Z });
}
