// What is tried. Each operation has a twin of the same name in iris_operations.py.
import * as analysis from "@cubes/analysis";
import { type Coord, type Cube, CubeList } from "@cubes/core";
import { toFloat64 } from "@cubes/lazy";
import { cubeOn, horizontalAxes, randomData, range } from "./inputs.js";
import type { Random } from "./random.js";
import { cubeOf, snapshotOf } from "./snapshot.js";

export interface Trial {
  /** What Iris is told. */
  readonly given: Readonly<Record<string, unknown>>;
  run(): Cube;
}

export type Operation = (cube: Cube, random: Random) => Trial | Promise<Trial>;

const trial = <Given extends Trial["given"]>(given: Given, run: (given: Given) => Cube): Trial => ({
  given,
  run: () => run(given),
});

const pointsOf = (coord: Coord) => [...toFloat64(coord.points)];
const anyAxis = (cube: Cube, random: Random) => random.pick(cube.dimCoords);
const someAxes = (cube: Cube, random: Random) =>
  random.shuffled(cube.dimCoords.map(({ name }) => name)).slice(0, random.integer(1, 2));

/** Between the end points, or up to `beyond` of that distance outside them. */
function valueAlong(coord: Coord, random: Random, beyond = 0): number {
  const points = pointsOf(coord);
  return points[0] + (points[points.length - 1] - points[0]) * random.between(-beyond, 1 + beyond);
}

function randomKey(length: number, random: Random) {
  const start = random.integer(0, length - 2);
  const slices = [{ start, stop: random.integer(start + 1, length) }, { step: -1 }, { start, step: 2 }];
  return random.pick([null, random.integer(-length, length - 1), ...slices]);
}

const selecting: Record<string, Operation> = {
  index: (cube, random) =>
    trial({ keys: cube.shape.map((length) => randomKey(length, random)) }, ({ keys }) => cube.index(...keys)),
  transpose: (cube, random) =>
    trial({ order: random.shuffled(range(cube.ndim)) }, ({ order }) => cube.transpose(order)),
  extractValue(cube, random) {
    const coord = random.pick([...cube.dimCoords, cube.coord("batch")].filter(({ name }) => name !== "time"));
    const value = coord.hasBounds ? valueAlong(coord, random) : random.pick(pointsOf(coord));
    return trial({ name: coord.name, value }, ({ name }) => cube.extract({ [name]: value }));
  },
  extractRange(cube, random) {
    const coord = random.pick(cube.dimCoords.filter(({ name }) => name !== "time"));
    const [min, max] = [random.pick(pointsOf(coord)), valueAlong(coord, random, 0.3)].sort((a, b) => a - b);
    return trial({ name: coord.name, min, max }, ({ name }) => cube.extract({ [name]: { min, max } }));
  },
  extractDate(cube, random) {
    const part = random.pick(["year", "month", "day"] as const);
    const value = random.pick(cube.coord("time").dates())[part];
    return trial({ part, value }, () => cube.extract({ time: { [part]: value } }));
  },
  intersection(cube, random) {
    const west = random.integer(-200, 200) + 0.3;
    const east = west + random.pick([90, 200, 359]);
    return trial({ west, east }, () => cube.intersection({ longitude: [west, east] }));
  },
  guessBounds(cube, random) {
    const coord = anyAxis(cube, random);
    const bare = coord.with({ bounds: undefined });
    return trial({ name: coord.name, position: random.pick([0.5, 0.5, 0, 0.25]) }, ({ position }) =>
      cube.replaceCoord(bare.guessBounds({ position }), coord),
    );
  },
};

const part = (cube: Cube, dim: number, key: number | { start: number; stop: number }) =>
  cube.index(...range(cube.ndim).map((own) => (own === dim ? key : null)));

const combining: Record<string, Operation> = {
  merge(cube, random) {
    const dims = someAxes(cube, random)
      .map((name) => cube.coordDims(name)[0])
      .sort((a, b) => b - a);
    const slices = dims.reduce(
      (cubes, dim) => cubes.flatMap((own) => range(own.shape[dim]).map((at) => part(own, dim, at))),
      [cube],
    );
    return trial({ dims, order: random.shuffled(range(slices.length)) }, ({ order }) =>
      new CubeList(order.map((at) => slices[at])).mergeCube(),
    );
  },
  concatenate(cube, random) {
    const dim = random.integer(0, cube.ndim - 1);
    const inner = random.shuffled(range(cube.shape[dim]).slice(1)).slice(0, random.integer(1, 2));
    const edges = [0, ...inner.sort((a, b) => a - b), cube.shape[dim]];
    const pieces = random.shuffled(edges.slice(1).map((stop, i) => ({ start: edges[i], stop })));
    return trial({ dim, pieces }, () => new CubeList(pieces.map((piece) => part(cube, dim, piece))).concatenateCube());
  },
};

const methods = ["mean", "sum", "minimum", "maximum", "median", "variance", "standardDeviation", "rootMeanSquare"];
const conditional = ["count", "proportion", "longestRun"];

