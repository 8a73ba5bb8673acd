/** How the source values that a target draws on become one value. */
export interface Rule {
  /**
   * - `pick` copies the only one, of any dtype.
   * - `sum` adds them up by weight, and is missing if any of them is.
   * - `angle` does the same the short way round a circle of `period`.
   * - `mean` averages those that are present, and is missing unless their weight exceeds `leastPresent`.
   */
  readonly kind: "pick" | "sum" | "angle" | "mean";
  readonly period?: number;
  readonly leastPresent?: number;
  /** Whether a target outside the source is an unmasked NaN, in place of being masked. */
  readonly nanOutside?: boolean;
}
