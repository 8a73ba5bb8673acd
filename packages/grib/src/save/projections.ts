// The grid keys of projected coordinates.
import {
  type CoordSystem,
  ellipsoidOf,
  type GeogCS,
  type Geostationary,
  type Mercator,
  type PolarStereographic,
  type Stereographic,
} from "@cubes/core";
import { unsavable } from "../errors.js";
import { apparentDiameters, SOUTH_POLE } from "../grids/projected.js";
import type { GribKeys } from "../layout/keys.js";
import { micro, microEast, stepOf } from "./graticule.js";

/** Points in metres, or radians for a satellite's view, with the false origin in the same units. */
export interface Axes {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly system: CoordSystem & { readonly falseEasting: number; readonly falseNorthing: number };
}

const DEGREES = 180 / Math.PI;
const lastOf = (points: Float64Array) => points[points.length - 1];
const eccentricitySquared = ({ semiMajorAxis: a, semiMinorAxis: b }: GeogCS) => 1 - (b / a) ** 2;

/** GRIB states the latitude at which a projection is true to scale, and not its scale at the origin. */
function trueLatitude(system: Mercator | PolarStereographic | Stereographic, earth: GeogCS): number {
  const stated = system.gridMappingName === "mercator" ? system.standardParallel : system.trueScaleLat;
  if (stated !== undefined) return Math.abs(stated);
  const [scale, e2] = [system.scaleFactorAtProjectionOrigin ?? 1, eccentricitySquared(earth)];
  if (scale > 1) throw unsavable(`GRIB cannot hold a scale factor of ${scale}`);
  if (system.gridMappingName === "mercator")
    return DEGREES * Math.asin(Math.sqrt((1 - scale ** 2) / (1 - scale ** 2 * e2)));
  // The scale at the pole is (1 + sin φ) / 2 on a sphere; an ellipsoid adds a factor that changes slowly with φ.
  const e = Math.sqrt(e2);
  const flattening = (sine: number) => Math.sqrt((1 + e * sine) ** (1 + e) * (1 - e * sine) ** (1 - e));
  let sine = 1;
  for (let turn = 0; turn < 20; turn++) sine = Math.min(1, (2 * scale * flattening(sine)) / flattening(1) - 1);
  return DEGREES * Math.asin(sine);
}

function spaceViewKeys({ x, y }: Axes, system: Geostationary, earth: GeogCS, steps: readonly number[]): GribKeys {
  if (system.sweepAngleAxis !== "y") throw unsavable("GRIB's space view sweeps about y, and this one about x");
  const Nr = Math.round(1e6 * (1 + system.perspectivePointHeight / earth.semiMajorAxis));
  const diameters = apparentDiameters(earth, (earth.semiMajorAxis * Nr) / 1e6);
  const [across, down] = [x, y].map((points, axis) => {
    const cells = Math.round(diameters[axis] / Math.abs(steps[axis]));
    const step = (Math.sign(steps[axis]) * diameters[axis]) / cells;
    if (!(Math.abs(steps[axis] / step - 1) * points.length < 0.05)) {
      throw unsavable("GRIB needs the earth's disc to be a whole number of its pixels wide and high");
    }
    const first = (points[0] - (axis === 0 ? system.falseEasting : system.falseNorthing)) / step;
    const origin = Math.max(0, Math.ceil(first));
    return { cells, origin, centre: Math.round(1000 * (origin - first)) };
  });
  return {
    ...{ latitudeOfSubSatellitePoint: 0, longitudeOfSubSatellitePoint: microEast(system.longitudeOfProjectionOrigin) },
    ...{ dx: across.cells, Xo: across.origin, Xp: across.centre, dy: down.cells, Yo: down.origin, Yp: down.centre },
    ...{ gridDefinitionTemplateNumber: 90, orientationOfTheGrid: 0, Nr },
  };
}

function coneKeys(template: number, latitude: number, longitude: number, parallels: readonly number[]): GribKeys {
  const [Latin1, Latin2] = [micro(parallels[0]), micro(parallels[parallels.length - 1])];
  return {
    ...{ gridDefinitionTemplateNumber: template, LaD: micro(latitude), LoV: microEast(longitude), Latin1, Latin2 },
    projectionCentreFlag: Latin1 + Latin2 < 0 ? SOUTH_POLE : 0,
    ...{ latitudeOfSouthernPole: micro(-90), longitudeOfSouthernPole: 0 },
  };
}

