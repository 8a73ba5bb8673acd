// Small cubes in many layouts: any order of dimensions, either direction, several dtypes, with or without bounds and gaps.
import type { Random } from "./random.js";
import type { ArraySnapshot, CoordSnapshot, CubeSnapshot, Value } from "./snapshot.js";

export const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

const vector = (values: readonly Value[], dtype = "float64"): ArraySnapshot => ({
  shape: [values.length],
  dtype,
  values,
});

const plain = { calendar: null, dims: [], describesDim: false, circular: false, bounds: null };

function axisOf(name: string, units: string, edges: readonly number[], isBounded: boolean): CoordSnapshot {
  const cells = edges.slice(1).map((edge, i) => [edges[i], edge]);
  const bounds = isBounded ? { shape: [cells.length, 2], dtype: "float64", values: cells.flat() } : null;
  return { ...plain, name, units, describesDim: true, points: vector(cells.map(([a, b]) => (a + b) / 2)), bounds };
}

const evenEdges = (first: number, step: number, count: number) => range(count + 1).map((i) => first + i * step);

/** A latitude and a longitude, of the globe or of a region. */
export function horizontalAxes(random: Random, isBounded: boolean): CoordSnapshot[] {
  const isGlobal = random.chance();
  const [rows, columns] = [random.pick([3, 4, 5]), random.pick([4, 5, 6, 8])];
  const ys = isGlobal
    ? evenEdges(-90, 180 / rows, rows)
    : evenEdges(random.integer(-40, 0), random.integer(8, 15), rows);
  const west = isGlobal ? random.pick([0, -180, -22.5]) : random.integer(-50, 10);
  const xs = evenEdges(west, isGlobal ? 360 / columns : random.integer(8, 20), columns);
  return [
    axisOf("latitude", "degrees", random.chance(0.3) ? ys.toReversed() : ys, isBounded),
    { ...axisOf("longitude", "degrees", xs, isBounded), circular: isGlobal },
  ];
}

function otherAxes(random: Random): CoordSnapshot[] {
  const hours = evenEdges(24 * random.integer(0, 700), random.pick([6, 24, 240]), random.integer(4, 8));
  const time = axisOf("time", "hours since 2000-01-01", hours, random.chance());
  const heights = [0, 10, 40, 100, 300].slice(0, random.integer(3, 5));
  const height = axisOf("height", "m", random.chance(0.3) ? heights.toReversed() : heights, random.chance());
  return [
    { ...time, calendar: random.pick(["standard", "360_day", "365_day"]) },
    ...(random.chance(0.4) ? [height] : []),
  ];
}

export function randomData(random: Random, shape: readonly number[]): ArraySnapshot {
  const dtype = random.pick(["float64", "float64", "float32", "float32", "int32", "int16"]);
  const [missing, least] = [random.pick([0, 0, 0.15, 0.6]), random.pick([1, -20])];
  const values = range(shape.reduce((a, b) => a * b, 1)).map(() => {
    // Zeros are the edge of logarithms and of division.
    const value = random.chance(0.01) ? 0 : Math.round(64 * random.between(least, 40)) / 64;
    return random.chance(missing) ? null : dtype.includes("int") ? Math.trunc(value) : value;
  });
  return { shape, dtype, values };
}

export function cubeOn(random: Random, axes: readonly CoordSnapshot[]): CubeSnapshot {
  const data = randomData(
    random,
    axes.map(({ points }) => points.shape[0]),
  );
  const coords = axes.map((axis, dim) => ({ ...axis, dims: [dim] }));
  return { name: "air_temperature", units: "K", cellMethods: "", data, coords };
}

export function randomCube(random: Random): CubeSnapshot {
  const axes = [...otherAxes(random), ...horizontalAxes(random, random.chance(0.7))];
  const cube = cubeOn(random, random.chance() ? axes : random.shuffled(axes));
  const [{ dims, points }] = cube.coords.filter(({ name }) => name === "time");
  const labels = points.values.map(() => random.integer(1, 3));
  const others: CoordSnapshot[] = [
    { ...plain, name: "batch", units: "1", dims, points: vector(labels, "int32") },
    { ...plain, name: "realization", units: "1", points: vector([random.integer(0, 9)], "int32") },
  ];
  if (random.chance(0.3)) {
    others.push({
      ...plain,
      name: "shift",
      units: "no_unit",
      dims,
      points: vector(
        labels.map((label) => "abc"[label - 1]),
        "string",
      ),
    });
  }
  return { ...cube, coords: [...cube.coords, ...others] };
}
