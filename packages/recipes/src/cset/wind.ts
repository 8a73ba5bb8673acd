import { add, divide, multiply, power, round, subtract } from "@cubes/analysis";
import type { Cube } from "@cubes/core";
import { along } from "../cubes/cycles.js";
import { coordName } from "../cubes/grid.js";
import { onGridOf } from "../cubes/models.js";
import { unwrapped } from "../cubes/select.js";
import { diagnostic, inUnits } from "../cubes/values.js";
import { defineOperator } from "../operator.js";

/** The WMO's relation: the speed in m s-1 is 0.836 times the force to the power of 1.5. */
function beaufortForce(cube: Cube): Cube {
  const ratio = divide(inUnits(cube, "m s-1").with({ units: "1" }), 0.836);
  return diagnostic(round(power(ratio, 2 / 3)), `${cube.name}_on_Beaufort_Scale`);
}

/** The square of each further member's departure from the first. */
function squaredDepartures(component: Cube): Cube {
  const cube = inUnits(component, "m s-1");
  const [dim] = cube.coordDims(coordName(cube, "realization"));
  if (!(cube.shape[dim] > 1)) throw new Error(`"${cube.name}" needs a control and at least one more member`);
  return power(subtract(cube.indexBy({ realization: { start: 1 } }), along(cube, dim, 0)), 2);
}

export const windOperators = [
  defineOperator({
    name: "wind.convert_to_beaufort_scale",
    parameters: { cubes: "cubes" },
    returns: "cubes",
    run: ({ cubes }) => unwrapped(cubes.map(beaufortForce)),
  }),
  defineOperator({
    name: "ensembles.DKE",
    parameters: { u: "cube", v: "cube" },
    returns: "cube",
    async run({ u, v }, context) {
      const total = add(squaredDepartures(u), squaredDepartures(await onGridOf(v, u, context)));
      return diagnostic(multiply(total, 0.5), "difference_kinetic_energy", "m2 s-2");
    },
  }),
];
