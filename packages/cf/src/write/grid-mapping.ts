import { type Coord, type CoordSystem, coordSystemsEqual, coordSystemToCf } from "@cubes/core";
import { ndarray } from "@cubes/lazy";
import { sameAttributes } from "../dataset/attributes.js";
import { isGovernedBy } from "../dataset/systems.js";
import type { Builder } from "./builder.js";
import { storedAttribute } from "./types.js";

function addMapping(builder: Builder, system: CoordSystem): string {
  const entries = Object.entries(coordSystemToCf(system));
  const attributes = Object.fromEntries(
    entries.map(([key, value]) => [key, storedAttribute(key, value, builder.options.model)]),
  );
  return builder.share("grid mapping", attributes, sameAttributes, () => {
    const name = builder.claim(system.gridMappingName === "unknown" ? "crs" : system.gridMappingName);
    builder.add({ name, dimensions: [], dtype: "int32", attributes, data: ndarray(new Int32Array(1), { shape: [] }) });
    return name;
  });
}

/** Adds the systems of a cube's coordinates, and gives its `grid_mapping`: in the extended form only if it must be. */
export function addGridMappings(builder: Builder, names: ReadonlyMap<Coord, string>): string | undefined {
  const groups: { system: CoordSystem; coords: Coord[] }[] = [];
  for (const coord of names.keys()) {
    const system = coord.coordSystem;
    if (!system) continue;
    const group = groups.find((other) => coordSystemsEqual(other.system, system));
    if (group) group.coords.push(coord);
    else groups.push({ system, coords: [coord] });
  }
  if (groups.length === 0) return undefined;
  const [first] = groups;
  if (groups.length === 1 && first.coords.every((coord) => isGovernedBy(coord, first.system)))
    return addMapping(builder, first.system);
  // CF lists coordinates in the order of the system's own axes, which is x first for all but latitude and longitude.
  const list = ({ system, coords }: typeof first) => {
    const leading = system.gridMappingName === "latitude_longitude" ? "Y" : "X";
    const ordered = coords.toSorted((a, b) => Number(b.axis === leading) - Number(a.axis === leading));
    return `${addMapping(builder, system)}: ${ordered.map((coord) => names.get(coord)).join(" ")}`;
  };
  return groups.map(list).join(" ");
}
