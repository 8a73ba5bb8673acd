import { type Coord, type CoordSystem, coordSystemFromCf, coordSystemsEqual } from "@cubes/core";
import { without } from "../dataset/attributes.js";
import { keyedWordsOf } from "../dataset/references.js";
import { isGovernedBy } from "../dataset/systems.js";
import { inSystem } from "./coords.js";
import type { Field } from "./field.js";
import { once } from "./file.js";

const storageKeys = new Set(["_FillValue", "missing_value", "coordinates"]);

const systemOf = once((field): CoordSystem | undefined => {
  const system = coordSystemFromCf(without(field.attributes, storageKeys));
  if (system?.gridMappingName === "unknown") field.report(`it is kept, but not understood: ${system.reason}`);
  return system;
});

/** Only well-known text can show that a false origin is in other units than the coordinates. */
function systemFor(mapping: Field, coords: Iterable<Coord>): CoordSystem | undefined {
  const system = systemOf(mapping);
  if (!system || !("falseEasting" in system) || !(system.falseEasting || system.falseNorthing)) return system;
  const units = [...coords].find((coord) => isGovernedBy(coord, system))?.units;
  const inUnits = coordSystemFromCf(without(mapping.attributes, storageKeys), { units });
  return coordSystemsEqual(system, inUnits) ? system : inUnits;
}

/** Axes in plain degrees that do not say what they are, are whichever kind of angle the grid mapping has. */
function namedFor(system: CoordSystem, field: Field, coord: Coord): Coord {
  const isBare = field.attributes.standard_name === undefined && /^degrees?$/i.test(field.text("units") ?? "");
  const angle = /^(?:grid_)?(latitude|longitude)$/.exec(coord.standardName ?? "")?.[1];
  if (!isBare || !angle || !field.isCoordinateVariable) return coord;
  const { gridMappingName: kind } = system;
  if (kind === "latitude_longitude") return coord.with({ standardName: angle });
  return kind === "rotated_latitude_longitude" ? coord.with({ standardName: `grid_${angle}` }) : coord;
}

/** The variables that the extended form of `grid_mapping` lists as coordinates. */
export const mappedFields = (owner: Field): Field[] =>
  keyedWordsOf(owner.attributes, "grid_mapping").flatMap(([key, names]) =>
    key ? names.flatMap((name) => owner.find(name) ?? []) : [],
  );

/** Puts coordinates in the systems that `grid_mapping` gives them, in its simple form or its extended one. */
export function applyGridMappings(given: Field, coords: Map<Field, Coord>): void {
  const owner = given.mappedLike ?? given;
  for (const [key, words] of keyedWordsOf(owner.attributes, "grid_mapping")) {
    for (const name of key ? [key] : words) {
      const mapping = owner.find(name);
      if (!mapping) owner.report(`its grid mapping "${name}" is not in the file`);
      const system = mapping && systemFor(mapping, coords.values());
      if (!system) continue;
      const listed = key ? words.map((word) => owner.find(word)) : undefined;
      let isUsed = false;
      for (const [field, plain] of coords) {
        const coord = namedFor(system, field, plain);
        if (!(listed ? listed.includes(field) : isGovernedBy(coord, system))) continue;
        coords.set(field, inSystem(coord, system));
        isUsed = true;
      }
      if (!isUsed && owner === given)
        mapping.report(`it is left out of "${owner.path}", none of whose coordinates it applies to`);
    }
  }
}
