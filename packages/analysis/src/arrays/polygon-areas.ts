// The areas of cells with any corners, on the unit sphere.

import type { CoordSystem } from "@cubes/core";
import { type AnyArray, applyBlocks, broadcast, defineBlockFunction, reshape, sizeOf, toFloat64 } from "@cubes/lazy";
import { maskingNaN, origin, readAll } from "./blocks.js";

/** The map on which corners are given, if they are not longitudes and latitudes in degrees. */
export interface MapOfCorners {
  readonly system: CoordSystem;
  readonly units: string;
}

const RADIANS = Math.PI / 180;
type Vector = readonly [number, number, number];

const dot = (a: Vector, b: Vector) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

/** The signed solid angle, by the formula of Van Oosterom and Strackee. Differences keep small cells exact. */
function triangleArea(a: Vector, b: Vector, c: Vector): number {
  const [u, v] = [minus(b, a), minus(c, a)];
  const volume = dot(a, [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]]);
  return 2 * Math.atan2(volume, 1 + dot(a, b) + dot(b, c) + dot(c, a));
}

const areasFunction = defineBlockFunction<MapOfCorners | undefined>(
  origin("polygonAreas", import.meta.url),
  async (blocks, map, { shape }, context) => {
    const corners = blocks[0].shape[shape.length - 1];
    const full = await Promise.all(blocks.map((block) => readAll(broadcast(block, shape.with(-1, corners)), context)));
    let [x, y] = full.map(toFloat64);
    if (map) {
      const { pointTransform } = await import("@cubes/core/projections");
      ({ x, y } = pointTransform(map.system, undefined, { fromUnits: map.units })(x, y));
    }
    const areas = new Float64Array(sizeOf(shape)).map((_, cell) => {
      const ring: Vector[] = [];
      for (let at = cell * corners; at < (cell + 1) * corners; at++) {
        // A mesh marks the corners that a face lacks as missing.
        if (full[0].mask?.[at] || full[1].mask?.[at]) continue;
        const [longitude, latitude] = [x[at] * RADIANS, y[at] * RADIANS];
        ring.push([
          Math.cos(latitude) * Math.cos(longitude),
          Math.cos(latitude) * Math.sin(longitude),
          Math.sin(latitude),
        ]);
      }
      let area = ring.length < 3 ? Number.NaN : 0;
      for (let i = 2; i < ring.length; i++) area += triangleArea(ring[0], ring[i - 1], ring[i]);
      return Math.abs(area);
    });
    return maskingNaN(areas, shape, "float64");
  },
);

/** The corners run along the last axis, in order around each cell, and are joined by great circles. */
export function polygonAreas(x: AnyArray, y: AnyArray, map?: MapOfCorners): AnyArray {
  const options = { dtype: "float64", params: map, axes: [x.shape.length - 1], lengths: [1], work: 100 } as const;
  const areas = applyBlocks(areasFunction, [x, y], options);
  return reshape(areas, areas.shape.slice(0, -1));
}
