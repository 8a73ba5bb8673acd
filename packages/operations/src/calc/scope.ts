// What the names in a formula stand for.
import { type Category, categorise } from "@cubes/analysis";
import { type Coord, Cube } from "@cubes/core";
import { broadcast } from "@cubes/lazy";
import { namesOf } from "../errors.js";
import { MISSING, refuse, type Value } from "./values.js";

const CONSTANTS = new Map<string, Value>([
  ["missing", MISSING],
  ["pi", { value: Math.PI }],
]);

const DATE_PARTS = new Map<string, Category>([
  ["year", "year"],
  ["month", "month_number"],
  ["day", "day_of_month"],
  ["hour", "hour"],
  ["day_of_year", "day_of_year"],
]);

/** A coordinate's value at every cell of a cube, so that any two line up. */
function fieldOf(cube: Cube, coord: Coord, like: Cube): Cube {
  const data = broadcast(cube.alignedPoints(coord), cube.shape);
  return new Cube({ ...like.parts, ancillaryVariables: [], data, units: coord.units, longName: coord.name });
}

export class Scope {
  readonly #inputs: readonly Cube[];
  readonly #named: ReadonlyMap<string, Cube>;
  readonly assigned = new Map<string, Value>();

  constructor(inputs: readonly Cube[], named: ReadonlyMap<string, Cube>) {
    this.#inputs = inputs;
    this.#named = named;
  }

  get names(): string[] {
    const coords = [...this.#inputs, ...this.#named.values()].flatMap((cube) => cube.coords());
    const all = [...this.assigned.keys(), ...this.#named.keys(), ...[...this.#inputs, ...coords].flatMap(namesOf)];
    return [...new Set(all)];
  }

  /** The input that has this name. */
  input(name: string): Cube | undefined {
    const named = this.#named.get(name);
    if (named) return named;
    const byVariable = this.#inputs.filter(({ varName }) => varName === name);
    const found = byVariable.length > 0 ? byVariable : this.#inputs.filter((cube) => cube.tryExtract(name));
    if (found.length > 1)
      throw refuse(`${found.length} cubes are named ${name}; select one first, or name each as an input`);
    return found[0];
  }

  /** `mentioned` are all the names in the formula. Coordinates come from the cubes among those, if they have them. */
  find(name: string, mentioned: readonly string[]): Value | undefined {
    return this.assigned.get(name) ?? this.input(name) ?? this.#coord(name, mentioned) ?? CONSTANTS.get(name);
  }

  #coord(typed: string, mentioned: readonly string[]): Cube | undefined {
    const [name, part] = typed.split(".");
    const used = mentioned
      .map((other) => this.assigned.get(other) ?? this.input(other))
      .filter((one) => one instanceof Cube);
    const holders = (cubes: readonly Cube[]) =>
      cubes.filter((cube) => cube.findCoord(name)).sort((a, b) => b.ndim - a.ndim);
    const [cube] = [...holders(used), ...holders([...this.#inputs, ...this.#named.values()])];
    if (!cube) return undefined;
    if (part === undefined) return fieldOf(cube, cube.coord(name), cube);
    const category = DATE_PARTS.get(part);
    if (!category) throw refuse(`the parts of a date are ${[...DATE_PARTS.keys()].join(", ")}`);
    const labelled = categorise(cube, name, category, { name: typed });
    return fieldOf(labelled, labelled.coord(typed), cube);
  }
}
