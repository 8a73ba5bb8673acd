// Which way the components of a vector point.
import { type Grid, RELATIVE_TO_GRID } from "../grids/grid.js";
import type { GribKeys } from "../layout/keys.js";
import type { Description } from "../products/description.js";
import type { Identity } from "./identity.js";

const COMPONENT = /(^|_)[xy]_(wind|velocity)|\b[uv][- _]?(comp|wind|gust|stress|momentum|velocity)/i;

/** Tables call some of GRIB's u and v eastward and northward, which they are only if the message says so. */
const namesAlongGrid: Readonly<Record<string, string>> = {
  eastward_wind: "x_wind",
  northward_wind: "y_wind",
  eastward_sea_water_velocity: "sea_water_x_velocity",
  northward_sea_water_velocity: "sea_water_y_velocity",
};

/** Whether a field can have this name, once it is oriented. */
export const mayBeNamed = ({ standardName = "", longName }: Identity, name: string): boolean =>
  name === standardName || name === longName || name === namesAlongGrid[standardName];

/** Records the message's flag on a component, unless its grid's axes run east and north in any case. */
export function orient(identity: Identity, { attributes }: Description, grid: Grid, keys: GribKeys = {}): Identity {
  const { standardName = "", longName = "" } = identity;
  const system = (grid.dimCoords[0] ?? grid.auxCoords[0])?.[0].coordSystem;
  if (system?.gridMappingName === "latitude_longitude") return identity;
  const alongGrid = namesAlongGrid[standardName];
  if (!alongGrid && !COMPONENT.test(standardName) && !COMPONENT.test(longName)) return identity;
  const isAlongGrid = (Number(keys.resolutionAndComponentFlags) & RELATIVE_TO_GRID) > 0;
  attributes.GRIB_uvRelativeToGrid = Number(isAlongGrid);
  return isAlongGrid && alongGrid ? { ...identity, standardName: alongGrid } : identity;
}
