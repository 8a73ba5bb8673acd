import { type GeogCS, geogCS } from "@cubes/core";
import { corrupt, unsupported } from "../errors.js";
import { type GribKeys, optional, required, scaled, scaledKeys } from "../layout/keys.js";

/** The shapes of code table 3.2 that have fixed measures. */
const shapes: Readonly<Record<number, Partial<GeogCS>>> = {
  0: { semiMajorAxis: 6367470 },
  2: { semiMajorAxis: 6378160, inverseFlattening: 297 },
  4: { semiMajorAxis: 6378137, inverseFlattening: 298.257222101 },
  5: { semiMajorAxis: 6378137, inverseFlattening: 298.257223563 },
  6: { semiMajorAxis: 6371229 },
  8: { semiMajorAxis: 6371200 },
  9: { semiMajorAxis: 6377563.396, semiMinorAxis: 6356256.909 },
};

const GRIB1_OBLATE = 64;

export function earthOf(keys: GribKeys): GeogCS {
  const shape =
    optional(keys, "shapeOfTheEarth") ?? (required(keys, "resolutionAndComponentFlags") & GRIB1_OBLATE ? 2 : 0);
  if (shapes[shape]) return geogCS(shapes[shape]);
  const measure = (name: string) => {
    const length = scaled(keys, name);
    if (!length) throw corrupt(`shape ${shape} of the earth needs scaledValueOf${name}`);
    // Shape 3 is in kilometres, but files are found with metres there.
    return shape === 3 && length < 1e6 ? length * 1000 : length;
  };
  if (shape === 1) return geogCS({ semiMajorAxis: measure("RadiusOfSphericalEarth") });
  if (shape !== 3 && shape !== 7) throw unsupported(`shape ${shape} of the earth`);
  return geogCS({ semiMajorAxis: measure("EarthMajorAxis"), semiMinorAxis: measure("EarthMinorAxis") });
}

export function earthKeys(earth: GeogCS | undefined): GribKeys {
  if (!earth) return { shapeOfTheEarth: 6 };
  const { semiMajorAxis: a, semiMinorAxis: b } = earth;
  for (const [shape, measures] of Object.entries(shapes)) {
    const known = geogCS(measures);
    if (Math.abs(known.semiMajorAxis - a) + Math.abs(known.semiMinorAxis - b) < 2e-5)
      return { shapeOfTheEarth: +shape };
  }
  if (a === b) return { shapeOfTheEarth: 1, ...scaledKeys("RadiusOfSphericalEarth", a) };
  return { shapeOfTheEarth: 7, ...scaledKeys("EarthMajorAxis", a), ...scaledKeys("EarthMinorAxis", b) };
}
