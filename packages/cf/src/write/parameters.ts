import { anything, choice, names, number, type Parameters, text, toggle } from "@cubes/core/parameters";

/** Describes `EncodingOptions`, for the formats that have them. */
export const encodingParameters = (): Parameters => ({
  localKeys: names("attributes to put on each variable, even if they are global"),
  unlimitedDimensions: names("dimensions that can grow, such as time", { flag: "unlimited", placeholder: "coords" }),
  packing: anything("the integer type to pack values into, such as int16", { placeholder: "type" }),
  fillValue: number("the value that marks missing data"),
  leastSignificantDigit: number("round to this many decimal places, so that values compress well"),
  history: text("a line for the history attribute, with the time, in place of the command"),
  flavour: choice("follow the conventions of a model's input files", ["ukca"]),
  aggregate: toggle("write aggregation variables that point to the inputs, in place of their data"),
});
