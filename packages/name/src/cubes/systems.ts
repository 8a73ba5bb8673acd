// What NAME's names for coordinate systems mean.
import { type CoordSystem, geogCS, type MetadataOptions, transverseMercator } from "@cubes/core";

export type Meaning = MetadataOptions & { readonly coordSystem?: CoordSystem };

export const UP = { positive: "up" };

const VERTICAL = new Map<string, Meaning>([
  ["magl", { standardName: "height", longName: "height above ground level", units: "m", attributes: UP }],
  ["masl", { standardName: "altitude", longName: "altitude above sea level", units: "m", attributes: UP }],
  ["FL", { longName: "flight_level", attributes: UP }],
  ["Pa", { standardName: "air_pressure", units: "Pa", attributes: { positive: "down" } }],
]);

export const verticalMeaning = (system: string): Meaning | undefined => VERTICAL.get(system.replaceAll(" ", ""));

const nationalGrid = () =>
  transverseMercator({
    latitudeOfProjectionOrigin: 49,
    longitudeOfCentralMeridian: -2,
    falseEasting: 400_000,
    falseNorthing: -100_000,
    scaleFactorAtCentralMeridian: 0.9996012717,
    ellipsoid: geogCS({ semiMajorAxis: 6377563.396, semiMinorAxis: 6356256.909 }),
  });

export function horizontalMeaning(kind: "X" | "Y", system: string): Meaning | undefined {
  if (system === "Lat-Long") {
    const standardName = kind === "X" ? "longitude" : "latitude";
    return { standardName, units: "degrees", coordSystem: geogCS({ semiMajorAxis: 6371229 }) };
  }
  if (system !== "UK National Grid (m)") return undefined;
  return { standardName: `projection_${kind.toLowerCase()}_coordinate`, units: "m", coordSystem: nationalGrid() };
}
