// How two coordinates differ.
import { type Coord, coordSystemsEqual } from "@cubes/core";
import { type AnyArray, binary, cast, isLazy, type NdArray, sameShape, toList, unary } from "@cubes/lazy";
import { sameExpression } from "@cubes/lazy/plugin";

/** Where two arrays of one shape differ. Beside float32, doubles are rounded to it, as saving them would. */
function differing(a: AnyArray, b: AnyArray, rounding: number): AnyArray {
  const single = a.dtype === "float32" || b.dtype === "float32";
  const [ours, theirs] = [a, b].map((array) => (single && array.dtype === "float64" ? cast(array, "float32") : array));
  // NaN differs from itself, which does not count.
  const either = binary("or", binary("equal", ours, ours), binary("equal", theirs, theirs));
  const unequal = binary("and", binary("notEqual", ours, theirs), either);
  if (rounding === 0) return unequal;
  const apart = unary("abs", binary("subtract", cast(a, "float64"), cast(b, "float64")));
  return binary("and", unequal, unary("not", binary("lessEqual", apart, rounding)));
}

/** Text for a difference of more than `rounding`, a lazy array that is true at any, or undefined for none. */
export function valueDifference(what: string, a: AnyArray, b: AnyArray, rounding = 0): string | AnyArray | undefined {
  if (a === b || sameExpression(a, b)) return undefined;
  if (!sameShape(a.shape, b.shape)) return `it has ${a.shape.join(" × ")} ${what} against ${b.shape.join(" × ")}`;
  if ((a.dtype === "string") !== (b.dtype === "string")) return "one is text and the other numbers";
  const faults = differing(a, b, rounding);
  if (isLazy(faults)) return faults;
  const [ours, theirs] = [a, b] as NdArray[];
  const at = (faults.values as Uint8Array).findIndex((fault, i) =>
    faults.mask?.[i] ? ours.mask?.[i] !== theirs.mask?.[i] : fault === 1,
  );
  if (at < 0) return undefined;
  return `its ${what} differ, first at position ${at} (${toList(ours)[at]} against ${toList(theirs)[at]})`;
}

const describeUnits = ({ units }: Coord) => `"${units}"${units.calendar ? ` in the ${units.calendar} calendar` : ""}`;

/** `other` in the units of `coord`, or text that says why the two cannot describe the same cells. */
export function comparable(coord: Coord, other: Coord): Coord | string {
  if (coord.coordSystem && other.coordSystem && !coordSystemsEqual(coord.coordSystem, other.coordSystem)) {
    return "its coordinate systems differ";
  }
  if (coord.units.equals(other.units) || coord.units.isUnknown || other.units.isUnknown) return other;
  if (other.units.isConvertible(coord.units)) return other.convertUnits(coord.units);
  return `its units are ${describeUnits(coord)} against ${describeUnits(other)}`;
}
