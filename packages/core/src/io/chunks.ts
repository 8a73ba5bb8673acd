import { CubesError } from "@cubes/lazy";
import type { Cube } from "../cube/cube.js";
import type { ChunkLength } from "../cube/rearrange.js";
import type { LoadedCube } from "./format.js";

/** A length, the whole dimension, or the chunks that the file has (the default). */
export type ChunkChoice = ChunkLength | "file";

/**
 * Chunk lengths by the name of a dimension or of its coordinate. Under a variable's name, they apply to it alone:
 * `{ time: 12, pr: { time: "whole" }, orog: "file" }`.
 */
export type ChunkControl = Readonly<Record<string, ChunkChoice | Readonly<Record<string, ChunkChoice>>>>;

const isChoice = (value: unknown): value is ChunkChoice =>
  value === "whole" || value === "file" || (Number.isInteger(value) && (value as number) > 0);

export function checkChunkControl(control: ChunkControl): void {
  const isTable = (value: unknown) => typeof value === "object" && value !== null && !Array.isArray(value);
  const valid = (value: unknown) =>
    isChoice(value) || (isTable(value) && Object.values(value as object).every(isChoice));
  if (isTable(control) && Object.values(control).every(valid)) return;
  throw new CubesError("bad-option", 'chunks must give a positive whole number, "whole" or "file" for each name');
}

export function applyChunkControl(
  cubes: readonly Cube[],
  control: ChunkControl,
  loaded: readonly LoadedCube[],
): Cube[] {
  const keyOf = (cube: Cube) => cube.varName ?? cube.name;
  const fileDimensions = new Map(loaded.map(({ cube, dimensionNames = [] }) => [keyOf(cube), dimensionNames]));
  const unused = new Set(Object.keys(control));
  const results = cubes.map((cube) => {
    const names = fileDimensions.get(keyOf(cube)) ?? [];
    const dimOf = (name: string) => {
      const dims = cube.findCoord(name) && cube.coordDims(name);
      if (dims) return dims.length === 1 ? dims[0] : -1;
      // Merging adds dimensions in front. Where some were dropped, the file's names no longer line up.
      return names.includes(name) && names.length <= cube.ndim ? cube.ndim - names.length + names.indexOf(name) : -1;
    };
    const choices = cube.shape.map((): ChunkChoice => "file");
    for (const [name, choice] of Object.entries(control)) {
      if (!isChoice(choice) || dimOf(name) < 0) continue;
      choices[dimOf(name)] = choice;
      unused.delete(name);
    }
    for (const [name, own] of Object.entries(control)) {
      if (!cube.hasName(name) || dimOf(name) >= 0) continue;
      unused.delete(name);
      if (isChoice(own)) choices.fill(own);
      for (const [dimension, choice] of isChoice(own) ? [] : Object.entries(own)) {
        if (dimOf(dimension) < 0)
          throw new CubesError("bad-option", `chunks: "${name}" has no dimension "${dimension}"`);
        choices[dimOf(dimension)] = choice;
      }
    }
    const lengths = choices.map((choice) => (choice === "file" ? null : choice));
    return lengths.every((length) => length === null) ? cube : cube.rechunk(lengths);
  });
  if (unused.size > 0 && cubes.length > 0) {
    throw new CubesError("bad-option", `chunks: no loaded cube has a dimension or the name "${[...unused][0]}"`);
  }
  return results;
}
