// Runs a compiled program over the tiles of one block, a strip at a time.
import type { DType } from "../array/dtype.js";
import { type Shape, sizeOf } from "../array/ndarray.js";
import type { StoredTile } from "../expression/node.js";
import type { Simd } from "../simd/memory.js";
import type { Compiled } from "./compile.js";
import { type Register, Registers } from "./registers.js";
import { Source } from "./source.js";

/** A tile that `isLoadable`, and the dtype that it decodes to. */
export interface Input {
  readonly tile: StoredTile;
  readonly dtype: DType;
}

export class Machine {
  readonly registers: Registers;
  /** To have a strip written elsewhere, change its own addresses before running. */
  readonly result: Register;
  readonly #steps: Compiled["steps"];
  readonly #sources: readonly Source[];

  /** It uses `Registers.bytesFor(compiled.registers)` from `base`. */
  constructor(compiled: Compiled, simd: Simd, base: number, inputs: readonly Input[], shape: Shape) {
    this.registers = new Registers(simd, base, compiled.registers, sizeOf(shape));
    this.result = this.registers.list[0];
    this.#steps = compiled.steps;
    this.#sources = inputs.map(({ tile, dtype }) => new Source(tile, dtype, shape));
  }

  /** Sets `result` to at most `REGISTER_VALUES` values, from the `start`th in row-major order. */
  run(start: number, count: number): void {
    const { registers } = this;
    const { list } = registers;
    registers.start = start;
    registers.count = count;
    for (const { run, to, operands } of this.#steps) {
      run(registers, list[to], list[operands[0]], list[operands[1]], list[operands[2]], this.#sources);
    }
  }
}
