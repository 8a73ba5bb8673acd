import { choice, custom, names, number, settings, text, toggle } from "@cubes/core/parameters";

const delimiter = custom("the character between cells; \\t is a tab", (typed) => (typed === "\\t" ? "\t" : typed));
const decimal = text("the decimal mark: a point or a comma", { placeholder: "mark" });

export const load = {
  delimiter,
  decimal,
  encoding: text("such as windows-1252"),
  headerLine: number("the line that names the columns, from 1"),
  header: names("the names of the columns, for a file that has none"),
  columns: settings("new names for columns", String, { placeholder: "new=old" }),
  coords: names("more columns to take as coordinates"),
  values: names("the only columns to take as values"),
  across: text("the coordinate whose points head the columns of values", { placeholder: "coord" }),
  name: text("the name of the cube that those columns make"),
  layout: choice("what the rows are", ["sites", "grid", "rows"]),
  units: settings("the units of columns", String, { placeholder: "column=units" }),
  missing: names("more marks of a missing value, such as -999", { placeholder: "marks" }),
  dateOrder: choice("the order of a date's parts", ["dmy", "mdy", "ymd"]),
  firstYear: number("the earliest year that two digits may stand for"),
  calendar: text("the calendar of the dates"),
  exactLabels: toggle("keep apart sites whose names differ only in case or a full stop"),
};

export const save = {
  across: text("a coordinate whose points go across the columns", { placeholder: "coord" }),
  delimiter,
  decimal,
  units: toggle("put units in the header", { flag: "header-units" }),
  bounds: toggle("add columns for the bounds of coordinates"),
  bom: toggle("begin with a byte-order mark, for Excel"),
};
