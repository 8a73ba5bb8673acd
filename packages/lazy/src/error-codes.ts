/** An argument or an option is wrong, whatever the data. */
type ArgumentCode =
  | "bad-option"
  | "bad-argument"
  | "bad-calendar"
  | "bad-constraint"
  | "bad-date"
  | "bad-duration"
  | "bad-expression"
  | "bad-index"
  | "bad-key"
  | "bad-name"
  | "bad-packing"
  | "bad-path"
  | "bad-source"
  | "bad-stash"
  | "bad-time-unit"
  | "bad-unit"
  | "bad-url"
  | "bad-weights"
  | "too-deep";

/** A file, a folder or a server cannot be reached or changed. */
type StorageCode = "bad-credentials" | "changed" | "exists" | "io" | "locked" | "network" | "not-allowed" | "not-found";

/** A file's content cannot be read. */
type ContentCode =
  | "ambiguous"
  | "bad-aggregation"
  | "bad-compression"
  | "bad-dataset"
  | "bad-field"
  | "bad-fragment"
  | "bad-namelist"
  | "bad-table"
  | "corrupt"
  | "empty"
  | "load-problems"
  | "no-fields"
  | "no-variable"
  | "too-large"
  | "truncated"
  | "uninterpretable"
  | "unknown-format"
  | "unreadable-fragment"
  | "unsupported";

/** A cube is not made as the operation needs, or lacks what was asked for. */
type CubeCode =
  | "ambiguous-coord"
  | "ambiguous-time-unit"
  | "bad-attribute"
  | "bad-coord"
  | "bad-coord-system"
  | "bad-cube"
  | "bad-dtype"
  | "bad-formula"
  | "bad-grid"
  | "bad-mesh"
  | "bad-shape"
  | "duplicate-coord"
  | "lazy"
  | "lazy-coord"
  | "no-coord"
  | "no-cubes"
  | "no-grid"
  | "no-match"
  | "out-of-range"
  | "outside"
  | "overflow"
  | "unit-conversion";

/** Cubes do not go together. */
type MismatchCode =
  | "calendar-mismatch"
  | "coord-mismatch"
  | "duplicate-cubes"
  | "grid-mismatch"
  | "no-overlap"
  | "not-combined"
  | "overlapping-cubes"
  | "unit-mismatch";

/** A result cannot be saved or drawn as asked. */
type OutputCode =
  | "cannot-plot"
  | "cannot-save"
  | "does-not-fit"
  | "missing-letters"
  | "needs-frame"
  | "no-fill-value"
  | "not-aggregable"
  | "too-many-dimensions"
  | "unsavable";

/** Threads or a cluster could not do the work. */
type ComputeCode = "cluster" | "not-portable" | "unknown-kernel" | "version-mismatch" | "withdrawn" | "worker-failed";

/** A plugin, or a function of the user's, is at fault. */
type ExtensionCode =
  | "bad-callback"
  | "bad-code"
  | "bad-format"
  | "bad-kernel"
  | "bad-operator"
  | "bad-result"
  | "broken-contract"
  | "duplicate-kernel"
  | "plugin-failed";

/** A recipe or a snapshot is wrong, or failed. */
type CheckCode = "bad-recipe" | "bad-snapshot" | "no-snapshot" | "snapshot-mismatch" | "step-failed";

/** The codes of the errors that Cubes throws. A code keeps its spelling once it is released; messages may change. */
export type ErrorCode =
  | ArgumentCode
  | StorageCode
  | ContentCode
  | CubeCode
  | MismatchCode
  | OutputCode
  | ComputeCode
  | ExtensionCode
  | CheckCode;
