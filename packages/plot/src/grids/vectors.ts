// Points on the sphere as unit vectors, three numbers each, which know no date line and no poles.
export const RADIANS = Math.PI / 180;

/** The longitude and latitude of the vector at a position. It may have any length. */
export function toDegrees(vectors: ArrayLike<number>, i: number): [number, number] {
  const [x, y, z] = [vectors[3 * i], vectors[3 * i + 1], vectors[3 * i + 2]];
  return [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS];
}

export function normalize(vectors: Float64Array): Float64Array {
  for (let at = 0; at < vectors.length; at += 3) {
    const length = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
    for (let part = 0; part < 3; part++) vectors[at + part] /= length;
  }
  return vectors;
}

export const squaredDistance = (a: Float64Array, i: number, b: Float64Array, j: number): number =>
  (a[3 * i] - b[3 * j]) ** 2 + (a[3 * i + 1] - b[3 * j + 1]) ** 2 + (a[3 * i + 2] - b[3 * j + 2]) ** 2;
