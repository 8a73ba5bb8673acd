// Numbers, times and periods as NAME writes them.
import { type Line, lineError } from "./lines.js";

type Place = Pick<Line, "number">;

const DECIMAL = /^\s*[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?\s*$/;
/** Fortran leaves the letter out of an exponent of three digits. */
const FORTRAN = /^([-+]?\d*\.\d+)(?:[dD]([-+]?\d+)|([-+]\d{3}))$/;

export function parseNumber(cell: string): number | undefined {
  if (DECIMAL.test(cell)) return Number(cell);
  const text = cell.trim();
  const [, digits, exponent, bareExponent] = FORTRAN.exec(text) ?? [];
  if (digits) return Number(`${digits}e${exponent ?? bareExponent}`);
  if (/^[-+]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return /^[-+]?nan$/i.test(text) ? Number.NaN : undefined;
}

export const quote = (cell: string): string => JSON.stringify(cell.trim().slice(0, 60));

export function numberAt(place: Place, cell: string): number {
  const value = parseNumber(cell);
  if (value === undefined) throw lineError(place, `${quote(cell)} is not a number`);
  return value;
}

export function finiteAt(place: Place, cell: string): number {
  const value = numberAt(place, cell);
  if (!Number.isFinite(value)) throw lineError(place, `${quote(cell)} is not a finite number`);
  return value;
}

const DATE = String.raw`(?<day>\d\d?)/(?<month>\d\d?)/(?<year>\d{4})`;
const ZONE = String.raw`(?:UTC|GMT)(?:(?<sign>[-+])(?<zoneHour>\d\d):?(?<zoneMinute>\d\d))?`;
const TIMES = [
  String.raw`^${DATE}\s+(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:\.\d+)?))?(?:\s*${ZONE})?$`,
  String.raw`^(?<hour>\d\d)(?<minute>\d\d)\s*${ZONE}\s+${DATE}$`,
].map((pattern) => new RegExp(pattern));

export const TIME_UNITS = "hours since 1970-01-01 00:00:00";

/** "26/01/2010 12:00 UTC" or "1200UTC 26/01/2010", in `TIME_UNITS`. The day always comes first. */
export function parseTime(cell: string): number | undefined {
  const text = cell.trim();
  const parts = (TIMES[0].exec(text) ?? TIMES[1].exec(text))?.groups;
  if (!parts) return undefined;
  const part = (key: string) => Number(parts[key] ?? 0);
  const date = new Date(Date.UTC(part("year"), part("month") - 1, part("day")));
  const exists = date.getUTCFullYear() === part("year") && date.getUTCMonth() === part("month") - 1;
  if (!exists || part("hour") > 23 || part("minute") > 59 || part("second") >= 60) return undefined;
  const zone = (parts.sign === "-" ? -1 : 1) * (part("zoneHour") * 60 + part("zoneMinute"));
  return (date.getTime() / 1000 + (part("hour") * 60 + part("minute") - zone) * 60 + part("second")) / 3600;
}

export function timeAt(place: Place, cell: string): number {
  const time = parseTime(cell);
  if (time === undefined) throw lineError(place, `${quote(cell)} is not a time of the form day/month/year hour:minute`);
  return time;
}

const SECONDS = { day: 86_400, hr: 3600, min: 60, sec: 1 };

/** The hours in "1day 2hr 30min average" or "003 hr time averaged"; 0 if it begins with no period. */
export function parsePeriod(text: string): number {
  const [, sign, bareHours] = /^(-?)\s*(?:(\d+)\s*time)?/.exec(text) ?? [];
  let seconds = Number(bareHours ?? 0) * SECONDS.hr;
  for (const [, count, unit] of text.matchAll(/[-\s]*(\d+(?:\.\d+)?)\s*(day|hr|min|sec)/gy)) {
    seconds += Number(count) * SECONDS[unit as keyof typeof SECONDS];
  }
  return (sign ? -seconds : seconds) / 3600;
}
