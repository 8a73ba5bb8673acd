// Cubes as columns and columns as cubes, for formats that hold tables.
export { type Column, type ColumnsOptions, type CubeColumns, columnsOf } from "./columns.js";
export { type ColumnLayout, type FilledColumn, fromColumns } from "./from-columns.js";
export { type Groups, groupRows, joinGroups } from "./groups.js";
