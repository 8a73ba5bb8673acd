import { type Cube, save } from "@cubes/core";
import { type ComputeOptions, compute, sizeOf } from "@cubes/lazy";
import { unwrapped } from "../cubes/select.js";
import { defineOperator } from "../operator.js";
import { filename, flag } from "../operators/schemas.js";
import { slugOf } from "../run/file-names.js";

const MOST_VALUES_HELD = 2 ** 22;

/** Most recipes write a result and then plot it. A small one is kept, so that a long reduction is not done twice. */
async function heldIfSmall(cubes: readonly Cube[], options: ComputeOptions): Promise<readonly Cube[]> {
  if (cubes.reduce((size, cube) => size + sizeOf(cube.shape), 0) > MOST_VALUES_HELD) return cubes;
  const values = await compute(
    Array.from(cubes, ({ data }) => data),
    options,
  );
  return cubes.map((cube, i) => cube.with({ data: values[i] }));
}

export const writeOperator = defineOperator({
  name: "write.write_cube_to_nc",
  parameters: { cube: "cubes", filename, overwrite: flag(false) },
  aliases: { cubes: "cube" },
  returns: "cubes",
  async run({ cube, filename, overwrite }, context) {
    if (cube.length === 0) throw new Error("there are no cubes to write");
    const cubes = await heldIfSmall(cube, context.compute);
    const name = `${(filename ?? slugOf(context.title)).replace(/\.nc$/i, "")}.nc`;
    const options = { ...context.compute, registry: context.registry, onWarning: context.warn };
    await context.output(name, (path) => save(cubes, path, options), { overwrite });
    return unwrapped(cubes);
  },
});
