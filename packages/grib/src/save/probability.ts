// Cubes that are saved as probabilities.
import { type Cube, type Threshold, thresholdOf } from "@cubes/core";
import { unsavable } from "../errors.js";
import { type GribKeys, scaledKeys } from "../layout/keys.js";
import { plainLimits, probabilityTypes } from "../products/probability.js";
import type { FieldCoords } from "./field-coords.js";

export interface Chance {
  /** The name of what it is a probability of. */
  readonly quantity: string;
  /** From code table 4.9. */
  readonly type: number;
  readonly threshold?: Threshold["coord"];
}

const typeOfRelation = { below: 0, above: 1, between: 2, equal: 5 };

function byName(name: string): Chance | undefined {
  const relations = probabilityTypes.map(([relation]) => relation);
  const pattern = new RegExp(`^probability_of_(.*)_(${relations.join("|")}|of_type_(\\d+))$`);
  const [, quantity, relation, local] = pattern.exec(name) ?? [];
  return quantity ? { quantity, type: local ? Number(local) : relations.indexOf(relation) } : undefined;
}

export function chanceOf(cube: Cube): Chance | undefined {
  const threshold = thresholdOf(cube);
  if (!threshold) {
    const named = byName(cube.name);
    if (!named || (probabilityTypes[named.type]?.length ?? 1) === 1) return named;
    throw unsavable(`it needs its thresholds as the coordinate ${named.quantity}`);
  }
  const { quantity, coord, relation } = threshold;
  const isShare = /^probability_of_/.test(cube.name) || cube.cellMethods.some(({ method }) => method === "proportion");
  if (isShare) return { quantity, type: typeOfRelation[relation], threshold: coord };
  if (cube.attribute("GRIB_PARAM") !== undefined) return undefined;
  throw unsavable(`it is a count of "${quantity}" and not a probability; take a proportion, or give it a GRIB_PARAM`);
}

/** Takes the limits' coordinates. A threshold is converted to `units`. */
export function planLimits(
  coords: FieldCoords,
  { type, threshold }: Chance,
  units: string | undefined,
): (index: readonly number[]) => GribKeys {
  const keysOf = ([lower, upper]: readonly (number | undefined)[]) => ({
    probabilityType: type,
    ...scaledKeys("LowerLimit", lower),
    ...scaledKeys("UpperLimit", upper),
  });
  if (!threshold) {
    const readers = Object.values(plainLimits).map((name) => {
      const coord = coords.find(name);
      return coord && coords.take(coord);
    });
    return (index) => keysOf(readers.map((read) => read?.(index).point));
  }
  if (!coords.left.includes(threshold)) throw unsavable("its threshold varies across the grid");
  if (type === typeOfRelation.between && !threshold.hasBounds) throw unsavable(`${threshold.name} needs bounds`);
  const read = coords.takeIn(threshold, units);
  return (index) => {
    const { point, bounds = [] } = read(index);
    if (type === typeOfRelation.between) return keysOf(bounds);
    return keysOf(type === typeOfRelation.above ? [undefined, point] : [point]);
  };
}
