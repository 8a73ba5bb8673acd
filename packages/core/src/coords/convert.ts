import { type AnyArray, applyBlocks, CubesError, isLazy, linear, toFloat64 } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { wrongArgument } from "../arguments.js";
import type { CoordSystem } from "../coord-systems/types.js";
import type { Described } from "../metadata/described.js";
import { offsetApplies } from "../quantity/temperature.js";
import type { TimeOptions } from "../time/index.js";
import { Unit } from "../units/index.js";
import { inMemory } from "./arrays.js";
import { convertBlock, convertValues } from "./convert-kernel.js";

/** Text takes the calendar of the units that it replaces. */
export function targetUnits(from: Unit, to: Unit | string): Unit {
  if (typeof to === "string") return Unit.of(to, from.calendar);
  if (to instanceof Unit) return to;
  throw wrongArgument("convertUnits", 'units, such as "degC"', to);
}

const rangeKeys = ["actual_range", "valid_range", "valid_min", "valid_max", "unpacked_valid_range"];

/** The attributes that still hold in other units. An old range would make readers hide or misread the values. */
export function attributesIn({ attributes, units }: Described, to: Unit): Described["attributes"] {
  if (units.equals(to) || rangeKeys.every((key) => attributes[key] === undefined)) return attributes;
  return Object.fromEntries(Object.entries(attributes).filter(([key]) => !rangeKeys.includes(key)));
}

/** A false origin is in the units of the coordinates, so it changes with them. */
export function systemIn(system: CoordSystem | undefined, from: Unit, to: Unit): CoordSystem | undefined {
  if (!system || !("falseEasting" in system) || !(system.falseEasting || system.falseNorthing)) return system;
  if (from.equals(to) || !from.isConvertible("m")) return system;
  const [falseEasting, falseNorthing] = [system.falseEasting, system.falseNorthing].map((at) => from.convert(at, to));
  return Object.freeze({ ...system, falseEasting, falseNorthing });
}

/** Converts values of `owner`, lazily if they are lazy. Float32 stays float32, except for times, which it would blur. */
export function convertArray(array: AnyArray, owner: Described, to: Unit, options: TimeOptions = {}): AnyArray {
  checkOptions("convertUnits", options, ["month", "roundTo"]);
  const from = owner.units;
  if (from.equals(to)) return array;
  if (options.month === "calendar" && from.isTimeReference && to.isTimeReference) {
    const given = inMemory(array, "values", owner);
    const values = toFloat64(given).map((value, i) => (given.mask?.[i] ? 0 : from.convert(value, to, options)));
    return { ...given, dtype: "float64", values };
  }
  const converter = converterOf(owner, to, options);
  const dtype = array.dtype === "float32" && !from.isTimeReference ? "float32" : "float64";
  if (converter.kind === "linear" && !converter.exact) {
    const { scale, offset } = converter;
    return linear(array, scale, offset !== 0 && offsetApplies(owner, to) ? offset : 0, dtype);
  }
  if (!isLazy(array)) return convertValues(array, converter, dtype);
  return applyBlocks(convertBlock, [array], { dtype, params: converter });
}

function converterOf(owner: Described, to: Unit, options: TimeOptions) {
  try {
    return owner.units.converter(to, options);
  } catch (cause) {
    if (!(cause instanceof CubesError)) throw cause;
    throw new CubesError(cause.code, `${owner.name}: ${cause.message}`, { cause });
  }
}
