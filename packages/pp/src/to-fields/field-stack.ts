import type { Coord, Cube } from "@cubes/core";
import { type AnyArray, type ComputeOptions, reshape, sameShape, stack, transpose } from "@cubes/lazy";
import type { ExtraData } from "../fields/extra-data.js";
import type { PPField } from "../fields/field.js";
import { RMDI, wordIndex } from "../fields/header.js";
import { Draft, refuse, type Warn } from "./draft.js";
import { saveGrid } from "./grid.js";
import { originalsOf } from "./originals.js";
import { saveProcessing, saveQuantity, saveSource } from "./phenomenon.js";
import { planeOf } from "./plane.js";
import { saveTime } from "./time.js";
import { saveLevel, saveMember } from "./vertical.js";

/** Fields of one shape, with their values as one array, which is far cheaper to compute than an array for each. */
export interface FieldStack {
  /** Its last two axes are the rows and columns, and the others count the fields. */
  readonly data: AnyArray;
  readonly headers: readonly Float64Array[];
  readonly extra: ExtraData;
}

export interface Stacking {
  readonly wordSize: 4 | 8;
  /** By default that of the fields that a cube was loaded from, or else the Unified Model's. */
  readonly bmdi?: number;
  /** Whether to give unchanged fields the headers that they were loaded with. */
  readonly keepsHeaders: boolean;
  readonly compute: ComputeOptions;
  readonly warn: Warn;
}

const surfaceOf = (cube: Cube): Coord[] => cube.parts.derived.flatMap(({ terms }) => terms.orog ?? terms.ps ?? []);

/** Reads the coordinates that headers may need, but no reference surface, which may be as large as the data. */
async function withSmallCoords(cube: Cube, options: ComputeOptions): Promise<Cube> {
  let result = cube;
  const surfaces = surfaceOf(cube);
  for (const coord of [...cube.dimCoords, ...cube.auxCoords]) {
    const spansField =
      coord.ndim > 1 && cube.coordDims(coord).some((dim) => /^[XY]$/.test(cube.dimCoordOf(dim)?.axis ?? ""));
    if (coord.isLazy && !spansField && !surfaces.includes(coord))
      result = result.replaceCoord(await coord.compute(options), coord);
  }
  return result;
}

/** A step that is unset may say so by BMDI, so it has to change with that. */
function withBmdi({ words }: PPField, bmdi: number): Float64Array {
  return words.map((word, i) =>
    i >= wordIndex.bzy && i <= wordIndex.bmdi && word === words[wordIndex.bmdi] ? bmdi : word,
  );
}

function stackOf(
  cube: Cube,
  companions: readonly Cube[],
  { wordSize, bmdi, keepsHeaders, warn }: Stacking,
): FieldStack {
  if (cube.dtype === "string") refuse(cube, "its values are text");
  if (cube.shape.includes(0)) refuse(cube, "it is empty");
  const plane = planeOf(cube);
  const draft = new Draft(
    cube,
    plane.coords.flatMap((coord) => cube.coordDims(coord)),
    warn,
  );
  const isLogical = cube.dtype === "bool" || (cube.attribute("STASH") === "m01s00i030" && cube.dtype.includes("int"));
  draft.set({ lbrel: 3, lbuser1: isLogical ? 3 : cube.dtype.includes("int") ? 2 : 1, bmdi: bmdi ?? RMDI, bmks: 1 });
  const { extra, span } = saveGrid(draft, plane, wordSize);
  saveTime(draft, span);
  saveLevel(draft, saveQuantity(draft), plane.codes !== undefined);
  saveMember(draft);
  saveProcessing(draft);
  saveSource(draft);
  for (const surface of surfaceOf(cube)) {
    draft.markUsed(surface);
    if (companions.some((other) => other.name === surface.name)) continue;
    draft.warn(`its "${surface.name}" is not saved; to keep it, save a cube of that name with it`);
  }
  draft.accountForRest();
  const shape = [...draft.outerDims.map((dim) => cube.shape[dim]), ...plane.coords.map((coord) => coord.shape[0])];
  const data = reshape(transpose(cube.data, [...draft.outerDims, ...draft.innerDims]), shape);
  const originals = keepsHeaders ? originalsOf(cube, plane.coords[0], draft.headers) : undefined;
  if (!originals) return { data, headers: draft.headers, extra };
  const headers = originals.map((field) => (bmdi === undefined ? field.words.slice() : withBmdi(field, bmdi)));
  return { data, headers, extra: originals[0].extra };
}

/** The fields of each cube. */
export async function stackCubes(cubes: readonly Cube[], stacking: Stacking): Promise<FieldStack[]> {
  const stacks: FieldStack[] = [];
  for (const cube of cubes) stacks.push(stackOf(await withSmallCoords(cube, stacking.compute), cubes, stacking));
  return stacks;
}

/** Joins neighbouring fields that are alike. */
export function stackFields(fields: readonly PPField[]): FieldStack[] {
  const runs: PPField[][] = [];
  for (const field of fields) {
    const run = runs.at(-1);
    const { data, extra } = run?.[0] ?? field;
    if (run && extra === field.extra && data.dtype === field.data.dtype && sameShape(data.shape, field.data.shape))
      run.push(field);
    else runs.push([field]);
  }
  return runs.map((run) => ({
    data: stack(run.map((field) => field.data)),
    headers: run.map((field) => field.words.slice()),
    extra: run[0].extra,
  }));
}
