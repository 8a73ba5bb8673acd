import { number, toggle } from "@cubes/core/parameters";

export const save = {
  deflate: number("compress, from 0 for none to 9 (default: 1)", { placeholder: "level" }),
  noData: number("the value that marks missing data", { flag: "nodata" }),
  bigTiff: toggle("write BigTIFF, however small the file"),
};
