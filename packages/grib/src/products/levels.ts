import { type GribKeys, listOf, required, scaled } from "../layout/keys.js";
import type { Description, Scalar } from "./description.js";
import {
  ABOVE_GROUND,
  FREEZING_LEVEL,
  GROUND,
  HYBRID,
  HYBRID_HEIGHT,
  HYBRID_PRESSURE,
  height,
  ISOBARIC,
  modelLevel,
  NO_SURFACE,
  pressure,
  type Quantity,
  surfaceName,
  surfaces,
} from "./surfaces.js";

/** Where the coefficients of a hybrid level are in the message's list. See `GribLoadOptions.hybridLevels`. */
export type HybridLevels = "listed" | "between";

const at = (quantity: Quantity, first: number, second?: number): Scalar =>
  second === undefined
    ? { ...quantity, point: first }
    : { ...quantity, point: (first + second) / 2, bounds: [first, second] };

const isListed = (level: number, { length }: readonly number[]) =>
  length % 2 === 0 && Number.isInteger(level) && level >= 0 && level < length / 2;

function addHybrid(type: number, level: number, pv: readonly number[], rule: HybridLevels, into: Description): void {
  const half = pv.length / 2;

  const term = (quantity: Quantity, index: number) =>
    rule === "between" && level > 0 ? at(quantity, pv[index - 1], pv[index]) : at(quantity, pv[index]);
  into.hybrid = type === HYBRID_HEIGHT ? "height" : "pressure";
  into.scalars.push(
    at(modelLevel, level),
    term({ longName: `level_${into.hybrid}`, units: type === HYBRID_HEIGHT ? "m" : "Pa" }, level),
    term({ longName: "sigma", units: "1" }, half + level),
  );
}

const namedByIris = [GROUND, FREEZING_LEVEL, ISOBARIC, ABOVE_GROUND];

/** The coordinates that a surface's value goes in: a named one if it has a meaning, and the nameless one of Iris. */
function quantitiesOf(type: number): Quantity[] {
  const named = type === GROUND ? height : surfaces[type]?.quantity;
  const nameless = { attributes: { GRIB_fixed_surface_type: type } };
  return [...(named ? [named] : []), ...(namedByIris.includes(type) ? [] : [nameless])];
}

export function describeLevel2(product: GribKeys, rule: HybridLevels, into: Description): void {
  if (!("typeOfFirstFixedSurface" in product)) return;
  const [first, second] = ["First", "Second"].map((which) => {
    const type = required(product, `typeOf${which}FixedSurface`);
    const isFixed = type === GROUND || type === FREEZING_LEVEL;
    return { type, value: type === NO_SURFACE ? undefined : isFixed ? 0 : scaled(product, `${which}FixedSurface`) };
  });
  if (first.type === NO_SURFACE) return;
  const isLayer = second.type !== NO_SURFACE;
  into.attributes.GRIB_level_type = [first, ...(isLayer ? [second] : [])]
    .map(({ type }) => surfaceName(type))
    .join(" to ");
  const pv = listOf(product, "pv");
  if (first.value === undefined || (first.type === GROUND && (!isLayer || second.type === GROUND))) return;
  if (isListed(first.value, pv) && !isLayer && [HYBRID, HYBRID_HEIGHT, HYBRID_PRESSURE].includes(first.type)) {
    addHybrid(first.type, first.value, pv, rule, into);
    return;
  }
  const [lower, upper] = [first.value, second.value];
  const [own, others] = [quantitiesOf(first.type), upper === undefined ? [] : quantitiesOf(second.type)];
  if (upper === undefined || first.type === second.type || own[0] === others[0]) {
    into.scalars.push(...own.map((quantity) => at(quantity, lower, upper)));
    return;
  }
  // Between surfaces of different kinds, each coordinate has only one of the bounds.
  into.scalars.push(...own.map((quantity): Scalar => ({ ...quantity, point: lower, bounds: [lower, null] })));
  into.scalars.push(...others.map((quantity): Scalar => ({ ...quantity, point: upper, bounds: [null, upper] })));
}

