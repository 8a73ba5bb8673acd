import { AuxCoord, type Coord, DimCoord, type MetadataOptions } from "@cubes/core";
import { axisCodes, levelCoords, levelTypes, sectionOf } from "../fields/codes.js";
import type { PPField } from "../fields/field.js";
import { lookUpStash } from "../stash/look-up.js";
import type { Rule } from "./memo.js";

/** The terms of a hybrid level, which a reference field completes. */
export interface HybridLevel {
  readonly reference: "orography" | "surface pressure";
  readonly offset: Coord;
  readonly sigma: Coord;
}

export interface Level {
  readonly coords: readonly Coord[];
  readonly hybrid?: HybridLevel;
}

/** LBLEV of the surface, and of the level below the first. */
const SURFACE_LEVEL = 9999;

function levelOf(field: PPField): Level {
  const { lbvc, lblev, blev, brlev, bhlev, bhrlev, brsvd1, brsvd2 } = field;
  const Reals = field.origin?.wordSize === 4 ? Float32Array : Float64Array;
  const values = (point: number, bounds?: number[]) => ({
    points: Reals.of(point),
    bounds: bounds && Reals.from(bounds),
  });
  const coord = (names: MetadataOptions, point: number, bounds?: number[]) =>
    DimCoord.orAux({ ...names, ...values(point, bounds) });
  const numbered = (names: MetadataOptions) =>
    new DimCoord({ ...names, points: Int32Array.of(lblev === SURFACE_LEVEL ? 0 : lblev) });
  const hybrid = (reference: HybridLevel["reference"], offset: Coord, point: number, bounds: number[]): Level => {
    const sigma = new AuxCoord({ ...levelCoords.sigma, ...values(point, bounds) });
    return { coords: [numbered(levelCoords.modelLevel), offset, sigma], hybrid: { reference, offset, sigma } };
  };
  const section = sectionOf(field.lbcode);
  switch (lbvc) {
    case levelTypes.hybridHeight:
      return hybrid("orography", coord(levelCoords.levelHeight, blev, [brlev, brsvd1]), bhlev, [bhrlev, brsvd2]);
    case levelTypes.hybridPressure:
      return hybrid("surface pressure", coord(levelCoords.levelPressure, bhlev, [bhrlev, brsvd2]), blev, [
        brlev,
        brsvd1,
      ]);
    case levelTypes.height:
      return { coords: blev === -1 || section?.x === 2 || section?.y === 2 ? [] : [coord(levelCoords.height, blev)] };
    case levelTypes.pressure:
      return {
        coords: [section?.x, section?.y].includes(axisCodes.pressure) ? [] : [coord(levelCoords.pressure, blev)],
      };
  }
  if (section) return { coords: [] };
  const layer = brsvd1 === brlev ? undefined : [brsvd1, brlev];
  switch (lbvc) {
    case levelTypes.depth:
      return { coords: [numbered(levelCoords.oceanLevel), coord(levelCoords.depth, blev, layer)] };
    case levelTypes.soil:
      // The model often leaves a soil layer's depths unset, and then BLEV only repeats the level's number.
      if (layer) return { coords: [coord(levelCoords.depth, blev, layer)] };
      return { coords: brlev === 0 ? [numbered(levelCoords.soilLevel)] : [] };
    case levelTypes.theta:
      return { coords: [coord(levelCoords.theta, blev)] };
    default:
      return { coords: [] };
  }
}

/** The scalar vertical coordinates, by LBVC, or by a STASH code that implies a height. */
export const levelRule: Rule<Level> = {
  words: ["lbvc", "lblev", "blev", "brlev", "bhlev", "bhrlev", "brsvd1", "brsvd2", "lbcode", "lbuser4", "lbuser7"],
  translate(field) {
    const implied = lookUpStash(field.stash)?.height;
    if (implied === undefined) return levelOf(field);
    const height = new DimCoord({ ...levelCoords.height, points: implied });
    const level = field.lbvc === levelTypes.height ? { coords: [] } : levelOf(field);
    return { ...level, coords: [height, ...level.coords] };
  },
};

const numberUnlessZero = (names: MetadataOptions, value: number) =>
  value === 0 ? [] : [new DimCoord({ ...names, units: "1", points: Int32Array.of(value) })];

/** The ensemble member and the pseudo-level. */
export const memberRule: Rule<readonly Coord[]> = {
  words: ["lbrsvd4", "lbuser5"],
  translate: ({ lbrsvd4, lbuser5 }) => [
    ...numberUnlessZero({ standardName: "realization" }, lbrsvd4),
    ...numberUnlessZero({ longName: "pseudo_level" }, lbuser5),
  ],
};
