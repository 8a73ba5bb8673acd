// A mass of water on an area is also a depth: 1 kg m-2 is 1 mm.
import { CubesError } from "@cubes/lazy";
import type { Described, MetadataOptions } from "../metadata/described.js";
import { lookUpStandardName } from "../standard-names/index.js";
import type { Unit } from "../units/index.js";

const DENSITY = "1000 kg m-3";

/** A depth, its rate and the trend of that; and a depth and its rate summed over an area. */
const depthForms = ["m", "m s-1", "m s-2", "m3", "m3 s-1"];

const kinds = "convective_|stratiform_|large_scale_|surface_|subsurface_|solid_|liquid_|water_|potential_|canopy_";
const flows =
  "precipitation|rainfall|snowfall|graupel_fall|hail_fall|runoff|evaporation|evapotranspiration|transpiration|sublimation|throughfall|snow_melt";
const stores =
  "snow_amount|water_amount|mass_content_of_(water|cloud_\\w+_water|cloud_ice)(_vapor|_in_soil(_layer)?)?|moisture_content(_of_soil_layer)?";

/** A depth of snow, hail or ice is not that of its water, unless its name says "lwe". */
const waterStandardNames = new RegExp(
  `^((${kinds})*(${flows})_(flux|amount)(_from_(soil|canopy))?|(surface_|canopy_|land_|atmosphere_|soil_)?(${stores})|` +
    `lwe_\\w+|(thickness_of_)?(${kinds})*rainfall_(rate|amount))(_anomaly)?$`,
);
const waterWords =
  /precip|(^|[^a-z])rain|run.?off|evapo|water.equivalent|^(pr|prc|tp|ppt|a?pcp|prcp|prate)(_anomaly)?$/i;
const otherWords =
  /snow.?depth|radius|diameter|height|carbon|nitr|sul[fp]|dust|salt|aerosol|deposition|isotop|containing/i;

function isWater({ standardName, longName = "", varName = "" }: Described): boolean {
  if (standardName !== undefined) return waterStandardNames.test(standardName);
  if (waterStandardNames.test(longName)) return true;
  return [longName, varName].some((name) => waterWords.test(name)) && !otherWords.test(longName);
}

/** CF's name for the same water as a depth, or as a mass. */
function counterpartOf(name: string, isDepth: boolean): string {
  const stem = name.replace(/^(lwe_)?(thickness_of_)?/, "");
  if (!isDepth) return stem.replace(/_rate$/, "_flux");
  const depth = /_(flux|rate)$/.test(stem) ? stem.replace(/_flux$/, "_rate") : `thickness_of_${stem}`;
  return stem.includes("rainfall") ? depth : `lwe_${depth}`;
}

function namesIn({ standardName, longName }: Described, isDepth: boolean): MetadataOptions {
  if (standardName === undefined) return {};
  const counterpart = counterpartOf(standardName, isDepth);
  return lookUpStandardName(counterpart)
    ? { standardName: counterpart }
    : { standardName: undefined, longName: longName ?? standardName };
}

/**
 * The units and names that make a mass of water on an area a depth, or the reverse, if only that leads to `to`. The
 * values stay as they are. Throws if the quantity is not known to be water.
 */
export function asWaterIn(quantity: Described, to: Unit): MetadataOptions | undefined {
  const from = quantity.units;
  const masses = from.powerOf("kg") - to.powerOf("kg");
  if (Math.abs(masses) !== 1 || from.isTimeReference || from.isUnknown || from.isNoUnit || !from.isParsed)
    return undefined;
  const isDepth = masses === 1;
  const depth = isDepth ? to : from;
  if (!depthForms.some((units) => depth.isConvertible(units))) return undefined;
  const units = isDepth ? from.divide(DENSITY) : from.multiply(DENSITY);
  if (!units.isConvertible(to)) return undefined;
  if (isWater(quantity)) return { ...namesIn(quantity, isDepth), units };
  const reason = "that takes the density of water, and its names do not say that it is water";
  const remedy = 'If it is, first rename it, as to "precipitation_flux"';
  throw new CubesError(
    "unit-conversion",
    `${quantity.name}: cannot convert "${from}" to "${to}": ${reason}. ${remedy}`,
  );
}
