// Grids on map projections, and the view from a geostationary satellite.
import {
  albersEqualArea,
  type CoordSystem,
  DimCoord,
  type GeogCS,
  geostationary,
  lambertAzimuthalEqualArea,
  lambertConformal,
  mercator,
  polarStereographic,
  transverseMercator,
} from "@cubes/core";
import { corrupt, unsupported } from "../errors.js";
import { optional } from "../layout/keys.js";
import { earthOf } from "./earth.js";
import { evenlySpaced, type Grid, type GridKeys } from "./grid.js";

type Pair = readonly [x: number, y: number];

export interface Plane {
  readonly coordSystem: CoordSystem;
  readonly first: Pair;
  readonly step: Pair;
  readonly units?: string;
}

export type PlaneReader = (grid: GridKeys, ellipsoid: GeogCS, counts: Pair) => Plane | Promise<Plane>;

export const SOUTH_POLE = 128;
const BIPOLAR = 64;

async function project(coordSystem: CoordSystem, longitude: number, latitude: number): Promise<Pair> {
  const { pointTransform } = await import("@cubes/core/projections");
  const { x, y } = pointTransform(undefined, coordSystem)([longitude], [latitude]);
  if (Number.isNaN(x[0])) throw corrupt(`its point at ${latitude}° N ${longitude}° E is not on its projection`);
  return [x[0], y[0]];
}

async function fromFirstPoint(grid: GridKeys, coordSystem: CoordSystem, dx = "Dx", dy = "Dy"): Promise<Plane> {
  if ((optional(grid.keys, "projectionCentreFlag") ?? 0) & BIPOLAR) throw unsupported("a bipolar projection");
  const [longitude, latitude] = [grid.angle("longitudeOfFirstGridPoint"), grid.angle("latitudeOfFirstGridPoint")];
  const step = [grid.xDirection * grid.metres(dx), grid.yDirection * grid.metres(dy)] as const;
  return { coordSystem, first: await project(coordSystem, longitude, latitude), step };
}

export const mercatorPlane: PlaneReader = async (grid, ellipsoid, counts) => {
  // Beyond 90, which the template forbids, it is a meridian that NCEP puts there, and turns nothing.
  const orientation = grid.degrees(optional(grid.keys, "orientationOfTheGrid") ?? 0);
  if (orientation > 0 && orientation <= 90) throw unsupported("a Mercator grid at an angle to the equator");
  const system = mercator({ standardParallel: grid.angle(grid.edition === 1 ? "Latin" : "LaD"), ellipsoid });
  const plane = await fromFirstPoint(grid, system, "Di", "Dj");
  if (grid.keys.latitudeOfLastGridPoint === null || grid.keys.longitudeOfLastGridPoint === null) return plane;
  const [metresInADegree, lastY] = await project(system, 1, grid.angle("latitudeOfLastGridPoint"));
  const turned = grid.xDirection * (grid.angle("longitudeOfLastGridPoint") - grid.angle("longitudeOfFirstGridPoint"));
  const stated = Math.abs(plane.step[0] * (counts[0] - 1)) / metresInADegree;
  const degrees = turned + 360 * Math.max(Math.ceil(-turned / 360), Math.round((stated - turned) / 360));
  const spans = [grid.xDirection * degrees * metresInADegree, lastY - plane.first[1]];
  // The last point is often worked out roughly, so only a miss of more than a cell counts against the grid lengths.
  const [x, y] = plane.step.map((step, axis) => {
    const agrees = Math.abs(step * (counts[axis] - 1) - spans[axis]) <= Math.abs(step);
    return agrees || spans[axis] === 0 || counts[axis] === 1 ? step : spans[axis] / (counts[axis] - 1);
  });
  return { ...plane, step: [x, y] };
};

export const transverseMercatorPlane: PlaneReader = (grid, ellipsoid, counts) => {
  const [falseEasting, falseNorthing, x1, y1, x2, y2] = ["XR", "YR", "X1", "Y1", "X2", "Y2"].map(
    (name) => grid.number(name) / 100,
  );
  const coordSystem = transverseMercator({
    latitudeOfProjectionOrigin: grid.angle("latitudeOfReferencePoint"),
    longitudeOfCentralMeridian: grid.angle("longitudeOfReferencePoint"),
    scaleFactorAtCentralMeridian: grid.number("scaleFactorAtReferencePoint"),
    ...{ falseEasting, falseNorthing, ellipsoid },
  });
  const [columns, rows] = counts.map((count) => Math.max(1, count - 1));
  return { coordSystem, first: [x1, y1], step: [(x2 - x1) / columns, (y2 - y1) / rows] };
};

