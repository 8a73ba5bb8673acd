// Sorts fields into the series that core merges without a cube for each.
import type { Coord, FieldSeries } from "@cubes/core";
import type { PPField } from "../fields/field.js";
import { holdsWholeNumbers } from "../fields/header.js";
import { cubeOf, fileOf, type Meaning } from "./meaning.js";
import type { Phenomenon } from "./phenomenon.js";
import type { Level } from "./vertical.js";

/** The meanings of like fields, with a list for each thing in which they may differ. */
class Columns {
  readonly #first: Meaning;
  readonly #fields: PPField[] = [];
  readonly #places: number[] = [];
  readonly #times: (readonly Coord[])[] = [];
  readonly #levels: Level[] = [];
  readonly #members: (readonly Coord[])[] = [];
  readonly #surfaces: (Coord | undefined)[] = [];

  constructor(first: Meaning) {
    this.#first = first;
  }

  suits({ field, times, level, member, surface }: Meaning): boolean {
    const first = this.#first;
    return (
      times.length === first.times.length &&
      level.coords.length === first.level.coords.length &&
      member.length === first.member.length &&
      !surface === !first.surface &&
      // These settle the dtype.
      field.lbpack === first.field.lbpack &&
      field.origin?.wordSize === first.field.origin?.wordSize &&
      holdsWholeNumbers(field.words) === holdsWholeNumbers(first.field.words)
    );
  }

  add({ field, times, level, member, surface }: Meaning, place: number): void {
    this.#fields.push(field);
    this.#places.push(place);
    this.#times.push(times);
    this.#levels.push(level);
    this.#members.push(member);
    this.#surfaces.push(surface);
  }

  toSeries(): FieldSeries {
    const [first, fields] = [this.#first, this.#fields];
    return {
      files: fields.map(fileOf),
      places: this.#places,
      keys: [
        ...first.grid.auxCoords.map(() => fields.map(() => first.grid)),
        ...first.times.map(() => this.#times),
        ...first.level.coords.map(() => this.#levels),
        ...first.member.map(() => this.#members),
        ...(first.surface ? [this.#surfaces] : []),
      ],
      dataAt: (i) => fields[i].data,
      cubeAt: (i) =>
        cubeOf({
          ...first,
          field: fields[i],
          times: this.#times[i],
          level: this.#levels[i],
          member: this.#members[i],
          surface: this.#surfaces[i],
        }),
    };
  }
}

export class SeriesSorter {
  readonly #byPhenomenon = new Map<Phenomenon, Map<unknown, Columns[]>>();
  readonly #all: Columns[] = [];
  #count = 0;

  add(meaning: Meaning): void {
    const byGrid = this.#byPhenomenon.get(meaning.phenomenon) ?? new Map<unknown, Columns[]>();
    const candidates = byGrid.get(meaning.grid) ?? [];
    let columns = candidates.find((candidate) => candidate.suits(meaning));
    if (!columns) {
      columns = new Columns(meaning);
      this.#all.push(columns);
      this.#byPhenomenon.set(meaning.phenomenon, byGrid.set(meaning.grid, [...candidates, columns]));
    }
    columns.add(meaning, this.#count++);
  }

  finish(): FieldSeries[] {
    return this.#all.map((columns) => columns.toSeries());
  }
}
