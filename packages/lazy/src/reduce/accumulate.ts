// Adding runs of values to the state of a reduction, with SIMD where the reducer has a loop.
import { padded } from "../program/registers.js";
import type { Room, Strip } from "../program/tile-reader.js";
import { type Columns, type Reducer, type State, startColumns } from "./reducer.js";

/**
 * assembly/accumulate.ts. Addresses are in bytes, and 0 means none. `union` is room for a mask. `columns` and
 * `missing` are those of the first cell, and columns lie `stride` bytes apart. It says whether the masks of the two
 * inputs differ.
 */
export type Accumulate = (
  loop: number,
  double: boolean,
  rows: number,
  length: number,
  values: number,
  mask: number,
  others: number,
  otherMask: number,
  weights: number,
  weightMask: number,
  weightsPerRow: boolean,
  union: number,
  columns: number,
  missing: number,
  stride: number,
  rowStep: number,
  alongRows: boolean,
) => number;

/** Rows of values that follow one another in memory, and the cells that they go to. */
export interface Run {
  readonly rows: number;
  readonly length: number;
  readonly inputs: readonly Strip[];
  readonly double: boolean;
  /** Always of float64. */
  readonly weights: Strip | undefined;
  readonly weightsPerRow: boolean;
  /** The cell of the first value, and how far on that of each next row is. */
  readonly cell: number;
  readonly rowStep: number;
  /** Whether a whole row goes to one cell. Otherwise its values go to neighbouring cells. */
  readonly alongRows: boolean;
  /** In place of those three, the cell of each value. One whose cell is negative is left out. */
  readonly cells?: Int32Array;
}

export interface StateLayout {
  readonly reducer: Reducer;
  readonly weighted: boolean;
  readonly cells: number;
  /** The most values in a run. */
  readonly runValues: number;
  /** Whether it is known ahead how many values each cell is due. Otherwise none is, and each counts as extra. */
  readonly isForeseen: boolean;
}

const NONE: Strip = { values: 0, mask: 0 };

/** The state of some cells, in borrowed memory. */
export class Accumulator {
  readonly #layout: StateLayout;
  readonly #room: Room;
  readonly #columns: Columns;
  readonly #stride: number;
  readonly #missingAt: number;
  readonly #values: Float64Array;
  readonly #bytes: Uint8Array;
  readonly #singles: Float32Array;
  readonly #doubles: Float64Array;
  #shortfall: Float64Array | undefined;
  #alone: Columns[] | undefined;

  static bytesFor({ reducer, weighted, cells, runValues }: StateLayout): number {
    return (reducer.columns(weighted).length + 1) * padded(8 * cells) + padded(runValues);
  }

  constructor(layout: StateLayout, room: Room) {
    const { reducer, weighted, cells } = layout;
    const { buffer, base } = room;
    this.#layout = layout;
    this.#room = room;
    this.#stride = padded(8 * cells);
    this.#columns = reducer
      .columns(weighted)
      .map((start, i) => new Float64Array(buffer, base + i * this.#stride, cells).fill(start));
    this.#missingAt = base + this.#columns.length * this.#stride;
    this.#values = new Float64Array(reducer.inputs);
    this.#bytes = new Uint8Array(buffer);
    this.#singles = new Float32Array(buffer);
    this.#doubles = new Float64Array(buffer);
  }

  /** It lies in the borrowed memory. */
  get state(): State {
    return { columns: this.#columns, shortfall: this.#shortfall, alone: this.#alone };
  }

  /** Data that is whole never touches this column. */
  #startShortfall(): Float64Array {
    this.#shortfall ??= new Float64Array(this.#room.buffer, this.#missingAt, this.#layout.cells).fill(0);
    return this.#shortfall;
  }

  add(run: Run): void {
    const { loop, alone } = this.#layout.reducer;
    const { simd, base } = this.#room;
    const weights = run.weights ?? NONE;
    if (loop === undefined || !simd || run.cells || (run.weightsPerRow && weights.mask !== 0)) {
      this.#addPlainly(run, true);
      return;
    }
    const first = run.inputs[0];
    const other = run.inputs.length > 1 ? run.inputs[1] : NONE;
    if (first.mask !== 0 || other.mask !== 0 || weights.mask !== 0) this.#startShortfall();
    const masksDiffer = simd.accumulate(
      loop,
      run.double,
      run.rows,
      run.length,
      first.values,
      first.mask,
      other.values,
      other.mask,
      weights.values,
      weights.mask,
      run.weightsPerRow,
      this.#missingAt + this.#stride,
      base + 8 * run.cell,
      this.#missingAt + 8 * run.cell,
      this.#stride,
      run.rowStep,
      run.alongRows,
    );
    if (masksDiffer && alone) this.#addPlainly(run, false);
  }

  /** Without `addsAll`, it adds only the values that stand alone, which the SIMD loops leave. */
  #addPlainly(run: Run, addsAll: boolean): void {
    const { inputs, cells, length, weights = NONE } = run;
    const { reducer, isForeseen } = this.#layout;
    const [bytes, values] = [this.#bytes, this.#values];
    const [floats, size] = run.double ? [this.#doubles, 8] : [this.#singles, 4];
    const firsts = inputs.map((input) => input.values / size);
    const masks = inputs.map((input) => input.mask).filter((mask) => mask !== 0);
    for (let row = 0, at = 0; row < run.rows; row++) {
      for (let i = 0; i < length; i++, at++) {
        const cell = cells ? cells[at] : run.cell + row * run.rowStep + (run.alongRows ? 0 : i);
        let isMissing = false;
        for (let k = 0; k < masks.length; k++) isMissing ||= bytes[masks[k] + at] !== 0;
        if (cell < 0 || !(addsAll || isMissing)) continue;
        const weightAt = run.weightsPerRow ? row : at;
        const weight = weights === NONE ? 1 : this.#doubles[weights.values / 8 + weightAt];
        const isWeighed = weights.mask === 0 || bytes[weights.mask + weightAt] === 0;
        if (isWeighed && !isMissing) {
          for (let k = 0; k < firsts.length; k++) values[k] = floats[firsts[k] + at];
          reducer.accumulate(this.#columns, cell, values, weight);
          if (!isForeseen) this.#startShortfall()[cell]--;
          continue;
        }
        if (addsAll && isForeseen) this.#startShortfall()[cell]++;
        for (let k = 0; reducer.alone && isWeighed && k < inputs.length; k++) {
          if (inputs[k].mask !== 0 && bytes[inputs[k].mask + at] !== 0) continue;
          values[0] = floats[firsts[k] + at];
          reducer.alone.accumulate(this.#startAlone(reducer.alone)[k], cell, values, weight);
        }
      }
    }
  }

  #startAlone(alone: Reducer): Columns[] {
    const { weighted, cells } = this.#layout;
    this.#alone ??= Array.from(this.#values, () => startColumns(alone, weighted, cells));
    return this.#alone;
  }
}
