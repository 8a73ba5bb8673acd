import { type AnyArray, isLazy } from "@cubes/lazy";
import { stridesOf } from "@cubes/lazy/plugin";
import { formatShape } from "../coords/arrays.js";
import type { Described } from "../metadata/described.js";
import type { Unit } from "../units/index.js";
import { abridge, clip, escapeText, formatAttribute, formatItem, formatUnits, quoteText } from "./values.js";

/** Nested lists, with the middle of each long axis left out. */
function formatArray(array: AnyArray, units?: Unit, ends = 3): string {
  if (isLazy(array)) return "<lazy>";
  const strides = stridesOf(array.shape);
  const level = (axis: number, offset: number): string => {
    if (axis === strides.length) return escapeText(formatItem(array, offset, units));
    const shown = strides.length > 1 ? Math.min(ends, 2) : ends;
    return `[${abridge(array.shape[axis], (i) => level(axis + 1, offset + i * strides[axis]), shown)}]`;
  };
  return level(0, 0);
}

type Details = Readonly<Record<string, string | number | boolean | undefined>>;

/** What to print of something other than a cube. */
export interface Portrait {
  readonly kind: string;
  /** The main array and its label. */
  readonly values?: readonly [label: string, array: AnyArray];
  readonly bounds?: AnyArray | undefined;
  /** Those that are false or undefined are left out. */
  readonly details?: Details;
}

export function summarisePart(part: Described, { kind, values, bounds, details }: Portrait, oneLine: boolean): string {
  const { units, attributes } = part;
  const name = escapeText(part.name);
  if (oneLine) {
    if (!values) return `<${kind}: ${name}>`;
    const shown = `${formatArray(values[1], units, 1)}${bounds ? "+bounds" : ""}  shape${formatShape(values[1].shape)}`;
    return `<${kind}: ${name} / (${escapeText(units.text)})  ${shown}>`;
  }
  const quoted = (text: string | undefined) => text && quoteText(text);
  const fields: Details = {
    ...(values && { [values[0]]: formatArray(values[1], units) }),
    bounds: bounds && formatArray(bounds, units),
    shape: values && formatShape(values[1].shape) + (bounds ? `  bounds${formatShape(bounds.shape)}` : ""),
    dtype: values?.[1].dtype,
    standardName: quoted(part.standardName),
    longName: quoted(part.longName),
    varName: quoted(part.varName),
    ...details,
  };
  const keys = Object.keys(attributes).sort();
  const width = Math.max(0, ...keys.map((key) => key.length));
  return [
    values ? `${kind} :  ${name} / (${formatUnits(units)})` : `${kind} :  ${name}`,
    ...Object.entries(fields).flatMap(([label, value]) =>
      value === undefined || value === false ? [] : [`    ${label}: ${value}`],
    ),
    ...(keys.length > 0 ? ["    attributes:"] : []),
    ...keys.map((key) => `        ${escapeText(key).padEnd(width)}  ${clip(formatAttribute(attributes[key]))}`),
  ].join("\n");
}
