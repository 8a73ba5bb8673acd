// The `fields` step: every GRIB field, unmerged, in file order.
import { join } from "node:path";
import { formatDate } from "@cubes/core";
import { pointTransform } from "@cubes/core/projections";
import { messagesToCubes, readMessages } from "@cubes/grib";
import { broadcast, compute, toFloat64 } from "@cubes/lazy";
import { statisticsOf } from "./describe.js";

const RADIANS = Math.PI / 180;

/** The true longitude and latitude of each point. */
async function positionsOf(cube) {
  const axes = ["X", "Y"].map((axis) => cube.coord({ axis }));
  const [x, y] = await compute(axes.map((axis) => broadcast(cube.alignedPoints(axis), cube.shape)));
  return pointTransform(axes[0].coordSystem, undefined)(toFloat64(x), toFloat64(y));
}

function centroidOf(values, least, { x, y }) {
  const sums = [0, 0, 0];
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    const weight = values[i] - least;
    if (!(weight > 0) || Number.isNaN(x[i])) continue;
    sums[0] += weight * Math.cos(y[i] * RADIANS) * Math.cos(x[i] * RADIANS);
    sums[1] += weight * Math.cos(y[i] * RADIANS) * Math.sin(x[i] * RADIANS);
    sums[2] += weight * Math.sin(y[i] * RADIANS);
    total += weight;
  }
  return { xyz: sums.map((sum) => sum / total) };
}

/** A statistic is valid at the end of its period. */
function validityOf(cube) {
  const time = cube.findCoord("time");
  if (!time) return undefined;
  const { point, bounds } = time.cell(0);
  const toNearestSecond = Math.round(3600 * (bounds?.[1] ?? point)) / 3600;
  return formatDate(time.units.toDate(toNearestSecond)).replace(" ", "T").slice(0, 19);
}

export const steps = {
  async fields(_cube, { file }, { dataFolder }) {
    let problems = 0;
    const onProblem = () => problems++;
    const pairs = await messagesToCubes(readMessages(join(dataFolder, file), { onProblem }), { onProblem });
    const positions = new Map();
    const fields = [];
    for (const { cube } of pairs) {
      const values = toFloat64(await cube.values());
      const statistics = statisticsOf(values);
      const grid = cube.coord({ axis: "X" });
      if (!positions.has(grid)) positions.set(grid, await positionsOf(cube));
      const centroid = centroidOf(values, statistics.min, positions.get(grid));
      fields.push({ values: { count: values.length, ...statistics }, time: validityOf(cube), centroid });
    }
    return { fields, problems };
  },
};
