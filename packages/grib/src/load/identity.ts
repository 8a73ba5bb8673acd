// The names and units of a field.
import { formatCellMethods, lookUpStandardName } from "@cubes/core";
import { accumulated } from "../parameters/accumulation.js";
import { formatGribCode } from "../parameters/code.js";
import type { GribParameter } from "../parameters/look-up.js";
import type { Description } from "../products/description.js";
import { addImpliedHeight } from "../products/levels.js";

export interface Identity {
  readonly standardName?: string;
  readonly longName?: string;
  readonly units?: string;
}

/** Also adds to the description whatever follows from the parameter. */
export function identify(known: GribParameter | undefined, description: Description): Identity {
  const { code, attributes, probability, cellMethods } = description;
  attributes.GRIB_PARAM = formatGribCode(code);
  if (known?.height !== undefined) addImpliedHeight(known.height, description);
  const parameter = known ?? { longName: attributes.GRIB_PARAM.replace(":", " parameter ") };
  const { standardName, longName, units } = description.isAccumulated ? accumulated(parameter) : parameter;
  const isStandard = !standardName && longName !== parameter.longName && lookUpStandardName(longName ?? "");
  const identity = isStandard ? { standardName: longName, units } : { standardName, longName, units };
  if (attributes.GRIB_process) return { longName: `${standardName ?? longName} ${attributes.GRIB_process}`, units };
  if (!probability) return identity;
  const { relation, ...cell } = probability;
  description.scalars.push({ ...identity, ...cell });
  // The statistic is of the quantity, so would be misread as a cell method of the probability.
  if (cellMethods.length > 0) attributes.GRIB_threshold_methods = formatCellMethods(cellMethods.splice(0));
  return { longName: `probability_of_${standardName ?? longName}_${relation}`, units: "%" };
}
