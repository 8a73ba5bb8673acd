// A pass takes its tiles in turn. Over a network, the next ones are read meanwhile, or each would cost a round trip.
import { sameShape } from "../array/ndarray.js";
import { type AnyArray, isLazy, type TaskContext } from "../expression/node.js";
import { operandsOf, type ReduceNode } from "./cells.js";
import { layoutOf, type Reading } from "./layout.js";

const MOST_TILES_AHEAD = 8;
const MOST_BYTES_AHEAD = 16 << 20;

export class TilesAhead {
  readonly #arrays: readonly AnyArray[];
  readonly #depth: number;
  readonly #reading: Reading;
  readonly #end: number;
  readonly #context: TaskContext;
  readonly #begun = new Map<number, TaskContext>();

  /** `end` is one past the last tile of the pass. */
  constructor(nodes: readonly ReduceNode[], reading: Reading, end: number, context: TaskContext) {
    const whole = (node: ReduceNode) => node.inputs.filter(({ shape }) => sameShape(shape, operandsOf(node).shape));
    const { tileValues, footprint } = layoutOf(nodes[0]);
    const room = Math.min(MOST_BYTES_AHEAD, nodes[0].params.budget / 8);
    this.#arrays = [...new Set(nodes.flatMap(whole))].filter(isLazy);
    this.#depth = Math.min(MOST_TILES_AHEAD, Math.floor(room / (tileValues * footprint * nodes.length)));
    this.#reading = reading;
    this.#end = end;
    this.#context = context;
  }

  /** The context through which to read this tile. Tiles are asked for in order. */
  contextFor(index: number): TaskContext {
    for (let next = index + 1; next <= index + this.#depth && next < this.#end; next++) {
      if (this.#begun.has(next)) continue;
      const context = this.#context.forReadingAhead(this.#arrays);
      if (!context) break;
      this.#begun.set(next, context);
      // A failure is raised when the tile's turn comes.
      for (const array of this.#arrays) context.read(array, this.#reading.tileAt(next)).catch(() => undefined);
    }
    const context = this.#begun.get(index) ?? this.#context;
    this.#begun.delete(index);
    return context;
  }
}
