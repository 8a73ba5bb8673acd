// Projections that CF has no grid mapping for, such as Mollweide's and those of the Dutch and Swiss national grids.
import type { Points } from "@cubes/core/grid";
import proj4, { type Converter } from "proj4";

/** proj4's code for a datum that is never shifted. */
const NO_DATUM = 5;

/** The methods that proj4 is known to read as PROJ does. It accepts others, and puts some in the wrong place. */
const TRUSTED =
  /^(mollweide|robinson|equal_earth|eckert_vi|bonne|polyconic|cassini(_soldner)?|krovak|(double|oblique)_stereographic|equidistant_(conic|cylindrical)|equirectangular|plate_carree|new_zealand_map_grid|hotine_oblique_mercator\w*|transverse_mercator_south_orientated)$/;
/** In a .prj file these are projections of a sphere with the ellipsoid's major axis. */
const SPHERICAL = /equidistant_cylindrical|equirectangular|plate_carree/;

/** The text as proj4 needs it, and the sign of the axes. */
function adapted(wkt: string): { text: string; sign: number } | undefined {
  const method = /PROJECTION\["([^"]*)"/i.exec(wkt)?.[1].toLowerCase() ?? "";
  if (!TRUSTED.test(method)) return undefined;
  if (method.endsWith("south_orientated")) {
    const isShifted = [...wkt.matchAll(/"false_\w+",([^\]]*)/gi)].some(([, value]) => Number(value) !== 0);
    return isShifted ? undefined : { text: wkt.replace(/_south_orientated/i, ""), sign: -1 };
  }
  if (/AXIS\["[^"]*",\s*(WEST|SOUTH)/i.test(wkt)) return undefined;
  const text = wkt.replace(/longitude_of_origin/i, "Central_Meridian");
  if (!SPHERICAL.test(method)) return { text, sign: 1 };
  return {
    text: text.replace(/DATUM\["[^"]*",\s*SPHEROID\["[^"]*",([^,]*),[^,\]]*/i, 'DATUM["sphere",SPHEROID["sphere",$1,0'),
    sign: 1,
  };
}

/** Undefined if proj4 does not know the system. Points that do not lead back to within `tolerance` become NaN. */
export function inverseOf(wkt: string, tolerance: number): ((points: Points) => Points) | undefined {
  const usable = adapted(wkt);
  if (!usable) return undefined;
  let converter: Converter;
  try {
    const system = new proj4.Proj(usable.text);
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
    for (let i = 0; i < x.length; i++) [x[i], y[i]] = place(usable.sign * x[i], usable.sign * y[i]);
    return { x, y };
  };
}
