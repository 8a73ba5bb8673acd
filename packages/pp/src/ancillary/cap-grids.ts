// The grids that the namelists of the Central Ancillary Program (CAP) define.
import { AuxCoord, Cube, type CubeOptions, DimCoord, type Format } from "@cubes/core";
import { broadcast, CubesError, ndarray, rechunk } from "@cubes/lazy";
import { inFile } from "@cubes/lazy/plugin";
import { levelCoords } from "../fields/codes.js";
import { staggerings } from "../files/fixed-header.js";
import { angleNames, umCoordSystem } from "../to-cubes/grid.js";
import { decodeText, type NamelistGroup, parseNamelists, startsGroup } from "./namelist.js";

type Axis = { readonly points: number[]; readonly bounds?: number[][] };

/** A cube of zeros that take no memory. */
export function gridCube(shape: readonly number[], parts: Omit<CubeOptions, "data">): Cube {
  const data = broadcast(rechunk(ndarray(new Float64Array(1), { shape: shape.map(() => 1) })), shape);
  return new Cube({ longName: "Model Grid", data, ...parts });
}

/** One axis of a regular grid. A global one covers `span` degrees in as many steps as it has points, less `spare`. */
function regularAxis(
  grid: NamelistGroup,
  name: string,
  span: number,
  spare: number,
  first: number,
  sign: number,
): Axis {
  const [countKey, stepKey] = [`points_${name}_targ`, `delta_${name}_targ`];
  let [count, step] = [grid.count(countKey), grid.number(stepKey)];
  if (step === 0) grid.fail(`${stepKey} is 0`);
  if (grid.logical("global") ?? true) {
    if (count === undefined && step === undefined) grid.fail(`a global grid needs ${countKey} or ${stepKey}`);
    count ??= Math.round(span / Math.abs(step as number)) + spare;
    const exact = span / (count - spare);
    // Steps such as 5/6 can only be written rounded.
    if (step !== undefined && !(Math.abs(Math.abs(step) - exact) <= 1e-4 * exact)) {
      grid.fail(`${count} points ${step} degrees apart do not span the globe; for a region, set GLOBAL=.FALSE.`);
    }
    step = Math.sign(step ?? 1) * exact;
  }
  if (count === undefined || step === undefined) grid.fail(`a regional grid needs both ${countKey} and ${stepKey}`);
  if (count > 1 << 20) grid.fail(`${stepKey} is too small`);
  const signed = sign === 0 ? step : sign * Math.abs(step);
  return { points: Array.from({ length: count }, (_, i) => first + i * signed) };
}

function regularGrid(grid: NamelistGroup): [y: Axis, x: Axis, staggering: number] {
  if (grid.values.has("rotated_interp")) grid.fail("rotated_interp is not supported");
  const staggering = grid.count("igrid_targ") ?? staggerings.endGame;
  if (![2, staggerings.newDynamics, staggerings.endGame].includes(staggering))
    grid.fail(`igrid_targ is ${staggering}, and not 2, 3 or 6`);
  const northwards = grid.number("inwsw") ? 1 : -1;
  const spare = staggering === staggerings.endGame ? 0 : 1;
  const { points } = regularAxis(grid, "phi", 180, spare, grid.number("phi_origin_targ") ?? 90, northwards);
  if (points.some((point) => Math.abs(point) > 90.001)) {
    const ends = `${points[0]} to ${points[points.length - 1]}`;
    grid.fail(
      `the latitudes run from ${ends}; set INWSW=1 if phi_origin_targ is the southern row, or 0 if the northern`,
    );
  }
  const y = { points: points.map((point) => Math.max(-90, Math.min(90, point))) };
  return [y, regularAxis(grid, "lambda", 360, 0, grid.number("lambda_origin_targ") ?? 0, 0), staggering];
}

/** The wind points are the cells' edges. A missing outer edge mirrors the inner one. */
function variableAxis(group: NamelistGroup, pointsKey: string, edgesKey: string): Axis & { edgeComesFirst: boolean } {
  const [points, given] = [group.numbers(pointsKey), group.numbers(edgesKey)];
  const last = points.length - 1;
  const sign = points[last] < points[0] ? -1 : 1;
  const edgeComesFirst = sign * given[0] < sign * points[0];
  const edges = edgeComesFirst ? [...given] : [2 * points[0] - given[0], ...given];
  if (edges.length === points.length) edges.push(2 * points[last] - edges[last]);
  const alternate = points.every((point, i) => sign * edges[i] < sign * point && sign * point < sign * edges[i + 1]);
  if (!alternate || edges.length !== points.length + 1)
    group.fail(`the values of ${pointsKey} and ${edgesKey} do not alternate`);
  return { points, bounds: points.map((_, i) => [edges[i], edges[i + 1]]), edgeComesFirst };
}

function variableGrid(group: NamelistGroup): [y: Axis, x: Axis, staggering: number] {
  const x = variableAxis(group, "lambda_input_p", "lambda_input_u");
  return [
    variableAxis(group, "phi_input_p", "phi_input_v"),
    x,
    x.edgeComesFirst ? staggerings.endGame : staggerings.newDynamics,
  ];
}

