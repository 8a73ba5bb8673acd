import { Coord } from "../coords/coord.js";
import type { Cube } from "../cube/cube.js";
import { MeshCoord } from "../mesh/mesh-coord.js";
import type { Unit } from "../units/index.js";
import { cached } from "./collections.js";
import type { Member } from "./members.js";

/** The finest step, which keeps whole numbers whole, and then the earliest epoch. The order given does not matter. */
function commonUnits(all: ReadonlySet<Unit>): Unit {
  return [...all].reduce((best, units) => {
    const converter = units.converter(best);
    if (converter.kind !== "linear") return best;
    return converter.scale < 1 || (converter.scale === 1 && converter.offset < 0) ? units : best;
  });
}

/** Gives each time coordinate of a family the same units in all its cubes. */
export function withCommonTimeUnits(family: Member[]): Member[] {
  const targets = family[0].parts.map((part, slot) => {
    if (!(part instanceof Coord && part.units.isTimeReference)) return undefined;
    if (family.every(({ parts }) => parts[slot].units.equals(part.units))) return undefined;
    return commonUnits(new Set(family.map(({ parts }) => parts[slot].units)));
  });
  if (targets.every((units) => !units)) return family;
  const done = new Map<Coord, Coord>();
  return family.map((member) => ({
    ...member,
    parts: member.parts.map((part, slot) => {
      const units = targets[slot];
      return units ? cached(done, part as Coord, (coord) => coord.convertUnits(units)) : part;
    }),
  }));
}

/** Converts every time coordinate to the units of the first one that has its calendar, as Iris does. */
export function unifyTimeUnits(cubes: readonly Cube[]): Cube[] {
  const targets = new Map<string | undefined, Unit>();
  const done = new Map<Coord, Coord>();
  const convert = (coord: Coord) => {
    if (!coord.units.isTimeReference || coord instanceof MeshCoord) return coord;
    const units = cached(targets, coord.units.calendar, () => coord.units);
    return coord.units === units ? coord : coord.convertUnits(units);
  };
  return cubes.map((cube) => cube.mapParts({ coord: (coord, dims) => [cached(done, coord, convert), dims] }));
}
