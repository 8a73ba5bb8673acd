import {
  choice,
  names,
  number,
  readNumber,
  region,
  required,
  settings,
  text,
  texts,
  toggle,
} from "@cubes/core/parameters";
import { defineOperation } from "../operation.js";
import { align, coord, coords } from "./shared.js";

const group = "Selecting and combining";
const verbs = () => import("../verbs/combine.js");

/** The selections that the command takes with any verb. */
export const selectionParameters = {
  name: text("only cubes with these names, variable names or STASH codes", { placeholder: "names" }),
  where: texts("such as time=1991..2020, time.season=jja or 'latitude>30'", { placeholder: "constraint" }),
  region: region("only the points in this box, in degrees; longitudes wrap"),
};

export const index = settings("positions from 0, such as time=0, time=-1, time=0:10 or time=0,5", String, {
  placeholder: "coord=position",
  example: "time=0",
});

export const select = defineOperation({
  name: "select",
  group,
  summary: "Take cubes, times, levels, a region or sites",
  notes:
    "Names and constraints are applied first, then positions, the region and sites. A range of positions leaves out its end.",
  isLocal: true,
  parameters: {
    ...selectionParameters,
    index,
    near: settings("the nearest point, such as latitude=51.5,longitude=-0.1", String, { placeholder: "coord=value" }),
    points: text("the nearest point to each site of a table with latitude and longitude", { placeholder: "file" }),
    maxDistance: number("in metres: a site with no point so near is missing", { placeholder: "metres" }),
  },
  examples: [
    ["Summers over Europe", "select tas.nc --where time.season=jja --region -20,40,30,70 -o summers.nc"],
    ["Ten days at one place, printed", "select tas.nc --index time=0:10 --near latitude=51.5,longitude=-0.1"],
    ["A series for each station", "select tas.nc --points stations.csv -o stations.nc"],
    ["The same, as lines", "select tas.nc --points stations.csv then plot -o stations.svg"],
  ],
  load: async () => (await import("../verbs/select.js")).select,
});

const stack = defineOperation({
  name: "stack",
  group,
  summary: "Put members or models on a new dimension",
  notes:
    "Cubes of one name are stacked in the order given. The command's --stack does the same to the files of any verb.",
  parameters: {
    along: required(coord("the new dimension, such as realization or model")),
    labels: names("one for each cube (default: from attributes or file names)"),
    align,
  },
  examples: [["Two runs as an ensemble", "stack tas.nc member2.nc --along realization -o ensemble.nc"]],
  load: async () => (await verbs()).stack,
});

const alignTimes = defineOperation({
  name: "align",
  group,
  summary: "Keep the times that all the cubes have, whatever their calendars",
  parameters: { by: required({ ...align, description: "the part of the date down to which times are matched" }) },
  examples: [["Give two runs the same days", "align tas.nc member2.nc --by day -o both.nc"]],
  load: async () => (await verbs()).align,
});

const join = defineOperation({
  name: "join",
  group,
  summary: "Join runs that continue one another, such as a history and a scenario",
  parameters: {
    keep: choice("whose values to keep for times that several runs have (default: an error)", ["first", "last"]),
    acrossGaps: toggle("allow times to be absent between the runs"),
  },
  examples: [["One series from two experiments", "join historical.nc scenario.nc -o series.nc"]],
  load: async () => (await verbs()).join,
});

const arrange = defineOperation({
  name: "arrange",
  group,
  summary: "Reorder, reverse, roll, add or drop dimensions",
  notes: "The changes are made in the order in which they are listed here.",
  parameters: {
    squeeze: toggle("drop the dimensions of length 1"),
    newAxis: coord("make a scalar coordinate into a first dimension"),
    flip: coords("reverse these"),
    roll: settings("move cells round by so many places", readNumber, { placeholder: "coord=places" }),
    order: coords("the dimensions, from the first"),
  },
  examples: [
    ["North at the top, time last", "arrange tas.nc --flip latitude --order latitude,longitude,time -o turned.nc"],
  ],
  load: async () => (await import("../verbs/change.js")).arrange,
});

export const selecting = [select, stack, alignTimes, join, arrange];
