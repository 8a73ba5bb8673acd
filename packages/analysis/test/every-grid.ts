// One smooth field on every kind of grid.
import { AuxCoord, Connectivity, Cube, geogCS, Mesh, polarStereographic } from "@cubes/core";
import { gridPoints, locatedGrid, truePoints } from "@cubes/core/grid";
import { ndarray } from "@cubes/lazy";
import { axis, steps } from "./fixtures.js";
import { europe, field, projected, radians, scattered } from "./spatial-fixtures.js";

export const smooth = (latitude, longitude) =>
  10 + 5 * Math.sin(latitude * radians) + 3 * Math.cos(latitude * radians) * Math.sin(longitude * radians);

export function placesOf(cube) {
  const grid = locatedGrid(cube);
  return truePoints(gridPoints(grid), grid);
}

/** The cube with the values `of(latitude, longitude)`; `null` is missing. */
export function filled(cube, of = smooth) {
  const { x, y } = placesOf(cube);
  const values = Array.from(x, (longitude, i) => of(y[i], longitude));
  const mask = values.map((value) => value === null);
  return cube.with({ data: ndarray(Float64Array.from(values), { shape: cube.shape, mask }) });
}

/** `place(row, column)` gives a latitude and a longitude. */
export function curvilinear(rows, columns, place) {
  const table = (part) => steps(rows).map((j) => steps(columns).map((i) => place(j, i)[part]));
  return filled(scattered(table(0), table(1), table(0)));
}

export const skewed = () => curvilinear(40, 60, (j, i) => [30 + 0.8 * j + 0.1 * i, -25 + 0.9 * i - 0.2 * j]);

export const rotatedGrid = (ys = steps(41, -20), xs = steps(41, 340)) =>
  filled(
    field(
      axis("grid_latitude", ys, "degrees", { coordSystem: europe }),
      axis("grid_longitude", xs, "degrees", { coordSystem: europe }),
    ),
  );

export const rotatedGlobe = () => rotatedGrid(steps(60, -88.5, 3), steps(120, 1.5, 3));

export const arctic = polarStereographic({
  centralLat: 90,
  centralLon: -45,
  trueScaleLat: 70,
  ellipsoid: geogCS({ semiMajorAxis: 6371e3 }),
});

export const polar = () => filled(projected(arctic, steps(60, -5.9e6, 2e5), steps(60, -5.9e6, 2e5)));

/** The same cells, known only by their true positions. */
export function asCurvilinear(cube) {
  const [{ x, y }, [rows, columns]] = [placesOf(cube), cube.shape];
  return curvilinear(rows, columns, (j, i) => [y[j * columns + i], x[j * columns + i]]);
}

export function reduced() {
  const points = steps(60, 88.5, -3).flatMap((latitude) => {
    const count = 20 + 4 * Math.round(25 * Math.cos(latitude * radians));
    return steps(count, 0, 360 / count).map((longitude) => [latitude, longitude]);
  });
  const [latitudes, longitudes] = [0, 1].map((part) => points.map((point) => point[part]));
  return filled(scattered(latitudes, longitudes, latitudes));
}

/** Triangles from 20°W to 20°E and from 40°N to 60°N. */
export function triangles(location) {
  const nodes = steps(21 * 41).map((at) => [40 + Math.floor(at / 41), -20 + (at % 41)]);
  const faces = steps(20 * 41)
    .filter((at) => at % 41 < 40)
    .flatMap((at) => [
      [at, at + 1, at + 42],
      [at, at + 42, at + 41],
    ]);
  const coord = (standardName, part) =>
    new AuxCoord({ standardName, units: "degrees", points: nodes.map((node) => node[part]) });
  const mesh = new Mesh({
    topologyDimension: 2,
    nodeCoords: [coord("longitude", 1), coord("latitude", 0)],
    connectivities: [
      new Connectivity({ cfRole: "face_node_connectivity", indices: ndarray(faces, { dtype: "int32" }) }),
    ],
  });
  const auxCoords = mesh.toMeshCoords(location).map((own) => [own, [0]]);
  return filled(new Cube({ data: new Float64Array(mesh.count(location)), auxCoords }));
}

/**
 * The globe north of 60°S with a fold along the top, as on NEMO's grids. `halos` adds a column at each side, and a row
 * that repeats the top one backwards.
 */
export function tripolar(halos) {
  const [rows, columns] = [30, 72];
  function place(j, i) {
    // Ellipses about two foci, on a polar stereographic map, flatten to the line between them.
    const [out, round] = [(rows - 0.5 - j) * 0.09, (i + 0.5) * 5 * radians];
    const [x, y] = [0.4 * Math.cosh(out) * Math.cos(round), 0.4 * Math.sinh(out) * Math.sin(round)];
    return [90 - (2 * Math.atan(Math.hypot(x, y))) / radians, Math.atan2(y, x) / radians];
  }
  return halos ? curvilinear(rows + 1, columns + 2, (j, i) => place(j, i - 1)) : curvilinear(rows, columns, place);
}
