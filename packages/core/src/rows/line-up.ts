// Whether cubes can stand side by side in one table.
import { type AnyArray, type ComputeOptions, CubesError, cast, sameShape } from "@cubes/lazy";
import { AuxCoord } from "../coords/aux-coord.js";
import type { Coord } from "../coords/coord.js";
import { alignArray } from "../cube/align.js";
import type { Cube } from "../cube/cube.js";

/** A coordinate, with the dimensions of the table that it spans. */
export interface Located {
  readonly coord: Coord;
  readonly dims: readonly number[];
}

export const cannotShare = (lead: Cube, cube: Cube, reason: string): CubesError =>
  new CubesError(
    "bad-table",
    `"${lead.name}" and "${cube.name}" cannot be columns of one table: ${reason}. Choose one, or put them on one grid`,
  );

const namesAlong = (cube: Cube, dim: number) =>
  cube
    .coords()
    .filter((coord) => sameShape(cube.coordDims(coord), [dim]))
    .map((coord) => coord.name);

/** For each of a cube's dimensions, that of `lead` which has a coordinate of the same name. */
export function dimsIn(lead: Cube, cube: Cube): number[] {
  if (cube === lead) return cube.shape.map((_, dim) => dim);
  const leadNames = lead.shape.map((_, dim) => namesAlong(lead, dim));
  const dims = cube.shape.map((length, dim) => {
    const names = namesAlong(cube, dim);
    const areBare = names.length === 0 && sameShape(lead.shape, cube.shape) && leadNames[dim].length === 0;
    const [found = -1] = areBare
      ? [dim]
      : names.map((name) => leadNames.findIndex((own) => own.includes(name))).filter((at) => at >= 0);
    if (lead.shape[found] === length) return found;
    const name = names[0] ?? `dimension ${dim}`;
    throw cannotShare(lead, cube, found < 0 ? `only one is along ${name}` : `they differ in the length of ${name}`);
  });
  if (new Set(dims).size < dims.length) throw cannotShare(lead, cube, "their dimensions differ");
  return dims;
}

/** Whether two coordinates put each row in the same place, in whatever units and precision. */
export async function areAlike(a: Located, b: Located, rank: number, options: ComputeOptions): Promise<boolean> {
  if (!sameShape(a.dims.toSorted(), b.dims.toSorted())) return false;
  if (a.coord === b.coord && sameShape(a.dims, b.dims)) return true;
  const { units, dtype } = a.coord;
  const hasSameUnits = units.equals(b.coord.units);
  if (!hasSameUnits && !b.coord.units.isConvertible(units)) return false;
  const other = hasSameUnits ? b.coord : AuxCoord.from(b.coord).convertUnits(units);
  if ((dtype === "string") !== (other.dtype === "string")) return false;
  const common = [dtype, other.dtype].includes("float32") && !units.isTimeReference ? "float32" : "float64";
  const comparable = (array: AnyArray) => (dtype === other.dtype ? array : cast(array, common));
  const bare = (coord: Coord, dims: readonly number[]) =>
    new AuxCoord({ points: comparable(alignArray(coord.lazyPoints, dims, rank)) });
  return bare(a.coord, a.dims).isEqual(bare(other, b.dims), options);
}
