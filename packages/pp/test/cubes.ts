import { AuxCoord, Cube, DimCoord, Unit } from "@cubes/core";
import { ndarray } from "@cubes/lazy";

export const coord = (name, units, points, more = {}) => DimCoord.orAux({ standardName: name, units, points, ...more });
export const time = (points, bounds, calendar = "360_day") =>
  coord("time", Unit.of("days since 2000-01-01", calendar), points, { bounds });
export const grid = [coord("latitude", "degrees", [10, 20]), coord("longitude", "degrees", [30, 50, 70])];

/** A cube whose values count from 0, with a dimension for each coordinate. */
export function cubeOn(coords, more = {}) {
  const shape = coords.map((own) => own.shape[0]);
  const data = ndarray(
    Float32Array.from({ length: shape.reduce((a, b) => a * b) }, (_, i) => i),
    { shape },
  );
  const placed = coords.map((own, dim) => [own, dim]);
  const dimCoords = placed.filter(([own]) => own instanceof DimCoord);
  const auxCoords = placed.filter(([own]) => own instanceof AuxCoord).map(([own, dim]) => [own, [dim]]);
  return new Cube({ standardName: "air_temperature", units: "K", data, dimCoords, auxCoords, ...more });
}
