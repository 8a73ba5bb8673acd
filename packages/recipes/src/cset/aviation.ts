// The colour states of an airfield, from 0 (blue) through white, green, two yellows and amber to 6 (red).
import { add, clip, fillMissing, less, subtract } from "@cubes/analysis";
import type { Cube } from "@cubes/core";
import { inTurn } from "../cubes/select.js";
import { asNumbers, diagnostic, inUnits, staticField } from "../cubes/values.js";
import { defineOperator } from "../operator.js";

const VISIBILITIES_KM = [8, 5, 3.7, 2.5, 1.6, 0.8];
const CLOUD_BASES_KFT = [2.5, 1.5, 0.7, 0.5, 0.3, 0.2];

const limitsMissed = (cube: Cube, limits: readonly number[]) =>
  limits.map((limit) => asNumbers(less(cube, limit))).reduce((total, next) => add(total, next));

export const aviationOperators = [
  defineOperator({
    name: "aviation.aviation_colour_state_visibility",
    parameters: { visibility: "cubes" },
    returns: "cubes",
    run: ({ visibility }) =>
      inTurn([visibility], (cube) =>
        diagnostic(limitsMissed(inUnits(cube, "km"), VISIBILITIES_KM), "aviation_colour_state_due_to_visibility"),
      ),
  }),
  defineOperator({
    name: "aviation.aviation_colour_state_cloud_base",
    parameters: { cloud_base: "cubes", orography: "cubes?" },
    returns: "cubes",
    run({ cloud_base, orography }, { warn }) {
      if (!orography) warn("without orography, the cloud base is taken to be above the ground");
      return inTurn(orography ? [cloud_base, orography] : [cloud_base], (cloud, ground?: Cube) => {
        const base = inUnits(cloud, "kft");
        const height = ground ? subtract(base, inUnits(inUnits(staticField(ground, warn), "m"), "kft")) : base;
        // The base is missing where there is no cloud.
        const state = fillMissing(limitsMissed(height, CLOUD_BASES_KFT), 0);
        return diagnostic(state, "aviation_colour_state_due_to_cloud_base_gt_2p5_oktas");
      });
    },
  }),
  defineOperator({
    name: "aviation.aviation_colour_state",
    parameters: { aviation_state_visibility: "cubes", aviation_state_cloud_base: "cubes" },
    returns: "cubes",
    run: ({ aviation_state_visibility: visibility, aviation_state_cloud_base: cloud }) =>
      inTurn([visibility, cloud], (first, min) => diagnostic(clip(first, { min }), "aviation_colour_state")),
  }),
];
