// Projections that CF has no grid mapping for, such as Mollweide's and those of the Dutch and Swiss national grids.
import type { Points } from "@cubes/core/grid";
import proj4, { type Converter } from "proj4";

/** proj4's code for a datum that is never shifted. */
const NO_DATUM = 5;

/** Undefined if proj4 does not know the system. Points that do not lead back to within `tolerance` become NaN. */
export function inverseOf(wkt: string, tolerance: number): ((points: Points) => Points) | undefined {
  let converter: Converter;
  try {
    const system = new proj4.Proj(wkt);
    Object.assign(system.datum, { datum_type: NO_DATUM });
    converter = proj4(proj4.WGS84, system);
  } catch {
    return undefined;
  }
  function place(x: number, y: number): readonly number[] {
    try {
      const found = converter.inverse([x, y]);
      const [backX, backY] = converter.forward([...found]);
      // The two edges of a map that is cut along a meridian are the same place.
      if (Math.hypot(Math.abs(backX) - Math.abs(x), backY - y) <= tolerance) return found;
    } catch {
      // proj4 throws for some of the points that it cannot place.
    }
    return [Number.NaN, Number.NaN];
  }
  return (given) => {
    const [x, y] = [given.x.slice(), given.y.slice()];
    for (let i = 0; i < x.length; i++) [x[i], y[i]] = place(x[i], y[i]);
    return { x, y };
  };
}
