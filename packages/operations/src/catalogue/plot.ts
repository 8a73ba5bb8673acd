import {
  type Arguments,
  choice,
  custom,
  names,
  number,
  numbers,
  readNumber,
  readNumbers,
  text,
  toggle,
} from "@cubes/core/parameters";
import { defineOperation } from "../operation.js";
import { layering, namesInLayers } from "./plot-layers.js";
import { index } from "./selecting.js";
import { coord } from "./shared.js";

const KINDS = [
  "auto",
  "pcolormesh",
  "contourf",
  "contour",
  "section",
  "hovmoller",
  "line",
  "profile",
  "histogram",
  "quiver",
  "barbs",
  "scatter",
  "quantile",
] as const;

const countOrEdges = (description: string) =>
  custom(description, (typed) => (typed.includes(",") ? readNumbers(typed.replace(/,$/, "")) : readNumber(typed)), {
    placeholder: "n|edges",
  });

const length = (description: string) =>
  custom(description, (typed) => (/(mm|cm|in)$/.test(typed) ? typed : readNumber(typed)), { placeholder: "length" });

/** These say what is drawn. */
const choosing = {
  kind: choice("the picture (default: by the cube's coordinates)", KINDS, { placeholder: "kind" }),
  name: text("only cubes with these names, variable names or STASH codes", { placeholder: "names" }),
  cube: number("which of several cubes, from 0"),
  with: text("the second cube, for quiver, barbs, scatter and quantile", { placeholder: "name" }),
  index,
};

/** One value for every line, or one for each. Commas within brackets, as in rgb(0,0,0), part nothing. */
const forLines = <Value>(description: string, read: (typed: string) => Value, placeholder: string) =>
  custom(
    description,
    (typed) => {
      const values = typed.split(/,(?![^(]*\))/).map((own) => read(own.trim()));
      return values.length === 1 ? values[0] : values;
    },
    { placeholder },
  );

/** These are passed on as the options of `@cubes/plot` that have the same names. */
const passedOn = {
  stamps: coord("a panel for each of its points"),
  columns: number("how many stamps make a row"),
  sequence: coord("a frame for each of its points, in a page with a slider or as the pages of a PDF"),
  x: coord("the coordinate along the bottom"),
  y: coord("the coordinate up the side"),
  projection: text("native, plateCarree, robinson, orthographic, northPolar…", { placeholder: "name" }),
  center: numbers("the projection's centre", { placeholder: "lon[,lat]" }),
  extent: numbers("the region to show, in degrees", { placeholder: "w,e,s,n" }),
  coastlines: toggle("leave out the coasts", { onByDefault: true }),
  borders: toggle("draw the borders between countries"),
  lakes: toggle("draw large lakes"),
  colormap: text("viridis, magma, RdBu_r, BrBG…", { placeholder: "name" }),
  range: numbers("the ends of the colour bar", { placeholder: "min,max" }),
  colorLog: toggle("a logarithmic colour bar, with values of zero or less left blank"),
  levels: countOrEdges("contour levels or colour bands"),
  colorLabel: text("the words under the colour bar"),
  contourLevels: countOrEdges("for the layer of contours; a comma marks one level: 5400,"),
  significance: number("stipple p-values below this (default: 0.05)", { placeholder: "p" }),
  color: forLines("of the lines or contours: one CSS colour, or one for each", String, "colours"),
  lineWidth: forLines("in pixels", readNumber, "widths"),
  dash: forLines("solid, dashed, dotted or dashDot", String, "styles"),
  marker: forLines("none, circle, square, triangle, diamond or cross", String, "shapes"),
  labels: names("the legend's name for each cube"),
  xLabel: text("the title of the bottom axis"),
  yLabel: text("the title of the side axis"),
  xRange: numbers("the ends of the bottom axis", { placeholder: "left,right" }),
  yRange: numbers("the ends of the side axis", { placeholder: "bottom,top" }),
  bins: countOrEdges("for histogram"),
  density: toggle("for histogram: probability density instead of counts"),
  components: choice("for winds: true east and north, or along the grid", ["true", "grid"], { placeholder: "axes" }),
  title: text("instead of the cube's name"),
  subtitle: text("instead of its scalar coordinates"),
  width: length("in pixels before scaling, or on paper: 180mm, 8.9cm, 7in"),
  height: length("in the same way"),
  scale: number("image pixels to each of those (default: 2)", { placeholder: "factor" }),
};

export type PlotArguments = Arguments<typeof choosing & typeof layering & typeof passedOn>;

export const plot = defineOperation({
  name: "plot",
  group: "Looking",
  summary: "Draw a map, a section or a graph",
  gives: "picture",
  parameters: { ...choosing, ...layering, ...passedOn },
  examples: [
    ["A map of the last time", "plot tas.nc --index time=-1 -o map.svg"],
    ["A figure for a paper", "plot tas.nc --index time=-1 --width 180mm -o figure.pdf"],
    ["The global mean as a line", "collapse tas.nc --over area --method mean then plot -o series.svg"],
  ],
  uses: (args) =>
    args.name === undefined
      ? undefined
      : [args.name, ...args.name.split(","), ...(args.with ? [args.with] : []), ...namesInLayers(args)],
  load: async () => (await import("../verbs/plot.js")).plot,
});
