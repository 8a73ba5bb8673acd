import { AuxCoord, Cube, rotatedGeogCS } from "@cubes/core";
import { ndarray } from "@cubes/lazy";
import { axis, steps } from "./fixtures.js";

export const radians = Math.PI / 180;
export const europe = rotatedGeogCS({ gridNorthPoleLatitude: 37.5, gridNorthPoleLongitude: 177.5 });

/** A cube on two axes whose values are `of(y, x)`; `null` is missing. */
export function field(y, x, of = () => 0, dtype = "float64") {
  const data = ndarray(
    [...y.points.values].map((up) => [...x.points.values].map((across) => of(up, across))),
    { dtype },
  );
  return new Cube({
    longName: "field",
    units: "1",
    data,
    dimCoords: [
      [y, 0],
      [x, 1],
    ],
  });
}

export const latLon = (latitudes, longitudes, of = undefined, circular = false) =>
  field(axis("latitude", latitudes, "degrees"), axis("longitude", longitudes, "degrees", { circular }), of);

export const rotated = (of = undefined, coordSystem = europe) =>
  field(
    axis("grid_latitude", steps(21, -10), "degrees", { coordSystem }),
    axis("grid_longitude", steps(25, 348), "degrees", { coordSystem }),
    of,
  );

export const projected = (coordSystem, ys, xs, of = undefined, units = "m") =>
  field(
    axis("projection_y_coordinate", ys, units, { coordSystem }),
    axis("projection_x_coordinate", xs, units, { coordSystem }),
    of,
  );

/** A cube with no other coordinates than latitudes and longitudes of its own shape. */
export function scattered(latitudes, longitudes, data) {
  const coord = (standardName, points) => new AuxCoord({ standardName, units: "degrees", points });
  const dims = [...coord("latitude", latitudes).shape.keys()];
  return new Cube({
    data,
    auxCoords: [
      [coord("latitude", latitudes), dims],
      [coord("longitude", longitudes), dims],
    ],
  });
}

export const pointsOf = (cube, name) => [...cube.coord(name).points.values];

/** Orography under hybrid heights, on level, y and x. The data are the altitudes. */
export function hybridHeight(surface) {
  const [heights, sigmas] = [
    [0, 500, 2000, 6000],
    [1, 0.8, 0.4, 0],
  ];
  const a = new AuxCoord({ longName: "level_height", units: "m", points: heights });
  const b = new AuxCoord({ longName: "sigma", units: "1", points: sigmas });
  const orog = new AuxCoord({ standardName: "surface_altitude", units: "m", points: surface.data });
  const values = heights.flatMap((height, k) => [...surface.data.values].map((ground) => height + sigmas[k] * ground));
  return new Cube({
    data: ndarray(Float64Array.from(values), { shape: [4, ...surface.shape] }),
    dimCoords: [[axis("model_level_number", [1, 2, 3, 4]), 0], ...surface.dimCoords.map((coord, i) => [coord, i + 1])],
    auxCoords: [
      [a, [0]],
      [b, [0]],
      [orog, [1, 2]],
    ],
    derived: [{ formula: "atmosphere_hybrid_height_coordinate", terms: { a, b, orog } }],
  });
}
