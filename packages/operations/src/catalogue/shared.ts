// The parameters that several operations have.
import { choice, names, number, numbers, text, toggle } from "@cubes/core/parameters";

const METHODS = `mean sum minimum maximum median percentile standardDeviation variance count proportion longestRun range
  midRange rootMeanSquare geometricMean harmonicMean peak sumOfWeights`.split(/\s+/);

/** It also reads the short names that `aggregatorNamed` knows. */
export const method = {
  ...choice("the statistic", [...METHODS, "min", "max", "rms", "stddev", "maxRun"], { placeholder: "method" }),
  choices: METHODS,
};
export const methodOrMean = { ...method, description: "the statistic, by default the mean" };

export const weights = text("area (guesses missing bounds), time, thickness, volume, or a coordinate or measure", {
  placeholder: "weights",
});

export const mdtol = number("a result is missing if more of its values are (default: 1)", { placeholder: "fraction" });

/** The options of the methods. Each refuses those that it does not take. */
export const methodOptions = {
  weights,
  percent: numbers("for percentile, such as 90 or 10,50,90", { placeholder: "percents" }),
  ddof: number("for variance and standardDeviation (default: 1)"),
  above: number("for count, proportion and longestRun, in the cube's units"),
  below: number("the same"),
  atLeast: number("the same"),
  atMost: number("the same"),
  equals: number("the same"),
  mdtol,
};

export const coord = (description: string) => text(description, { placeholder: "coord" });
export const coords = (description: string) => names(description, { placeholder: "coords" });
export const timeCoord = coord("the coordinate to work along (default: the time)");

export const seasons = names("the initials of each season's months, such as ndjfm,jjas", { placeholder: "seasons" });
export const complete = toggle("leave out the periods that lack any of their times");

export const align = choice(
  "match times by this part of the date, whatever their calendars, and keep those that all have",
  ["year", "season", "month", "day", "hour"],
  { placeholder: "part" },
);

export const extrapolation = choice("what a point outside the source becomes", ["extrapolate", "mask", "nan", "error"]);
export const sampling = choice("how values are found (default: linear)", ["linear", "nearest"], {
  placeholder: "scheme",
});
