// Zones pick their values out of a tile, so that each is one weighted run however it is scattered.
import type { Box } from "../array/box.js";
import { type Shape, sizeOf, stridesOf } from "../array/ndarray.js";
import { type Room, STRIP_VALUES, type Strip } from "../program/tile-reader.js";
import { padded } from "./accumulate.js";
import type { CellMap } from "./cells.js";
import { type Feed, multiples, outerSums, type TilePlan } from "./runs.js";

type ZoneMap = CellMap & { kind: "zones" };

/** No more than a strip of one zone's members: where they lie in a tile, and their weights. */
interface Piece {
  readonly zone: number;
  readonly offsets: Int32Array;
  readonly weights: Float64Array;
}

const VALUE_BYTES = padded(8 * STRIP_VALUES);
const SLOT_BYTES = VALUE_BYTES + padded(STRIP_VALUES);

export class ZoneGatherer {
  readonly #map: ZoneMap;
  readonly #axes: readonly number[];
  readonly #shape: Shape;
  readonly #room: Room;
  #last: { key: string; pieces: Piece[] } | undefined;

  static bytesFor = (inputs: number): number => (inputs + 1) * SLOT_BYTES;

  constructor(map: ZoneMap, axes: readonly number[], shape: Shape, room: Room) {
    this.#map = map;
    this.#axes = axes;
    this.#shape = shape;
    this.#room = room;
  }

  #piecesIn(tile: Box, box: Box): Piece[] {
    const { axis, members, weights } = this.#map;
    const [axes, shape, strides] = [this.#axes, this.#shape, stridesOf(tile.shape)];
    const pieces: Piece[] = [];
    const [found, foundWeights] = [new Int32Array(STRIP_VALUES), new Float64Array(STRIP_VALUES)];
    for (let zone = 0; zone < box.shape[axis]; zone++) {
      const end = members.ends[box.start[axis] + zone];
      for (let member = members.ends[box.start[axis] + zone - 1] ?? 0; member < end; ) {
        let count = 0;
        for (; member < end && count < STRIP_VALUES; member++) {
          let rest = members.positions[member];
          let offset = 0;
          for (let i = axes.length - 1; i >= 0 && offset >= 0; i--) {
            const at = (rest % shape[axes[i]]) - tile.start[axes[i]];
            rest = Math.floor(rest / shape[axes[i]]);
            offset = at >= 0 && at < tile.shape[axes[i]] ? offset + at * strides[axes[i]] : -1;
          }
          found[count] = offset;
          foundWeights[count] = weights[member];
          if (offset >= 0) count++;
        }
        if (count > 0) pieces.push({ zone, offsets: found.slice(0, count), weights: foundWeights.slice(0, count) });
      }
    }
    return pieces;
  }

  /** Copies some of a whole tile's values to a slot of the room, as float64. */
  #gather(from: Strip, double: boolean, first: number, offsets: Int32Array, slot: number): Strip {
    const { buffer, base } = this.#room;
    const [values, mask] = [base + slot * SLOT_BYTES, base + slot * SLOT_BYTES + VALUE_BYTES];
    const source = double ? new Float64Array(buffer, from.values) : new Float32Array(buffer, from.values);
    const target = new Float64Array(buffer, values, offsets.length);
    for (let i = 0; i < offsets.length; i++) target[i] = source[first + offsets[i]];
    if (from.mask === 0) return { values, mask: 0 };
    const bytes = new Uint8Array(buffer);
    for (let i = 0; i < offsets.length; i++) bytes[mask + i] = bytes[from.mask + first + offsets[i]];
    return { values, mask };
  }

  #weigh(given: Strip | undefined, first: number, { offsets, weights }: Piece): Strip {
    const strip = given ? this.#gather(given, true, first, offsets, 0) : { values: this.#room.base, mask: 0 };
    const products = new Float64Array(this.#room.buffer, strip.values, offsets.length);
    if (given) for (let i = 0; i < weights.length; i++) products[i] *= weights[i];
    else products.set(weights);
    return strip;
  }

  /** The feed's readers must be able to give the whole tile as one strip. */
  add({ values, weights, accumulator }: Feed, { tile, box, firstCell, steps }: TilePlan): void {
    const key = `${this.#axes.map((axis) => tile.start[axis])} ${tile.shape}`;
    if (this.#last?.key !== key) this.#last = { key, pieces: this.#piecesIn(tile, box) };
    const size = sizeOf(tile.shape);
    const [sources, given] = [values.map((reader) => reader.strip(0, size)), weights?.strip(0, size)];
    const overKept = (strides: readonly number[]) =>
      strides.map((stride, axis) => multiples(this.#axes.includes(axis) ? 1 : tile.shape[axis], stride));
    const cells = outerSums(firstCell, overKept(steps));
    const zoneStep = stridesOf(box.shape)[this.#map.axis];
    for (const [i, first] of outerSums(0, overKept(stridesOf(tile.shape))).entries()) {
      for (const piece of this.#last.pieces) {
        accumulator.add({
          rows: 1,
          length: piece.offsets.length,
          inputs: sources.map((source, k) => this.#gather(source, values[k].double, first, piece.offsets, k + 1)),
          double: true,
          weights: this.#weigh(given, first, piece),
          weightsPerRow: false,
          cell: cells[i] + piece.zone * zoneStep,
          rowStep: 0,
          alongRows: true,
        });
      }
    }
  }
}
