import type { Places } from "../grids/horizontal.js";
import { cannotPlot } from "../options.js";

/** In true degrees. `east` is greater than `west`, by 360 if the region goes all the way round. */
export interface Region {
  readonly west: number;
  readonly east: number;
  readonly south: number;
  readonly north: number;
}

/** A gap in longitude narrower than this is not worth cutting from a map, and may only be a coarse cell. */
const LEAST_GAP = 35;

export const goesRound = ({ west, east }: Region): boolean => east - west >= 360;

/** The smallest region that holds the places, if there are any. */
function regionAround(all: readonly Places[]): Region | undefined {
  const [least, most] = [new Float64Array(360).fill(Infinity), new Float64Array(360).fill(-Infinity)];
  let [south, north] = [Infinity, -Infinity];
  for (const { x, y } of all) {
    for (let i = 0; i < x.length; i++) {
      if (!Number.isFinite(x[i] + y[i])) continue;
      const longitude = x[i] - 360 * Math.floor(x[i] / 360);
      const degree = Math.min(359, Math.floor(longitude));
      least[degree] = Math.min(least[degree], longitude);
      most[degree] = Math.max(most[degree], longitude);
      south = Math.min(south, y[i]);
      north = Math.max(north, y[i]);
    }
  }
  if (south > north) return undefined;
  const used = [...least.keys()].filter((degree) => least[degree] < Infinity);
  let [west, gap] = [-180, 0];
  for (const [i, degree] of used.entries()) {
    const width = least[degree] - (i > 0 ? most[used[i - 1]] : most[used[used.length - 1]] - 360);
    if (width > gap) [west, gap] = [least[degree], width];
  }
  return gap < LEAST_GAP ? { west: -180, east: 180, south, north } : { west, east: west + 360 - gap, south, north };
}

export function regionOf(all: readonly Places[]): Region {
  const region = regionAround(all);
  if (!region) throw cannotPlot("none of the points has a position on the Earth");
  return region;
}

/** With a margin of a fraction of its size, for markers, which would otherwise sit on the frame. */
export function widened({ west, east, south, north }: Region, fraction: number): Region {
  const margin = Math.max(east - west, north - south) * fraction || 1;
  const isWhole = east - west + 2 * margin >= 360;
  const [bottom, top] = [Math.max(-90, south - margin), Math.min(90, north + margin)];
  return { west: isWhole ? -180 : west - margin, east: isWhole ? 180 : east + margin, south: bottom, north: top };
}

export function holds({ west, east, south, north }: Region, longitude: number, latitude: number): boolean {
  return latitude >= south && latitude <= north && longitude - 360 * Math.floor((longitude - west) / 360) <= east;
}
