// The differences from Iris that are meant. Each is as narrow as it can be, so that it hides no other.
import type { Case } from "./cases.js";
import type { Difference } from "./compare.js";
import type { CubeSnapshot } from "./snapshot.js";

export interface OnPurpose {
  /** Words of its entry in docs/differences-from-iris.md. */
  readonly entry: string;
  /** It hangs on rounding, so a run need not meet it. */
  readonly isRare?: boolean;
  explains(difference: Difference, found: Case, iris: CubeSnapshot): boolean;
}

const isOneOf = (value: unknown, ...choices: unknown[]) => choices.includes(value);
const methodOf = ({ given }: Case) => given.method;
const coordIn = (cube: CubeSnapshot | undefined, name: string) => cube?.coords.find((coord) => coord.name === name);
const pointsIn = (cube: CubeSnapshot | undefined, name: string) => coordIn(cube, name)?.points.values.map(Number) ?? [];
const hasIntegers = ({ input }: Case) => input.data.dtype.startsWith("int");

/** The index along a dimension of a position in the data. */
function indexAlong(cube: CubeSnapshot | undefined, dim: number, at: number): number {
  const shape = cube?.data.shape ?? [];
  return Math.floor(at / shape.slice(dim + 1).reduce((a, b) => a * b, 1)) % shape[dim];
}

/** Whether the sample at a position of the result lies outside the source. */
function isExtrapolated({ input, ours }: Case, at: number): boolean {
  const isOutside = (name: string, dim: number) => {
    const [sample, source] = [pointsIn(ours.cube, name)[indexAlong(ours.cube, dim, at)], pointsIn(input, name)];
    return sample < Math.min(...source) || sample > Math.max(...source);
  };
  return input.coords.some(({ name, dims, describesDim }) => describesDim && isOutside(name, dims[0]));
}

/** Whether a position of the result lies between a pole and the last row of a global source. */
function isInPolarCap({ input, ours }: Case, at: number): boolean {
  const row = indexAlong(ours.cube, coordIn(ours.cube, "latitude")?.dims[0] ?? 0, at);
  const latitude = Math.abs(pointsIn(ours.cube, "latitude")[row]);
  const isGlobal = coordIn(input, "longitude")?.circular === true;
  return isGlobal && latitude > Math.max(...pointsIn(input, "latitude")) && latitude <= 90;
}

/** Whether an edge of the cell at a position of the result is also an edge in the source. */
function sharesAnEdge({ input, ours }: Case, at: number): boolean {
  return ["latitude", "longitude"].some((name) => {
    const [source, target] = [coordIn(input, name), coordIn(ours.cube, name)];
    const cell = indexAlong(ours.cube, target?.dims[0] ?? 0, at);
    const edges = target?.bounds?.values.slice(2 * cell, 2 * cell + 2) ?? [];
    return edges.some((edge) => source?.bounds?.values.some((other) => (Number(edge) - Number(other)) % 360 === 0));
  });
}

/** Whether Iris's longitudes are the source's, and ours those with the last a turn lower, or the first a turn higher. */
function movesOneEndCell({ input, ours }: Case, iris: CubeSnapshot): boolean {
  const [source, own, theirs] = [input, ours.cube, iris].map((cube) => pointsIn(cube, "longitude"));
  const lowered = [source[source.length - 1] - 360, ...source.slice(0, -1)];
  const raised = [...source.slice(1), source[0] + 360];
  const inTurn = (points: number[]) => points.map((point) => ((point % 360) + 360) % 360).join();
  return inTurn(theirs) === inTurn(source) && [lowered, raised].some((points) => inTurn(points) === inTurn(own));
}

