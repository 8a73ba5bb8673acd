// Files of a series repeat their grid. Sharing its objects saves time and memory, and lets them compare by identity.
import type { Coord } from "@cubes/core";
import { type AnyArray, isLazy } from "@cubes/lazy";
import { sameAttributes } from "../dataset/attributes.js";
import { sameCoordMetadata } from "../dataset/parts.js";
import { sameValues } from "../dataset/values.js";
import { boundsSourceOf, coordOf } from "./coords.js";
import type { Field } from "./field.js";

function sameArrays(a: AnyArray | undefined, b: AnyArray | undefined): boolean {
  if (!a || !b) return a === b;
  return !isLazy(a) && !isLazy(b) && a.dtype === b.dtype && sameValues(a, b);
}

function areTwins(a: Field | undefined, b: Field | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    !a.hasProblems &&
    !b.hasProblems &&
    sameArrays(a.values, b.values) &&
    a.dims.every((dim, i) => dim.name === b.dims[i].name) &&
    sameAttributes(a.attributes, b.attributes)
  );
}

/** Remembers the latest coordinate of each name. */
export class CoordPool {
  readonly #fields = new Map<string, Field>();
  readonly #coords = new Map<string | undefined, Coord>();

  /** The field as a coordinate, which is not built again if an earlier file has the same variable. */
  coordOf(field: Field): Coord | undefined {
    const earlier = this.#fields.get(field.name);
    if (earlier === field) return coordOf(field);
    if (areTwins(earlier, field) && areTwins(boundsSourceOf(earlier as Field), boundsSourceOf(field)))
      return coordOf(earlier as Field);
    this.#fields.set(field.name, field);
    return coordOf(field);
  }

  /** An earlier coordinate that equals this one, now that it has its coordinate system; otherwise itself. */
  reuse(coord: Coord): Coord {
    const earlier = this.#coords.get(coord.varName);
    if (coord === earlier) return coord;
    const isAlike = earlier?.constructor === coord.constructor && sameArrays(earlier.lazyPoints, coord.lazyPoints);
    if (isAlike && sameArrays(earlier.lazyBounds, coord.lazyBounds) && sameCoordMetadata(earlier, coord))
      return earlier;
    this.#coords.set(coord.varName, coord);
    return coord;
  }
}
