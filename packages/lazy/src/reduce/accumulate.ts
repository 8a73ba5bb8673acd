export const SUM = 0;
export const LEAST = 1;
export const SPREAD = 2;
export type Family = typeof SUM | typeof LEAST | typeof SPREAD;

/**
 * Adds `rows` rows of `length` floats to a running state: each row to one cell if `alongRows`, else each column to
 * one. Addresses are bytes into one memory, and a `mask` or `weights` of 0 means none. `counts` counts missing values. `columns` is the first cell's
 * first float64 column, and the others follow `stride` bytes apart. `negate` turns the least into the greatest.
 */
export type Accumulate = (
  family: Family,
  double: boolean,
  alongRows: boolean,
  rows: number,
  length: number,
  values: number,
  mask: number,
  weights: number,
  counts: number,
  columns: number,
  stride: number,
  swapped: boolean,
  marker: number,
  otherMarker: number,
  nanMissing: boolean,
  negate: boolean,
) => void;

/** The plain twin of assembly/accumulate.ts, for engines without WebAssembly SIMD. */
export function plainAccumulate(buffer: ArrayBuffer): Accumulate {
  const view = new DataView(buffer);
  const [words, doubles] = [new Uint32Array(buffer), new Float64Array(buffer)];
  return (family, double, alongRows, rows, length, values, mask, weights, counts, columns, stride, ...stored) => {
    const [swapped, marker, otherMarker, nanMissing, negate] = stored;
    for (let at = 0; at < rows * length; at++) {
      let x = double ? view.getFloat64(values + 8 * at, !swapped) : view.getFloat32(values + 4 * at, !swapped);
      const cell = alongRows ? Math.floor(at / length) : at % length;
      const masked = mask !== 0 && view.getUint8(mask + at) !== 0;
      if (masked || x === marker || x === otherMarker || (nanMissing && Number.isNaN(x))) {
        words[counts / 4 + cell]++;
        continue;
      }
      const [first, weight, squares, shift, weightSquares] = [0, 1, 2, 3, 4].map(
        (i) => (columns + i * stride) / 8 + cell,
      );
      if (family === LEAST) {
        doubles[first] = Math.min(doubles[first], negate ? -x : x);
        continue;
      }
      const w = weights === 0 ? 1 : doubles[weights / 8 + at];
      if (weights !== 0) doubles[weight] += w;
      if (family === SPREAD) {
        if (w === 0) continue;
        if (Number.isNaN(doubles[shift])) doubles[shift] = x;
        x -= doubles[shift];
        doubles[squares] += w * x * x;
        if (weights !== 0) doubles[weightSquares] += w * w;
      }
      doubles[first] += w * x;
    }
  };
}
