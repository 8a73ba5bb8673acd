/** A point that is changed in place, so that a million of them allocate nothing. */
export interface Point {
  x: number;
  y: number;
}

/**
 * Between longitude and latitude in degrees and a system's own coordinates, without its false origin.
 * A point that is off the map becomes NaN.
 */
export interface Projection {
  forward(point: Point): void;
  inverse(point: Point): void;
}

/** The axes of an ellipsoid, in metres. */
export interface Axes {
  readonly a: number;
  readonly b: number;
}

export const radians = Math.PI / 180;

/** Into -180 to 180, leaving both ends where they are. */
export const wrapLongitude = (degrees: number) =>
  Math.abs(degrees) <= 180 + 1e-10 ? degrees : degrees - 360 * Math.round(degrees / 360);
