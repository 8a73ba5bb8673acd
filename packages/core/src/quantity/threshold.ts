import { checkDescribed } from "../arguments.js";
import type { Coord } from "../coords/coord.js";
import type { Cube } from "../cube/cube.js";

/** What a probability, a proportion or a count is of. */
export interface Threshold {
  /** The name of the quantity that was tested. */
  readonly quantity: string;
  /** Its points are the limits or, for "between", its bounds are. */
  readonly coord: Coord;
  readonly relation: "above" | "below" | "between" | "equal";
}

/** The values of `spp__relative_to_threshold`, as the Met Office's IMPROVER writes it, and the words in names. */
const relations: readonly (readonly [RegExp, Threshold["relation"]])[] = [
  [/^(greater_than|above)/, "above"],
  [/^(less_than|below)/, "below"],
  [/^between/, "between"],
  [/^equal/, "equal"],
];
const probabilityName = /^probability_of_(.*)_(above|below|between|equal_to)_thresholds?$/;

const relationIn = (text: unknown) => relations.find(([pattern]) => pattern.test(String(text)))?.[1];

/**
 * The threshold of a probability, a proportion or a count. It is a coordinate with the attribute
 * `spp__relative_to_threshold`, or the coordinate X of a cube with a name such as `probability_of_X_above_threshold`.
 */
export function thresholdOf(cube: Cube): Threshold | undefined {
  checkDescribed("thresholdOf", "a cube", cube);
  const [, named, words] = probabilityName.exec(cube.name) ?? [];
  const marked = cube.coords().findLast(({ attributes }) => relationIn(attributes.spp__relative_to_threshold));
  const coord = marked ?? cube.coords().find(({ name }) => name === named);
  const relation = relationIn(words) ?? relationIn(marked?.attributes.spp__relative_to_threshold);
  if (!coord || !relation) return undefined;
  return { quantity: named ?? coord.standardName ?? cube.name, coord, relation };
}
