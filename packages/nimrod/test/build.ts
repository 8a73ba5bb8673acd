// Small NIMROD files, from the numbers of their header elements.
import { FormatRegistry, load } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { nimrod } from "@cubes/nimrod";
import { pp } from "@cubes/pp";

export const registry = new FormatRegistry([nimrod, pp]);
export const read = (bytes, options = {}) =>
  load(bytes, undefined, { registry, onWarning: () => undefined, ...options });
export const valuesOf = async (cube) => toList(await cube.values());
export const pointsOf = (cube, coord) => toList(cube.coord(coord).points);

const dates = Object.fromEntries([2024, 1, 2, 12, 0, 0, 2024, 1, 2, 9, 0].map((part, i) => [i + 1, part]));
/** Two rows of three 16-bit integers on the National Grid, from the top left. */
const usual = { ...dates, 12: 1, 13: 2, 15: 0, 16: 2, 17: 3, 18: 2, 19: 213, 24: 0 };
const grid = { 34: 302_000, 35: 2000, 36: 400_000, 37: 2000 };

export function field({ units = "mm/hr*32", source = "radar", title = "Rain rate", ...rest } = {}) {
  const { values = [0, 32, 64, 96, -32767, 8], little = false, ...given } = rest;
  const elements = { ...usual, ...grid, ...given };
  const size = elements[13];
  const length = size * values.length;
  const bytes = new Uint8Array(528 + length);
  const view = new DataView(bytes.buffer);
  for (const at of [0, 516]) view.setUint32(at, 512, little);
  for (const at of [520, 524 + length]) view.setUint32(at, length, little);
  for (let n = 1; n <= 158; n++) {
    const value = elements[n] ?? -32767;
    if (n <= 31) view.setInt16(2 + 2 * n, value, little);
    else if (n <= 104) view.setFloat32(66 + 4 * (n - 32), value, little);
    else if (n >= 108) view.setInt16(414 + 2 * (n - 108), value, little);
  }
  bytes.set(new TextEncoder().encode(units.padEnd(8) + source.padEnd(24) + title.padEnd(24)), 358);
  const setter = elements[12] === 0 ? "setFloat32" : `setInt${8 * size}`;
  for (const [i, value] of values.entries()) view[setter](524 + i * size, value, little);
  return bytes;
}

export const file = (...fields) => new Uint8Array(Buffer.concat(fields.map(field)));
