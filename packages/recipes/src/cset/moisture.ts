import {
  collapse,
  divide,
  equivalentPotentialTemperature,
  mixingRatio,
  potentialTemperature,
  relativeHumidity,
  sum,
} from "@cubes/analysis";
import type { Cube } from "@cubes/core";
import { pointsIn } from "../cubes/cycles.js";
import { coordName } from "../cubes/grid.js";
import { inTurn } from "../cubes/select.js";
import { diagnostic, inUnits } from "../cubes/values.js";
import { defineOperator } from "../operator.js";

const AS_CSET = { approximate: true };

/** The integral over height, by trapezoids. It is missing if any level is. */
function overHeight(cube: Cube): Cube {
  const heights = pointsIn(cube.coord(coordName(cube, "level_height")));
  const weights = Array.from(heights, (own, i) => Math.abs((heights[i + 1] ?? own) - (heights[i - 1] ?? own)) / 2);
  return collapse(cube, "level_height", sum({ weights, mdtol: 0 })).with({ cellMethods: [] });
}

function saturationFraction(ratio: Cube, humidity: Cube): Cube {
  const saturated = divide(ratio, inUnits(humidity, "1"));
  return diagnostic(divide(overHeight(ratio), overHeight(saturated)), "saturation_fraction");
}

export const moistureOperators = [
  defineOperator({
    name: "humidity.saturation_fraction",
    parameters: { mixing_ratio: "cubes", relative_humidity: "cubes" },
    returns: "cubes",
    run: ({ mixing_ratio, relative_humidity }) => inTurn([mixing_ratio, relative_humidity], saturationFraction),
  }),
  defineOperator({
    name: "humidity.mixing_ratio_from_specific_humidity",
    parameters: { specific_humidity: "cubes" },
    returns: "cubes",
    run: ({ specific_humidity }) => inTurn([specific_humidity], (q) => mixingRatio(q).rename("mixing_ratio")),
  }),
  defineOperator({
    name: "humidity.relative_humidity_from_specific_humidity",
    parameters: { specific_humidity: "cubes", temperature: "cubes", pressure: "cubes" },
    returns: "cubes",
    run: ({ specific_humidity, temperature, pressure }) =>
      inTurn([specific_humidity, temperature, pressure], (q, t, p) => relativeHumidity(q, t, p, AS_CSET)),
  }),
  defineOperator({
    name: "temperature.potential_temperature",
    parameters: { temperature: "cubes", pressure: "cubes" },
    returns: "cubes",
    run: ({ temperature, pressure }) =>
      inTurn([temperature, pressure], (t, p) => potentialTemperature(t, p).rename("potential_temperature")),
  }),
  defineOperator({
    name: "temperature.equivalent_potential_temperature",
    parameters: { temperature: "cubes", relative_humidity: "cubes", pressure: "cubes" },
    returns: "cubes",
    run: ({ temperature, relative_humidity, pressure }) =>
      inTurn([temperature, relative_humidity, pressure], (t, humidity, p) =>
        equivalentPotentialTemperature(t, humidity, p, AS_CSET).rename("equivalent_potential_temperature"),
      ),
  }),
];
