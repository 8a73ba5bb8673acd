// One pass over some tiles, feeding any number of reductions that share a layout.
import { type Box, unbroadcastBox } from "../array/box.js";
import { sizeOf } from "../array/ndarray.js";
import type { AnyArray, TaskContext } from "../expression/node.js";
import { type Room, STRIP_VALUES, TileReader } from "../program/tile-reader.js";
import { Accumulator } from "./accumulate.js";
import { operandsOf, type ReduceNode } from "./cells.js";
import type { Stretch } from "./groups.js";
import { layoutOf, readingOf } from "./layout.js";
import type { State } from "./reducer.js";
import { addAxes, addBins, addGroups, planTile } from "./runs.js";
import { TilesAhead } from "./tiles-ahead.js";
import { type Holder, withRoom } from "./workspace.js";
import { ZoneGatherer } from "./zones.js";

/** The memory that one input of each reduction is read into in turn. What is already there is not read again. */
class Slot {
  bytes = 0;
  readonly #readers: { array: AnyArray; reader: TileReader }[] = [];
  #loaded: { reader: TileReader; key: string } | undefined;

  readerOf(array: AnyArray, options: { tileValues: number; stripValues: number; double: boolean }): TileReader {
    const made = new TileReader(array, options);
    const known = this.#readers.find((own) => own.array === array && own.reader.double === made.double);
    if (known) return known.reader;
    this.#readers.push({ array, reader: made });
    this.bytes = Math.max(this.bytes, made.bytes);
    return made;
  }

  async load(array: AnyArray, reader: TileReader, box: Box, context: TaskContext, room: Room): Promise<void> {
    const key = `${unbroadcastBox(box, array.shape).start} ${box.shape}`;
    if (this.#loaded?.reader === reader && this.#loaded.key === key) return;
    await reader.load(box, context, room);
    this.#loaded = { reader, key };
  }
}

/** What one reduction of a pass needs, before there is memory for it. */
function prepare(node: ReduceNode, box: Box, slots: Slot[]) {
  const operands = operandsOf(node);
  const { reducer, weighted, bins } = operands;
  const { tileValues } = layoutOf(node);
  const hasZones = node.params.map?.kind === "zones";
  const sizes = { tileValues, stripValues: hasZones ? tileValues : Math.min(tileValues, STRIP_VALUES) };
  const needsDouble = (array: AnyArray) => new TileReader(array, sizes).double;
  const double = reducer.inputs > 1 && operands.values.some(needsDouble);
  const readers = node.inputs.map((input, i) => {
    slots[i] ??= new Slot();
    return slots[i].readerOf(input, { ...sizes, double: double || i >= reducer.inputs });
  });
  const state = { reducer, weighted, cells: sizeOf(box.shape), runValues: STRIP_VALUES, isForeseen: !bins };
  const zoneBytes = hasZones ? ZoneGatherer.bytesFor(reducer.inputs) : 0;
  return { node, operands, readers, state, stateBytes: Accumulator.bytesFor(state), zoneBytes };
}

export interface Pass {
  readonly nodes: readonly ReduceNode[];
  /** The cells to gather. */
  readonly box: Box;
  /** Which of their tiles to read. */
  readonly part: Stretch;
}

/** Gives `use` the state of each node. They lie in borrowed memory, which with `hold` lasts until that gives it back. */
export function runPass<T>(
  { nodes, box, part }: Pass,
  context: TaskContext,
  use: (states: State[]) => T,
  hold?: Holder,
): Promise<T> {
  const slots: Slot[] = [];
  const prepared = nodes.map((node) => prepare(node, box, slots));
  const sizes = [...slots.map((slot) => slot.bytes), ...prepared.flatMap((own) => [own.stateBytes, own.zoneBytes])];
  const reading = readingOf(nodes[0], box);

  async function run(room: Room): Promise<T> {
    let { base } = room;
    const take = (bytes: number): Room => {
      base += bytes;
      return { ...room, base: base - bytes };
    };
    const slotRooms = slots.map((slot) => take(slot.bytes));
    const members = prepared.map(({ node, operands, readers, state, stateBytes, zoneBytes }) => {
      const { map, axes } = node.params;
      const { inputs } = operands.reducer;
      const accumulator = new Accumulator(state, take(stateBytes));
      const feed = { values: readers.slice(0, inputs), weights: operands.weights && readers[inputs], accumulator };
      const zones = map?.kind === "zones" ? new ZoneGatherer(map, axes, operands.shape, take(zoneBytes)) : undefined;
      return { node, weights: operands.weights, readers, feed, zones };
    });
    const ahead = new TilesAhead(nodes, reading, part[1], context);
    for (let index = part[0]; index < part[1]; index++) {
      const tile = reading.tileAt(index);
      const ofTile = ahead.contextFor(index);
      for (const { node, weights, readers, feed, zones } of members) {
        const { map } = node.params;
        const plan = planTile(tile, box, node.params, weights?.shape);
        for (const [i, reader] of readers.entries()) {
          const shape = (reader === feed.weights && plan.rowWeights) || tile.shape;
          await slots[i].load(node.inputs[i], reader, { start: tile.start, shape }, ofTile, slotRooms[i]);
        }
        if (zones) zones.add(feed, plan);
        else if (map?.kind === "groups") addGroups(feed, plan, map);
        else if (map) addBins(feed, plan, map.axis, readers[readers.length - 1], room.buffer);
        else addAxes(feed, plan);
      }
    }
    return use(members.map(({ feed }) => feed.accumulator.state));
  }

  const bytes = sizes.reduce((sum, size) => sum + size, 0);
  return withRoom(bytes, run, hold);
}
