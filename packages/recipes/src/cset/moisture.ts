import { equivalentPotentialTemperature, mixingRatio, potentialTemperature, relativeHumidity } from "@cubes/analysis";
import { inTurn } from "../cubes/select.js";
import { defineOperator } from "../operator.js";

const AS_CSET = { approximate: true };

export const moistureOperators = [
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
