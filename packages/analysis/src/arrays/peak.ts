// The greatest value of a spline through evenly spaced values, as Iris defines its peak.

const HIGHEST_DEGREE = 5;
const SAMPLES_PER_VALUE = 100;

/** The B-splines of one degree for `count` points at 0, 1, 2..., with no knot near either end. */
class Basis {
  readonly degree: number;
  readonly #count: number;
  /** The values of the splines that are not zero at the last point evaluated. */
  readonly weights: Float64Array;

  constructor(count: number) {
    this.#count = count;
    this.degree = Math.min(HIGHEST_DEGREE, count - 1);
    this.weights = new Float64Array(this.degree + 1);
  }

  knot(i: number): number {
    if (i <= this.degree) return 0;
    return i >= this.#count ? this.#count - 1 : i - (this.degree + 1) / 2;
  }

  /** Fills `weights` by the Cox-de Boor recurrence, and gives the index of the first spline. */
  evaluate(x: number): number {
    const { degree, weights } = this;
    const span = Math.max(degree, Math.min(this.#count - 1, Math.floor(x + (degree + 1) / 2)));
    weights[0] = 1;
    for (let order = 1; order <= degree; order++) {
      let carried = 0;
      for (let j = 0; j < order; j++) {
        const [left, right] = [this.knot(span + j + 1 - order), this.knot(span + j + 1)];
        const share = weights[j] / (right - left);
        weights[j] = carried + (right - x) * share;
        carried = (x - left) * share;
      }
      weights[order] = carried;
    }
    return span - degree;
  }
}

/** Solves the banded system for the spline's coefficients. It is totally positive, so it needs no pivoting. */
function interpolate(basis: Basis, values: Float64Array): Float64Array {
  const [{ degree }, count] = [basis, values.length];
  const band = new Float64Array(count * (2 * degree + 1));
  const at = (row: number, column: number) => row * 2 * degree + degree + column;
  for (let row = 0; row < count; row++) band.set(basis.weights, at(row, basis.evaluate(row)));
  const solution = values.slice();
  for (let pivot = 0; pivot < count; pivot++) {
    const last = Math.min(count - 1, pivot + degree);
    for (let row = pivot + 1; row <= last; row++) {
      const factor = band[at(row, pivot)] / band[at(pivot, pivot)];
      for (let column = pivot; column <= last; column++) band[at(row, column)] -= factor * band[at(pivot, column)];
      solution[row] -= factor * solution[pivot];
    }
  }
  for (let row = count - 1; row >= 0; row--) {
    const last = Math.min(count - 1, row + degree);
    for (let column = row + 1; column <= last; column++) solution[row] -= band[at(row, column)] * solution[column];
    solution[row] /= band[at(row, row)];
  }
  return solution;
}

function peakOfStretch(values: Float64Array): number {
  let best = values.reduce((a, b) => Math.max(a, b));
  if (values.length < 3 || !values.every(Number.isFinite) || values.every((value) => value === best)) return best;
  const basis = new Basis(values.length);
  const { degree, weights } = basis;
  const coefficients = interpolate(basis, values);
  const step = (values.length - 1) / (SAMPLES_PER_VALUE * values.length - 1);
  for (let span = degree; span < values.length; span++) {
    // A spline stays under its greatest coefficient, so few spans need a look.
    if (coefficients.subarray(span - degree, span + 1).every((value) => value <= best)) continue;
    for (let i = Math.ceil(basis.knot(span) / step); i * step <= basis.knot(span + 1); i++) {
      const first = basis.evaluate(i * step);
      let value = 0;
      for (let j = 0; j <= degree; j++) value += weights[j] * coefficients[first + j];
      best = Math.max(best, value);
    }
  }
  return best;
}

/** NaN cuts the values into stretches, each with a spline of its own. */
export function peakOf(values: Float64Array): number {
  let best = Number.NaN;
  for (let [first, end] = [0, 0]; end <= values.length; end++) {
    if (end < values.length && !Number.isNaN(values[end])) continue;
    if (end > first) best = Math.max(peakOfStretch(values.subarray(first, end)), Number.isNaN(best) ? -Infinity : best);
    first = end + 1;
  }
  return best;
}
