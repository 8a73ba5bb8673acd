// What must be known of the values before a header can be written.
import {
  type AnyArray,
  binary,
  type ComputeOptions,
  compute,
  fillMissing,
  isFloat,
  isInteger,
  isLazy,
  isMissing,
  itemSize,
  maskWhere,
  reduce,
  sameShape,
  sizeOf,
  unary,
  where,
} from "@cubes/lazy";
import { sameExpression } from "@cubes/lazy/plugin";

export interface Extent {
  /** Undefined when no value is present. NaN does not count. */
  readonly min: number | undefined;
  readonly max: number | undefined;
  readonly hasMissing: boolean;
}

export interface Surveyed {
  readonly arrays: ReadonlyMap<AnyArray, AnyArray>;
  readonly extents: Map<AnyArray, Extent>;
}

export interface SurveyRequest {
  readonly array: AnyArray;
  /** Arrays with the same name may be equal, and are then written once. A cube's data has none. */
  readonly name?: string;
  readonly needsExtent: boolean;
}

/** Arrays up to this size are read whole, rather than twice. */
export const SMALL = 1 << 18;
/** So is this much of larger integer data in all, which is often a count that was costly to compute. */
const MOST_INTEGER_BYTES_HELD = 32 << 20;

/** Compares arrays of any size, a block at a time. */
export async function holdSameValues(a: AnyArray, b: AnyArray, options: ComputeOptions): Promise<boolean> {
  if (!sameShape(a.shape, b.shape) || (a.dtype === "string") !== (b.dtype === "string")) return false;
  if (sameExpression(a, b)) return true;
  const unequal = binary("notEqual", a, b);
  const differs = isFloat(a.dtype) ? where(unary("isNaN", a), unary("not", unary("isNaN", b)), unequal) : unequal;
  const anywhere = fillMissing(differs, binary("notEqual", isMissing(a), isMissing(b)));
  const { values, mask } = await compute(reduce(anywhere, "maximum"), options);
  return mask !== undefined || values[0] === 0;
}

async function findExtents(arrays: readonly AnyArray[], options: ComputeOptions): Promise<Extent[]> {
  const statistics = arrays.flatMap((array) => {
    const numbers = isFloat(array.dtype) ? maskWhere(array, unary("isNaN", array)) : array;
    return (["minimum", "maximum", "count"] as const).map((statistic) =>
      reduce(numbers, statistic, { dtype: "float64" }),
    );
  });
  const results = statistics.length === 0 ? [] : await compute(statistics, options);
  return arrays.map((array, i) => {
    const [min, max, count] = results
      .slice(3 * i, 3 * i + 3)
      .map(({ values, mask }) => (mask ? undefined : Number(values[0])));
    return { min, max, hasMissing: (count ?? 0) < sizeOf(array.shape) };
  });
}

/** Reads small arrays and text, finds which large ones are equal, and finds extents in one streaming pass. */
export async function survey(requests: readonly SurveyRequest[], options: ComputeOptions): Promise<Surveyed> {
  const arrays = new Map<AnyArray, AnyArray>();
  const namesakes = new Map<string, AnyArray[]>();
  const toRead = new Set<AnyArray>();
  let room = MOST_INTEGER_BYTES_HELD;
  for (const { array, name, needsExtent } of requests) {
    if (arrays.has(array)) continue;
    let isRead = array.dtype === "string" || (sizeOf(array.shape) <= SMALL && (name !== undefined || needsExtent));
    if (!isRead && needsExtent && name === undefined && isInteger(array.dtype)) {
      const bytes = sizeOf(array.shape) * itemSize(array.dtype);
      isRead = bytes <= room;
      if (isRead) room -= bytes;
    }
    let twin: AnyArray | undefined;
    if (name !== undefined && (isLazy(array) || !isRead)) {
      const earlier = namesakes.get(name) ?? [];
      for (const other of earlier) {
        if (twin || other.dtype !== array.dtype) continue;
        if (isRead ? sameExpression(array, other) : await holdSameValues(array, other, options)) twin = other;
      }
      if (!twin) namesakes.set(name, [...earlier, array]);
    }
    arrays.set(array, twin ?? array);
    if (isRead && !twin && isLazy(array)) toRead.add(array);
  }
  const computed = toRead.size === 0 ? [] : await compute([...toRead], options);
  const read = new Map([...toRead].map((array, i) => [array, computed[i]]));
  for (const [array, twin] of arrays) arrays.set(array, read.get(twin) ?? twin);
  const wanted = requests.filter(({ array, needsExtent }) => needsExtent && array.dtype !== "string");
  const measured = [...new Set(wanted.map(({ array }) => arrays.get(array) ?? array))];
  const extents = await findExtents(measured, options);
  return { arrays, extents: new Map(measured.map((array, i) => [array, extents[i]])) };
}
