import { type NdArray, ndarray, select, toFloat64 } from "@cubes/lazy";
import { AuxCoord } from "./aux-coord.js";
import type { Coord } from "./coord.js";
import { DimCoord } from "./dim-coord.js";

/** The cells of a 1-D coordinate of angles at `indices`, each moved by a whole number of `turns`. */
export function turnCoord(coord: Coord, indices: readonly number[], turns: readonly number[]): Coord {
  const modulus = coord.units.modulus ?? 0;
  const turn = (whole: NdArray): NdArray => {
    const array = select(whole, [indices]);
    const width = array.shape[1] ?? 1;
    const values = toFloat64(array).map((value, i) => value + turns[Math.floor(i / width)] * modulus);
    const fits =
      array.dtype === "float32"
        ? values.every((value) => Math.fround(value) === value)
        : /^int(32|64)/.test(array.dtype) && Number.isInteger(modulus);
    return ndarray(values, { shape: array.shape, mask: array.mask, dtype: fits ? array.dtype : "float64" });
  };
  const options = { ...coord.toOptions(), points: turn(coord.points), bounds: coord.bounds && turn(coord.bounds) };
  if (!(coord instanceof DimCoord)) return new AuxCoord(options);
  return DimCoord.orAux({ ...options, circular: coord.circular && indices.length === coord.shape[0] });
}
