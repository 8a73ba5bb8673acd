export * from "./cell-methods/index.js";
export * from "./combine/index.js";
export type { CompareOptions } from "./compare/differences.js";
export {
  type AttributeTest,
  type Constraint,
  type ConstraintFields,
  type CoordRange,
  type CoordTest,
  type CoordValue,
  describeConstraint,
  requiredNames,
} from "./constraints/constraint.js";
export type { ExtractOptions } from "./constraints/extract.js";
export { parseWhere } from "./constraints/parse-where.js";
export * from "./coord-systems/index.js";
export type { ArrayInput } from "./coords/arrays.js";
export { AuxCoord } from "./coords/aux-coord.js";
export type { Axis } from "./coords/axis.js";
export { type Cell, Coord, type CoordOptions } from "./coords/coord.js";
export {
  AncillaryVariable,
  type AncillaryVariableOptions,
  CellMeasure,
  type CellMeasureOptions,
  type CubeVariable,
} from "./coords/cube-variables.js";
export { DimCoord, type DimCoordOptions } from "./coords/dim-coord.js";
export type { GuessBoundsOptions } from "./coords/guess-bounds.js";
export {
  type DateInput,
  type DateSteps,
  type RegularCoordOptions,
  regularCoord,
  type Steps,
  type TimeCoordOptions,
  timeCoordOf,
} from "./coords/regular.js";
export { alongTime } from "./cube/along-time.js";
export { Cube, type CubeOptions } from "./cube/cube.js";
export type { PartMapper } from "./cube/edit.js";
export type { Extent, IntersectionOptions } from "./cube/intersection.js";
export type { ValueRange } from "./cube/mask.js";
export type { CubeParts, Placed } from "./cube/parts.js";
export type { CoordFilter, CoordQuery, DimQuery } from "./cube/queries.js";
export type { ChunkLength } from "./cube/rearrange.js";
export * from "./cube-list/index.js";
export type { Derivation } from "./derived/derivation.js";
export { DerivedCoord } from "./derived/derived-coord.js";
export { type FormulaName, formulaTerms } from "./derived/formulas.js";
export * from "./io/index.js";
export {
  Connectivity,
  type ConnectivityOptions,
  type ConnectivityRole,
  type MeshLocation,
} from "./mesh/connectivity.js";
export { Mesh, type MeshOptions } from "./mesh/mesh.js";
export { MeshCoord, type MeshCoordOptions } from "./mesh/mesh-coord.js";
export { type Attributes, type AttributeValue, attributesEqual, attributeValuesEqual } from "./metadata/attributes.js";
export type { Described, MetadataOptions } from "./metadata/described.js";
export * from "./quantity/index.js";
export { type FromRowsOptions, fromRows, type Row, toRows } from "./rows/rows.js";
export * from "./standard-names/index.js";
export type { SummaryOptions } from "./summary/cube-summary.js";
export * from "./time/index.js";
export * from "./units/index.js";
