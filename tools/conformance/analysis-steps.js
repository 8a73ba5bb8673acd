import * as analysis from "@cubes/analysis";

function aggregatorOf(cube, { method, percent, ddof, mdtol, above, weights }) {
  // The cases' area weights are a bare array, as Iris's are, so a sum keeps its units and cell measures go unused.
  const isBare = weights === "area" && (method === "sum" || cube.cellMeasures.length > 0);
  const given = isBare ? analysis.areaWeights(cube).with({ units: "1" }) : weights;
  return analysis.aggregatorNamed(method, { percent, ddof, mdtol, above, weights: given });
}

const operandOf = (other, { cubeOf }) => (typeof other === "number" ? other : cubeOf(other));

const { add, subtract, multiply, divide, power } = analysis;
const arithmetic = Object.entries({ add, subtract, multiply, divide, power }).map(([op, operate]) => [
  op,
  async (cube, { other }, context) => operate(cube, await operandOf(other, context)),
]);

export const steps = {
  ...Object.fromEntries(arithmetic),
  collapse: (cube, step) => analysis.collapse(cube, step.coords, aggregatorOf(cube, step)),
  aggregateBy: (cube, step) => analysis.aggregateBy(cube, step.coords, aggregatorOf(cube, step)),
  rollingWindow: (cube, step) => analysis.rollingWindow(cube, step.coord, aggregatorOf(cube, step), step.window),
  categorise: (cube, { coord, category }) => analysis.categorise(cube, coord, category),
  pearsonr: async (cube, { other, coords }, context) =>
    analysis.pearsonr(cube, await operandOf(other, context), coords),
  differentiate: (cube, { coord }) => analysis.differentiate(cube, coord),
};