export const polarPlane: PlaneReader = (grid, ellipsoid) => {
  const pole = grid.number("projectionCentreFlag") & SOUTH_POLE ? -1 : 1;
  const trueScaleLat = pole * (grid.edition === 1 ? 60 : Math.abs(grid.angle("LaD")));
  const centralLon = grid.angle("orientationOfTheGrid");
  return fromFirstPoint(grid, polarStereographic({ centralLat: pole * 90, centralLon, trueScaleLat, ellipsoid }));
};

const coneOf = (grid: GridKeys) =>
  [
    grid.angle(grid.edition === 1 ? "Latin1" : "LaD"),
    grid.angle("LoV"),
    [grid.angle("Latin1"), grid.angle("Latin2")],
  ] as const;

export const lambertPlane: PlaneReader = (grid, ellipsoid) => {
  const [centralLat, centralLon, secantLatitudes] = coneOf(grid);
  return fromFirstPoint(grid, lambertConformal({ centralLat, centralLon, secantLatitudes, ellipsoid }));
};

export const albersPlane: PlaneReader = (grid, ellipsoid) => {
  const [latitudeOfProjectionOrigin, longitudeOfCentralMeridian, standardParallels] = coneOf(grid);
  const parameters = { latitudeOfProjectionOrigin, longitudeOfCentralMeridian, standardParallels, ellipsoid };
  return fromFirstPoint(grid, albersEqualArea(parameters));
};

export const equalAreaPlane: PlaneReader = (grid, ellipsoid) => {
  const coordSystem = lambertAzimuthalEqualArea({
    latitudeOfProjectionOrigin: grid.angle("standardParallelInMicrodegrees"),
    longitudeOfProjectionOrigin: grid.angle("centralLongitudeInMicrodegrees"),
    ellipsoid,
  });
  return fromFirstPoint(grid, coordSystem, "xDirectionGridLengthInMillimetres", "yDirectionGridLengthInMillimetres");
};

/** The angles that the earth subtends across and down, from `distance` metres from its centre, over the equator. */
export const apparentDiameters = ({ semiMajorAxis: a, semiMinorAxis: b }: GeogCS, distance: number): Pair => [
  2 * Math.asin(a / distance),
  2 * Math.atan(b / Math.sqrt(distance ** 2 - a ** 2)),
];

export const spaceViewPlane: PlaneReader = (grid, ellipsoid) => {
  const { keys, edition } = grid;
  if (keys.Nr === null) throw unsupported("an orthographic space view");
  if (keys.latitudeOfSubSatellitePoint !== 0 || keys.orientationOfTheGrid !== 0) {
    throw unsupported("a space view that is turned, or not from over the equator,");
  }
  const distance = (ellipsoid.semiMajorAxis * grid.number("Nr")) / 1e6;
  const coordSystem = geostationary({
    longitudeOfProjectionOrigin: grid.angle("longitudeOfSubSatellitePoint"),
    perspectivePointHeight: distance - ellipsoid.semiMajorAxis,
    sweepAngleAxis: "y",
    ellipsoid,
  });
  const [across, down] = apparentDiameters(ellipsoid, distance);
  const step = [(grid.xDirection * across) / grid.number("dx"), (grid.yDirection * down) / grid.number("dy")] as const;
  const cells = (axis: string) =>
    grid.number(`${axis}o`) - (edition === 1 ? grid.number(`${axis}pInGridLengths`) : grid.number(`${axis}p`) / 1000);
  return { coordSystem, first: [step[0] * cells("X"), step[1] * cells("Y")], step, units: "radians" };
};

export async function projectedGrid(grid: GridKeys, read: PlaneReader, counts: Pair): Promise<Grid> {
  const { coordSystem, first, step, units = "m" } = await read(grid, earthOf(grid.keys), counts);
  const [x, y] = ["x", "y"].map((name, axis) => {
    const points = evenlySpaced(first[axis], step[axis], counts[axis]);
    return new DimCoord({ standardName: `projection_${name}_coordinate`, units, coordSystem, points });
  });
  return grid.rectangle(x, y);
}
