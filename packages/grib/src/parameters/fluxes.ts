// GRIB has one code for a flux at any level, where CF has a name for the ground, the top of the atmosphere and the air.
import { lookUpStandardName } from "@cubes/core";
import { GROUND, TOP_OF_ATMOSPHERE } from "../products/surfaces.js";
import { rateNamedBy } from "./accumulation.js";
import type { Grib2Code } from "./code.js";

export interface Flux {
  readonly code: Grib2Code;
  /** The WMO's name, which holds at any level. */
  readonly longName: string;
  readonly ground: string;
  readonly air: string;
  readonly top?: string;
  /** The name on the ground at the centres that count this flux downwards. */
  readonly downward?: string;
}

const codeOf = (category: number, number: number): Grib2Code => ({ edition: 2, discipline: 0, category, number });

const heat = (number: number, longName: string, name: string): Flux => ({
  code: codeOf(0, number),
  longName,
  ground: `surface_upward_${name}_heat_flux`,
  air: `upward_${name}_heat_flux_in_air`,
  downward: `surface_downward_${name}_heat_flux`,
});

/** ECMWF and DWD count heat fluxes positive downwards, under the codes that others use for upward ones. */
export const countsDownwards = (centre: number | undefined): boolean => centre === 98 || centre === 78;

/** Each radiation flux's number in its category, its direction, and whether it assumes a clear sky. */
const radiation = {
  short: [
    [7, "Downward"],
    [8, "Upward"],
    [9, "Net"],
    [11, "Net", true],
    [52, "Downward", true],
    [53, "Upward", true],
  ],
  long: [
    [3, "Downward"],
    [4, "Upward"],
    [5, "Net"],
    [6, "Net", true],
    [8, "Downward", true],
  ],
} as const;

function radiationFluxes(band: "short" | "long"): Flux[] {
  const flux = `${band}wave_flux`;
  const names = {
    Downward: [`surface_downwelling_${flux}_in_air`, `downwelling_${flux}_in_air`, `toa_incoming_${flux}`],
    Upward: [`surface_upwelling_${flux}_in_air`, `upwelling_${flux}_in_air`, `toa_outgoing_${flux}`],
    Net: [`surface_net_downward_${flux}`, `net_downward_${flux}_in_air`, `toa_net_downward_${flux}`],
  };
  return radiation[band].map(([number, direction, isClear]) => {
    const [ground, air, top] = names[direction].map((name) => (isClear ? `${name}_assuming_clear_sky` : name));
    const longName = `${direction} ${band}-wave radiation flux${isClear ? ", clear sky" : ""}`;
    return { code: codeOf(band === "short" ? 4 : 5, number), longName, ground, air, top };
  });
}

let all: readonly Flux[] | undefined;

function fluxes(): readonly Flux[] {
  all ??= [
    heat(10, "Latent heat net flux", "latent"),
    heat(11, "Sensible heat net flux", "sensible"),
    ...radiationFluxes("short"),
    ...radiationFluxes("long"),
  ];
  return all;
}

export const fluxCoded = ({ discipline, category, number }: Grib2Code): Flux | undefined =>
  fluxes().find(({ code }) => code.discipline === discipline && code.category === category && code.number === number);

/** The flux that a CF name, or that of its integral, stands for, and the type of surface that the name implies. */
export function fluxNamed(given: string): { flux: Flux; surface?: number } | undefined {
  if (!given.includes("_flux")) return undefined;
  const rate = rateNamedBy(given) ?? given;
  const name = lookUpStandardName(rate)?.name ?? rate;
  const flux = fluxes().find(({ ground, air, top, downward }) => [ground, air, top, downward].includes(name));
  if (!flux || name === flux.air) return flux && { flux };
  return { flux, surface: name === flux.top ? TOP_OF_ATMOSPHERE : GROUND };
}

const levelsInAir = /^(isobaric|height_above_\w+|sigma|eta|hybrid\w*|generalized_height|isentropic|tropopause)$/;

/** CF's name for a flux on a level of the type that GRIB_level_type names, if it has one. */
export function fluxNameAt(
  { ground, air, top, downward }: Flux,
  levelType: string,
  centre?: number,
): string | undefined {
  if (downward && countsDownwards(centre)) return levelType === "surface" ? downward : undefined;
  if (levelType === "surface") return ground;
  const name = levelType === "top_of_atmosphere" ? top : levelsInAir.test(levelType) ? air : undefined;
  return name && lookUpStandardName(name)?.name;
}
