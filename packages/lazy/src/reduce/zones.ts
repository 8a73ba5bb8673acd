// Zones pick their values out of a tile, so that each is one weighted run however it is scattered.
import type { Box } from "../array/box.js";
import { type Shape, sizeOf, stridesOf } from "../array/ndarray.js";
import { padded } from "../program/registers.js";
import { type Room, STRIP_VALUES, type Strip } from "../program/tile-reader.js";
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

// One loop for each type, since a loop that meets two kinds of array is several times slower.
function pickSingles(into: Float64Array, to: number, singles: Float32Array, from: number, offsets: Int32Array): void {
  for (let i = 0; i < offsets.length; i++) into[to + i] = singles[from + offsets[i]];
}

function pickDoubles(doubles: Float64Array, to: number, from: number, offsets: Int32Array): void {
  for (let i = 0; i < offsets.length; i++) doubles[to + i] = doubles[from + offsets[i]];
}

function pickBytes(bytes: Uint8Array, to: number, from: number, offsets: Int32Array): void {
  for (let i = 0; i < offsets.length; i++) bytes[to + i] = bytes[from + offsets[i]];
}

export class ZoneGatherer {
  readonly #map: ZoneMap;
  readonly #axes: readonly number[];
  readonly #shape: Shape;
  readonly #room: Room;
  readonly #bytes: Uint8Array;
  readonly #singles: Float32Array;
  readonly #doubles: Float64Array;
  #last: { key: string; pieces: Piece[] } | undefined;

  static bytesFor = (inputs: number): number => (inputs + 1) * SLOT_BYTES;

  constructor(map: ZoneMap, axes: readonly number[], shape: Shape, room: Room) {
    this.#map = map;
    this.#axes = axes;
    this.#shape = shape;
    this.#room = room;
    this.#bytes = new Uint8Array(room.buffer);
    this.#singles = new Float32Array(room.buffer);
    this.#doubles = new Float64Array(room.buffer);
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

  /** Copies some of a whole tile's values to a slot of the room, as float64: a row for each of `firsts`. */
  #gather(from: Strip, double: boolean, firsts: ArrayLike<number>, offsets: Int32Array, slot: number): Strip {
    const values = this.#room.base + slot * SLOT_BYTES;
    const mask = from.mask === 0 ? 0 : values + VALUE_BYTES;
    const { length } = offsets;
    for (let row = 0; row < firsts.length; row++) {
      const to = values / 8 + row * length;
      if (double) pickDoubles(this.#doubles, to, from.values / 8 + firsts[row], offsets);
      else pickSingles(this.#doubles, to, this.#singles, from.values / 4 + firsts[row], offsets);
      if (mask !== 0) pickBytes(this.#bytes, mask + row * length, from.mask + firsts[row], offsets);
    }
    return { values, mask };
  }

  #weigh(given: Strip | undefined, firsts: ArrayLike<number>, { offsets, weights }: Piece): Strip {
    const strip = given ? this.#gather(given, true, firsts, offsets, 0) : { values: this.#room.base, mask: 0 };
    const doubles = this.#doubles;
    for (let row = 0, at = strip.values / 8; row < firsts.length; row++, at += weights.length) {
      if (given) for (let i = 0; i < weights.length; i++) doubles[at + i] *= weights[i];
      else doubles.set(weights, at);
    }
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
    const firsts = outerSums(0, overKept(stridesOf(tile.shape)));
    // A small zone costs more to start than to add, so one run takes it at many places, if their cells are evenly spaced.
    const rowStep = cells.length > 1 ? cells[1] - cells[0] : 0;
    const isEven = cells.every((cell, i) => cell === cells[0] + i * rowStep);
    for (const piece of this.#last.pieces) {
      const { length } = piece.offsets;
      const most = isEven ? Math.floor(STRIP_VALUES / length) : 1;
      for (let i = 0; i < firsts.length; i += most) {
        const rows = most >= firsts.length ? firsts : firsts.slice(i, i + most);
        accumulator.add({
          rows: rows.length,
          length,
          inputs: sources.map((source, k) => this.#gather(source, values[k].double, rows, piece.offsets, k + 1)),
          double: true,
          weights: this.#weigh(given, rows, piece),
          weightsPerRow: false,
          cell: cells[i] + piece.zone * zoneStep,
          rowStep,
          alongRows: true,
        });
      }
    }
  }
}
