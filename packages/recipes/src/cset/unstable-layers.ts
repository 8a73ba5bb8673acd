// Moist absolutely unstable layers (Takemi and Unuma, 2020, doi:10.2151/sola.2020-006), from a mask of where they are.
import { mapColumns } from "@cubes/analysis";
import type { Cube } from "@cubes/core";
import { pointsIn, sortedBy } from "../cubes/cycles.js";
import { coordName } from "../cubes/grid.js";
import { onGridOf } from "../cubes/models.js";
import { inTurn } from "../cubes/select.js";
import { diagnostic, inUnits } from "../cubes/values.js";
import { defineOperator } from "../operator.js";
import { choice, namesOf } from "../operators/schemas.js";

const OUTPUTS = {
  number: ["Number_of_MAULs", "1"],
  base: ["MAUL_base_height", "m"],
  depth: ["MAUL_depth", "m"],
  wind_below: ["windspeed_below_MAUL", "m s-1"],
  directional_shear: ["directional_shear_across_MAUL", "degrees"],
} as const;

type Output = keyof typeof OUTPUTS;

const needsWinds = (output: Output) => output === "wind_below" || output === "directional_shear";

/** Runs in other threads from its text, so it uses nothing outside itself. The winds' levels pair by position. */
function ofColumn([mask, u, v]: Float64Array[], { heights, output }: { heights: number[]; output: Output }) {
  let [count, base, top] = [0, -1, -1];
  for (let level = 0, start = 0; level < mask.length; level++) {
    if (Number.isNaN(mask[level])) return null;
    if (mask[level] !== 0 && mask[level] !== 1) throw new Error(`the mask of layers holds ${mask[level]}, not 0 or 1`);
    if (mask[level] === 0) start = level + 1;
    else if (mask[level + 1] !== 1) {
      count++;
      if (base < 0 || heights[level] - heights[start] > heights[top] - heights[base]) [base, top] = [start, level];
    }
  }
  if (output === "number") return count;
  if (count === 0) return null;
  if (output === "base") return heights[base];
  if (output === "depth") return heights[top] - heights[base];
  if (output === "wind_below") return u.slice(0, base).reduce((sum, own, i) => sum + Math.hypot(own, v[i]), 0) / base;
  const [cross, dot] = [u[top] * v[base] - v[top] * u[base], u[top] * u[base] + v[top] * v[base]];
  return (Math.atan2(cross, dot) * 180) / Math.PI;
}

export const unstableLayerOperator = defineOperator({
  name: "precipitation.MAUL_properties",
  parameters: { cubes: "cubes", u_cubes: "cubes?", v_cubes: "cubes?", output: choice(namesOf(OUTPUTS)) },
  returns: "cubes",
  async run({ cubes, u_cubes, v_cubes, output }, context) {
    const upward = (cube: Cube) => sortedBy(cube, coordName(cube, "level_height"));
    const winds: Cube[][] = [];
    for (const components of needsWinds(output) ? [u_cubes, v_cubes] : []) {
      if (!components) throw new Error(`${output} needs u_cubes and v_cubes`);
      const placed = components.map((cube, i) =>
        onGridOf(inUnits(upward(cube), "m s-1"), cubes[i] ?? cubes[0], context),
      );
      winds.push(await Promise.all(placed));
    }
    return inTurn([cubes.map(upward), ...winds], (...fields) => {
      const heights = [...pointsIn(fields[0].coord("level_height").convertUnits("m"))];
      const options = { args: { heights, output }, ownLengths: true };
      const [name, units] = OUTPUTS[output];
      return diagnostic(mapColumns(fields, "level_height", ofColumn, options), name, units);
    });
  },
});