/** The names of &GRID. Most have defaults, which a misspelt name would leave in force. The pole overrules `rotated`. */
const gridKeys = [
  ...["lambda", "phi"].flatMap((axis) => [
    `points_${axis}_targ`,
    `delta_${axis}_targ`,
    `${axis}_origin_targ`,
    `${axis}_pole`,
  ]),
  ...["global", "igrid_targ", "inwsw", "rotated", "rotated_interp"],
];

function horizontalCube(grid: NamelistGroup, variable: NamelistGroup | undefined): Cube {
  const unknown = [...grid.values.keys()].find((key) => !gridKeys.includes(key));
  if (unknown) grid.fail(`${unknown} is not known; the names are ${gridKeys.join(", ")}`);
  const [y, x, staggering] = variable ? variableGrid(variable) : regularGrid(grid);
  if (Math.abs(x.points[x.points.length - 1] - x.points[0]) > 360)
    grid.fail("the longitudes overlap: they span over 360 degrees");
  const poleLatitude = grid.number("phi_pole") ?? 90;
  if (Math.abs(poleLatitude) > 90) grid.fail(`phi_pole is ${poleLatitude}, which is not a latitude`);
  const system = umCoordSystem(poleLatitude, grid.number("lambda_pole") ?? 0);
  const coord = (name: "latitude" | "longitude", { points, bounds }: Axis) =>
    new DimCoord({ ...angleNames(system, name), points, bounds });
  return gridCube([y.points.length, x.points.length], {
    attributes: { grid_staggering: staggering },
    dimCoords: [
      [coord("latitude", y), 0],
      [coord("longitude", x), 1],
    ],
  });
}

/** Theta levels from the first above the surface, each bounded by rho levels, as in appendix A of UM paper F3. */
function verticalCube(group: NamelistGroup): Cube {
  const [theta, rho] = [group.numbers("eta_theta"), group.numbers("eta_rho")];
  const top = group.number("z_top_of_model") ?? group.fail("z_top_of_model is not given");
  const flat =
    rho[(group.count("first_constant_r_rho_level") ?? 0) - 1] ??
    group.fail("first_constant_r_rho_level is not one of the rho levels");
  if (theta.length !== rho.length + 1)
    group.fail(`eta_theta must have one value more than eta_rho, but they have ${theta.length} and ${rho.length}`);
  if (!rho.every((eta, i) => theta[i] < eta && eta < theta[i + 1]))
    group.fail("the values of eta_theta and eta_rho do not rise in turn");
  const etas = theta.slice(1);
  // The lowest layer reaches down to the surface, and the highest is centred on the model's top.
  const edges = [0, ...rho.slice(1), 2 * theta[rho.length] - rho[rho.length - 1]];
  const valuesOf = (convert: (eta: number) => number) => ({
    points: etas.map(convert),
    bounds: etas.map((_, i) => [convert(edges[i]), convert(edges[i + 1])]),
  });
  const number = new DimCoord({ ...levelCoords.modelLevel, points: Int32Array.from(etas, (_, i) => i + 1) });
  const height = new AuxCoord({ ...levelCoords.levelHeight, ...valuesOf((eta) => top * eta) });
  const sigma = new AuxCoord({ ...levelCoords.sigma, ...valuesOf((eta) => (eta < flat ? (1 - eta / flat) ** 2 : 0)) });
  return gridCube([etas.length], {
    dimCoords: [[number, 0]],
    auxCoords: [
      [height, [0]],
      [sigma, [0]],
    ],
  });
}

const LARGEST_NAMELIST = 16 << 20;

/** Namelists as a format, which sees all files at once: a variable grid's points and pole are often in two. */
export const capNamelists: Format = {
  name: "namelist",
  priority: -10,
  sniff: (head, size) => size <= LARGEST_NAMELIST && startsGroup(decodeText(head), ["grid", "horizgrid", "vertlevs"]),
  async load(files) {
    const groups: NamelistGroup[] = [];
    for (const file of files) {
      const source = await file.open();
      groups.push(...parseNamelists(decodeText(await source.read({ offset: 0, length: source.size })), file.name));
    }
    const named = (name: string) => groups.filter((group) => group.name === name);
    const [grids, variables] = [named("grid"), named("horizgrid")];
    if (variables.length > 0 && grids.length === 0) {
      throw new CubesError("bad-namelist", "&HORIZGRID needs a &GRID namelist too, for the pole", {
        file: variables[0].file,
      });
    }
    const loaded = ({ file }: NamelistGroup, make: () => Cube) => {
      try {
        return { cube: make(), file };
      } catch (error) {
        throw inFile(error, file);
      }
    };
    return [
      ...grids.flatMap((grid) =>
        (variables.length > 0 ? variables : [undefined]).map((own) => loaded(grid, () => horizontalCube(grid, own))),
      ),
      ...named("vertlevs").map((group) => loaded(group, () => verticalCube(group))),
    ];
  },
};
