// The leading eigenvectors of a symmetric matrix that is known only by its products. Loaded on demand.
// It is a block Lanczos method with thick restarts: ml-matrix solves the problem within a small basis, which grows by
// the residuals of that solution.
import { CubesError } from "@cubes/lazy";
import { EigenvalueDecomposition } from "ml-matrix";
import { addScaled, dot, type Vector } from "./vectors.js";

/** Further vectors are improved along with those wanted, which costs no further pass and hastens the last of those. */
const SPARE_VECTORS = 6;
const BLOCKS_BEFORE_RESTART = 10;
const MOST_PRODUCTS = 500;
/** A residual is small enough beside its own eigenvalue, or is lost in the rounding of the largest. */
const [TOLERANCE, ROUNDING] = [1e-8, 1e-13];

export interface Eigenpair {
  readonly value: number;
  readonly vector: Vector;
  /** The matrix times the vector. */
  readonly image: Vector;
}

const lengthOf = (vector: Vector) => Math.sqrt(dot(vector, vector));

/** The same on every run. They need only have some part along every eigenvector. */
function startingVectors(count: number, size: number): Vector[] {
  let state = 1;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32 - 0.5;
  };
  return Array.from({ length: count }, () => Float64Array.from({ length: size }, next));
}

/** Unit vectors for what the candidates, which are used up, add to an orthonormal basis. */
function newDirections(basis: readonly Vector[], candidates: readonly Vector[]): Vector[] {
  const found: Vector[] = [];
  for (const vector of candidates) {
    const before = lengthOf(vector);
    // A second round takes away the rounding of the first.
    for (const known of [...basis, ...found, ...basis, ...found]) addScaled(vector, -dot(vector, known), known);
    const after = lengthOf(vector);
    if (after > 1e-10 * before) found.push(vector.map((value) => value / after));
  }
  return found;
}

function combined(vectors: readonly Vector[], factors: readonly number[]): Vector {
  const sum = new Float64Array(vectors[0].length);
  for (const [i, vector] of vectors.entries()) addScaled(sum, factors[i], vector);
  return sum;
}

/** The best approximations within a basis. `lower` is the lower triangle of the matrix in that basis. */
function bestWithin(
  basis: readonly Vector[],
  images: readonly Vector[],
  lower: number[][],
  count: number,
): Eigenpair[] {
  // The library's tests for zero suppose values near 1.
  const scale = Math.max(...lower.map((row, i) => Math.abs(row[i]))) || 1;
  const matrix = lower.map((_, i) => lower.map((_, j) => lower[Math.max(i, j)][Math.min(i, j)] / scale));
  const { realEigenvalues: values, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  const order = [...values.keys()].sort((a, b) => values[b] - values[a]);
  return order.slice(0, count).map((i) => {
    const factors = eigenvectorMatrix.getColumn(i);
    return { value: values[i] * scale, vector: combined(basis, factors), image: combined(images, factors) };
  });
}

function residualOf({ value, vector, image }: Eigenpair): Vector {
  const residual = image.slice();
  addScaled(residual, -value, vector);
  return residual;
}

/** `multiply` gives the matrix, which has `size` rows and no negative eigenvalue, times each of some vectors. */
export async function leadingEigenpairs(
  multiply: (vectors: readonly Vector[]) => Promise<Vector[]>,
  size: number,
  count: number,
): Promise<Eigenpair[]> {
  const block = Math.min(size, count + SPARE_VECTORS);
  let [basis, images, lower]: [Vector[], Vector[], number[][]] = [[], [], []];
  let added = newDirections([], startingVectors(block, size));
  for (let products = 0; products < MOST_PRODUCTS && added.length > 0; products++) {
    for (const [i, image] of (await multiply(added)).entries()) {
      basis.push(added[i]);
      images.push(image);
      lower.push(basis.map((vector) => dot(vector, image)));
    }
    const restarts = basis.length >= BLOCKS_BEFORE_RESTART * block;
    const pairs = bestWithin(basis, images, lower, restarts ? 3 * block : block);
    const residuals = pairs.slice(0, block).map(residualOf);
    const isFound = (i: number) => lengthOf(residuals[i]) <= TOLERANCE * pairs[i].value + ROUNDING * pairs[0].value;
    const wanted = pairs.slice(0, count);
    if (basis.length === size || wanted.every((_, i) => isFound(i))) return wanted;
    if (restarts) {
      [basis, images] = [pairs.map(({ vector }) => vector), pairs.map(({ image }) => image)];
      lower = images.map((image, i) => basis.slice(0, i + 1).map((vector) => dot(vector, image)));
    }
    added = newDirections(
      basis,
      residuals.filter((_, i) => !isFound(i)),
    );
  }
  throw new CubesError("bad-option", `The leading ${count} modes are too much alike to be told apart; ask for fewer`);
}
