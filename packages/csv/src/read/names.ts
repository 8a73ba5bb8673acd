// What the usual names of columns mean.
import { Unit } from "@cubes/core";

/**
 * A `level` is a coordinate where it tells rows apart, and may otherwise be a measurement, as pressure is. A `part` is
 * part of a date.
 */
export type Role = "site" | "time" | "y" | "x" | "latitude" | "longitude" | "level" | "part";

const USUAL: readonly (readonly [Role, name: string | undefined, RegExp])[] = [
  [
    "latitude",
    "latitude",
    /^(station|site|decimal)?(lat|latitude|latitud|latitudine|breite|breitengrad)(deg|degrees|dd|n)?$/,
  ],
  [
    "longitude",
    "longitude",
    /^(station|site|decimal)?(lon|long|lng|longitude|longitud|longitudine|längengrad)(deg|degrees|dd|e)?$/,
  ],
  ["time", "time", /^(valid|validity|obs|observation|mess)?(time|date|datetime|timestamp|datum|fecha|zeit)(utc|gmt)?$/],
  ["site", undefined, /^((station|stn|site|location|place|city|wmo|gauge)s?(name|id|code|no|number)?|name|id|icao)$/],
  ["y", "projection_y_coordinate", /^(projectionycoordinate|northing)$/],
  ["x", "projection_x_coordinate", /^(projectionxcoordinate|easting)$/],
  ["y", "grid_latitude", /^(gridlatitude|rlat)$/],
  ["x", "grid_longitude", /^(gridlongitude|rlon)$/],
  ["y", undefined, /^y$/],
  ["x", undefined, /^x$/],
  ["part", "year", /^(year|yr|yyyy)$/],
  ["part", "month", /^(month|mo)$/],
  ["part", "day", /^(day|dy)$/],
  ["part", "hour", /^(hour|hr)$/],
  ["part", "minute", /^minute$/],
  ["part", "second", /^second$/],
  ["level", "realization", /^(reali[sz]ation|member|ensemblemember)$/],
  ["level", "altitude", /^(alt|altitude|elev|elevation)$/],
  ["level", undefined, /^(height|depth|level|lev|plev|pressure|airpressure|modellevelnumber|forecastperiod|dim\d+)$/],
];

/** What names are matched by. */
export const keyOf = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

/** Splits `rain (mm)` and `rain [mm]`. */
export function splitHeading(heading: string): { stem: string; note?: string } {
  const [, stem, note] = (heading.length < 500 && /^([^([]*[^([\s])\s*[([](.*)[)\]]$/.exec(heading)) || [];
  return stem === undefined ? { stem: heading } : { stem, note: note.trim() };
}

/** The role of a column, and its name in CF if it has one. */
export function recognise(heading: string): { role: Role; name?: string } | undefined {
  const key = keyOf(splitHeading(heading).stem);
  const found = USUAL.find(([, , pattern]) => pattern.test(key));
  return found && { role: found[0], name: found[1] };
}

/** In a table of weather these are not coulombs, farads, millibarns and kilotonnes. */
const EVERYDAY_UNITS = new Map([
  ["C", "degC"],
  ["ºC", "degC"],
  ["deg C", "degC"],
  ["F", "degF"],
  ["deg F", "degF"],
  ["mb", "hPa"],
  ["kt", "knot"],
]);

/** The units that a note beside a name gives, if it does. `temperature (min)` is not in minutes. */
export function unitsIn(note: string | undefined): string | undefined {
  if (!note || note === "min") return undefined;
  return EVERYDAY_UNITS.get(note) ?? (Unit.of(note).isParsed ? note : undefined);
}
