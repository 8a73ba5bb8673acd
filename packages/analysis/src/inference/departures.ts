// A field's departures from its mean as a matrix, with a row for each time, that need not fit in memory.
import { type AnyArray, type ComputeOptions, isLazy, type NdArray, streamBlocks } from "@cubes/lazy";
import { addScaled, dot, type Vector } from "./vectors.js";

export class Departures {
  readonly #array: AnyArray;
  readonly #means: Vector;
  readonly #options: ComputeOptions;

  /** `array` is of floats, on times and cells. A missing value departs by nothing. */
  constructor(array: AnyArray, means: Vector, options: ComputeOptions) {
    this.#array = array;
    this.#means = means;
    this.#options = options;
  }

  async *#blocks(): AsyncGenerator<{ box: { start: readonly number[] }; result: NdArray }> {
    const array = this.#array;
    this.#options.signal?.throwIfAborted();
    if (isLazy(array)) yield* streamBlocks([{ array, transient: true }], this.#options);
    else yield { box: { start: [0, 0] }, result: array };
  }

  /** One pass. `use` is given each stretch of a row, times each cell's scale, and the matching part of `ofCells`. */
  async #eachRow(
    scales: Vector,
    ofCells: readonly Vector[],
    use: (row: Vector, time: number, parts: Vector[]) => void,
  ) {
    for await (const { box, result } of this.#blocks()) {
      const [[firstTime, firstCell], [times, cells]] = [box.start, result.shape];
      const [means, factors, ...parts] = [this.#means, scales, ...ofCells].map((vector) =>
        vector.subarray(firstCell, firstCell + cells),
      );
      const [values, mask, row] = [result.values as Float32Array | Float64Array, result.mask, new Float64Array(cells)];
      for (let time = 0; time < times; time++) {
        for (let cell = 0, at = time * cells; cell < cells; cell++, at++) {
          row[cell] = factors[cell] === 0 || mask?.[at] ? 0 : (values[at] - means[cell]) * factors[cell];
        }
        use(row, firstTime + time, parts);
      }
    }
  }

  /** The series that each pattern makes. */
  async project(scales: Vector, patterns: readonly Vector[]): Promise<Vector[]> {
    const series = patterns.map(() => new Float64Array(this.#array.shape[0]));
    await this.#eachRow(scales, patterns, (row, time, parts) => {
      for (let i = 0; i < parts.length; i++) series[i][time] += dot(row, parts[i]);
    });
    return series;
  }

  /** The pattern that each series makes. */
  async composite(scales: Vector, series: readonly Vector[]): Promise<Vector[]> {
    const patterns = series.map(() => new Float64Array(this.#array.shape[1]));
    await this.#eachRow(scales, patterns, (row, time, parts) => {
      for (let i = 0; i < parts.length; i++) addScaled(parts[i], series[i][time], row);
    });
    return patterns;
  }

  async sumOfSquares(scales: Vector): Promise<number> {
    let sum = 0;
    await this.#eachRow(scales, [], (row) => {
      sum += dot(row, row);
    });
    return sum;
  }
}