export const onPurpose: readonly OnPurpose[] = [
  {
    entry: "Its result is circular",
    explains: ({ where, ours }, found) =>
      found.operation === "intersection" &&
      where === "longitude.circular" &&
      ours === true &&
      pointsIn(found.ours.cube, "longitude").length === pointsIn(found.input, "longitude").length,
  },
  {
    entry: "just one end cell",
    explains: ({ where }, found, iris) =>
      found.operation === "intersection" && where.endsWith(".values") && movesOneEndCell(found, iris),
  },
  {
    entry: "Results from float32",
    explains: ({ where, ours, iris }, { input }) =>
      where === "data.dtype" && input.data.dtype === "float32" && ours === "float32" && iris === "float64",
  },
  {
    entry: "Counts, runs and categories",
    explains: ({ where, ours, iris }, found) =>
      (found.operation === "categorise" || isOneOf(methodOf(found), "count", "longestRun")) &&
      where.endsWith(".dtype") &&
      ours === "int32" &&
      iris === "int64",
  },
  {
    entry: "Sums, powers and other maths of integers",
    explains: ({ where, ours }, found) =>
      where === "data.dtype" &&
      hasIntegers(found) &&
      isOneOf(ours, "float64", "int32") &&
      (isOneOf(found.operation, "power", "withNumber", "withCube", "elementwise") || methodOf(found) === "sum"),
  },
  {
    entry: "wrap round",
    explains: ({ where, ours, iris }, found) =>
      where === "data.values" &&
      found.input.data.dtype === "int16" &&
      (Number(ours) - Number(iris)) % 2 ** 16 === 0 &&
      Math.abs(Number(ours)) >= 2 ** 15,
  },
  {
    entry: "The coordinate of whole percents",
    explains: ({ where, ours }) => /^percentile_over_.*\.points\.dtype$/.test(where) && ours === "float64",
  },
  {
    entry: "The threshold of a count",
    explains: ({ where, ours }, found) =>
      isOneOf(methodOf(found), "count", "proportion", "longestRun") &&
      where === `${found.input.name}.exists` &&
      ours === true,
  },
  {
    entry: "The cell method of a longest run",
    explains: ({ where, iris }, found) => methodOf(found) === "longestRun" && where === "cellMethods" && iris === "",
  },
  {
    entry: "a run across a gap in time",
    explains: ({ where, ours, iris }, found) =>
      found.operation === "aggregateBy" &&
      methodOf(found) === "longestRun" &&
      where === "data.values" &&
      ours !== null &&
      Number(ours) < Number(iris),
  },
  {
    entry: "A statistic with no values",
    explains: ({ where, ours, iris }, found) =>
      where === "data.values" &&
      ours === null &&
      (methodOf(found) === "longestRun"
        ? iris === 0
        : isOneOf(methodOf(found), "variance", "standardDeviation") && iris === "NaN"),
  },
  {
    entry: "Text in a rolling window",
    explains: ({ where, ours }, { operation }) =>
      operation === "rollingWindow" && where === "shift.bounds.shape" && ours === undefined,
  },
  {
    entry: "The logarithm of a negative number",
    explains: ({ where, ours, iris, at = -1 }, found) =>
      isOneOf(methodOf(found), "log", "log10") &&
      where === "data.values" &&
      iris === null &&
      ours === (Number(found.input.data.values[at]) < 0 ? "NaN" : "-Infinity"),
  },
  {
    entry: "Division by zero",
    explains: ({ where, ours, iris }, found) =>
      methodOf(found) === "divide" &&
      where === "data.values" &&
      iris === null &&
      isOneOf(ours, "Infinity", "-Infinity", "NaN"),
  },
  {
    entry: "The logarithm of a pure number",
    explains: ({ where, ours }, found) => isOneOf(methodOf(found), "log", "log10") && where === "units" && ours === "1",
  },
  {
    entry: "Longitudes interpolated to a part of the globe are not circular",
    explains: ({ where, ours }, { operation }) =>
      operation === "interpolate" && where === "longitude.circular" && ours === false,
  },
  {
    entry: "An extrapolated value is missing if either of its two points is",
    explains: ({ where, ours, at = -1 }, found) =>
      found.operation === "interpolate" &&
      where === "data.values" &&
      ours === null &&
      found.input.data.values.includes(null) &&
      isExtrapolated(found, at),
  },
  {
    entry: "A global grid reaches the poles",
    explains: ({ where, iris, at = -1 }, found) =>
      isOneOf(found.operation, "interpolate", "regrid") &&
      where === "data.values" &&
      iris === null &&
      isInPolarCap(found, at),
  },
  {
    entry: "only touch it",
    isRare: true,
    explains: ({ where, ours, at = -1 }, found) =>
      found.given.mdtol === 1 && where === "data.values" && ours === null && sharesAnEdge(found, at),
  },
  {
    entry: "masks the data alone",
    explains: ({ where, iris }, { operation, given }) =>
      operation === "interpolate" &&
      given.extrapolation === "mask" &&
      where === "batch.points.values" &&
      isOneOf(iris, null, "NaN"),
  },
];
