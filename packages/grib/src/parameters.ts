import { choice, number, numbers, text } from "@cubes/core/parameters";

export const load = {
  gridFile: text("the file with an unstructured grid's positions", { placeholder: "file" }),
  hybridLevels: choice("which coefficients a hybrid level has (default: listed)", ["listed", "between"]),
  maxPoints: number("the most points that a field may have"),
  offsets: numbers("read only the messages that start at these bytes"),
};

export const save = {
  packing: choice("how values are stored (default: simple)", ["simple", "ccsds", "ieee"]),
  bitsPerValue: number("from 1 to 32 (default: 24)"),
  decimals: number("keep this many decimal places, in as few bits as each field needs"),
  centre: number("the originating centre's WMO number"),
};
