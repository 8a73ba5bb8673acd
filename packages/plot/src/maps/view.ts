// Chooses what part of the Earth a map shows, and in which projection.
import type { CoordSystem } from "@cubes/core";
import { type GeoProjection, geoPath } from "d3-geo";
import type { MapGrid, Places } from "../grids/horizontal.js";
import { latticeOver } from "../grids/rectilinear.js";
import { badOption, cannotPlot, type MapOptions } from "../options.js";
import { type ProjectionName, projectionOf, takesLatitude } from "./projections.js";
import { goesRound, type Region, regionOf, widened } from "./region.js";

export interface View {
  /** Not yet fitted to a panel. */
  readonly projection: GeoProjection;
  /** The corners of what is shown, as the projection now has them. */
  readonly bounds: readonly [readonly [number, number], readonly [number, number]];
  /** Whether the map is a disc about a pole. */
  readonly isPolar: boolean;
}

/** What a map must show. */
export type Cover = Pick<MapGrid, "footprint" | "system" | "sample">;

/** A polar map of data that cover more than a cap stops at this latitude. */
const POLAR_EDGE = 45;

function usualProjection(region: Region, isNative: boolean): ProjectionName {
  const { south, north, west, east } = region;
  if (isNative) return "native";
  if (goesRound(region))
    return south >= 20 && north > 80 ? "northPolar" : north <= -20 && south < -75 ? "southPolar" : "plateCarree";
  return (south > 55 || north < -55) && east - west > 40 ? "stereographic" : "plateCarree";
}

function regionShown(grids: readonly Cover[], { extent }: MapOptions): Region {
  if (extent) {
    const [west, east, south, north] = extent;
    return { west, east: Math.min(west + 360, east > west ? east : east + 360), south, north };
  }
  const region = regionOf(grids.map(({ footprint }) => footprint));
  if (!grids[0].sample) return widened(region, 0.06);
  // Gaussian grids stop just short of the poles.
  return goesRound(region) && region.south < -85 && region.north > 85 ? { ...region, south: -90, north: 90 } : region;
}

function boundsOf(projection: GeoProjection, all: readonly Places[]): View["bounds"] {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  const ignore = () => undefined;
  const point = (x: number, y: number) => {
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < top) top = y;
    if (y > bottom) bottom = y;
  };
  const stream = projection.stream({
    point,
    lineStart: ignore,
    lineEnd: ignore,
    polygonStart: ignore,
    polygonEnd: ignore,
  });
  for (const { x, y } of all) for (let i = 0; i < x.length; i++) stream.point(x[i], y[i]);
  return [
    [left, top],
    [right, bottom],
  ];
}

/** The region as points to fit, without the latitudes that a projection sends to infinity. */
function boxOf(region: Region, name: ProjectionName, [longitude, latitude]: readonly number[]): Places {
  const reach =
    name === "mercator" ? [-82, 82] : name !== "lambertConformal" ? [-90, 90] : latitude < 0 ? [-90, 30] : [-30, 90];
  const [west, east] = goesRound(region) ? [longitude - 180, longitude + 180] : [region.west, region.east];
  return latticeOver([west + 1e-7, east - 1e-7], [Math.max(reach[0], region.south), Math.min(reach[1], region.north)]);
}

/** The named projection whose limits a chosen coordinate system shares. */
function likenessOf(system: CoordSystem): ProjectionName {
  const { gridMappingName: name } = system;
  if (name === "polar_stereographic") return system.centralLat > 0 ? "northPolar" : "southPolar";
  return name === "mercator" ? name : name === "lambert_conformal_conic" ? "lambertConformal" : "equalEarth";
}

export async function viewOf(grids: readonly Cover[], options: MapOptions): Promise<View> {
  const region = regionShown(grids, options);
  const chosen = typeof options.projection === "object" ? options.projection : undefined;
  const system = chosen ?? grids[0]?.system;
  const isNative = system !== undefined && !options.extent && !options.center;
  const asked =
    typeof options.projection === "object" ? "native" : (options.projection ?? usualProjection(region, isNative));
  if (options.center && asked === "native")
    throw badOption("center does not apply to the native projection, or to a coordinate system");
  const name = chosen && goesRound(region) ? likenessOf(chosen) : asked;
  if (options.center?.[1] !== undefined && !takesLatitude(name)) throw badOption(`${name} takes no central latitude`);
  const isPolar = name === "northPolar" || name === "southPolar";
  const middle = isPolar ? 0 : (region.west + region.east) / 2;
  const isCap = goesRound(region) && (region.south >= 0 || region.north <= 0) && name !== "lambertConformal";
  const middleLatitude = (region.south + region.north) / 2;
  const [longitude = middle, latitude = isCap && name !== "native" ? 90 * Math.sign(middleLatitude) : middleLatitude] =
    options.center ?? [];
  const projection = await projectionOf(asked, [longitude, latitude], region, system);
  projection.scale(1000).translate([0, 0]);

  if (isPolar) {
    const edge = name === "northPolar" ? region.south : -region.north;
    projection.clipAngle(90 - (edge >= 0 || options.extent ? Math.max(edge, -45) : POLAR_EDGE));
  }
  const isOwnShape =
    !options.extent &&
    grids[0].sample &&
    (name === "native" || (!goesRound(region) && !/mercator|Conformal/.test(name)));
  const isDisc = isPolar || (goesRound(region) && !isCap && !isOwnShape && Boolean(projection.clipAngle()));
  const boxCenter =
    chosen?.gridMappingName === "lambert_conformal_conic"
      ? [chosen.centralLon, chosen.secantLatitudes[0]]
      : [longitude, latitude];
  const places = isOwnShape ? grids.map(({ footprint }) => footprint) : [boxOf(region, name, boxCenter)];
  const [whole, fitted] = [geoPath(projection).bounds({ type: "Sphere" }), boundsOf(projection, places)];
  // A satellite sees nearly all of the disc, which looks better whole than with its sides shaved.
  const fillsDisc = Boolean(projection.clipAngle()) && fitted.flat().every((edge, i) => edge / whole.flat()[i] > 0.95);
  const bounds = isDisc || fillsDisc ? whole : fitted;
  const size = [bounds[1][0] - bounds[0][0], bounds[1][1] - bounds[0][1]];
  if (!size.every((length) => length > 0 && length < Infinity))
    throw cannotPlot(`the region cannot be seen in ${name}`);
  return { projection, bounds, isPolar };
}
