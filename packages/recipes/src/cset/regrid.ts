import { interpolate, prepareRegridder, rotatePole } from "@cubes/analysis";
import type { Cube } from "@cubes/core";
import { findGrids } from "@cubes/core/grid";
import * as z from "zod/mini";
import { pointsIn } from "../cubes/cycles.js";
import { coordName, type GridAxis, gridOf, hasHoles } from "../cubes/grid.js";
import { atCommonTimes } from "../cubes/models.js";
import { inTurn, unwrapped } from "../cubes/select.js";
import { defineOperator } from "../operator.js";
import { choice, namesOf, number, text } from "../operators/schemas.js";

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

/** With whatever else describes the stations, such as their numbers and names. */
function withStationsOf(sampled: Cube, stations: Cube): Cube {
  const [from, to] = [stations, sampled].map((cube) => findGrids(cube)[0]?.dims ?? []);
  if (from.length !== 1 || to.length !== 1) return sampled;
  const labels = stations.coords({ dimensions: from }).filter(({ name }) => !sampled.findCoord(name));
  const labelled = labels.reduce((cube, coord) => cube.addAuxCoord(coord, to), sampled);
  const numbers = stations.dimCoordOf(from[0]);
  return numbers ? labelled.promoteCoord(numbers.name) : labelled;
}

export const regridOperators = [
  defineOperator({
    name: "regrid.interpolate_to_point_cube",
    parameters: { fld: "cubes", point_cube: "cube" },
    returns: "cubes",
    async run({ fld, point_cube }, { compute, warn }) {
      const options = { scheme: "linear", extrapolation: "mask", onWarning: warn } as const;
      const results: Cube[] = [];
      for (const field of fld) {
        // Each case keeps all its lead times.
        const hasCases = field.coords("time").some((time) => time.ndim > 1);
        const [cube] = hasCases ? [field] : atCommonTimes([field, point_cube]);
        results.push(withStationsOf((await prepareRegridder(cube, point_cube, options, compute))(cube), point_cube));
      }
      return unwrapped(results);
    },
  }),
  defineOperator({
    name: "regrid.vertical_interpolation",
    parameters: { cubes: "cubes", coordinate: text, target: "cubes" },
    returns: "cubes",
    run: ({ cubes, coordinate, target }, { warn }) =>
      inTurn([cubes, target], (cube, model) => {
        const own = cube.coord(coordName(cube, coordinate));
        const levels = model.coord(coordName(model, coordinate));
        if (levels.ndim > 1) throw new Error(`the target's ${levels.name} must have one dimension`);
        const points = pointsIn(levels.units.equals(own.units) ? levels : levels.convertUnits(own.units));
        return interpolate(cube, { [own.name]: [...points] }, { onWarning: warn });
      }),
  }),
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
    async run({ toregrid, target, method, extrapolation }, { compute }) {
      const optionsFor = (cube: Cube) => ({
        scheme: SCHEMES[method],
        ...((method === "Linear" || method === "Nearest") && {
          extrapolation: extrapolation ?? (hasHoles(cube) ? ("mask" as const) : ("extrapolate" as const)),
        }),
      });
      const results: Cube[] = [];
      for (const cube of toregrid)
        results.push((await prepareRegridder(cube, target, optionsFor(cube), compute))(cube));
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
        if (cubes.length > 1 && !findGrids(cube)[0]?.dims.length) {
          warn(`"${cube.name}" has no grid, so it is taken to be at the point already`);
          return cube;
        }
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
