import type { Cube } from "@cubes/core";
import type { ComputeOptions } from "@cubes/lazy";
import type { Dataset } from "../dataset/model.js";

/** Content that could not be interpreted. */
export interface DatasetProblem {
  readonly file: string;
  readonly place: string;
  readonly cause: string;
  readonly metadata?: Readonly<Record<string, unknown>>;
}

export interface ReadContext {
  /** Only variables with one of these names (standard, long, variable or STASH) become cubes. */
  readonly names?: readonly string[];
  /** Is told of content that cannot be interpreted. Without it, such content is an error. */
  readonly problem?: (problem: DatasetProblem) => void;
  /** Opens a fragment of an aggregation variable, given a path or URL that is already resolved against its file. */
  readonly openFragment?: (location: string) => Promise<Dataset>;
  /** The uncombined cubes of a file of fields, such as PP, that an aggregation variable points into. */
  readonly openFields?: (location: string) => Promise<readonly Cube[]>;
  /** Allows fragments at URLs. */
  readonly allowRemote?: boolean;
  /** For the coordinates that are read on the way. */
  readonly compute?: ComputeOptions;
  readonly signal?: AbortSignal;
}

/** A dataset, and the path or URL that it came from. */
export interface DatasetFile {
  readonly dataset: Dataset;
  readonly file: string;
}
