// A shapefile's geometry, table and coordinate system, joined as GeoJSON features.
import { CubesError } from "@cubes/lazy";
import { unwrapped } from "../date-line.js";
import type { Companions, ShapeFile } from "../files.js";
import type { GeoJson } from "../geojson.js";
import { oriented, type Ring, subdivided, withoutRepeats } from "../rings.js";
import { readDbf } from "./dbf.js";
import { polygonsOf } from "./polygons.js";
import { type Placing, readPrj } from "./prj.js";
import { readShp } from "./shp.js";

const MOST_PIECES = 1000;
/** Bounds what cutting sides can make of a small file. */
const MOST_ADDED_POINTS = 5e6;

function inDegrees(ring: Ring, placing: Placing | undefined): Ring {
  if (!placing) return ring;
  const axis = (first: number) => new Float64Array(ring.length / 2).map((_, i) => ring[2 * i + first]);
  const { x, y } = placing.toDegrees({ x: axis(0), y: axis(1) });
  return ring.map((_, i) => (i % 2 ? y : x)[i >> 1]);
}

const isOnEarth = (ring: Ring) => ring.every((value, i) => Math.abs(value) <= (i % 2 ? 90.001 : 540));

function closedPositions(ring: Ring): number[][] {
  return Array.from({ length: ring.length / 2 + 1 }, (_, i) => [
    ring[(2 * i) % ring.length],
    ring[(2 * i + 1) % ring.length],
  ]);
}

export async function shapefileFeatures(shp: ShapeFile, companions: Companions): Promise<GeoJson[]> {
  const file = shp.name;
  const records = readShp(shp);
  const [dbf, prj, cpg] = await Promise.all(["dbf", "prj", "cpg"].map(companions));
  const rows = dbf ? readDbf(dbf, cpg) : records.map(() => ({}));
  if (rows.length !== records.length) {
    throw new CubesError("corrupt", `it has ${records.length} shapes, but its table has ${rows.length} rows`, { file });
  }
  const placing = prj && (await readPrj(prj));
  const straight = placing?.straight;
  let added = 0;

  /** Sides are straight on the file's own map, so they are cut into pieces that are straight on any. */
  function piecesFor(across: number, up: number): number {
    if (!straight) return 1;
    const pieces = Math.min(MOST_PIECES, Math.hypot(across, up) / straight);
    added += Math.floor(pieces);
    if (added <= MOST_ADDED_POINTS) return pieces;
    throw new CubesError("too-large", "its sides are too long to unproject; convert it to longitude and latitude", {
      file,
    });
  }

  function positionsOf(given: Ring, isOuter: boolean, record: number): number[][] {
    const ring = inDegrees(subdivided(given, piecesFor), placing);
    if (!isOnEarth(ring)) {
      const why = prj
        ? "its .prj file does not put it on the Earth"
        : "it is not in degrees, and there is no .prj file";
      throw new CubesError("bad-shape", `cannot place shape ${record + 1}: ${why}`, { file });
    }
    return closedPositions(oriented(straight ? unwrapped(ring) : ring, isOuter ? 1 : -1));
  }

  return records.flatMap((rings, record) => {
    const properties = rows[record];
    if (!properties) return [];
    const polygons = polygonsOf(rings.map(withoutRepeats).filter((ring) => ring.length >= 6));
    const coordinates = polygons.map((polygon) => polygon.map((ring, i) => positionsOf(ring, i === 0, record)));
    const geometry = coordinates.length > 0 ? { type: "MultiPolygon", coordinates } : null;
    return [{ type: "Feature", properties, geometry }];
  });
}
