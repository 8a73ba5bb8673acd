import type { CoordSystem } from "@cubes/core";
import * as d3 from "d3-geo";
import { badOption } from "../options.js";
import type { Region } from "./region.js";

/** "native" is the grid's own rotated pole or projection. */
export type ProjectionName = "native" | keyof typeof named;

type Center = readonly [longitude: number, latitude: number];

const about = (projection: d3.GeoProjection, [longitude, latitude]: Center) =>
  projection.rotate([-longitude, -latitude]);
const upright = (projection: d3.GeoProjection, [longitude]: Center) => projection.rotate([-longitude, 0]);

/** A small region is narrowed, so that it has its true shape at its middle latitude. */
function plateCarree(center: Center, { south, north, west, east }: Region): d3.GeoProjection {
  const factor = east - west > 180 ? 1 : Math.max(0.25, Math.cos(((south + north) * Math.PI) / 360));
  const raw = Object.assign((x: number, y: number): [number, number] => [x * factor, y], {
    invert: (x: number, y: number): [number, number] => [x / factor, y],
  });
  return upright(d3.geoProjection(raw), center);
}

function cone(projection: d3.GeoConicProjection, longitude: number, [first, second = first]: readonly number[]) {
  return projection.parallels([first, second]).rotate([-longitude, 0]);
}

const named = {
  plateCarree,
  mercator: (center: Center) => upright(d3.geoProjection(d3.geoMercatorRaw), center),
  robinson: async (center: Center) => upright((await import("d3-geo-projection")).geoRobinson(), center),
  mollweide: async (center: Center) => upright((await import("d3-geo-projection")).geoMollweide(), center),
  equalEarth: (center: Center) => upright(d3.geoEqualEarth(), center),
  orthographic: (center: Center) => about(d3.geoOrthographic(), center),
  stereographic: (center: Center) => about(d3.geoStereographic().clipAngle(120), center),
  lambertAzimuthal: (center: Center) => about(d3.geoAzimuthalEqualArea().clipAngle(179), center),
  lambertConformal: ([longitude, latitude]: Center) => cone(d3.geoConicConformal(), longitude, [latitude || 45]),
  northPolar: ([longitude]: Center) => about(d3.geoStereographic(), [longitude, 90]),
  southPolar: ([longitude]: Center) => about(d3.geoStereographic(), [longitude, -90]),
};

export const takesLatitude = (name: ProjectionName): boolean => /graphic|lambert/.test(name);

/**
 * The spherical likeness of a grid's system. It shapes the picture only: data and coasts alike are placed by their
 * true positions, so the ellipsoid is not lost.
 */
async function nativeProjection(system: CoordSystem, center: Center, region: Region): Promise<d3.GeoProjection> {
  switch (system.gridMappingName) {
    case "latitude_longitude":
      return plateCarree(center, region);
    case "sinusoidal":
      return upright((await import("d3-geo-projection")).geoSinusoidal(), [system.longitudeOfProjectionOrigin, 0]);
    case "oblique_mercator": {
      const turn = 90 - system.azimuthOfCentralLine;
      const origin = [-system.longitudeOfProjectionOrigin, -system.latitudeOfProjectionOrigin] as const;
      return d3
        .geoProjection(d3.geoMercatorRaw)
        .rotate([...origin, -turn])
        .angle(turn);
    }
    case "rotated_latitude_longitude": {
      const { gridNorthPoleLongitude: longitude, gridNorthPoleLatitude: latitude } = system;
      const toGrid = d3.geoRotation([180 - longitude, latitude - 90]);
      // Turned about the grid's pole, so that the map's seam is opposite the data.
      const [turn] = toGrid([...center]);
      const [x, y] = toGrid.invert([turn, 0]);
      const [poleX, poleY] = d3.geoRotation([-x, -y])([longitude, latitude]);
      const roll = Math.atan2(
        Math.sin((poleX * Math.PI) / 180) * Math.cos((poleY * Math.PI) / 180),
        Math.sin((poleY * Math.PI) / 180),
      );
      return d3.geoEquirectangular().rotate([-x, -y, (roll * 180) / Math.PI]);
    }
    case "stereographic":
    case "polar_stereographic":
      return named.stereographic([system.centralLon, system.centralLat]).clipAngle(150);
    case "lambert_conformal_conic":
      return cone(d3.geoConicConformal(), system.centralLon, system.secantLatitudes);
    case "albers_conical_equal_area":
      return cone(d3.geoConicEqualArea(), system.longitudeOfCentralMeridian, system.standardParallels);
    case "lambert_cylindrical_equal_area":
      return cone(d3.geoConicEqualArea(), center[0], [30, -30]);
    case "transverse_mercator":
      return d3
        .geoProjection(d3.geoMercatorRaw)
        .rotate([-system.longitudeOfCentralMeridian, -center[1], 90])
        .angle(-90);
    case "mercator":
      return named.mercator(center);
    case "lambert_azimuthal_equal_area":
      return named.lambertAzimuthal([system.longitudeOfProjectionOrigin, system.latitudeOfProjectionOrigin]);
    case "azimuthal_equidistant":
      return about(d3.geoAzimuthalEquidistant(), [
        system.longitudeOfProjectionOrigin,
        system.latitudeOfProjectionOrigin,
      ]);
    case "orthographic":
    case "vertical_perspective":
    case "geostationary":
      return named.orthographic([system.longitudeOfProjectionOrigin, system.latitudeOfProjectionOrigin]);
    default:
      return named.lambertAzimuthal(center);
  }
}

export function checkProjection(choice: string | CoordSystem | undefined): void {
  if (
    typeof choice === "object"
      ? choice?.gridMappingName
      : choice === undefined || choice === "native" || Object.hasOwn(named, choice)
  )
    return;
  throw badOption(
    `there is no projection "${choice}"; give a coordinate system, or native, ${Object.keys(named).join(", ")}`,
  );
}

export async function projectionOf(
  name: ProjectionName,
  center: Center,
  region: Region,
  system: CoordSystem | undefined,
): Promise<d3.GeoProjection> {
  if (name !== "native") return named[name](center, region);
  return system ? nativeProjection(system, center, region) : plateCarree(center, region);
}
