// What a reducer is, and the partial states that pass between tasks.
import { type CodeOrigin, type Defined, define } from "../expression/registry.js";
import { updateInPlace } from "../simd/in-place.js";

/** A reducer's running values. Each column has an entry for each cell of the result. */
export type Columns = readonly Float64Array[];

/** All that some cells have gathered. The arrays may be changed, or given as the result. */
export interface Gathered {
  readonly columns: Columns;
  /** How many values each cell has had. */
  readonly counts: Float64Array;
  readonly weighted: boolean;
  /** For each input, the columns of the reducer's `alone`. It is absent if no value stood alone. */
  readonly alone?: readonly Columns[] | undefined;
}

export interface ReducerOutput {
  readonly values: Float64Array;
  readonly mask?: Uint8Array | undefined;
}

/** A statistic that can be gathered value by value, in parts. */
export interface Reducer<Params = unknown> {
  /** How many arrays it reads. A position counts only where none of them is missing. */
  readonly inputs: number;
  /** How many numbers it gives for each cell; 1 by default. */
  readonly outputs?: number;
  /** Gives a result for a cell that has had no values, which is otherwise missing. */
  readonly allowsEmpty?: boolean;
  /** A reducer of one input, which gathers each input's values where another's are missing. */
  readonly alone?: Reducer;
  /** @internal The number of a loop in assembly/accumulate.ts that does what `accumulate` does. */
  readonly loop?: number;
  /** The value that each column starts with. */
  columns(weighted: boolean): readonly number[];
  /** Adds one position to a cell. `values` has a number for each input. Without weights, `weight` is 1. */
  accumulate(columns: Columns, cell: number, values: Float64Array, weight: number): void;
  /** Adds a part, which it must not change, to the total of the parts before it. */
  combine(total: Columns, part: Columns): void;
  finish(gathered: Gathered, params: Params): readonly ReducerOutput[];
}

/** Defines a reducer. Call it at the top level of a module, with `url: import.meta.url`. */
export const defineReducer = <Params>(origin: CodeOrigin, reducer: Reducer<Params>): Defined<Reducer<Params>> =>
  define(origin, reducer);

export interface State {
  readonly columns: Columns;
  /** How many fewer values each cell has had than it was due. It is absent if that is none. */
  readonly shortfall?: Float64Array | undefined;
  readonly alone?: readonly Columns[] | undefined;
}

export const startColumns = (reducer: Reducer, weighted: boolean, cells: number): Columns =>
  reducer.columns(weighted).map((start) => new Float64Array(cells).fill(start));

const copyColumns = (columns: Columns) => columns.map((column) => column.slice());

export function copyState({ columns, shortfall, alone }: State): State {
  return { columns: copyColumns(columns), shortfall: shortfall?.slice(), alone: alone?.map(copyColumns) };
}

/** Adds a later part to a total, which is used up. The part is neither changed nor kept. */
export function combineStates(reducer: Reducer, total: State, part: State): State {
  reducer.combine(total.columns, part.columns);
  if (total.shortfall && part.shortfall) updateInPlace("add", total.shortfall, part.shortfall);
  for (const [input, columns] of (total.alone ?? []).entries()) {
    if (part.alone) reducer.alone?.combine(columns, part.alone[input]);
  }
  return {
    columns: total.columns,
    shortfall: total.shortfall ?? part.shortfall?.slice(),
    alone: total.alone ?? part.alone?.map(copyColumns),
  };
}
