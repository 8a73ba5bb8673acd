/** What a parameter is. It has a standard name, a long name or both. */
export interface GribParameter {
  readonly standardName?: string;
  readonly longName?: string;
  /** Absent where the table gives none, as for categories. */
  readonly units?: string;
  /** The height in metres that a GRIB 1 parameter implies, such as 2 for screen temperature. */
  readonly height?: number;
}