function randomStatistic(random: Random): { method: string; options: analysis.AnyAggregatorOptions } {
  const method = random.pick([...methods, "percentile", ...conditional]);
  if (method === "percentile") return { method, options: { percent: random.pick([10, 62.5, [25, 90]]) } };
  if (conditional.includes(method)) return { method, options: { above: 12 } };
  if (method === "variance" || method === "standardDeviation")
    return { method, options: { ddof: random.pick([0, 1]) } };
  return { method, options: method === "mean" && random.chance() ? { mdtol: random.pick([0, 0.3]) } : {} };
}

const aggregatorOf = ({ method, options }: ReturnType<typeof randomStatistic>) =>
  analysis.aggregatorNamed(method, options);

/** The same grid with other values, at times without one of its dimensions. */
async function companion(cube: Cube, random: Random, mayLackDim: boolean) {
  const grid = mayLackDim && random.chance(0.4) ? part(cube, random.integer(0, cube.ndim - 1), 0) : cube;
  const turned = random.chance(0.3) ? grid.transpose(random.shuffled(range(grid.ndim))) : grid;
  return { ...(await snapshotOf(turned)), data: randomData(random, turned.shape) };
}

const statistics: Record<string, Operation> = {
  collapse: (cube, random) =>
    trial({ names: someAxes(cube, random), ...randomStatistic(random) }, (given) =>
      analysis.collapse(cube, given.names, aggregatorOf(given)),
    ),
  areaMean: (cube) =>
    trial({}, () => analysis.collapse(cube, ["latitude", "longitude"], analysis.mean({ weights: "area" }))),
  aggregateBy: (cube, random) =>
    trial(randomStatistic(random), (given) => analysis.aggregateBy(cube, "batch", aggregatorOf(given))),
  rollingWindow: (cube, random) =>
    trial({ name: anyAxis(cube, random).name, window: random.pick([2, 3]), ...randomStatistic(random) }, (given) =>
      analysis.rollingWindow(cube, given.name, aggregatorOf(given), given.window),
    ),
  categorise: (cube, random) =>
    trial(
      { category: random.pick(["year", "month", "day_of_year", "hour", "season", "season_year"] as const) },
      ({ category }) => analysis.categorise(cube, "time", category),
    ),
  pearsonr: async (cube, random) =>
    trial({ other: await companion(cube, random, false), names: someAxes(cube, random) }, ({ other, names }) =>
      analysis.pearsonr(cube, cubeOf(other), names),
    ),
};

const { add, subtract, multiply, divide, abs, exp, log, log10 } = analysis;
const functions = { add, subtract, multiply, divide, abs, exp, log, log10 };
const anyArithmetic = (random: Random) => random.pick(["add", "subtract", "multiply", "divide"] as const);

const maths: Record<string, Operation> = {
  withCube: async (cube, random) =>
    trial({ method: anyArithmetic(random), other: await companion(cube, random, true) }, ({ method, other }) =>
      functions[method](cube, cubeOf(other)),
    ),
  withNumber: (cube, random) =>
    trial({ method: anyArithmetic(random), number: random.pick([3, -2.5]) }, ({ method, number }) =>
      functions[method](cube, number),
    ),
  power: (cube, random) => trial({ exponent: random.pick([2, 3]) }, ({ exponent }) => analysis.power(cube, exponent)),
  elementwise: (cube, random) =>
    trial({ method: random.pick(["abs", "exp", "log", "log10"] as const) }, ({ method }) =>
      functions[method](cube.with({ units: "1" })),
    ),
  convertUnits: (cube, random) =>
    trial({ units: random.pick(["degC", "degF", "mK"]) }, ({ units }) => cube.convertUnits(units)),
  differentiate: (cube, random) =>
    trial({ name: anyAxis(cube, random).name }, ({ name }) => analysis.differentiate(cube, name)),
};

const anyScheme = (random: Random) => random.pick(["linear", "nearest"] as const);

const regridding: Record<string, Operation> = {
  interpolate(cube, random) {
    const samples = (name: string) => range(random.integer(2, 3)).map(() => valueAlong(cube.coord(name), random, 0.1));
    const points = Object.fromEntries(
      someAxes(cube, random).map((name) => [name, samples(name).sort((a, b) => a - b)]),
    );
    return trial(
      { points, scheme: anyScheme(random), extrapolation: random.pick(["extrapolate", "mask"] as const) },
      ({ scheme, extrapolation }) => analysis.interpolate(cube, points, { scheme, extrapolation }),
    );
  },
  regrid: (cube, random) =>
    trial({ grid: cubeOn(random, horizontalAxes(random, true)), scheme: anyScheme(random) }, ({ grid, scheme }) =>
      analysis.regrid(cube, cubeOf(grid), { scheme }),
    ),
  regridByArea: (cube, random) =>
    trial({ grid: cubeOn(random, horizontalAxes(random, true)), mdtol: random.pick([0, 0.43, 1]) }, ({ grid, mdtol }) =>
      analysis.regrid(cube, cubeOf(grid), { scheme: "areaWeighted", mdtol }),
    ),
};

export const operations: Readonly<Record<string, Operation>> = {
  ...selecting,
  ...combining,
  ...statistics,
  ...maths,
  ...regridding,
};
