import { encodingParameters } from "@cubes/cf";
import { choice, names, number, readNumber, settings, text } from "@cubes/core/parameters";

const readLength = (typed: string) => (typed === "whole" ? typed : readNumber(typed));

export const load = { arrays: names("the paths of the arrays to load, for a store that cannot be listed") };

export const save = {
  ...encodingParameters(),
  chunks: settings("the lengths of chunks: numbers, or whole", readLength, { placeholder: "coord=length" }),
  compressor: choice("how chunks are compressed (default: blosc)", ["blosc", "zstd", "none"]),
  level: number("the compression level (default: 3)"),
  zarrFormat: number("the version of Zarr, 2 or 3 (default: 3)", { placeholder: "2|3" }),
  shards: settings("the lengths of shards, which hold many chunks", readLength, { placeholder: "coord=length" }),
  appendDimension: text("the dimension that --append extends (default: time)", { placeholder: "coord" }),
};
