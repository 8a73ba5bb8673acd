import type { Header } from "../file/header.js";

/** Titles vary with the product, so Iris gives these field codes one name each. */
const namesByCode: Readonly<Record<number, string>> = {
  12: "air_pressure",
  27: "snow fraction",
  28: "snow probability",
  29: "fog fraction",
  58: "temperature",
  61: "amount_of_precipitation",
  63: "rate_of_precipitation",
  101: "snow_melting_level_above_sea_level",
  102: "rain_melted_level_above_sea_level",
  155: "Visibility",
  156: "Worst visibility in grid point",
  161: "minimum_cloud_base",
  172: "cloud_area_fraction_in_atmosphere",
  218: "snowfall",
  421: "precipitation type",
  501: "vector_wind_shear",
  508: "low_level_jet_u_component",
  509: "low_level_jet_curvature",
  514: "low_level_jet_v_component",
  804: "wind speed",
  806: "wind direction",
  817: "wind_speed_of_gust",
  821: "Probabilistic Gust Risk Analysis from Observations",
};

/** In place of a member's number. */
export const [ENSEMBLE_MEAN, ENSEMBLE_SPREAD] = [-98, -99];

export function nameOf({ fieldCode, title, member }: Header): string {
  const name = namesByCode[fieldCode] ?? title;
  if (member === ENSEMBLE_MEAN && !/mean/i.test(name)) return `mean_of_${name}`;
  return member === ENSEMBLE_SPREAD && !/spread/i.test(name) ? `standard_deviation_of_${name}` : name;
}
