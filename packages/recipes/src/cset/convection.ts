import { add, and, divide, fillMissing, greater, notEqual, subtract, where } from "@cubes/analysis";
import { cast } from "@cubes/lazy";
import * as z from "zod/mini";
import { asNumbers, diagnostic, inUnits, staticField } from "../cubes/values.js";
import { defineOperator } from "../operator.js";
import { number } from "../operators/schemas.js";

export const convectionOperators = [
  // Clark et al. (2012), doi:10.1175/WAF-D-11-00147.1
  defineOperator({
    name: "convection.cape_ratio",
    parameters: { SBCAPE: "cube", MUCAPE: "cube", MUCIN: "cube", MUCIN_thresh: z._default(number, -75) },
    returns: "cube",
    run({ SBCAPE, MUCAPE, MUCIN, MUCIN_thresh }) {
      const [surface, unstable, inhibition] = [SBCAPE, MUCAPE, MUCIN].map((cube) => inUnits(cube, "J kg-1"));
      const isReleasable = and(greater(inhibition, MUCIN_thresh), notEqual(unstable, 0));
      const ratio = where(isReleasable, subtract(1, divide(surface, unstable)), Number.NaN);
      return diagnostic(fillMissing(ratio, Number.NaN), "cape_ratio");
    },
  }),
  // Flack et al. (2023), doi:10.1175/WAF-D-22-0219.1
  defineOperator({
    name: "convection.inflow_layer_properties",
    parameters: { EIB: "cube", BLheight: "cube", Orography: "cube" },
    returns: "cube",
    run({ EIB, BLheight, Orography }, { warn }) {
      const top = add(inUnits(BLheight, "m"), inUnits(staticField(Orography, warn), "m"));
      // The base is missing where there is no inflow layer, and so no elevated convection.
      const base = inUnits(EIB, "m");
      const isElevated = greater(fillMissing(base.with({ data: cast(base.data, "float64") }), -Infinity), top);
      return diagnostic(asNumbers(isElevated), "inflow_layer_properties");
    },
  }),
];
