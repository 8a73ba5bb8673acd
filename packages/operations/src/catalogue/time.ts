import { choice, cubes, custom, duration, names, number, required, text, toggle } from "@cubes/core/parameters";
import { CubesError } from "@cubes/lazy";
import { defineOperation } from "../operation.js";
import { complete, mdtol, method, methodOptions, methodOrMean, seasons, timeCoord, weights } from "./shared.js";

const group = "Time";
const verbs = () => import("../verbs/time.js");

function readYears(typed: string): [string, string] {
  const [, first, last = first] = /^(-?\d[^.]*)(?:\.\.(-?\d[^.]*))?$/.exec(typed) ?? [];
  if (first === undefined) throw new CubesError("bad-option", "It must be years or dates, such as 1991..2020");
  return [first, last];
}

const cycles = names("season, month, day or hour, or several", { placeholder: "cycles" });
const base = (description: string) => custom(description, readYears, { placeholder: "first..last" });
const window = number("by day: an odd number of days, centred on each, whose values are pooled", {
  placeholder: "days",
});
export const autocorrelation = toggle("allow for the residuals' lag-1 autocorrelation in the error and p-value");

const resample = defineOperation({
  name: "resample",
  group,
  summary: "Take a statistic of each day, month, season or year",
  notes: "A cell belongs to the period that holds its middle. Months count alike unless they are weighted by time.",
  parameters: {
    period: required(duration("season, year, month, day, or an ISO 8601 duration such as P1M or PT6H")),
    method: required(method),
    ...methodOptions,
    complete,
    seasons,
    origin: text("a date on which a period starts, such as 2000-10-01", { placeholder: "date" }),
    over: timeCoord,
  },
  examples: [
    ["Means of whole seasons", "resample tas.nc --period season --method mean --complete -o seasons.nc"],
    ["Frost days in each year", "resample tas.nc --period P1Y --method count --below 273.15 -o frost.nc"],
  ],
  load: async () => (await verbs()).resample,
});

const climatology = defineOperation({
  name: "climatology",
  group,
  summary: "Take a statistic of each month, season, day or hour over all the years",
  parameters: {
    by: required(cycles),
    method: methodOrMean,
    ...methodOptions,
    base: base("only these years"),
    window,
    complete,
    seasons,
    over: timeCoord,
  },
  examples: [["Monthly normals", "climatology tas.nc --by month -o normals.nc"]],
  load: async () => (await verbs()).climatology,
});

const anomaly = defineOperation({
  name: "anomaly",
  group,
  summary: "Take away the mean, or the mean of each month, season, day or hour",
  parameters: {
    by: { ...cycles, description: `${cycles.description} (default: one mean of all the times)` },
    base: base("the years of the mean, such as 1991..2020 (default: all)"),
    from: cubes("a climatology to take away, in place of the cube's own"),
    standardise: toggle("divide by the standard deviation"),
    ddof: number("for that deviation (default: 1)"),
    weights: { ...weights, description: "for the mean, such as time" },
    window,
    complete,
    seasons,
    over: timeCoord,
  },
  examples: [
    ["Against a base period", "anomaly tas.nc --by month --base 2001..2002 -o anomalies.nc"],
    [
      "A smoothed index for a region",
      "select tas.nc --region -20,40,30,70 then anomaly --by month then collapse --over area --method mean then rolling --window 5 then plot -o index.svg",
    ],
  ],
  load: async () => (await verbs()).anomaly,
});

const trend = defineOperation({
  name: "trend",
  group,
  summary: "Fit a straight line in time, and give its slope",
  notes: "The fit is by least squares. The slope's standard error and p-value are its ancillary variables.",
  parameters: {
    per: choice("the slope's unit of time (default: year)", ["day", "year", "decade", "century"], {
      placeholder: "unit",
    }),
    autocorrelation,
    weights,
    mdtol,
    over: timeCoord,
  },
  examples: [["Warming in each decade", "trend tas.nc --per decade -o trend.nc"]],
  load: async () => (await verbs()).trend,
});

const detrend = defineOperation({
  name: "detrend",
  group,
  summary: "Take away the straight line that fits best",
  parameters: { keepMean: toggle("take away the slope alone"), mdtol, over: timeCoord },
  examples: [["Without the trend", "detrend tas.nc -o detrended.nc"]],
  load: async () => (await verbs()).detrend,
});

const deaccumulate = defineOperation({
  name: "deaccumulate",
  group,
  summary: "Turn running totals into the amount in each step",
  notes: "The first total is dropped if nothing says when it began.",
  parameters: {
    resets: duration("when totals start again: a duration such as P1D, never, or falls (default: as the file says)"),
    origin: text("a time of a reset", { placeholder: "date" }),
    over: timeCoord,
  },
  examples: [["Rain in each step", "deaccumulate total.nc -o steps.nc"]],
  load: async () => (await verbs()).deaccumulate,
});

export const time = [resample, climatology, anomaly, trend, detrend, deaccumulate];
