import { Cube } from "@cubes/core";
import { ndarray, rechunk, toList } from "@cubes/lazy";
import { expect, it } from "vitest";

const named = (name, units) => new Cube({ data: rechunk(ndarray([2, null])), units }).rename(name);

it.each([
  ["precipitation_flux", "kg m-2 s-1", "mm/day", 172_800, "lwe_precipitation_rate"],
  ["lwe_precipitation_rate", "mm h-1", "kg m-2 s-1", 2 / 3600, "precipitation_flux"],
  ["precipitation_amount", "kg m-2", "m", 0.002, "lwe_thickness_of_precipitation_amount"],
  ["lwe_thickness_of_precipitation_amount", "m", "kg m-2", 2000, "precipitation_amount"],
  ["rainfall_flux", "g m-2 s-1", "mm s-1", 0.002, "rainfall_rate"],
  ["snowfall_amount", "kg m-2", "cm", 0.2, "lwe_thickness_of_snowfall_amount"],
  ["runoff_flux", "kg m-2 s-1", "mm s-1", 2, "runoff_flux"],
  ["Runoff from the basin", "kg s-1", "m3 s-1", 0.002, "Runoff from the basin"],
  ["Trend of precipitation", "kg m-2 s-1 year-1", "mm day-1 year-1", 172_800, "Trend of precipitation"],
  ["Total precipitation", "m", "kg m-2", 2000, "Total precipitation"],
  ["precipitation_flux", "kg m-2 s-1", "kg m-2 day-1", 172_800, "precipitation_flux"],
])("converts %s from %s to %s", async (name, from, to, value, newName) => {
  const converted = named(name, from).convertUnits(to);
  const [first, second] = toList(await converted.values());
  expect(first).toBeCloseTo(value, 8);
  expect([second, converted.name, `${converted.units}`, converted.isLazy]).toEqual([null, newName, to, true]);
});

it.each([
  ["surface_snow_thickness", "m", "kg m-2"],
  ["thickness_of_snowfall_amount", "m", "kg m-2"],
  ["gross_primary_productivity_of_biomass_expressed_as_carbon", "kg m-2 s-1", "mm/day"],
  ["terrain elevation", "m", "kg m-2"],
  ["snow grain size", "mm", "kg m-2"],
])("does not take %s for water", (name, from, to) => {
  expect(() => named(name, from).convertUnits(to)).toThrow(/density of water/);
});

it("does not make an amount of a rate", () => {
  expect(() => named("precipitation_flux", "kg m-2 s-1").convertUnits("mm")).toThrow(/different things/);
});
