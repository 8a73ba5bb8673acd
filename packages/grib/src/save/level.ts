// The fixed surfaces of a field.
import type { Coord } from "@cubes/core";
import { unsavable } from "../errors.js";
import { type GribKeys, scaledKeys } from "../layout/keys.js";
import { fluxNamed } from "../parameters/fluxes.js";
import {
  ABOVE_GROUND,
  GROUND,
  HYBRID,
  HYBRID_HEIGHT,
  ISOBARIC,
  NO_SURFACE,
  surfaceNamed,
  surfaces,
  TOP_OF_ATMOSPHERE,
} from "../products/surfaces.js";
import type { CellReader, FieldCoords } from "./field-coords.js";

type KeysAt = (index: readonly number[]) => GribKeys;

const BELOW_SEA = 160;
const MEAN_SEA_LEVEL = 101;
const synonyms: Readonly<Record<number, string>> = { 100: "air_pressure", 107: "air_potential_temperature" };

const surfaceKeys = (which: string, type: number, value?: number): GribKeys => ({
  [`typeOf${which}FixedSurface`]: type,
  ...scaledKeys(`${which}FixedSurface`, value),
});

/** Lists the coefficients by level number, as Iris does. Where they have bounds, those are the half levels. */
function planHybrid(coords: FieldCoords, stated: number | undefined, indices: readonly number[][]): KeysAt | undefined {
  const [number, level, sigma] = [["model_level_number"], ["level_pressure", "level_height"], ["sigma"]].map((names) =>
    coords.find(...names),
  );
  if (!number || !level || !sigma) return undefined;
  const isHeight = level.hasName("level_height");
  const numberAt = coords.take(number);
  const terms = [coords.takeIn(level, isHeight ? "m" : "Pa"), coords.take(sigma)];
  const levels = indices.map((index) => numberAt(index).point);
  if (!levels.every((n) => Number.isInteger(n) && n >= 0 && n < 32_767))
    throw unsavable("its model levels are not counted");
  const half = levels.reduce((most, n) => Math.max(most, n), 0) + 1;
  const pv = new Array<number>(2 * half).fill(0);
  for (const [i, index] of indices.entries()) {
    for (const [term, read] of terms.entries()) {
      const { point, bounds: [above, below] = [] } = read(index);
      const at = term * half + levels[i];
      if (isHeight || above === undefined || below === undefined || levels[i] === 0) pv[at] = point;
      else pv.splice(at - 1, 2, above, below);
    }
  }
  const type = isHeight ? HYBRID_HEIGHT : stated === 119 ? stated : HYBRID;
  return (index) => ({
    ...surfaceKeys("First", type, numberAt(index).point),
    ...surfaceKeys("Second", NO_SURFACE),
    NV: pv.length,
    pv,
  });
}

function takeSurface(coords: FieldCoords, type: number): { type: number; coord: Coord; read: CellReader } | undefined {
  const { standardName, longName, units } = surfaces[type]?.quantity ?? {};
  const named = coords.find(...[standardName, longName, synonyms[type]].filter((name) => name !== undefined));
  const nameless = coords.left.find((coord) => Number(String(coord.attributes.GRIB_fixed_surface_type)) === type);
  coords.drop(nameless);
  const coord = named ?? nameless;
  return coord && { type, coord, read: coords.takeIn(coord, named && units) };
}

/** `name` is that of the quantity. A flux's name outranks the attribute, which outlives a change of name. */
export function planLevel(coords: FieldCoords, indices: readonly number[][], name: string, isFlux: boolean): KeysAt {
  const { cube } = coords;
  const implied = fluxNamed(name)?.surface ?? (/(^|_of_)toa_/.test(name) ? TOP_OF_ATMOSPHERE : undefined);
  const attribute = String(cube.attribute("GRIB_level_type") ?? "");
  const stated = implied ? [implied] : attribute.split(" to ").map(surfaceNamed);
  const hybrid = planHybrid(coords, stated[0], indices);
  if (hybrid) return hybrid;
  const preferred = [...stated, ISOBARIC, ABOVE_GROUND, ...(/soil/i.test(cube.name) ? [] : [BELOW_SEA])];
  const nameless = coords.left.map((coord) => Number(String(coord.attributes.GRIB_fixed_surface_type)));
  let found: ReturnType<typeof takeSurface>;
  const anyType = [...preferred, ...nameless, ...Object.keys(surfaces).map(Number)];
  for (const type of implied === TOP_OF_ATMOSPHERE ? stated : anyType) {
    // A temperature is not a freezing level unless it came as one.
    if (type !== undefined && (type !== 4 || stated.includes(4))) found ??= takeSurface(coords, type);
  }
  if (!found) {
    if (fluxNamed(name) && stated[0] === undefined)
      throw unsavable("a flux in the air needs a coordinate for its level");
    const [first = /sea_level$/.test(cube.name) ? MEAN_SEA_LEVEL : GROUND, second = NO_SURFACE] = stated;
    const keys = {
      ...surfaceKeys("First", first, first === GROUND && !isFlux ? 0 : undefined),
      ...surfaceKeys("Second", second),
    };
    return () => keys;
  }
  const { type, read, coord } = found;
  const [firstType = type, secondType = type] = stated.length === 2 && stated.includes(type) ? stated : [];
  // A layer between two kinds of surface has a coordinate for each, unless one is the ground and the other a height.
  const otherType = firstType === type ? secondType : firstType;
  const other = otherType === type ? undefined : takeSurface(coords, otherType === GROUND ? ABOVE_GROUND : otherType);
  const [first, second] = firstType === type ? [read, other?.read ?? read] : [other?.read ?? read, read];
  return (index) => {
    if (!coord.hasBounds) {
      return {
        ...surfaceKeys("First", type, read(index).point),
        ...surfaceKeys("Second", firstType === secondType ? NO_SURFACE : otherType),
      };
    }
    return {
      ...surfaceKeys("First", firstType, first(index).bounds?.[0]),
      ...surfaceKeys("Second", secondType, second(index).bounds?.[1]),
    };
  };
}
