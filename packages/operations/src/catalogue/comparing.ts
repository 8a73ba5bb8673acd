import { choice, cubes, number, numbers, required, toggle } from "@cubes/core/parameters";
import { defineOperation } from "../operation.js";
import { align, coord, coords, mdtol, weights } from "./shared.js";
import { autocorrelation } from "./time.js";

const group = "Comparing";
const verbs = () => import("../verbs/compare.js");

const over = coords("such as time, or area (default: the time)");
const common = { over, weights, mdtol, align };

const correlate = defineOperation({
  name: "correlate",
  group,
  summary: "Take Pearson's correlation with another input",
  notes: "Only the cells that both inputs have are used.",
  parameters: {
    with: required(cubes("the other input; FILE#NAME picks a cube")),
    lag: numbers("the steps by which the first input follows the other; several make a dimension", {
      placeholder: "steps",
    }),
    ...common,
  },
  examples: [["Two runs, a month apart", "correlate tas.nc --with member2.nc --over time --lag 30 -o r.nc"]],
  load: async () => (await verbs()).correlate,
});

const regress = defineOperation({
  name: "regress",
  group,
  summary: "Regress on an index or another field, and give the slope",
  notes: "The fit is by least squares. The slope's standard error and p-value are its ancillary variables.",
  parameters: {
    on: required(cubes("the predictor; FILE#NAME picks a cube")),
    lag: number("the steps by which the first input follows the predictor", { placeholder: "steps" }),
    autocorrelation,
    ...common,
  },
  examples: [["The pattern that goes with an index", "regress tas.nc --on index.nc -o pattern.nc"]],
  load: async () => (await verbs()).regress,
});

const score = defineOperation({
  name: "score",
  group,
  summary: "Score a forecast or a model against observations",
  parameters: {
    against: required(cubes("the observations; FILE#NAME picks a cube")),
    method: required(choice("the score", ["bias", "mae", "rmse", "crps"], { placeholder: "score" })),
    member: coord("for crps: the ensemble's dimension (default: realization)"),
    fair: toggle("for crps: correct for the ensemble's size"),
    ...common,
  },
  examples: [["The error at each time", "score tas.nc --against member2.nc --method rmse --over area -o rmse.nc"]],
  load: async () => (await verbs()).score,
});

const ttest = defineOperation({
  name: "ttest",
  group,
  summary: "Test whether two samples have the same mean",
  parameters: {
    against: required(cubes("the other sample; FILE#NAME picks a cube")),
    equalVariance: toggle("Student's test, in place of Welch's"),
    autocorrelation,
    over,
    mdtol,
  },
  examples: [["Where a scenario differs", "ttest scenario.nc --against historical.nc -o change.nc"]],
  load: async () => (await verbs()).ttest,
});

export const comparing = [correlate, regress, score, ttest];
