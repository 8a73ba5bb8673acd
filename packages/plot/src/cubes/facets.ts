// Cuts cubes into the frames of a sequence, and each frame into postage stamps.
import type { Coord, Cube } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { describeCell, describePoint } from "../labels/cells.js";
import { badOption, cannotPlot, type FigureOptions } from "../options.js";
import { inUnitsOf } from "./dimensions.js";
import { preload } from "./reading.js";

export interface Frame {
  readonly label: string;
  /** The name of the coordinate that the sequence follows. */
  readonly coord: string | undefined;
  /** The cubes that the subtitle describes. */
  readonly cubes: readonly Cube[];
  /** For each stamp, the slice of each cube. */
  readonly stamps: readonly (readonly Cube[])[];
}

export interface Facets {
  readonly frames: readonly Frame[];
  /** One for each stamp; a lone panel's is empty. */
  readonly captions: readonly string[];
}

const MOST = { stamps: 120, sequence: 1000, by: 1000 };

/** The coordinate to split along; none if it is scalar. */
function splitter(cube: Cube, name: string, role: keyof typeof MOST): Coord | undefined {
  const coord = cube.coord(name);
  const dims = cube.coordDims(coord);
  if (dims.length > 1) throw badOption(`${role} needs a coordinate with one dimension, but ${name} has ${dims.length}`);
  if (coord.shape[0] > MOST[role]) {
    throw cannotPlot(`${role} takes up to ${MOST[role]} points, but ${name} has ${coord.shape[0]}: select fewer`);
  }
  return dims.length === 1 ? coord : undefined;
}

/** The first cube that varies with a coordinate, or else that has it. */
const leaderOf = (cubes: readonly Cube[], name: string): Cube =>
  cubes.find((cube) => cube.findCoord(name) && cube.coordDims(name).length > 0) ??
  cubes.find((cube) => cube.findCoord(name)) ??
  cubes[0];

/** Cuts every cube at each point of a coordinate. A cube that does not vary with it is repeated. */
export function split(cubes: readonly Cube[], name: string | false | undefined, role: keyof typeof MOST) {
  const leader = name ? splitter(leaderOf(cubes, name), name, role) : undefined;
  if (!name || !leader) return [{ label: "", cubes }];
  const points = toList(leader.points);
  const cutters = cubes.map((cube) => {
    const own = cube.findCoord(name) && splitter(cube, name, role);
    if (!own) return () => cube;
    const ownPoints = toList(inUnitsOf(own, leader).points);
    const tolerance = 1e-6 * Math.abs(Number(points[1]) - Number(points[0]));
    const matches = (a: unknown, b: unknown) => a === b || Math.abs(Number(a) - Number(b)) <= tolerance;
    return (i: number) => {
      const at = matches(ownPoints[i], points[i]) ? i : ownPoints.findIndex((point) => matches(point, points[i]));
      if (at < 0) throw cannotPlot(`${cube.name} has nothing for ${describeCell(leader, i)}`);
      return cube.indexBy({ [name]: at });
    };
  });
  return points.map((_, i) => ({
    label: describePoint(leaderOf(cubes, name), leader, i),
    cubes: cutters.map((cut) => cut(i)),
  }));
}

/** The subtitle describes the first `described` cubes. */
export async function facetsOf(
  cubes: readonly Cube[],
  options: FigureOptions,
  described = cubes.length,
): Promise<Facets> {
  const { stamps, sequence } = options;
  if (cubes.length === 0 && (stamps || sequence)) throw badOption("stamps and sequence need a layer with a cube");
  if (stamps && sequence) {
    const leader = leaderOf(cubes, stamps);
    const [dim] = leader.coordDims(stamps);
    if (dim !== undefined && leader.findCoord(sequence) && dim === leader.coordDims(sequence)[0])
      throw badOption("stamps and sequence follow the same dimension");
  }
  const loaded: Cube[] = [];
  for (const cube of cubes) loaded.push(await preload(cube, options));
  let captions: string[] = [];
  const frames = split(loaded, sequence, "sequence").map(({ label, cubes: slices }) => {
    const panels = split(slices, stamps, "stamps");
    captions = panels.map((panel) => panel.label);
    const coord = sequence ? leaderOf(cubes, sequence).coord(sequence).name : undefined;
    return { label, coord, cubes: slices.slice(0, described), stamps: panels.map((panel) => panel.cubes) };
  });
  return { frames, captions };
}

/** The slices of every panel, frame by frame. */
export const panelsOf = ({ frames }: Facets): (readonly Cube[])[] => frames.flatMap(({ stamps }) => stamps);

/** A slice with the dimensions that one panel has, to check before anything is read. */
export function firstPanel(cube: Cube, { stamps, sequence }: FigureOptions): Cube {
  const dims = [stamps, sequence].flatMap((name) => (name ? cube.coords(name).flatMap((c) => cube.coordDims(c)) : []));
  return dims.length === 0 ? cube : cube.index(...cube.shape.map((_, dim) => (dims.includes(dim) ? 0 : null)));
}
