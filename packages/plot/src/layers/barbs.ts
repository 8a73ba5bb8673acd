import type { Cube } from "@cubes/core";
import { note } from "../colors/keys.js";
import { plottable } from "../cubes/dimensions.js";
import { element, stroked } from "../figure/svg.js";
import { headingOf } from "../marks/arrows.js";
import { inked } from "../marks/backdrop.js";
import { barbPath, calmPath, isCalm } from "../marks/barbs.js";
import { cannotPlot } from "../options.js";
import type { Layer } from "./layer.js";
import { type VectorOptions, vectorLayer } from "./vectors.js";

const KNOT = 1852 / 3600;

/** Wind barbs on a map, in knots whatever the components' units, and mirrored in the southern hemisphere. */
export function barbs(u: Cube, v: Cube, options: VectorOptions = {}): Layer {
  const { units, name } = plottable(u);
  if (!units.isConvertible("m s-1")) throw cannotPlot(`barbs need a speed, but ${name} is in "${units}"`);
  const toKnots = units.convert(1, "m s-1") / KNOT;
  return vectorLayer("barbs", [u, v], options, 34, (vectors) => ({
    keys: [note(() => "Barbs: half a feather is 5 knots, a feather 10, a pennant 50")],
    async draw(panel, index, backdrop) {
      const own = await vectors(panel, index);
      const winds = own.sites.map((site) => {
        const [east, north] = [own.u[site.cell], own.v[site.cell]];
        return { ...site, heading: headingOf(site, east, north), knots: toKnots * Math.hypot(east, north) };
      });
      const calms = winds.filter(({ knots }) => isCalm(knots)).map(({ at }) => ({ at, path: calmPath(at) }));
      const staffs = winds
        .filter(({ knots }) => !isCalm(knots))
        .map(({ at, heading, knots, latitude }) => ({ at, path: barbPath(at, heading, knots, latitude < 0) }));
      const filled = (d: string, ink: string) =>
        element("path", { d, fill: ink, stroke: ink, "stroke-width": 0.9, class: "barbs" });
      const hollow = (d: string, ink: string) => stroked(d, ink, 0.9, { class: "calm" });
      return panel.clip(inked(staffs, backdrop, options.color, filled) + inked(calms, backdrop, options.color, hollow));
    },
  }));
}
