/** The x and y of some places, as two lists. */
export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

const RADIANS = Math.PI / 180;

/** Longitudes and latitudes in degrees as unit vectors, three numbers each, which know no date line and no poles. */
export function toVectors({ x, y }: Points): Float64Array {
  const vectors = new Float64Array(3 * x.length);
  for (let i = 0; i < x.length; i++) {
    // A latitude beyond the poles is a fill value.
    const radius = Math.abs(y[i]) <= 90.01 ? Math.cos(y[i] * RADIANS) : Number.NaN;
    vectors[3 * i] = radius * Math.cos(x[i] * RADIANS);
    vectors[3 * i + 1] = radius * Math.sin(x[i] * RADIANS);
    vectors[3 * i + 2] = Number.isNaN(vectors[3 * i]) ? Number.NaN : Math.sin(y[i] * RADIANS);
  }
  return vectors;
}

/** The longitudes and latitudes of vectors of any length. */
export function toPlaces(vectors: Float64Array): Points {
  const places = { x: new Float64Array(vectors.length / 3), y: new Float64Array(vectors.length / 3) };
  for (let i = 0; i < places.x.length; i++) {
    const x = vectors[3 * i];
    const y = vectors[3 * i + 1];
    places.x[i] = Math.atan2(y, x) / RADIANS;
    places.y[i] = Math.atan2(vectors[3 * i + 2], Math.sqrt(x * x + y * y)) / RADIANS;
  }
  return places;
}
