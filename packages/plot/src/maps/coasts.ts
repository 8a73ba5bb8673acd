import type { GeoProjection } from "d3-geo";
import { loadCountries, loadLakes, loadLand } from "#platform";
import type { Point } from "../figure/svg.js";
import { projectLines } from "./lines.js";
import { holds, type Region } from "./region.js";

export type CoastScale = "110m" | "50m" | "10m";

/** The part of TopoJSON that outlines need. An arc is a list of steps, in whole units of `scale`. */
export interface Topology {
  /** Each shape lists its arcs, in nested lists. An arc that is followed backwards is written as its complement. */
  readonly objects: Readonly<
    Record<string, { readonly geometries: readonly { readonly arcs?: readonly unknown[] }[] }>
  >;
  readonly arcs: readonly (readonly (readonly number[])[])[];
  readonly transform: { readonly scale: readonly number[]; readonly translate: readonly number[] };
}

/** The coarsest scale whose corners do not show. */
export const coastScaleFor = (pixelsPerDegree: number): CoastScale =>
  pixelsPerDegree < 3.5 ? "110m" : pixelsPerDegree < 22 ? "50m" : "10m";

/** The stretches of coast in a region. Land is cut along the date line and the south pole, and those cuts are no coast. */
function coastsIn({ arcs, transform: { scale, translate } }: Topology, region: Region): number[][][] {
  const lines: number[][][] = [];
  const isCut = ([longitude, latitude]: number[]) => Math.abs(longitude) > 179.99 || latitude < -85.7;
  for (const arc of arcs) {
    let [x, y] = [0, 0];
    let previous: number[] | undefined;
    let line: number[][] | undefined;
    let wasInside = false;
    for (const step of arc) {
      x += step[0];
      y += step[1];
      const point = [x * scale[0] + translate[0], y * scale[1] + translate[1]];
      const isInside = holds(region, point[0], point[1]);
      if (previous && (isInside || wasInside) && !(isCut(point) && isCut(previous))) {
        if (!line) lines.push([previous]);
        line = lines[lines.length - 1];
        line.push(point);
      } else line = undefined;
      previous = point;
      wasInside = isInside;
    }
  }
  return lines;
}

/** Islands too small to see would only speckle the data. */
const isVisible = (line: readonly Point[]) => line.some(([x, y]) => Math.hypot(x - line[0][0], y - line[0][1]) > 1.2);

/** Only the arcs that at least `fewest` of an object's shapes have: two, for a border between countries. */
function arcsOf(topology: Topology, object: string, fewest: number): Topology {
  const uses = new Int32Array(topology.arcs.length);
  for (const { arcs = [] } of topology.objects[object].geometries) {
    for (const arc of new Set((arcs.flat(2) as number[]).map((own) => (own < 0 ? ~own : own)))) uses[arc]++;
  }
  return { ...topology, arcs: topology.arcs.filter((_, arc) => uses[arc] >= fewest) };
}

const outlines = {
  coasts: loadLand,
  borders: async (scale: CoastScale) => arcsOf(await loadCountries(scale), "countries", 2),
  lakes: async (scale: CoastScale) => arcsOf(await loadLakes(scale === "110m" ? scale : "50m"), "lakes", 1),
};

/** The outlines in view. */
export async function outlinesIn(
  kind: keyof typeof outlines,
  projection: GeoProjection,
  region: Region,
  scale: CoastScale,
): Promise<Point[][]> {
  const lines = projectLines(projection, coastsIn(await outlines[kind](scale), region));
  return lines.filter(isVisible);
}
