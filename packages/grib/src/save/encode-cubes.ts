import type { Cube, SaveContext } from "@cubes/core";
import { sizeOf, streamBlocks } from "@cubes/lazy";
import { blockEncoder } from "@cubes/lazy/plugin";
import { concerning, unsavable } from "../errors.js";
import { assembleGrib2, encodeSection2 } from "../messages/encode.js";
import { arrange } from "./grid.js";
import { membersAmong } from "./members.js";
import { checkSaveOptions, type GribSaveOptions } from "./options.js";
import { packFields } from "./pack-task.js";
import { planProducts } from "./product.js";

type Context = Omit<SaveContext, "path">;

const workOfPacking = { simple: 10, ccsds: 30, ieee: 4 };

async function plan(given: Cube, options: GribSaveOptions, members: ReadonlySet<number>, { compute, warn }: Context) {
  const subject = `cannot save "${given.name}" as GRIB`;
  try {
    if (given.dtype === "string") throw unsavable("it holds text");
    if (sizeOf(given.shape) === 0) throw unsavable("it is empty");
    const arranged = await arrange(given, compute);
    const products = await planProducts(arranged, { centre: options.centre, members, warn });
    const { data, shape } = products.cube;
    const unit = shape.map((length, dim) => (dim < arranged.rank ? 1 : length));
    const { packing = "simple", bitsPerValue, decimals } = options;
    const params = { subject, fieldSize: sizeOf(unit), options: { packing, bitsPerValue, decimals } };
    const encoder = blockEncoder({ run: packFields, params, work: workOfPacking[packing] });
    const grid = encodeSection2(3, { keys: arranged.gridKeys });
    return { ...products, grid, target: { array: data, unit, sequential: true, transient: true, encoder }, written: 0 };
  } catch (error) {
    throw concerning(subject, error);
  }
}

/** A message for each horizontal slice. Every cube is checked before any values are computed. */
export async function* encodeCubes(
  cubes: readonly Cube[],
  options: GribSaveOptions,
  context: Context,
): AsyncGenerator<{ bytes: Uint8Array; slice(): Cube }> {
  checkSaveOptions(options);
  const members = await membersAmong(cubes, context.compute);
  const plans = [];
  for (const cube of cubes) plans.push(await plan(cube, options, members, context));
  const targets = plans.map(({ target }) => target);
  for await (const { target, result } of streamBlocks(targets, context.compute)) {
    const { cube, discipline, grid, fields } = plans[target];
    for (const { keys, bitmap, data } of result) {
      const { index, identification, product } = fields[plans[target].written++];
      const headers = [identification, grid, product, encodeSection2(5, { keys })];
      yield { bytes: assembleGrib2(discipline, headers, bitmap, data), slice: () => cube.index(...index) };
    }
  }
}
