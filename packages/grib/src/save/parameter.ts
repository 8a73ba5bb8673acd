// Chooses the parameter that a cube is saved as, and brings the values to its units.
import type { Cube, Unit } from "@cubes/core";
import { unsavable } from "../errors.js";
import { ECMWF } from "../layout/grib1.js";
import { accumulated, rateNamedBy } from "../parameters/accumulation.js";
import { type Grib2Code, parseGribCode } from "../parameters/code.js";
import { countsDownwards, fluxNamed } from "../parameters/fluxes.js";
import { cfToGrib, codesNamed, gribToCf } from "../parameters/look-up.js";
import { type Nature, unitsAfter } from "../parameters/nature.js";
import type { GribParameter } from "../parameters/parameter.js";
import { centreTitled } from "../products/grib1.js";

const NO_CENTRE = 255;
/** ECMWF's own discipline, in which a GRIB 1 table is a category. */
const ECMWF_DISCIPLINE = 192;

export function centreOf(cube: Cube): number {
  const stated = cube.attribute("GRIB_centre");
  if (stated !== undefined) return Number(typeof stated === "object" ? stated[0] : stated);
  const title = cube.findCoord("originating_centre");
  return (title && !title.isLazy ? centreTitled(String(title.cell(0).point)) : undefined) ?? NO_CENTRE;
}

interface Choice {
  readonly code: Grib2Code;
  /** Before any statistic but an accumulation. */
  readonly units?: string;
  readonly parameter: GribParameter;
  /** Whether a sum over time is the parameter's integral, and not a plain total of its values. */
  readonly isIntegral: boolean;
}

/** What is saved or, for a probability, what its threshold is in. */
export interface Wanted {
  readonly name: string;
  readonly units?: Unit;
  readonly isSum: boolean;
  readonly natures: readonly Nature[];
}

/** The codes that may serve, the best first. */
async function* candidates(cube: Cube, name: string, centre: number): AsyncGenerator<Grib2Code> {
  const text = cube.attribute("GRIB_PARAM");
  const given = text === undefined ? undefined : parseGribCode(String(text));
  // Turned winds are still winds, and the grid's flags say which way they point.
  const rate = (rateNamedBy(name) ?? name).replace(/^transformed_/, "");
  if (given?.edition === 2) {
    // The attribute outlives a change of name, so a name that means another parameter wins.
    const { standardName, longName } = (await gribToCf({ ...given, centre })) ?? {};
    if (standardName === rate || longName === rate || !(await cfToGrib(rate))) return yield given;
  }
  for (const each of name === cube.name ? [rate, cube.longName ?? ""] : [rate]) {
    for await (const { code } of codesNamed(each, centre)) yield code;
  }
  if (given?.edition === 1 && centre === ECMWF && given.table >= 128) {
    const local = { edition: 2, discipline: ECMWF_DISCIPLINE, category: given.table, number: given.number } as const;
    if (await gribToCf({ ...local, centre })) yield local;
  }
}

/** The centre in a message decides which way its heat flux is counted. */
function checkFluxSign(name: string, centre: number): void {
  const isDownward = name.includes("downward");
  if (!fluxNamed(name)?.flux.downward || isDownward === countsDownwards(centre)) return;
  const way = isDownward ? "upwards" : "downwards";
  throw unsavable(`centre ${centre} counts heat fluxes ${way}; negate and rename it, or set the option centre`);
}

/** The first parameter whose units fit. */
export async function parameterOf(cube: Cube, wanted: Wanted, centre: number): Promise<Choice> {
  const { name, isSum, natures } = wanted;
  checkFluxSign(name, centre);
  const fits = ({ units }: Choice) => {
    const needed = unitsAfter(natures, units);
    return needed === undefined || wanted.units === undefined || wanted.units.isConvertible(needed);
  };
  let first: Choice | undefined;
  for await (const code of candidates(cube, name, centre)) {
    const parameter = (await gribToCf({ ...code, centre })) ?? {};
    const plain = { code, parameter, units: parameter.units, isIntegral: false };
    const choices = isSum ? [{ ...plain, units: accumulated(parameter).units, isIntegral: true }, plain] : [plain];
    const found = choices.find(fits);
    if (found) return found;
    first ??= choices[0];
  }
  if (first) return first;
  throw unsavable(
    `no GRIB 2 parameter is known for "${name}"; give it an attribute GRIB_PARAM such as "GRIB2:d000c001n008"`,
  );
}

export function inUnits(cube: Cube, units: string | undefined, warn: (message: string) => void): Cube {
  if (units === undefined || cube.units.text === units || cube.units.equals(units)) return cube;
  if (cube.units.isConvertible(units)) return cube.convertUnits(units);
  if (!cube.units.isUnknown && !cube.units.isNoUnit) {
    throw unsavable(`its GRIB parameter is in "${units}", to which "${cube.units}" cannot be converted`);
  }
  warn(`"${cube.name}" has no units, so its values are taken to be in "${units}"`);
  return cube;
}
