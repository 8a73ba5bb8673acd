// Small files in each of NAME's layouts.
import { FormatRegistry, load } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { name } from "@cubes/name";

export const registry = new FormatRegistry([name]);
export const bytesOf = (text) => (typeof text === "string" ? new TextEncoder().encode(text) : text);
export const read = (text, options = {}) =>
  load(bytesOf(text), undefined, { registry, combine: "none", onWarning: () => undefined, ...options });
export const valuesOf = async (cube) => toList(await cube.values());
export const readValues = async (text) => Promise.all(Array.from(await read(text), valuesOf));
export const pointsOf = (cube, coord) => toList(cube.coord(coord).points);
export const boundsOf = (cube, coord) => toList(cube.coord(coord).bounds);

/** Midnight on 2 March 2010 in hours since 1970: 40 years with 10 leap days, and 60 days more. */
export const MIDNIGHT = (40 * 365 + 10 + 60) * 24;

const row = (cells) => cells.map((cell) => `${String(cell).padStart(24)},`).join("");
const blanks = (count) => Array(count).fill("");
const file = (header, lines) =>
  [" NAME III (version 8.0)", ...Object.entries(header).map(([key, value]) => ` ${key}:  ${value}`), ...lines, ""].join(
    "\n",
  );

/** Three columns by two rows. */
const grid = {
  "X grid origin": 10,
  "Y grid origin": 50,
  "X grid size": 3,
  "Y grid size": 2,
  "X grid resolution": "2.0000000E+00",
  "Y grid resolution": 1,
};

export function fieldsII({
  z = "From  0 -  100m agl",
  units = "g/m3",
  statistic = "003 hr time averaged",
  hour = "06",
} = {}) {
  const headings = [
    ["VOLCANIC", "VOLCANIC"],
    ["ASH", "ASH"],
    [statistic, "006 hr time integrated"],
    ["Air Concentration", "Dosage"],
    [units, "gs/m3"],
    [z, "Boundary layer"],
  ];
  const time = `${hour}00UTC 02/03/2010`;
  return file({ Title: "Trial", ...grid, "Number of fields": 2 }, [
    "",
    ...headings.map((cells) => row([...blanks(4), ...cells])),
    row(["X grid", "Y grid", "Longitude", "Latitude", time, time]),
    "",
    row([1.5, 1.5, 11, 50.5, "0.15000000E+01", Number(hour)]),
    row([3.5, 2.5, 15, 51.5, "0.25000000E+00", 20]),
  ]);
}

export function seriesII() {
  const headings = ["Y = 52.5 Lat-Long", "X = -2 Lat-Long", "Málaga", "VOLCANIC", "ASH", "Dosage", "Boundary layer"];
  return file({ Title: "Trial", "Number of series": 1 }, [
    "",
    ...headings.map((cell) => row(["", cell])),
    row(["T", "g/m3"]),
    "\t",
    ...[1, 2, 3].map((hour) => row(["02/03/2010", `0${hour}:00:00`, hour / 10])),
  ]);
}

function tableIII(header, titles, headings, rows) {
  const counts = { "Number of preliminary cols": titles.length, "Number of field cols": 1 };
  return file({ "Run name": "Trial", ...grid, ...counts, ...header }, [
    "",
    " Fields:",
    ...headings.map((cells) => row([...blanks(titles.length + 1 - cells.length), ...cells])),
    row([...titles, ""]),
    ...rows.map(row),
  ]);
}

const unlabelled = (statistic, last) =>
  ["GAS", "Req 1", "Air Concentration", "SO2", "g / m^3", "All sources", "", statistic, ...blanks(5), ...last, ""].map(
    (cell) => [cell],
  );

export function fieldsIII({
  header = {},
  z = "Z = 25.00000 m agl",
  statistic = "1hr 30min average",
  time = "02/03/2010 06:00 UTC",
  system = "Lat-Long",
  rows = [
    [2, 1, 12, 50, 1.5],
    [1, 2, 10, 51, 2.5],
  ],
} = {}) {
  return tableIII(
    header,
    ["X Index", "Y Index", `X (${system})`, `Y (${system})`],
    unlabelled(statistic, [time, z]),
    rows,
  );
}

export function seriesIII({ header = {}, hours = [1, 2, 3] } = {}) {
  const headings = unlabelled("1hr 0min integral", ["Leeds", "X = -1.5 Lat-Long", "Y = 5.4E+01 Lat-Long", ""]);
  const rows = hours.map((hour) => [`02/03/2010 0${hour}:00 UTC`, hour / 10]);
  return tableIII({ "X grid origin": "", "Y grid origin": "", ...header }, ["T"], headings, rows);
}

export function version2({
  titles = ["T", "Z (m asl)"],
  headings = { "X:": "X = 400000 UK National Grid (m)", "Y:": "Y = 300000 UK National Grid (m)" },
  rows = [
    ["02/03/2010 02:00 UTC", 75, 4],
    ["02/03/2010 01:00 UTC", 25, 1],
    ["02/03/2010 01:00 UTC", 75, 2],
  ],
} = {}) {
  const common = { "Quantity:": "Dosage", "Species:": "SO2", "Units:": "g", "Time av/int info:": "1hr 0min average" };
  const spaced = rows.map((cells) => cells.toSpliced(-1, 0, ""));
  return tableIII({ "Output format": 2 }, [...titles, ""], Object.entries({ ...common, ...headings }), spaced);
}

/** Each step is a particle and an hour. */
export function trajectory(steps = [1, 2, 3].map((hour) => [1, hour]), z = "Z (m agl)") {
  const titles = ["Puff?", "PP Index", "Time", "X (Lat-Long)", "Y (Lat-Long)", z];
  const rows = steps.map(([particle, hour]) => [
    ...["N", particle, `02/03/2010 0${hour}:00:00 UTC`, hour, 50, 100 * hour],
    ...["-", hour === 1 ? "-" : hour, 280 + 10 * particle + hour],
  ]);
  return file({ "Run name": "Trial" }, [
    " Backward trajectories",
    "",
    " Set of particle/puff information: Data_Traj1",
    ...[[...titles, "Puff Spread XX", "Cloud (oktas)", "Temperature (K)"], ...rows].map((cells) =>
      row(cells).slice(0, -1),
    ),
  ]);
}
