import { add, and, divide, fillMissing, greater, notEqual, subtract, where } from "@cubes/analysis";
import type { Cube } from "@cubes/core";
import { cast } from "@cubes/lazy";
import * as z from "zod/mini";
import { defineOperator } from "../operator.js";
import { number } from "./schemas.js";

/** The UM's files give no units for these diagnostics, which are then taken to be in the usual ones. */
const inUnits = (cube: Cube, units: string) =>
  cube.units.isUnknown || cube.units.isNoUnit ? cube.with({ units }) : cube.convertUnits(units);

function diagnostic(result: Cube, name: string): Cube {
  const { STASH: _, ...attributes } = result.attributes;
  return result.with({ standardName: undefined, longName: name, varName: name, units: "1", attributes });
}

/** Orography is taken from its first time and member, and has no say in the result's. */
function staticField(cube: Cube, warn: (message: string) => void): Cube {
  const names = ["time", "forecast_period", "forecast_reference_time", "realization"];
  const dims = names.flatMap((name) => cube.coords(name).flatMap((coord) => cube.coordDims(coord)));
  if (dims.length > 0) warn("the orography is assumed not to vary with time or ensemble member");
  const field = cube.index(...cube.shape.map((_, dim) => (dims.includes(dim) ? 0 : null)));
  return names.flatMap((name) => field.coords(name)).reduce((rest, coord) => rest.removeCoord(coord), field);
}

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
      return diagnostic(isElevated.with({ data: cast(isElevated.data, "float32") }), "inflow_layer_properties");
    },
  }),
];
