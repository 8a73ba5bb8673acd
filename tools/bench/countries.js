// @ts-check
// Natural Earth's 177 countries as GeoJSON, from the TopoJSON that @cubes/plot depends on.
import { createRequire } from "node:module";

/** @typedef {{ type: string, arcs: number[][] | number[][][], properties: object }} Country */
/**
 * @typedef {object} Topology
 * @property {number[][][]} arcs
 * @property {{ scale: number[], translate: number[] }} transform
 * @property {{ countries: { geometries: Country[] } }} objects
 */

export function countries() {
  const require = createRequire(new URL("../../packages/plot/package.json", import.meta.url));
  const { arcs, transform, objects } = /** @type {Topology} */ (require("world-atlas/countries-110m.json"));
  const { scale, translate } = transform;
  const lines = arcs.map((steps) => {
    let [x, y] = [0, 0];
    return steps.map((step) => {
      x += step[0];
      y += step[1];
      return [x * scale[0] + translate[0], y * scale[1] + translate[1]];
    });
  });
  /** @param {number[]} ring A negative number stands for a line in reverse. */
  const joined = (ring) => ring.flatMap((line) => (line < 0 ? lines[~line].toReversed() : lines[line]));
  return objects.countries.geometries.map(({ type, arcs: parts, properties }) => {
    const polygons = /** @type {number[][][]} */ (type === "Polygon" ? [parts] : parts);
    const coordinates = polygons.map((rings) => rings.map(joined));
    return { type: "Feature", properties, geometry: { type: "MultiPolygon", coordinates } };
  });
}
