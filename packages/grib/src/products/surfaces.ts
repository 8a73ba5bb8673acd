// The kinds of level, under the numbers of GRIB 2's code table 4.5.
import type { Scalar } from "./description.js";

export type Quantity = Omit<Scalar, "point" | "bounds">;

interface Surface {
  /** What the attribute GRIB_level_type calls it. */
  readonly name: string;
  /** The coordinate that its value is, if it has one. */
  readonly quantity?: Quantity;
}

const [up, down] = [{ positive: "up" }, { positive: "down" }];
export const pressure: Quantity = { longName: "pressure", units: "Pa" };
export const height: Quantity = { longName: "height", units: "m" };
export const modelLevel: Quantity = { standardName: "model_level_number", units: "1", attributes: up };
const depth: Quantity = { standardName: "depth", units: "m", attributes: down };
const numbered = (name: string): Surface => ({ name, quantity: { longName: `${name}_number`, units: "1" } });

export const [GROUND, FREEZING_LEVEL, ISOBARIC, ABOVE_GROUND, HYBRID, HYBRID_HEIGHT, HYBRID_PRESSURE, NO_SURFACE] = [
  1, 4, 100, 103, 105, 118, 119, 255,
];

export const TOP_OF_ATMOSPHERE = 8;

export const surfaces: Readonly<Record<number, Surface>> = {
  1: { name: "surface" },
  2: { name: "cloud_base" },
  3: { name: "cloud_top" },
  4: { name: "freezing_level", quantity: { longName: "air_temperature", units: "Celsius" } },
  5: { name: "lifting_condensation_level" },
  6: { name: "maximum_wind" },
  7: { name: "tropopause" },
  8: { name: "top_of_atmosphere" },
  9: { name: "sea_bottom" },
  10: { name: "entire_atmosphere" },
  11: { name: "cumulonimbus_base" },
  12: { name: "cumulonimbus_top" },
  14: { name: "level_of_free_convection" },
  15: { name: "convective_condensation_level" },
  16: { name: "level_of_neutral_buoyancy" },
  17: { name: "most_unstable_parcel" },
  20: { name: "isothermal", quantity: { longName: "isotherm", units: "K" } },
  100: { name: "isobaric", quantity: pressure },
  101: { name: "mean_sea_level" },
  102: { name: "height_above_sea", quantity: { standardName: "altitude", units: "m", attributes: up } },
  103: { name: "height_above_ground", quantity: height },
  104: { name: "sigma", quantity: { longName: "sigma", units: "1", attributes: down } },
  105: { name: "hybrid", quantity: modelLevel },
  106: { name: "depth_below_land", quantity: depth },
  107: { name: "isentropic", quantity: { longName: "potential_temperature", units: "K", attributes: up } },
  108: { name: "pressure_from_ground", quantity: { longName: "pressure_from_ground", units: "Pa", attributes: up } },
  109: { name: "potential_vorticity", quantity: { longName: "potential_vorticity", units: "K m2 kg-1 s-1" } },
  111: { name: "eta", quantity: { longName: "eta", units: "1" } },
  114: numbered("snow_level"),
  117: { name: "mixed_layer_depth" },
  118: { name: "hybrid_height", quantity: modelLevel },
  119: { name: "hybrid_pressure", quantity: modelLevel },
  150: { name: "generalized_height", quantity: modelLevel },
  151: numbered("soil_level"),
  152: numbered("sea_ice_level"),
  160: { name: "depth_below_sea", quantity: depth },
  161: { name: "depth_below_water", quantity: depth },
  162: { name: "lake_bottom" },
  166: { name: "mixing_layer" },
  168: numbered("ocean_level"),
  174: { name: "ice_top" },
  200: { name: "atmosphere_as_one_layer" },
  201: { name: "ocean_as_one_layer" },
};

export const surfaceName = (type: number): string => surfaces[type]?.name ?? `type_${type}`;

export function surfaceNamed(name: string): number | undefined {
  const [, number] = /^type_(\d+)$/.exec(name) ?? [];
  const type = number ?? Object.keys(surfaces).find((key) => surfaces[Number(key)].name === name);
  return type === undefined ? undefined : Number(type);
}
