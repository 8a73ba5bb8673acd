import { trajectory } from "@cubes/analysis";
import { AuxCoord } from "@cubes/core";
import * as z from "zod/mini";
import { gridOf } from "../cubes/grid.js";
import { defineOperator } from "../operator.js";
import { number } from "../operators/schemas.js";

const MOST_POINTS = 100_000;

const position = z.tuple([number, number], "expected a latitude and a longitude, such as [51.5, -0.1]");

export const transectOperator = defineOperator({
  name: "transect.calc_transect",
  parameters: { cube: "cube", startcoords: position, endcoords: position },
  returns: "cube",
  check({ startcoords, endcoords }) {
    if (String(startcoords) === String(endcoords)) throw new Error("startcoords and endcoords are the same place");
  },
  run({ cube, startcoords: start, endcoords: end }) {
    const axes = gridOf(cube);
    for (const [i, axis] of axes.entries()) for (const place of [start, end]) axis.within(place[i]);
    const spans = [end[0] - start[0], end[1] - start[1]];
    const spacing = Math.min(...axes.filter((_, i) => spans[i] !== 0).map((axis) => axis.spacing));
    const length = Math.max(2, Math.floor(Math.hypot(...spans) / spacing));
    if (length > MOST_POINTS) throw new Error(`the transect would have ${length} points`);
    const path = spans.map((span, i) =>
      Array.from({ length }, (_, at) => (at === length - 1 ? end[i] : start[i] + at * (span / (length - 1)))),
    );

    // Nearest along each axis, as in CSET, rather than along great circles.
    const taken = axes.map((axis, i) => [axis.name, path[i].map((place) => axis.points[axis.nearest(place)])]);
    let section = trajectory(cube, Object.fromEntries(taken), { scheme: "nearest" });
    for (const [i, { name, coord }] of axes.entries()) {
      section = section.replaceCoord(
        new AuxCoord({ ...coord.metadata, coordSystem: coord.coordSystem, points: path[i] }),
        name,
      );
    }
    const last = section.ndim - 1;
    return section
      .promoteCoord(axes[Math.abs(spans[0]) > Math.abs(spans[1]) ? 0 : 1].name)
      .transpose([last, ...section.shape.slice(1).keys()])
      .with({ attributes: { ...section.attributes, transect_coords: [...start, ...end].join("_") } });
  },
});
