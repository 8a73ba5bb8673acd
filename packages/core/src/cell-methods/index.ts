export { type CellMethod, formatCellMethods } from "./cell-method.js";
export { parseCellMethods } from "./parse.js";
