// Sampling at true latitudes and longitudes a cube that has no such axes.
import { Cube, DimCoord } from "@cubes/core";
import { findGrids, findLocated, findTrueGrid } from "@cubes/core/grid";
import { broadcast, CubesError, ndarray } from "@cubes/lazy";
import { regrid } from "../regrid/regrid.js";
import type { InterpolationOptions } from "./options.js";
import type { SampleList, SampleValue } from "./samples.js";

type Wanted = Readonly<Record<string, SampleValue | SampleList>>;

const NAMES = ["latitude", "longitude"];

/** Whether both are asked of a grid that is rotated, projected, curvilinear, reduced or a mesh. */
export function asksTruePlaces(cube: Cube, points: Wanted): boolean {
  if (!NAMES.every((name) => name in points)) return false;
  const [grid, plain] = [findLocated(findGrids(cube)), findTrueGrid(cube)];
  return !!grid && grid.xAxes.length > 0 && grid.yAxes.length > 0 && !plain?.isRectilinear && !plain?.nominal;
}

/** Every combination of the latitudes and longitudes. */
export function atTruePlaces(cube: Cube, points: Wanted, options: InterpolationOptions): Cube {
  const isList = (name: string) => Array.isArray(points[name]) || ArrayBuffer.isView(points[name]);
  const coords = NAMES.map((name) => {
    const values = isList(name) ? Array.from(points[name] as ArrayLike<unknown>) : [points[name]];
    if (values.length === 0 || !values.every(Number.isFinite)) {
      throw new CubesError("bad-option", `Cannot sample "${name}": give one or more finite numbers`);
    }
    return DimCoord.orAux({ standardName: name, units: "degrees", points: Float64Array.from(values as number[]) });
  });
  const target = coords.reduce(
    (grid: Cube, coord, dim) =>
      coord instanceof DimCoord ? grid.addDimCoord(coord, dim) : grid.addAuxCoord(coord, dim),
    new Cube({
      data: broadcast(
        ndarray(0),
        coords.map(({ shape }) => shape[0]),
      ),
    }),
  );
  const result = regrid(cube, target, options);
  const single = NAMES.filter((name) => !isList(name)).flatMap((name) => result.coordDims(name));
  return result.index(...result.shape.map((_, dim) => (single.includes(dim) ? 0 : null)));
}
