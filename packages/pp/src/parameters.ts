import { anything, choice, number } from "@cubes/core/parameters";

export const save = {
  wordSize: number("the bytes in a word: 4, or 8 to keep 64-bit values"),
  bmdi: number("the value that marks missing data"),
  packing: choice("how values are stored (default: none)", ["none", "wgdos"]),
  accuracy: anything("for wgdos: values become multiples of 2 to this power", { placeholder: "exponent" }),
};
