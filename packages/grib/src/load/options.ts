import { CubesError } from "@cubes/lazy";

/** The load option `grib`. */
export interface GribLoadOptions {
  /**
   * Which coefficients a hybrid level has. `"listed"`, the default, takes the entry at the level's number, as Iris
   * does. `"between"` takes the mean of that and the one before, with both as bounds: the full levels of ECMWF's model.
   */
  readonly hybridLevels?: "listed" | "between";
  /**
   * The path or URL of the file with an unstructured grid's positions: ICON's grid file, whose format must be
   * registered, or GRIB fields of latitude and longitude. By default they are sought among the files of the load.
   */
  readonly gridFile?: string;
  /** The most points that a field may have; by default 2^27. It bounds what a corrupt header can make us allocate. */
  readonly maxPoints?: number;
  /** Reads only the messages that start at these bytes, such as an index file lists, and searches for no others. */
  readonly offsets?: readonly number[];
}

export const loadOptionNames = ["gridFile", "hybridLevels", "maxPoints", "offsets"];

export function checkLoadOptions({ hybridLevels = "listed", maxPoints = 1, gridFile = "" }: GribLoadOptions): void {
  if (hybridLevels !== "listed" && hybridLevels !== "between") {
    throw new CubesError("bad-option", `hybridLevels must be "listed" or "between", not "${hybridLevels}"`);
  }
  if (typeof gridFile !== "string") throw new CubesError("bad-option", "gridFile must be a path or a URL");
  if (!(maxPoints >= 1)) throw new CubesError("bad-option", `maxPoints must be at least 1, not ${maxPoints}`);
}
