export type Vector = Float64Array;

export function dot(a: Vector, b: Vector): number {
  // Separate sums do not wait for each other.
  let [first, second, third, fourth] = [0, 0, 0, 0];
  let i = 0;
  for (; i + 3 < a.length; i += 4) {
    first += a[i] * b[i];
    second += a[i + 1] * b[i + 1];
    third += a[i + 2] * b[i + 2];
    fourth += a[i + 3] * b[i + 3];
  }
  for (; i < a.length; i++) first += a[i] * b[i];
  return first + second + third + fourth;
}

/** Adds a multiple of a vector to `sum`. */
export function addScaled(sum: Vector, factor: number, vector: Vector): void {
  for (let i = 0; i < sum.length; i++) sum[i] += factor * vector[i];
}
