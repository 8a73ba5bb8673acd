import { AuxCoord, type Coord, DimCoord } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { calendars, hasTimeAxis, sectionOf, splitLbtim, timeTypes } from "../fields/codes.js";
import { calendarOf, epochUnit, FIRST_DATE, hoursAt, SECOND_DATE } from "../fields/dates.js";
import type { PPField } from "../fields/field.js";
import { wordNames } from "../fields/header.js";
import type { Complain, Rule } from "./memo.js";

const monthNames = ["", "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const seasonsByFirstMonth = new Map([
  [12, "djf"],
  [3, "mam"],
  [6, "jja"],
  [9, "son"],
]);

export const dateWordNames = [...wordNames.slice(0, 12), "lbtim", "lbrel"] as const;

const label = (longName: string, text: string) => new AuxCoord({ longName, units: "no_unit", points: [text] });
const forecastPeriod = (point: number, bounds?: number[]) =>
  new DimCoord({ standardName: "forecast_period", units: "hours", points: point, bounds });

function season({ lbmon, lbdat, lbhr, lbmin, lbmond, lbdatd, lbhrd, lbmind }: PPField): Coord[] {
  const name = seasonsByFirstMonth.get(lbmon);
  const wholeMonths = lbdat === 1 && lbdatd === 1 && [lbhr, lbmin, lbhrd, lbmind].every((word) => word === 0);
  return name && wholeMonths && lbmond === (lbmon % 12) + 3 ? [label("season", name)] : [];
}

/** A period without a year is a month of any year, as in a climatological ancillary. */
function monthOfAnyYear({ lbyr, lbyrd, lbmon, lbmond, lbft }: PPField, complain: Complain): Coord[] {
  if (lbyr !== 0 || lbyrd !== 0 || lbmon !== lbmond || monthNames[lbmon] === undefined) {
    complain("its period has no year and is not a single month, so it has no time");
    return [];
  }
  const number = new AuxCoord({ longName: "month_number", units: "1", points: Int32Array.of(lbmon) });
  return [number, label("month", monthNames[lbmon]), forecastPeriod(lbft)];
}

function timeCoords(field: PPField, complain: Complain): Coord[] {
  const { words, lbtim, lbcode, lbft } = field;
  const { interval, type, calendarCode } = splitLbtim(lbtim);
  if (calendarCode === 0) return [];
  const units = epochUnit(calendarOf(words));
  const time = (points: number, bounds?: number[]) => new DimCoord({ standardName: "time", units, points, bounds });
  const reference = (points: number) => new DimCoord({ standardName: "forecast_reference_time", units, points });
  if (hasTimeAxis(lbcode)) {
    const isSeries = sectionOf(lbcode)?.kind === 3 && type === timeTypes.period && calendarCode === 2;
    return isSeries ? [reference(hoursAt(words, SECOND_DATE) - lbft)] : [];
  }
  const isPoint = type === timeTypes.instant || type === timeTypes.forecast;
  if (!calendars.has(calendarCode) || (isPoint ? interval !== 0 : type > timeTypes.climatology || calendarCode === 3)) {
    complain(`its kind of time (LBTIM ${lbtim}) is not known, so it has no time`);
    return [];
  }
  if (type === timeTypes.period && (field.lbyr === 0 || field.lbyrd === 0)) return monthOfAnyYear(field, complain);
  const t1 = hoursAt(words, FIRST_DATE);
  if (type === timeTypes.instant) return [time(t1)];
  const t2 = hoursAt(words, SECOND_DATE);
  if (type === timeTypes.forecast) return [forecastPeriod(t1 - t2), time(t1), reference(t2)];
  const lead = [lbft - (t2 - t1), lbft];
  return type === timeTypes.period
    ? [forecastPeriod(lbft - 0.5 * (t2 - t1), lead), time(0.5 * (t1 + t2), [t1, t2]), reference(t2 - lbft)]
    : [forecastPeriod(lbft, lead), time(t2, [t1, t2]), reference(t2 - lbft), ...season(field)];
}

/** The scalar coordinates of time, by LBTIM. */
export const timeRule: Rule<readonly Coord[]> = {
  words: [...dateWordNames, "lbft", "lbcode"],
  translate(field, complain) {
    try {
      return timeCoords(field, complain);
    } catch (error) {
      if (!(error instanceof CubesError)) throw error;
      complain(`${error.message}, so it has no time`);
      return [];
    }
  },
};
