import { interpolate, prepareRegridder, rotatePole } from "@cubes/analysis";
import type { Cube } from "@cubes/core";
import * as z from "zod/mini";
import { type GridAxis, gridOf } from "../cubes/grid.js";
import { unwrapped } from "../cubes/select.js";
import { defineOperator } from "../operator.js";
import { choice, namesOf, number } from "./schemas.js";

/** Iris's names for the schemes. */
const SCHEMES = {
  Linear: "linear",
  Nearest: "nearest",
  AreaWeighted: "areaWeighted",
  PointInCell: "pointInCell",
} as const;
const MOST_POINTS = 100_000;

const interpolation = choice(["Linear", "Nearest"]);
const spacing = number.check(z.positive("expected a number above 0"));

/** From the least point up to, but not including, the greatest. */
function stepsAlong({ name, min, max }: GridAxis, step: number): number[] {
  const length = Math.max(1, Math.ceil((max - min) / step));
  if (length > MOST_POINTS) throw new Error(`a spacing of ${step} would make ${length} points of ${name}`);
  return Array.from({ length }, (_, i) => min + i * step);
}

function onGrid(cube: Cube, latitude: number, longitude: number): [y: number, x: number] {
  const system = cube.coordSystem;
  if (gridOf(cube)[0].name === "latitude") return [latitude, longitude];
  if (system?.gridMappingName !== "rotated_latitude_longitude" || !("gridNorthPoleLatitude" in system)) {
    throw new Error("a realworld point needs a latitude-longitude grid, true or rotated");
  }
  const { latitudes, longitudes } = rotatePole([longitude], [latitude], system);
  return [latitudes[0], longitudes[0]];
}

function isNearEdge({ points, coord }: GridAxis, place: number, margin: number): boolean {
  if (margin === 0 || coord.circular) return false;
  const sorted = points.toSorted();
  return !(place >= sorted[margin - 1] && place <= sorted[sorted.length - margin]);
}

export const regridOperators = [
  defineOperator({
    name: "regrid.regrid_onto_cube",
    parameters: {
      toregrid: "cubes",
      target: "cube",
      method: choice(namesOf(SCHEMES)),
      extrapolation: z.optional(choice(["extrapolate", "mask", "error"])),
    },
    returns: "cubes",
    check({ method, extrapolation }) {
      if (extrapolation && method !== "Linear" && method !== "Nearest")
        throw new Error(`${method} does not extrapolate`);
    },
    async run({ toregrid, target, method, extrapolation = "extrapolate" }, { compute }) {
      const options = {
        scheme: SCHEMES[method],
        ...((method === "Linear" || method === "Nearest") && { extrapolation }),
      };
      const results: Cube[] = [];
      for (const cube of toregrid) results.push((await prepareRegridder(cube, target, options, compute))(cube));
      return unwrapped(results);
    },
  }),
  defineOperator({
    name: "regrid.regrid_onto_xyspacing",
    parameters: { toregrid: "cubes", xspacing: spacing, yspacing: spacing, method: interpolation },
    returns: "cubes",
    run({ toregrid, xspacing, yspacing, method }) {
      const respace = (cube: Cube) => {
        const [y, x] = gridOf(cube);
        const points = { [y.name]: stepsAlong(y, yspacing), [x.name]: stepsAlong(x, xspacing) };
        return interpolate(cube, points, { scheme: SCHEMES[method] });
      };
      return unwrapped(toregrid.map(respace));
    },
  }),
  defineOperator({
    name: "regrid.regrid_to_single_point",
    parameters: {
      cube: "cubes",
      lat_pt: "number",
      lon_pt: "number",
      method: z._default(interpolation, "Nearest"),
      boundary_margin: z._default(z.int("expected a whole number").check(z.gte(0, "expected 0 or more")), 8),
      latlon_in_type: z._default(choice(["rotated", "realworld"]), "rotated"),
    },
    aliases: { cubes: "cube" },
    returns: "cubes",
    run({ cube: cubes, lat_pt, lon_pt, method, boundary_margin: margin, latlon_in_type }, { warn }) {
      const sample = (cube: Cube) => {
        const axes = gridOf(cube);
        const given = latlon_in_type === "realworld" ? onGrid(cube, lat_pt, lon_pt) : [lat_pt, lon_pt];
        const place = axes.map((axis, i) => axis.within(given[i]));
        if (axes.some((axis, i) => isNearEdge(axis, place[i], margin))) {
          warn(`the point is within ${margin} grid lengths of the domain's edge, where values may be unreliable`);
        }
        return interpolate(cube, { [axes[0].name]: place[0], [axes[1].name]: place[1] }, { scheme: SCHEMES[method] });
      };
      return unwrapped(cubes.map(sample));
    },
  }),
];
