import { cast } from "@cubes/lazy";
import type { Verb } from "../operation.js";
import { asVariableOf, changeWhere } from "./each.js";

interface ConvertArguments {
  readonly units?: string;
  readonly coordUnits?: Record<string, string>;
  readonly dtype?: "float32" | "float64";
}

export const convert: Verb<ConvertArguments> =
  ({ units, coordUnits = {}, dtype }) =>
  async (given) => {
    let cubes = given;
    for (const [name, to] of Object.entries(coordUnits))
      cubes = await changeWhere(cubes, name, (cube) => cube.replaceCoord(cube.coord(name).convertUnits(to), name));
    if (units !== undefined) cubes = cubes.map((cube) => asVariableOf(cube, cube.convertUnits(units)));
    return dtype ? cubes.map((cube) => cube.with({ data: cast(cube.data, dtype) })) : cubes;
  };
