// The names and units of a field.
import { formatCellMethods, lookUpStandardName, Unit, unitsInvolveTemperature } from "@cubes/core";
import { accumulated } from "../parameters/accumulation.js";
import { formatGribCode } from "../parameters/code.js";
import { fluxCoded, fluxNameAt, fluxNamed } from "../parameters/fluxes.js";
import { namesDifference, natureOf, unitsAfter } from "../parameters/nature.js";
import type { GribParameter } from "../parameters/parameter.js";
import type { Derivation, Description } from "../products/description.js";
import { addImpliedHeight } from "../products/levels.js";

export interface Identity {
  readonly standardName?: string;
  readonly longName?: string;
  readonly units?: string;
}

const nameOf = ({ standardName, longName }: Identity): string => standardName ?? longName ?? "";

/** In metres. A flux at the height of a screen or an anemometer is the surface flux. */
const NEAR_GROUND = 10;

function atLevel(parameter: GribParameter, { code, attributes, scalars, isAccumulated }: Description): GribParameter {
  const flux = code.edition === 2 ? fluxCoded(code) : fluxNamed(parameter.standardName ?? "")?.flux;
  // An integral has only one name, and the WMO's is right at any level.
  if (!flux || !attributes.GRIB_level_type || (isAccumulated && !parameter.standardName)) return parameter;
  const isNearGround = scalars.some(({ longName, point }) => longName === "height" && Number(point) <= NEAR_GROUND);
  const standardName = fluxNameAt(flux, isNearGround ? "surface" : String(attributes.GRIB_level_type), code.centre);
  return { ...parameter, standardName, longName: parameter.longName ?? (standardName ? undefined : flux.longName) };
}

function derive(identity: Identity, { name, nature }: Derivation): Identity {
  const units = unitsAfter([nature], identity.units);
  const standardName = identity.standardName && lookUpStandardName(`${identity.standardName}_${name}`)?.name;
  return standardName ? { standardName, units } : { longName: `${nameOf(identity)} ${name}`, units };
}

/** The quantity that the field holds or, if it is a probability, that its threshold is in. */
function quantityOf(parameter: GribParameter, description: Description): Identity & { isDifference: boolean } {
  const { cellMethods, derivations, nature = "value" } = description;
  const summed = description.isAccumulated ? accumulated(parameter) : parameter;
  const natures = [...cellMethods.map(natureOf), nature];
  const units = unitsAfter(natures, summed.units);
  // A standard name promises units, or for a variance their square.
  const isOther = natures.includes("number") || natures.includes("unknown");
  const named = isOther
    ? { longName: nameOf(summed) }
    : { standardName: summed.standardName, longName: summed.longName };
  const isDifference =
    summed !== parameter ||
    nature === "difference" ||
    derivations.some((derivation) => derivation.nature === "difference") ||
    (!parameter.standardName && namesDifference(parameter.longName ?? ""));
  return { ...derivations.reduce<Identity>(derive, { ...named, units }), isDifference };
}

/** Also adds to the description whatever follows from the parameter. */
export function identify(known: GribParameter | undefined, description: Description): Identity {
  const { code, attributes, probability, cellMethods } = description;
  attributes.GRIB_PARAM = formatGribCode(code);
  if (known?.height !== undefined) addImpliedHeight(known.height, description);
  const unknown = { longName: attributes.GRIB_PARAM.replace(":", " parameter ") };
  const { isDifference, ...identity } = quantityOf(known ? atLevel(known, description) : unknown, description);
  const isMarked = isDifference && unitsInvolveTemperature(Unit.of(identity.units));
  const mark = isMarked ? { units_metadata: "temperature: difference" } : undefined;
  if (!probability) {
    Object.assign(attributes, mark);
    return identity;
  }
  const { relation, threshold } = probability;
  if (threshold) description.scalars.push({ ...identity, ...threshold, attributes: mark });
  // The statistic is of the quantity, so would be misread as a cell method of the probability.
  if (cellMethods.length > 0) attributes.GRIB_threshold_methods = formatCellMethods(cellMethods.splice(0));
  return { longName: `probability_of_${nameOf(identity)}_${relation}`, units: "%" };
}
