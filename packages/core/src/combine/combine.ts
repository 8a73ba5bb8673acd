import type { ComputeOptions } from "@cubes/lazy";
import type { Cube } from "../cube/cube.js";
import { concatenateCubes } from "./concatenate.js";
import { mergeCubes } from "./merge.js";
import type { CombineOptions } from "./options.js";
import type { Folded } from "./series.js";
import { Session } from "./session.js";
import type { Attempt } from "./value-obstacles.js";

export interface Combined {
  readonly cubes: readonly Cube[];
  readonly session: Session;
}

function run(session: Session, given: readonly Cube[], attempt: Attempt, folded?: Folded): Cube[] {
  session.recordOrder(given);
  if (attempt === "concatenate") return concatenateCubes(session, given);
  let cubes = mergeCubes(session, given, folded);
  while (attempt === "both") {
    const joined = concatenateCubes(session, cubes);
    if (joined.length === cubes.length) break;
    cubes = mergeCubes(session, joined);
    if (cubes.length === joined.length) break;
  }
  return cubes;
}

/** Combines what is proven to fit without reading anything. The results are in Iris's order: by standard name. */
export function combineNow(cubes: readonly Cube[], attempt: Attempt, session: Session, folded?: Folded): Combined {
  const name = (cube: Cube) => cube.standardName ?? "";
  const results = run(session, cubes, attempt, folded).sort((a, b) =>
    name(a) < name(b) ? -1 : Number(name(a) > name(b)),
  );
  return { cubes: results, session };
}

/** Also reads the lazy coordinates on which the outcome depends, and tries again with what they showed. */
export async function combineReading(
  cubes: readonly Cube[],
  attempt: Attempt,
  options: CombineOptions,
  compute: ComputeOptions,
  folded?: Folded,
): Promise<Combined> {
  let result = combineNow(cubes, attempt, new Session(options), folded);
  const { values } = result.session;
  while (await values.answer(compute)) result = combineNow(cubes, attempt, new Session(options, values), folded);
  return result;
}
