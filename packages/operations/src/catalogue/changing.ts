import {
  choice,
  duration,
  namedCubes,
  names,
  number,
  required,
  settings,
  text,
  texts,
  toggle,
} from "@cubes/core/parameters";
import { defineOperation } from "../operation.js";
import { align, coord, coords } from "./shared.js";

const group = "Changing";
const verbs = () => import("../verbs/change.js");

const convert = defineOperation({
  name: "convert",
  group,
  summary: "Combine, select from and save files, in other units if need be",
  isLocal: true,
  parameters: {
    units: text("convert the values, such as to degC or mm/day", { placeholder: "units" }),
    coordUnits: settings("convert coordinates, such as air_pressure=hPa", String, { placeholder: "coord=units" }),
    dtype: choice("the type of the values", ["float32", "float64"], { placeholder: "type" }),
  },
  examples: [
    ["Compressed, in degrees Celsius", "convert tas.nc --units degC --deflate 4 -o celsius.nc"],
    ["A file for each year", "convert tas.nc -o 'tas_{year}.nc'"],
  ],
  load: async () => (await import("../verbs/convert.js")).convert,
});

const set = defineOperation({
  name: "set",
  group,
  summary: "Change names, units, attributes, the calendar or the times",
  notes:
    "Setting units changes the label and not the values, which convert does. Days that a new calendar lacks are dropped.",
  isLocal: true,
  parameters: {
    coord: coord("change the names, units and attributes of this, in place of the cube's"),
    rename: text("the standard name if CF has it, or else the long name; other names are cleared", {
      placeholder: "name",
    }),
    standardName: text("CF's name for the quantity", { placeholder: "name" }),
    longName: text("a name for people", { placeholder: "name" }),
    varName: text("the variable's name in a file", { placeholder: "name" }),
    units: text("the units that the values are already in", { placeholder: "units" }),
    attribute: settings("set an attribute; a number in quotes is text", String, { whole: true }),
    globalAttribute: settings("set an attribute of the file", String, { whole: true }),
    removeAttribute: names("local or global"),
    scalar: settings("add a scalar coordinate, such as realization=1 or 'height=2 m'", String, { whole: true }),
    removeCoord: coords("remove these"),
    guessBounds: coords("give these bounds, halfway between their points"),
    calendar: text("standard, 360_day, noleap…", { placeholder: "calendar" }),
    alignOn: choice("for daily data to or from 360_day: keep each date, or its place in the year", ["date", "year"]),
    fill: toggle("add the days that only the new calendar has, as missing"),
    shift: duration("move the times, such as by -P1M or PT9H"),
  },
  examples: [
    ["A new name and an attribute", "set tas.nc --var-name t2m --attribute source=reanalysis -o named.nc"],
    ["Local time, with no leap days", "set tas.nc --calendar noleap --shift PT9H -o local.nc"],
  ],
  load: async () => (await import("../verbs/set.js")).set,
});

const calc = defineOperation({
  name: "calc",
  group,
  summary: "Work out new cubes from formulas",
  notes:
    "A formula has + - * / ^ %, comparisons, and, or, not, functions such as sqrt and where(test, a, b), missing, " +
    "the names of cubes and coordinates, and numbers with units: 20 degC, 5 [m s-1]. Each assignment is a result, " +
    "unless its name starts with _.",
  inputs: "optional",
  isLocal: true,
  parameters: {
    expr: required(texts("assignments, with ; between them", { placeholder: "formula" })),
    with: namedCubes("a further input and its name; FILE#NAME picks a cube"),
    align,
    keep: toggle("keep the input cubes too"),
  },
  examples: [
    ["Wind speed", "calc wind.nc --expr 'speed = sqrt(u^2 + v^2)' -o speed.nc"],
    ["One run less another", "calc --with a=tas.nc --with b=member2.nc --expr 'bias = a - b' -o bias.nc"],
    [
      "Warm land only",
      "calc tas.nc --with land=land.nc --expr 'tas = where(land > 0.5 and tas > 5 degC, tas, missing)' -o warm.nc",
    ],
  ],
  load: async () => (await import("../verbs/calc.js")).calc,
});

const differentiate = defineOperation({
  name: "differentiate",
  group,
  summary: "Take the rate of change along a coordinate",
  notes: "Results lie halfway between the points.",
  parameters: {
    along: required(coord("a 1-D coordinate")),
    delta: toggle("give the differences, not divided by those of the coordinate"),
  },
  examples: [["The change from day to day", "differentiate tas.nc --along time --delta -o change.nc"]],
  load: async () => (await verbs()).differentiate,
});

const fill = defineOperation({
  name: "fill",
  group,
  summary: "Put a number in the place of missing values",
  isLocal: true,
  parameters: { value: required(number("in the cube's units")) },
  examples: [["No gaps", "fill land.nc --value 0 -o filled.nc"]],
  load: async () => (await verbs()).fill,
});

export const changing = [convert, set, calc, differentiate, fill];
