import type { AttributeValue, CellMethod } from "@cubes/core";
import type { GribCode } from "../parameters/code.js";
import type { Nature } from "../parameters/nature.js";

/** A scalar coordinate as plain data, so that fields which agree can share one object. */
export interface Scalar {
  readonly standardName?: string;
  readonly longName?: string;
  readonly units?: string;
  readonly attributes?: Readonly<Record<string, string | number>>;
  readonly point: number | string;
  readonly bounds?: readonly [number | null, number | null];
}

export interface Probability {
  /** How its name ends, such as "above_threshold". */
  readonly relation: string;
  /** In the units of the quantity. */
  readonly threshold?: Pick<Scalar, "point" | "bounds">;
}

/** What is made of the parameter, in place of its own values. */
export interface Derivation {
  /** Follows the parameter's name. */
  readonly name: string;
  readonly nature: Nature;
}

/** What a field's product definition says. The readers of its parts each add to it. */
export interface Description {
  readonly code: GribCode;
  readonly scalars: Scalar[];
  readonly cellMethods: CellMethod[];
  readonly attributes: Record<string, AttributeValue>;
  /** The formula that the coordinates `level_pressure` or `level_height` and `sigma` belong to. */
  hybrid?: "pressure" | "height";
  /** Whether the values are the integral over time of the parameter. */
  isAccumulated?: boolean;
  probability?: Probability;
  /** The innermost first. */
  readonly derivations: Derivation[];
  /** What the message says that the values are, where that shows in neither a name nor a cell method. */
  nature?: Nature;
}

export const describing = (code: GribCode): Description => ({
  code,
  scalars: [],
  cellMethods: [],
  attributes: {},
  derivations: [],
});
