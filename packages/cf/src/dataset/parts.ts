import { attributesEqual, type Coord, coordSystemsEqual, type Described } from "@cubes/core";

export const sameMetadata = (a: Described, b: Described): boolean =>
  a.standardName === b.standardName &&
  a.longName === b.longName &&
  a.varName === b.varName &&
  a.units.equals(b.units) &&
  attributesEqual(a.attributes, b.attributes);

/** Whether two coordinates are alike in all but their values. */
export const sameCoordMetadata = (a: Coord, b: Coord): boolean =>
  sameMetadata(a, b) && a.climatological === b.climatological && coordSystemsEqual(a.coordSystem, b.coordSystem);
