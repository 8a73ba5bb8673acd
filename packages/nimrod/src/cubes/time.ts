import { Unit } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { type Header, isUnset } from "../file/header.js";
import type { Draft } from "./draft.js";

const units = "seconds since 1970-01-01 00:00:00";
/** In place of the minutes of a period. */
const GIVEN_IN_SECONDS = 32767;

function secondsAt([year, month, day, hour, minute, second]: readonly number[], what: string, draft: Draft) {
  // Fields that never change, such as a land mask, have no year.
  if (year <= 0) return undefined;
  try {
    return Math.round(Unit.of(units).fromDate({ year, month, day, hour, minute, second }));
  } catch (error) {
    if (!(error instanceof CubesError)) throw error;
    draft.doubt(`${error.message}, so it has no ${what}`);
    return undefined;
  }
}

function periodOf(header: Header): number {
  const isInSeconds = header.periodMinutes === GIVEN_IN_SECONDS;
  const count = isInSeconds ? header.periodSeconds : header.periodMinutes;
  return isUnset(header, count) ? 0 : count * (isInSeconds ? 1 : 60);
}

/** The time of an accumulation or an average is the end of its period. */
export function describeTime(header: Header, draft: Draft): void {
  const { year, month, day, hour, minute, second, dataYear, dataMonth, dataDay, dataHour, dataMinute } = header;
  const time = secondsAt([year, month, day, hour, minute, second], "time", draft);
  const start = secondsAt([dataYear, dataMonth, dataDay, dataHour, dataMinute, 0], "reference time", draft);
  const period = periodOf(header);
  const endingAt = (point: number) => ({ point, bounds: period === 0 ? undefined : [point - period, point] });
  if (time !== undefined) draft.scalars.push({ standardName: "time", units, ...endingAt(time) });
  if (start !== undefined) draft.scalars.push({ standardName: "forecast_reference_time", units, point: start });
  if (time !== undefined && start !== undefined) {
    draft.scalars.push({
      standardName: "forecast_period",
      units: "second",
      isAuxiliary: true,
      ...endingAt(time - start),
    });
  }
}
