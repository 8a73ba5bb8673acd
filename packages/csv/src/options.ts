import type { Calendar } from "@cubes/core";

/** Columns are named in any letter case, with or without their units. */
export interface CsvLoadOptions {
  /** One character. A space stands for any run of blanks. By default it is found from the header. */
  readonly delimiter?: string;
  readonly decimal?: "." | ",";
  /** A label that `TextDecoder` knows. By default UTF-8, UTF-16 or Windows-1252, as the bytes suggest. */
  readonly encoding?: string;
  /** The line that names the columns, counted from 1. */
  readonly headerLine?: number;
  /** The names of the columns, for a file that has none. */
  readonly header?: readonly string[];
  /** New names for columns, such as `{ latitude: "Nord" }`. */
  readonly columns?: Readonly<Record<string, string>>;
  /** More columns to take as coordinates. */
  readonly coords?: string | readonly string[];
  /** The only columns to take as values. */
  readonly values?: string | readonly string[];
  /** The coordinate whose points head the columns of values, such as "station". They then make one cube. */
  readonly across?: string;
  /** The name of that cube; by default, "value". */
  readonly name?: string;
  /** Whether positions are those of sites or of a grid; or with "rows", one dimension that runs over the rows. */
  readonly layout?: "sites" | "grid" | "rows";
  /** By column. */
  readonly units?: Readonly<Record<string, string>>;
  /** More marks of a missing value, such as -999. */
  readonly missing?: string | number | readonly (string | number)[];
  readonly dateOrder?: "dmy" | "mdy" | "ymd";
  /** The earliest year that two digits may stand for. */
  readonly firstYear?: number;
  readonly calendar?: Calendar;
  /** Keeps apart the sites of a series whose names differ only in letter case or a full stop. */
  readonly exactLabels?: boolean;
}

export interface CsvSaveOptions {
  /** A coordinate whose dimension goes across the columns. */
  readonly across?: string;
  /** By default a comma; a tab for `.tsv`; a semicolon with decimal commas. */
  readonly delimiter?: "," | ";" | "\t" | "|";
  readonly decimal?: "." | ",";
  /** Puts units in the header: `air_temperature (K)`. */
  readonly units?: boolean;
  /** Adds columns for the bounds of coordinates. */
  readonly bounds?: boolean;
  /** Begins with a byte-order mark, by which Excel knows UTF-8. */
  readonly bom?: boolean;
}

/** What an option must be, in words and as a test. */
export type Rule = readonly [wanted: string, test: (value: unknown) => boolean];

const isText = (value: unknown) => typeof value === "string" && value !== "";
const oneOf = (...choices: string[]): Rule => [
  choices.map((choice) => JSON.stringify(choice)).join(" or "),
  (value) => choices.some((choice) => choice === value),
];
const text: Rule = ["text", isText];
const flag: Rule = ["true or false", (value) => typeof value === "boolean"];
const count: Rule = ["a whole number above 0", (value) => Number.isInteger(value) && Number(value) > 0];
const names: Rule = ["a name or a list of names", (value) => [value].flat().every(isText)];
const byName: Rule = [
  "an object of text by name",
  (value) => value instanceof Object && !Array.isArray(value) && Object.values(value).every(isText),
];

export const loadRules: Record<keyof CsvLoadOptions, Rule> = {
  delimiter: ["one character", (value) => typeof value === "string" && /^[^"\r\n]$/.test(value)],
  decimal: oneOf(".", ","),
  encoding: text,
  headerLine: count,
  header: ["a list of names", (value) => Array.isArray(value) && value.length > 0 && value.every(isText)],
  columns: byName,
  coords: names,
  values: names,
  across: text,
  name: text,
  layout: oneOf("sites", "grid", "rows"),
  units: byName,
  missing: ["numbers or text", (value) => [value].flat().every((mark) => isText(mark) || typeof mark === "number")],
  dateOrder: oneOf("dmy", "mdy", "ymd"),
  firstYear: count,
  calendar: text,
  exactLabels: flag,
};

export const saveRules: Record<keyof CsvSaveOptions, Rule> = {
  across: text,
  delimiter: oneOf(",", ";", "\t", "|"),
  decimal: oneOf(".", ","),
  units: flag,
  bounds: flag,
  bom: flag,
};
