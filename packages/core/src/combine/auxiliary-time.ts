// NEMO and other users of XIOS keep their times in an auxiliary coordinate, beside a counter that restarts in each file.
import { DimCoord } from "../coords/dim-coord.js";
import type { Cube } from "../cube/cube.js";
import { groupBy } from "./collections.js";

const isCounter = ({ standardName, units }: DimCoord) =>
  standardName === undefined && (units.isUnknown || units.equals("1"));

interface Candidate {
  readonly cube: Cube;
  readonly counter: DimCoord | undefined;
  readonly promoted: Cube;
}

function candidateOf(cube: Cube): Candidate[] {
  const [time, [dim]] = cube.parts.auxCoords.find(
    ([coord, dims]) => dims.length === 1 && coord.name === "time" && coord.units.isTimeReference,
  ) ?? [undefined, []];
  if (!time || time.isLazy) return [];
  const counter = cube.dimCoordOf(dim);
  if (counter && (counter.isLazy || !isCounter(counter))) return [];
  const isOrdered = DimCoord.orAux(time.toOptions()) instanceof DimCoord;
  return isOrdered ? [{ cube, counter, promoted: cube.promoteCoord(time) }] : [];
}

/** The cubes that only an auxiliary time can put in order, each with that time as its dimension's coordinate. */
export function withTimeDimensions(cubes: readonly Cube[]): Map<Cube, Cube> {
  const restarts = (namesakes: readonly Candidate[]) =>
    new Set(namesakes.map(({ counter }) => counter?.points.values[0])).size < namesakes.length;
  const groups = groupBy(cubes.flatMap(candidateOf), ({ cube }) => cube.name).filter(restarts);
  return new Map(groups.flat().map(({ cube, promoted }) => [cube, promoted]));
}
