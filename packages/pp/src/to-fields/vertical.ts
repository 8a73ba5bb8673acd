import { type Coord, memberStatisticOf } from "@cubes/core";
import { levelTypes } from "../fields/codes.js";
import type { Draft, Series } from "./draft.js";

/** LBLEV of level 0, since a word of 0 means that there is no level. */
const ZEROTH_LEVEL = 9999;

function setLevelNumbers(draft: Draft, coord: Coord | undefined): void {
  if (coord) draft.set({ lblev: draft.takeIntegers(coord).map((level) => level || ZEROTH_LEVEL) });
}

function saveHybrid(draft: Draft, number: Coord | undefined): boolean {
  const termsOf = (formula: string) => draft.cube.parts.derived.find((own) => own.formula === formula)?.terms;
  const [height, pressure] = ["height", "sigma_pressure"].map((kind) =>
    termsOf(`atmosphere_hybrid_${kind}_coordinate`),
  );
  if (pressure?.a) draft.refuse("its hybrid pressure has the terms a and p0, where the format needs their product, ap");
  const levelHeight = height?.a ?? draft.find("level_height", "atmosphere_hybrid_height_coordinate");
  const offsetCoord = levelHeight ?? pressure?.ap ?? draft.find("level_pressure");
  const sigmaCoord = (height ?? pressure)?.b ?? draft.find("sigma");
  if (!offsetCoord || !sigmaCoord) return false;
  for (const coord of [offsetCoord, sigmaCoord]) {
    if (draft.cube.coordDims(coord).some((dim) => draft.innerDims.includes(dim))) return false;
  }
  const cells = ({ points, lower = points, upper = points }: Series) => [points, lower, upper];
  const [offset, sigma] = [cells(draft.take(offsetCoord, levelHeight ? "m" : "Pa")), cells(draft.take(sigmaCoord))];
  const [[blev, brlev, brsvd1], [bhlev, bhrlev, brsvd2]] = levelHeight ? [offset, sigma] : [sigma, offset];
  const lbvc = levelHeight ? levelTypes.hybridHeight : levelTypes.hybridPressure;
  draft.set({ lbvc, blev, brlev, brsvd1, bhlev, bhrlev, brsvd2 });
  setLevelNumbers(draft, number);
  return true;
}

function savePlain(draft: Draft, coord: Coord, lbvc: number, units: string): Float64Array {
  const { points, lower } = draft.take(coord, units);
  if (lower) draft.warn(`the format cannot hold the bounds of "${coord.name}"`);
  draft.set({ lbvc, blev: points });
  return points;
}

function checkImpliedHeight(draft: Draft, coord: Coord, implied: number): void {
  if (draft.take(coord, "m").points.every((height) => Math.abs(height - implied) < 1e-4)) return;
  draft.refuse(
    `its STASH code stands for a height of ${implied} m, and it has another; change or remove the attribute`,
  );
}

/** Sets LBVC and the words of the level. `impliedHeight` is that of the cube's STASH code. */
export function saveLevel(draft: Draft, impliedHeight: number | undefined, isSection: boolean): void {
  const [number, height] = [draft.find("model_level_number"), draft.find("height")];
  const pressure = draft.find("pressure", "air_pressure");
  const [depth, soilLevel, theta] = ["depth", "soil_model_level_number", "air_potential_temperature"].map((name) =>
    isSection ? undefined : draft.find(name),
  );
  if (height && impliedHeight !== undefined) checkImpliedHeight(draft, height, impliedHeight);
  if (saveHybrid(draft, number)) return;
  if (pressure) draft.set({ lblev: savePlain(draft, pressure, levelTypes.pressure, "hPa").map(Math.round) });
  else if (depth) {
    const { points, lower, upper } = draft.take(depth, "m");
    if (String(depth.attributes.positive).toLowerCase() === "up") draft.refuse("its depth is positive upwards");
    const isSoil = lower !== undefined && !number && draft.cube.name.includes("soil");
    draft.set({ lbvc: isSoil ? levelTypes.soil : levelTypes.depth, blev: points, brsvd1: lower, brlev: upper });
    draft.set({ lblev: number && draft.takeIntegers(number) });
  } else if (soilLevel) {
    const levels = draft.takeIntegers(soilLevel);
    draft.set({ lbvc: levelTypes.soil, lblev: levels, blev: levels });
  } else if (theta) savePlain(draft, theta, levelTypes.theta, "K");
  else if (height) savePlain(draft, height, levelTypes.height, "m");
  else if (number) {
    setLevelNumbers(draft, number);
    draft.warn("without level_height and sigma, or depth, its model level numbers go to LBLEV but will not load again");
  }
}

/** The middle of the members that a statistic was taken over is not a member, even when it is a whole number. */
function isOfSeveralMembers(draft: Draft, coord: Coord): boolean {
  const statistic = memberStatisticOf(draft.cube);
  if (statistic === "unknown") draft.warn("it is made from several members, so it is saved without a member's number");
  // A header that was loaded with both the flag of a mean and a number keeps both.
  const isCollapsed = draft.cube.cellMethods.some(({ coordNames }) => coordNames.includes(coord.name));
  return statistic !== undefined && (coord.hasBounds || (isCollapsed && coord.shape[0] === 1));
}

/** Sets the ensemble member and the pseudo-level. */
export function saveMember(draft: Draft): void {
  for (const [name, word] of [
    ["realization", "lbrsvd4"],
    ["pseudo_level", "lbuser5"],
  ] as const) {
    const coord = draft.find(name);
    if (!coord) continue;
    if (name === "realization" && isOfSeveralMembers(draft, coord)) {
      if (draft.cube.coordDims(coord).every((dim) => draft.cube.shape[dim] === 1)) draft.markUsed(coord);
      continue;
    }
    const numbers = draft.takeIntegers(coord);
    if (numbers.includes(0)) draft.warn(`${name} 0 means "none" in a header, so those fields will load without it`);
    draft.set({ [word]: numbers });
  }
}
