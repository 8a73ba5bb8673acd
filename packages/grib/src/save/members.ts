// What the messages say of an ensemble as a whole.
import { type Cube, memberStatisticOf } from "@cubes/core";
import { type ComputeOptions, toFloat64 } from "@cubes/lazy";

/** The numbers of the members among all the cubes of a save, since each member may be a cube of its own. */
export async function membersAmong(cubes: readonly Cube[], compute: ComputeOptions): Promise<ReadonlySet<number>> {
  const members = new Set<number>();
  for (const cube of cubes) {
    const [coord] = memberStatisticOf(cube) ? [] : cube.coords("realization");
    if (!coord || coord.dtype === "string") continue;
    const { points } = await coord.compute({ ...compute, onProgress: undefined });
    for (const number of toFloat64(points)) members.add(number);
  }
  return members;
}
