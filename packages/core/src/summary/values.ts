import { type DType, dtypeOf, isFloat, isLazy, type NdArray, type Scalar } from "@cubes/lazy";
import { type CoordSystem, coordSystemToCf } from "../coord-systems/index.js";
import type { Coord } from "../coords/coord.js";
import type { AttributeValue } from "../metadata/attributes.js";
import { formatDate } from "../time/index.js";
import type { Unit } from "../units/index.js";

/** The shortest decimal that gives the stored number back. */
function formatNumber(value: number | bigint, dtype: DType): string {
  if (dtype !== "float32" || typeof value === "bigint" || !Number.isFinite(value)) return String(value);
  for (let digits = 1; ; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value || digits === 9) return String(short);
  }
}

/** As Python prints it, where a whole float ends in ".0". */
function formatTyped(value: Scalar, dtype: DType): string {
  if (typeof value === "string") return value;
  const text = formatNumber(value, dtype);
  return isFloat(dtype) && /^-?\d+$/.test(text) ? `${text}.0` : text;
}

/** The date of a time, unless its units or its value have none: printing must never fail. */
function dateText(value: Scalar, units: Unit | undefined): string | undefined {
  if (!units?.isTimeReference || typeof value === "string") return undefined;
  try {
    return formatDate(units.toDate(value, { roundTo: "second" }));
  } catch {
    return undefined;
  }
}

export function formatItem({ values, mask, dtype }: NdArray, index: number, units?: Unit): string {
  return mask?.[index] ? "--" : (dateText(values[index], units) ?? formatTyped(values[index], dtype));
}

/** Joins the first and last few of `count` items. */
export function abridge(count: number, item: (index: number) => string, ends = 3): string {
  const run = (start: number, length: number) => Array.from({ length }, (_, i) => item(start + i));
  return (count > 2 * ends + 1 ? [...run(0, ends), "...", ...run(count - ends, ends)] : run(0, count)).join(", ");
}

/** Text on one line, with nothing in it that a terminal would act on. */
export const escapeText = (text: string): string =>
  text.replace(/\p{Cc}/gu, (char) =>
    char === "\n" ? "\\n" : char === "\t" ? "\\t" : `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );

export function quoteText(text: string): string {
  const escaped = escapeText(text);
  return escaped.includes("'") && !escaped.includes('"') ? `"${escaped}"` : `'${escaped.replaceAll("'", "\\'")}'`;
}

export function formatAttribute(value: AttributeValue): string {
  if (typeof value !== "object" || value === null) return typeof value === "string" ? quoteText(value) : String(value);
  const item = (i: number) =>
    ArrayBuffer.isView(value) ? formatTyped(value[i], dtypeOf(value)) : formatAttribute(value[i]);
  return value.length === 1 ? item(0) : `[${abridge(value.length, item, 5)}]`;
}

/** The units to print after a value, if they add anything to it. */
export function unitSuffix(units: Unit, value?: Scalar): string {
  const dated = value !== undefined && dateText(value, units) !== undefined;
  return dated || units.isUnknown || units.isNoUnit || units.text === "1" ? "" : ` ${units}`;
}

/** The first and last points, for messages. */
export function describeRange({ lazyPoints: points, units }: Coord): string {
  if (isLazy(points)) return "not in memory";
  if (points.values.length === 0) return "empty";
  return abridge(points.values.length, (i) => formatItem(points, i, units), 2) + unitSuffix(units, points.values[0]);
}

export const formatUnits = (units: Unit): string =>
  units.calendar ? `${escapeText(units.text)}, ${units.calendar} calendar` : escapeText(units.text);

export function formatCoordSystem(system: CoordSystem | undefined): string {
  if (!system) return "none";
  const { grid_mapping_name: name, crs_wkt: _, ...parameters } = coordSystemToCf(system);
  const shown = Object.entries(parameters).map(([key, value]) => `${key}=${value}`);
  return escapeText(`${name ?? system.gridMappingName}(${shown.join(", ")})`);
}

/** Shortens long text at a space, keeping any closing quote. */
export function clip(text: string, length = 70): string {
  if (text.length <= length + 20) return text;
  const space = text.indexOf(" ", length);
  return `${text.slice(0, space < 0 || space > length + 16 ? length : space)} ...${/^['"]/.test(text) ? text[0] : ""}`;
}

/** What Node passes to a custom inspector. Inside a list or an object, a summary is one line. */
export const isNested = (depth: number | null, options: { readonly depth?: number | null } | undefined): boolean =>
  typeof depth === "number" && typeof options?.depth === "number" && depth < options.depth;
