import { CubesError, rechunk } from "@cubes/lazy";
import { type Difference, differences } from "./compare.js";
import { randomCube } from "./inputs.js";
import { operations, type Trial } from "./operations.js";
import { Random } from "./random.js";
import { type CubeSnapshot, cubeOf, snapshotOf } from "./snapshot.js";

export interface Outcome {
  readonly cube?: CubeSnapshot;
  readonly error?: string;
}

export interface Case {
  readonly operation: string;
  readonly seed: number;
  readonly input: CubeSnapshot;
  readonly given: Trial["given"];
  readonly ours: Outcome;
}

/** Draws an input and arguments, and runs the operation in Cubes: in memory, or lazily in chunks. */
export async function tryCase(operation: string, seed: number): Promise<Case> {
  const random = new Random(seed);
  const input = randomCube(random);
  const cube = cubeOf(input);
  const chunks = cube.shape.map((length) => random.integer(1, length));
  const { given, run } = await operations[operation](
    random.chance() ? cube : cube.with({ data: rechunk(cube.data, chunks) }),
    random,
  );
  try {
    return { operation, seed, input, given, ours: { cube: await snapshotOf(run()) } };
  } catch (error) {
    if (!(error instanceof CubesError)) throw new Error(`${operation} with seed ${seed} crashed`, { cause: error });
    return { operation, seed, input, given, ours: { error: error.message } };
  }
}

/** Cubes may do what Iris refuses, but not the reverse. */
export function differencesIn({ input, given, ours }: Case, iris: Outcome): Difference[] {
  if (!iris.cube) return [];
  if (!ours.cube) return [{ where: "error", ours: ours.error, iris: undefined }];
  const isSingle = JSON.stringify([input.data.dtype, given, ours.cube.data.dtype, iris.cube.data.dtype]).includes(
    "float32",
  );
  return differences(ours.cube, iris.cube, isSingle ? 3e-5 : 1e-9);
}
