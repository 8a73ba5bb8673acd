import type { Cube } from "../cube/cube.js";
import { type Attributes, attributeOf, attributeValuesEqual } from "../metadata/attributes.js";

/** The attributes that all the sets have alike, and the names of the others. */
export function commonAttributes(sets: readonly Attributes[]): { common: Attributes; dropped: string[] } {
  const [first] = sets;
  const dropped = new Set<string>();
  const names = Object.keys(first);
  for (const other of sets) {
    if (other === first) continue;
    let shared = 0;
    for (const name of Object.keys(other)) {
      const value = attributeOf(first, name);
      if (value !== undefined) shared++;
      if (!attributeValuesEqual(value, other[name])) dropped.add(name);
    }
    if (shared < names.length) for (const name of names) if (!Object.hasOwn(other, name)) dropped.add(name);
  }
  const kept = Object.entries(first).filter(([name]) => !dropped.has(name));
  return { common: dropped.size === 0 ? first : Object.fromEntries(kept), dropped: [...dropped] };
}

/** Removes the local and global attributes that are not the same in all the cubes. */
export function equaliseAttributes(cubes: readonly Cube[], onDrop: (cube: Cube, name: string) => void): Cube[] {
  if (cubes.length === 0) return [];
  const local = commonAttributes(cubes.map((cube) => cube.attributes));
  const global = commonAttributes(cubes.map((cube) => cube.globalAttributes));
  const dropped = [...local.dropped, ...global.dropped];
  return cubes.map((cube) => {
    for (const name of dropped) if (cube.attribute(name) !== undefined) onDrop(cube, name);
    return cube.with({ attributes: local.common, globalAttributes: global.common });
  });
}