type Decode = (coded: number) => number;
const times =
  (factor: number): Decode =>
  (coded) =>
    factor < 1 ? coded / Math.round(1 / factor) : coded * factor;
const below =
  (top: number, factor = 1): Decode =>
  (coded) =>
    times(factor)(top - coded);

/** Code table 3 of GRIB 1: GRIB 2's type, and the meaning of the level, or of the two octets of a layer. */
const grib1Levels: Readonly<Record<number, readonly [type: number, first?: Decode, second?: Decode]>> = {
  20: [20, times(0.01)],
  100: [100, times(1)],
  101: [100, times(10), times(10)],
  102: [101],
  103: [102, times(1)],
  104: [102, times(100), times(100)],
  105: [103, times(1)],
  106: [103, times(100), times(100)],
  107: [104, times(1e-4)],
  108: [104, times(0.01), times(0.01)],
  109: [105, times(1)],
  110: [105, times(1), times(1)],
  111: [106, times(0.01)],
  112: [106, times(0.01), times(0.01)],
  113: [107, times(1)],
  114: [107, below(475), below(475)],
  115: [108, times(100)],
  116: [108, times(100), times(100)],
  117: [109, (coded) => (coded < 32_768 ? coded : 32_768 - coded) / 1e9],
  119: [111, times(1e-4)],
  120: [111, times(0.01), times(0.01)],
  121: [100, below(1100), below(1100)],
  125: [103, times(0.01)],
  128: [104, below(1100, 1e-3), below(1100, 1e-3)],
  141: [100, times(10), below(1100)],
  160: [160, times(1)],
  200: [200],
  201: [201],
};

/** As in Iris, GRIB 1's pressures stay in hPa. */
const grib1Quantities: Readonly<Record<number, Quantity>> = {
  [ISOBARIC]: { ...pressure, units: "hPa" },
  [ABOVE_GROUND]: { ...height, attributes: { positive: "up" } },
};
const [ECMWF_PASCALS, DEPTH_LAYER] = [210, 112];

export function describeLevel1(product: GribKeys, pv: readonly number[], rule: HybridLevels, into: Description): void {
  const [coded, level] = [required(product, "indicatorOfTypeOfLevel"), required(product, "level")];
  const isInPascals = coded === ECMWF_PASCALS && product.centre === 98;
  const [type, first, second] = isInPascals
    ? [ISOBARIC, times(0.01)]
    : (grib1Levels[coded] ?? (coded <= 9 ? [coded] : []));
  if (type === undefined) {
    into.attributes.GRIB_level_type = `grib1_type_${coded}`;
    into.scalars.push({ longName: "level", point: level });
    return;
  }
  into.attributes.GRIB_level_type = second ? `${surfaceName(type)} to ${surfaceName(type)}` : surfaceName(type);
  const quantity = grib1Quantities[type] ?? surfaces[type]?.quantity;
  if (!first || !quantity) return;
  if (type === HYBRID && !second && isListed(level, pv)) addHybrid(type, level, pv, rule, into);
  else if (!second) into.scalars.push(at(quantity, first(level)));
  // ECMWF's deepest soil layer ends beyond what an octet can hold.
  else if (coded === DEPTH_LAYER && level % 256 === 255) {
    into.scalars.push({ ...quantity, point: first(level >> 8), bounds: [first(level >> 8), null] });
  } else into.scalars.push(at(quantity, first(level >> 8), second(level % 256)));
}

/** Gives a field at the surface the height that its parameter implies. */
export function addImpliedHeight(metres: number, into: Description): void {
  if (into.attributes.GRIB_level_type !== surfaceName(GROUND)) return;
  into.attributes.GRIB_level_type = surfaceName(ABOVE_GROUND);
  into.scalars.push(at(grib1Quantities[ABOVE_GROUND], metres));
}
