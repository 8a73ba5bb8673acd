// Short text for the things that explanations compare.
import type { NdArray } from "@cubes/lazy";
import { formatShape } from "../coords/arrays.js";
import type { Coord } from "../coords/coord.js";
import type { Cube } from "../cube/cube.js";
import { type AttributeValue, itemsOf } from "../metadata/attributes.js";
import { hasFixedStep } from "../time/date-scale.js";
import { formatDate } from "../time/index.js";
import type { Unit } from "../units/index.js";

export const ABSENT = "(none)";
const LONGEST = 80;

export function showFiles(files: readonly string[]): string {
  if (files.length <= 1) return files[0] ?? "memory";
  return `${files[0]} and ${files.length - 1} more`;
}

export function showAttribute(value: AttributeValue | undefined): string {
  if (value === undefined) return ABSENT;
  return Array.from(itemsOf(value), (item) => (typeof item === "string" ? JSON.stringify(item) : item)).join(", ");
}

/** Cuts long texts down to where they start to differ. */
export function shortenPair(pair: readonly [string, string]): [string, string] {
  const [a, b] = pair;
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const start = Math.max(a.length, b.length) > LONGEST ? Math.max(0, same - LONGEST / 4) : 0;
  const cut = (text: string) =>
    `${start > 0 ? "…" : ""}${text.slice(start, start + LONGEST)}${text.length > start + LONGEST ? "…" : ""}`;
  return [cut(a), cut(b)];
}

export function showValue({ values, mask }: NdArray, index: number, units: Unit): string {
  const value = values[index];
  if (mask?.[index]) return "missing";
  if (typeof value === "string") return JSON.stringify(value);
  try {
    return hasFixedStep(units) ? formatDate(units.toDate(value)) : String(value);
  } catch {
    return String(value);
  }
}

export function showRange(coord: Coord): string {
  const length = coord.shape.reduce((a, b) => a * b);
  if (coord.isLazy || length === 0) return `values of shape ${formatShape(coord.shape)}`;
  const [first, last] = [0, length - 1].map((index) => showValue(coord.points, index, coord.units));
  return length === 1 ? first : `${length} points from ${first} to ${last}`;
}

export function showScalars({ parts }: Cube): string {
  const scalars = parts.auxCoords.filter(([, dims]) => dims.length === 0);
  return scalars.map(([coord]) => `${coord.name} ${showRange(coord)}`).join(", ") || "no scalar coordinates";
}
