const FINEST = 8192;

/** The latitude of a row of the Gaussian grid with `n` rows between pole and equator, counted from the north. */
function gaussianLatitude(n: number, row: number): number {
  if (row >= n) return -gaussianLatitude(n, 2 * n - 1 - row);
  const degree = 2 * n;
  // Newton's method on the Legendre polynomial, from Tricomi's estimate of its root.
  let x = (1 - (degree - 1) / (8 * degree ** 3)) * Math.cos((Math.PI * (row + 0.75)) / (degree + 0.5));
  for (let turn = 0, step = 1; turn < 10 && Math.abs(step) > 1e-15; turn++) {
    let [below, value] = [1, x];
    for (let k = 2; k <= degree; k++) {
      const next = ((2 * k - 1) * x * value - (k - 1) * below) / k;
      below = value;
      value = next;
    }
    step = (value * (1 - x * x)) / (degree * (below - x * value));
    x -= step;
  }
  return (Math.asin(x) * 180) / Math.PI;
}

/** The `count` Gaussian latitudes from `first` to `last`, if the grid has such a run to within a tenth of a row. */
export function gaussianLatitudes(n: number, first: number, last: number, count: number): Float64Array | undefined {
  if (!Number.isInteger(n) || n < 1 || n > FINEST) return undefined;
  const spacing = 180 / (2 * n + 0.5);
  const [from, to] = [first, last].map((latitude) => Math.round((90 - latitude) / spacing - 0.75));
  if (Math.min(from, to) < 0 || Math.max(from, to) >= 2 * n || Math.abs(to - from) !== count - 1) return undefined;
  const isNear = (row: number, latitude: number) => Math.abs(gaussianLatitude(n, row) - latitude) < spacing / 10;
  if (!isNear(from, first) || !isNear(to, last)) return undefined;
  const latitudes = new Float64Array(count);
  const isSymmetric = from + to === 2 * n - 1;
  for (let i = 0; i < count; i++) {
    latitudes[i] =
      isSymmetric && i >= count / 2 ? -latitudes[count - 1 - i] : gaussianLatitude(n, from + Math.sign(to - from) * i);
  }
  return latitudes;
}
