// `-o 'out_{year}.nc'`: a file for each value of the fields in the name.
import { existsSync, mkdirSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import type { Cube } from "@cubes/core";
import { type ComputeOptions, CubesError, type Key } from "@cubes/lazy";
import { isRemote, locate } from "@cubes/lazy/plugin";
import { UsageError } from "../terminal.js";
import { withComputed } from "./hold.js";
import { labelsOf, safely } from "./labels.js";

const FIELD = /\{([^{}]+)\}/g;
const MOST_FILES = 100_000;

interface Part {
  readonly keys: readonly Key[];
  readonly values: ReadonlyMap<string, string>;
}

const keyOf = (positions: readonly number[]): Key =>
  positions.every((at, i) => at === positions[0] + i)
    ? { start: positions[0], stop: positions[0] + positions.length }
    : positions;

/** The parts of a cube that have one value for every field. They keep all its dimensions, so they join up again. */
async function partsOf(cube: Cube, fields: readonly string[]): Promise<Part[]> {
  const all = await Promise.all(fields.map(async (field) => ({ field, ...(await labelsOf(cube, field)) })));
  const valuesAt = (dim: number | undefined, at: number) =>
    all.filter((labels) => labels.dim === dim).map(({ field, texts }) => [field, texts[at]] as const);
  let parts: Part[] = [{ keys: cube.shape.map(() => null), values: new Map(valuesAt(undefined, 0)) }];
  for (const dim of new Set(all.flatMap((labels) => labels.dim ?? []))) {
    const groups = new Map<string, number[]>();
    for (let at = 0; at < cube.shape[dim]; at++) {
      const id = JSON.stringify(valuesAt(dim, at));
      if (!groups.get(id)?.push(at)) groups.set(id, [at]);
    }
    if (parts.length * groups.size > MOST_FILES) throw new UsageError(`-o would make more than ${MOST_FILES} files`);
    parts = parts.flatMap(({ keys, values }) =>
      [...groups.values()].map((positions) => ({
        keys: keys.with(dim, keyOf(positions)),
        values: new Map([...values, ...valuesAt(dim, positions[0])]),
      })),
    );
  }
  return parts;
}

interface File {
  readonly path: string;
  /** The fields' values, before they were made safe. */
  readonly id: string;
  readonly parts: { readonly cube: number; readonly keys: readonly Key[] }[];
}

async function planFiles(cubes: readonly Cube[], pattern: string): Promise<File[]> {
  const fields = [...new Set([...pattern.matchAll(FIELD)].map(([, field]) => field))];
  const files = new Map<string, File>();
  for (const [cube, whole] of cubes.entries()) {
    for (const { keys, values } of await partsOf(whole, fields)) {
      const path = pattern.replace(FIELD, (_, field: string) => safely(values.get(field) ?? ""));
      const id = fields.map((field) => values.get(field)).join(", ");
      // Some file systems do not tell capitals apart.
      const file = files.get(path.toLowerCase()) ?? { path, id, parts: [] };
      if (file.id !== id) throw new UsageError(`-o gives both "${file.id}" and "${id}" the name ${path}`);
      file.parts.push({ cube, keys });
      files.set(path.toLowerCase(), file);
    }
  }
  return [...files.values()];
}

/** The path in the file system, if it is there and not in a store such as S3. */
const localPath = (location: string) => (isRemote(location) ? undefined : locate(location).location);

/** One name for a file, whichever links lead to it. */
function identityOf(location: string): string {
  const path = localPath(location);
  return path !== undefined && existsSync(path) ? realpathSync.native(path) : location.replace(/\/+$/, "");
}

interface SplitOptions {
  readonly compute: ComputeOptions;
  /** Whether each part can be computed from its own part of the input. */
  readonly isLocal: boolean;
  readonly overwrite: boolean | undefined;
  save(cubes: readonly Cube[], path: string): Promise<void>;
}

export async function saveSplit(cubes: readonly Cube[], pattern: string, options: SplitOptions): Promise<void> {
  const files = await planFiles(cubes, pattern);
  const existing = files.find(({ path }) => options.overwrite === false && existsSync(path));
  if (existing) throw new CubesError("exists", "the file already exists", { file: existing.path });
  const hasFolders = dirname(pattern).includes("{");
  async function saveAll(sources: readonly Cube[]): Promise<void> {
    for (const { path, parts } of files) {
      const local = localPath(path);
      if (hasFolders && local !== undefined) mkdirSync(dirname(local), { recursive: true });
      await options.save(
        parts.map(({ cube, keys }) => sources[cube].index(...keys)),
        path,
      );
    }
  }
  if (files.length === 1) return saveAll(cubes);
  const inputs = new Set(cubes.flatMap(({ origin }) => origin).map(identityOf));
  if (files.some(({ path }) => inputs.has(identityOf(path)))) {
    // Once an input is replaced, neither its values nor its coordinates can be read.
    const located = await Promise.all(Array.from(cubes, (cube) => cube.computeCoords(options.compute)));
    return withComputed(located, options.compute, saveAll);
  }
  // An anomaly's mean, say, would be worked out again for each file.
  return options.isLocal ? saveAll(cubes) : withComputed(cubes, options.compute, saveAll);
}
