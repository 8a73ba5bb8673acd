import { type CoordSystem, DimCoord, type FieldRow, geogCS, transverseMercator } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { type Header, isNear, isUnset } from "../file/header.js";

export type Grid = FieldRow["grid"] & {
  readonly startsInNorth: boolean;
  readonly startsInEast: boolean;
  /** Why it lacks its coordinates, or their system. */
  readonly doubt?: string;
};

const [NATIONAL_GRID, LATITUDE_LONGITUDE, UTM] = [0, 1, 4];
const otherGrids: Readonly<Record<number, string>> = { 2: "space view", 3: "polar stereographic", 5: "rotated pole" };

/** Airy 1830, International 1924 and GRS80. */
const ellipsoids = [
  { semiMajorAxis: 6377563.396, semiMinorAxis: 6356256.91 },
  { semiMajorAxis: 6378388, semiMinorAxis: 6356911.946 },
  { semiMajorAxis: 6378137, semiMinorAxis: 6356752.314140356 },
];

const NATIONAL_SCALE = 0.9996012717;

/** All that a grid depends on. */
export const gridElements = [
  "gridType",
  "ellipsoid",
  "originCorner",
  "rows",
  "columns",
  "firstY",
  "rowStep",
  "firstX",
  "columnStep",
  "originLatitude",
  "originLongitude",
  "originEasting",
  "originNorthing",
  "meridianScale",
  "missingInteger",
  "missingReal",
] as const;

/** Radar files often leave the National Grid's constants unset, and old ones give its false origin in kilometres. */
function projectionOf(header: Header) {
  const isNational = header.gridType === NATIONAL_GRID;
  const or = (value: number, usual: number) => (isUnset(header, value) ? (isNational ? usual : Number.NaN) : value);
  const metres = (value: number, usual: number) =>
    isNational && isNear(value, usual / 1000) ? usual : or(value, usual);
  const scale = or(header.meridianScale, NATIONAL_SCALE);
  return {
    latitudeOfProjectionOrigin: or(header.originLatitude, 49),
    longitudeOfCentralMeridian: or(header.originLongitude, -2),
    falseEasting: metres(header.originEasting, 400_000),
    falseNorthing: metres(header.originNorthing, -100_000),
    scaleFactorAtCentralMeridian: isNational && Math.abs(scale - NATIONAL_SCALE) < 1e-4 ? NATIONAL_SCALE : scale,
  };
}

function systemOf(header: Header): { coordSystem?: CoordSystem; doubt?: string } {
  const { gridType } = header;
  const axes = ellipsoids[isUnset(header, header.ellipsoid) ? Number(gridType !== NATIONAL_GRID) : header.ellipsoid];
  if (!axes) return { doubt: `its ellipsoid (${header.ellipsoid}) is not known, so it has no coordinate system` };
  const ellipsoid = geogCS(axes);
  if (gridType === LATITUDE_LONGITUDE) return { coordSystem: ellipsoid };
  const projection = projectionOf(header);
  if (Object.values(projection).every(Number.isFinite)) {
    return { coordSystem: transverseMercator({ ...projection, ellipsoid }) };
  }
  return { doubt: "its projection is not wholly given, so it has no coordinate system" };
}

/** The header gives the first point that is stored, and the size of a step. */
function pointsOf(first: number, step: number, count: number, isReversed: boolean): Float32Array {
  return Float32Array.from({ length: count }, (_, i) => first + (isReversed ? i - (count - 1) : i) * step);
}

export function gridOf(header: Header): Grid {
  const { gridType, originCorner, rows, columns, firstY, rowStep, firstX, columnStep } = header;
  const corner = `its first value is in corner ${originCorner}`;
  if (originCorner < 0 || originCorner > 3) throw new CubesError("corrupt", `${corner}, and there are only 0 to 3`);
  if (originCorner > 0 && Math.min(rowStep, columnStep) < 0) {
    throw new CubesError("unsupported", `${corner} and a step is negative, so its direction is ambiguous`);
  }
  const [startsInNorth, startsInEast] = [originCorner % 2 === 0, originCorner >= 2];
  if (![NATIONAL_GRID, LATITUDE_LONGITUDE, UTM].includes(gridType)) {
    const doubt = `its kind of grid (${otherGrids[gridType] ?? gridType}) is not supported, so it has no positions`;
    return { startsInNorth, startsInEast, dimCoords: [], doubt };
  }
  const { coordSystem, doubt } = systemOf(header);
  const [y, x, units] =
    gridType === LATITUDE_LONGITUDE
      ? ["latitude", "longitude", "degrees"]
      : ["projection_y_coordinate", "projection_x_coordinate", "m"];
  const axis = (standardName: string, points: Float32Array) =>
    new DimCoord({ standardName, units, coordSystem, points });
  const dimCoords = [
    [axis(y, pointsOf(firstY, rowStep, rows, startsInNorth)), 0],
    [axis(x, pointsOf(firstX, columnStep, columns, startsInEast)), 1],
  ] as const;
  return { startsInNorth, startsInEast, dimCoords, doubt };
}