function systemKeys(axes: Axes, earth: GeogCS, steps: readonly number[]): GribKeys {
  const { x, y, system } = axes;
  switch (system.gridMappingName) {
    case "mercator":
      return { gridDefinitionTemplateNumber: 10, LaD: micro(trueLatitude(system, earth)), orientationOfTheGrid: 0 };
    case "transverse_mercator": {
      const lengths = {
        XR: system.falseEasting,
        YR: system.falseNorthing,
        X1: x[0],
        Y1: y[0],
        X2: lastOf(x),
        Y2: lastOf(y),
      };
      const centimetres = Object.entries({ ...lengths, Di: steps[0], Dj: steps[1] });
      return {
        gridDefinitionTemplateNumber: 12,
        latitudeOfReferencePoint: micro(system.latitudeOfProjectionOrigin),
        longitudeOfReferencePoint: micro(system.longitudeOfCentralMeridian),
        scaleFactorAtReferencePoint: system.scaleFactorAtCentralMeridian,
        ...Object.fromEntries(centimetres.map(([name, metres]) => [name, Math.round(100 * metres)])),
      };
    }
    case "stereographic":
    case "polar_stereographic":
      if (Math.abs(system.centralLat) !== 90) throw unsavable("GRIB's stereographic projection is centred on a pole");
      return {
        gridDefinitionTemplateNumber: 20,
        LaD: micro(Math.sign(system.centralLat) * trueLatitude(system, earth)),
        orientationOfTheGrid: microEast(system.centralLon),
        projectionCentreFlag: system.centralLat < 0 ? SOUTH_POLE : 0,
      };
    case "lambert_conformal_conic":
      if ((system.scaleFactorAtProjectionOrigin ?? 1) !== 1) {
        throw unsavable(`GRIB cannot hold a cone's scale factor of ${system.scaleFactorAtProjectionOrigin}`);
      }
      return coneKeys(30, system.centralLat, system.centralLon, system.secantLatitudes);
    case "albers_conical_equal_area":
      return coneKeys(
        31,
        system.latitudeOfProjectionOrigin,
        system.longitudeOfCentralMeridian,
        system.standardParallels,
      );
    case "lambert_azimuthal_equal_area":
      return {
        gridDefinitionTemplateNumber: 140,
        standardParallelInMicrodegrees: micro(system.latitudeOfProjectionOrigin),
        centralLongitudeInMicrodegrees: microEast(system.longitudeOfProjectionOrigin),
      };
    case "geostationary":
      return spaceViewKeys(axes, system, earth, steps);
    default:
      throw unsavable(`GRIB has no ${system.gridMappingName} projection`);
  }
}

/** Sizes and lengths are given under every name that a template has for them. */
export async function projectionKeys(axes: Axes): Promise<GribKeys> {
  const { x, y, system } = axes;
  const earth = ellipsoidOf(system);
  if (!earth) throw unsavable("its projection does not say what the earth's shape is");
  const steps = [x, y].map((points) => stepOf(points) ?? Number.NaN);
  if (steps.some(Number.isNaN)) throw unsavable("GRIB needs projected coordinates to be evenly spaced");
  const own = systemKeys(axes, earth, steps);
  const [Nx, Ny] = [x.length, y.length];
  const counts = { Nx, Ny, Ni: Nx, Nj: Ny, numberOfPointsAlongXAxis: Nx, numberOfPointsAlongYAxis: Ny };
  if ("X1" in own || "Nr" in own) return { ...counts, ...own };
  const { pointTransform } = await import("@cubes/core/projections");
  const ends = pointTransform(system, undefined)([x[0], lastOf(x)], [y[0], lastOf(y)]);
  if (Number.isNaN(ends.x[0])) throw unsavable("its first point is not on the earth");
  const [Dx, Dy] = steps.map((step) => Math.round(1000 * step));
  return {
    ...{
      ...counts,
      Dx,
      Dy,
      Di: Dx,
      Dj: Dy,
      xDirectionGridLengthInMillimetres: Dx,
      yDirectionGridLengthInMillimetres: Dy,
    },
    ...{ latitudeOfFirstGridPoint: micro(ends.y[0]), longitudeOfFirstGridPoint: microEast(ends.x[0]) },
    ...{ latitudeOfLastGridPoint: micro(ends.y[1]), longitudeOfLastGridPoint: microEast(ends.x[1]) },
    ...own,
  };
}
