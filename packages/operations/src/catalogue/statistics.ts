import { choice, duration, names, number, required, text, toggle } from "@cubes/core/parameters";
import { defineOperation } from "../operation.js";
import { coord, coords, method, methodOptions, methodOrMean, seasons, timeCoord, weights } from "./shared.js";

const group = "Statistics";
const verbs = () => import("../verbs/statistics.js");

const collapse = defineOperation({
  name: "collapse",
  group,
  summary: "Reduce over coordinates",
  notes:
    "A mean over latitude is unweighted unless it is over area, or has area for its weights. Over area a sum is an " +
    "integral, and other weights multiply the areas.",
  parameters: {
    over: required(coords("such as time, latitude,longitude, or area, which weights by area")),
    method: required(method),
    ...methodOptions,
  },
  examples: [
    ["The global mean at each time", "collapse tas.nc --over area --method mean -o series.nc"],
    [
      "An ensemble's mean",
      "collapse tas.nc member2.nc --stack realization --over realization --method mean -o mean.nc",
    ],
  ],
  load: async () => (await verbs()).collapse,
});

const aggregate = defineOperation({
  name: "aggregate",
  group,
  summary: "Take a statistic of each group of cells",
  parameters: {
    by: required(names("coordinates, or parts of the date: year, month_number, season, season_year, weekday, hour…")),
    method: required(method),
    ...methodOptions,
    seasons,
  },
  examples: [["The mean for each day of the week", "aggregate tas.nc --by weekday --method mean -o week.nc"]],
  load: async () => (await verbs()).aggregate,
});

const rolling = defineOperation({
  name: "rolling",
  group,
  summary: "Take a statistic of a moving window",
  notes: "Only whole windows are kept. One that spans a gap in time is missing.",
  parameters: {
    window: required(number("how many cells", { placeholder: "count" })),
    method: methodOrMean,
    ...methodOptions,
    over: timeCoord,
    acrossGaps: toggle("take the cells on either side of a gap for neighbours"),
  },
  examples: [["A 31-day running mean", "rolling tas.nc --window 31 --method mean -o smooth.nc"]],
  load: async () => (await verbs()).rolling,
});

const accumulate = defineOperation({
  name: "accumulate",
  group,
  summary: "Take running totals",
  parameters: { over: timeCoord, weights: { ...weights, description: "such as time, to turn a rate into an amount" } },
  examples: [["Rain since the start", "accumulate rain.nc -o so-far.nc"]],
  load: async () => (await verbs()).accumulate,
});

const when = defineOperation({
  name: "when",
  group,
  summary: "Find the time, or level, of the greatest or least value",
  parameters: {
    method: required(choice("which value", ["maximum", "minimum"], { placeholder: "method" })),
    period: duration("one result for each of these, such as P1Y"),
    over: timeCoord,
  },
  examples: [["Each year's hottest day", "when tas.nc --method maximum --period P1Y -o hottest.nc"]],
  load: async () => (await verbs()).when,
});

const categorise = defineOperation({
  name: "categorise",
  group,
  summary: "Add coordinates that label each time",
  isLocal: true,
  parameters: {
    by: required(names("year, month, month_number, day_of_year, season, season_year, weekday, hour…")),
    seasons,
    over: coord("the coordinate of dates (default: the time)"),
  },
  examples: [["Sundays", "categorise tas.nc --by weekday then select --where weekday=Sun -o sundays.nc"]],
  load: async () => (await verbs()).categorise,
});

const eof = defineOperation({
  name: "eof",
  group,
  summary: "Find the leading patterns of variation",
  notes:
    "It reads the data at once. It gives the patterns, their series, and the variance and share of it that each explains.",
  parameters: {
    count: number("how many patterns", { placeholder: "count" }),
    over: timeCoord,
    weights: text("as for collapse, or none (default: area, on a grid)", { placeholder: "weights" }),
    mdtol: number("a cell is left out if more of its times are missing (default: 0)", { placeholder: "fraction" }),
    only: choice("give this result alone", ["patterns", "components", "explainedVariance", "variance"]),
  },
  examples: [["Three patterns of the anomalies", "anomaly tas.nc --by month then eof --count 3 -o eofs.nc"]],
  load: async () => (await import("../verbs/compare.js")).eof,
});

export const statistics = [collapse, aggregate, rolling, accumulate, when, categorise, eof];
