import type { MetadataOptions } from "@cubes/core";
import { type Header, isNear, isUnset } from "../file/header.js";
import type { Draft } from "./draft.js";

const [UP, DOWN] = [{ positive: "up" }, { positive: "down" }];

const levelTypes: Readonly<Record<number, MetadataOptions>> = {
  0: { standardName: "height", units: "m", attributes: UP },
  1: { standardName: "altitude", units: "m", attributes: UP },
  2: { standardName: "air_pressure", units: "hPa", attributes: DOWN },
  6: { standardName: "air_temperature", units: "K" },
  12: { longName: "depth_below_ground", units: "m", attributes: DOWN },
};

/** In place of a level. */
const [SEA_LEVEL, GROUND] = [8888, 9999];

/** A level, or a layer from it to the reference level. A field at the ground or at sea level has neither. */
export function describeLevel(header: Header, draft: Draft): void {
  const { level, levelType, referenceLevel, referenceLevelType } = header;
  const isGiven = (value: number) => !isUnset(header, value);
  if (![level, levelType, referenceLevel, referenceLevelType].some(isGiven)) return;
  const surface = [SEA_LEVEL, GROUND].find((code) => isNear(level, code));
  if (surface === SEA_LEVEL && !draft.name.includes("sea_level")) draft.name += "_at_mean_sea_level";
  if (surface && (isNear(referenceLevel, surface) || !isGiven(referenceLevel))) return;
  const type = surface === GROUND ? referenceLevelType : levelType;
  if (!levelTypes[type]) {
    draft.doubt(`its kind of level (${type}) is not known, so it has no vertical coordinate`);
    return;
  }
  const point = surface ? 0 : level;
  const bounds = referenceLevel >= 0 && referenceLevel !== point ? [point, referenceLevel] : undefined;
  if (level < 0 && !isGiven(level)) draft.doubt(`its level is ${level}, which marks one that is not set`);
  if (bounds && isGiven(referenceLevelType) && referenceLevelType !== type) {
    draft.doubt(
      `its level and its reference level are of the kinds ${type} and ${referenceLevelType}; both are taken as ${type}`,
    );
  }
  draft.scalars.push({ ...levelTypes[type], point, bounds, dtype: "float32", isAuxiliary: true });
}
