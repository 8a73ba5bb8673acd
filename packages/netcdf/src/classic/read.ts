import type { Dataset, Variable } from "@cubes/cf";
import type { ByteSource } from "@cubes/lazy";
import { allocate, contiguousArray } from "@cubes/lazy/plugin";
import { corrupt, truncated } from "../limits.js";
import { numericType } from "../types.js";
import { type ClassicHeader, readClassicHeader } from "./header.js";
import { type Placement, recordStride, slabSize, type Version } from "./layout.js";

export interface ClassicFile {
  readonly dataset: Dataset;
  readonly version: Version;
  /** One for each of the dataset's variables. */
  readonly placements: readonly Placement[];
  readonly stride: number;
}

function placementsOf({ dimensions, variables }: ClassicHeader): Placement[] {
  if (dimensions.filter(({ length }) => length === 0).length > 1) throw corrupt("it has two unlimited dimensions");
  return variables.map(({ name, dimensionIds, type, begin }) => {
    const shape = dimensionIds.map((id) => dimensions[id]?.length);
    if (shape.some((length, axis) => length === undefined || (length === 0 && axis > 0))) {
      throw corrupt(`the variable "${name}" has impossible dimensions`);
    }
    const isRecord = shape[0] === 0;
    const size = slabSize(type, shape, isRecord);
    if (!Number.isSafeInteger(size)) throw corrupt(`the variable "${name}" is impossibly large`);
    return { begin, size, isRecord };
  });
}

/** The format has no checksum, but most damage to a size or an offset makes two things claim the same bytes. */
export function checkOverlaps(
  variables: readonly { readonly name: string }[],
  placements: readonly Placement[],
  stride: number,
  headerSize: number,
): void {
  const order = placements.map((_, i) => i).sort((a, b) => placements[a].begin - placements[b].begin);
  let end = headerSize;
  let firstRecord: number | undefined;
  for (const i of order) {
    const { begin, size, isRecord } = placements[i];
    if (isRecord) firstRecord ??= begin;
    const strays = firstRecord !== undefined && (!isRecord || begin + size > firstRecord + stride);
    if (begin < end || strays) throw corrupt(`the variable "${variables[i].name}" overlaps other content`);
    end = begin + size;
  }
}

export async function readClassic(source: ByteSource): Promise<ClassicFile> {
  const header = await readClassicHeader(source);
  const placements = placementsOf(header);
  const stride = recordStride(placements);
  const firstEnd = placements.reduce((end, p) => (p.isRecord ? Math.max(end, p.begin + p.size) : end), 0);
  const records = header.records ?? (stride > 0 ? Math.max(0, Math.floor((source.size - firstEnd) / stride) + 1) : 0);
  // Some writers give every record variable the same offset until there is a record.
  const occupied = placements.map((p) => (p.isRecord && records === 0 ? { ...p, size: 0 } : p));
  checkOverlaps(header.variables, occupied, stride, header.size);
  const needed = occupied.reduce((most, { begin, size, isRecord }) => {
    return size === 0 ? most : Math.max(most, begin + size + (isRecord ? (records - 1) * stride : 0));
  }, 0);
  if (needed > source.size) throw truncated(source.size, needed);

  const dimensions = header.dimensions.map(({ name, length }) =>
    length === 0 ? { name, length: records, unlimited: true } : { name, length },
  );
  const variables = header.variables.map(({ name, dimensionIds, attributes, type }, i): Variable => {
    const [dtype, shape] = [numericType(type), dimensionIds.map((id) => dimensions[id].length)];
    const { begin: offset, isRecord } = placements[i];
    const layout = { source: source.ref, offset, littleEndian: false, ...(isRecord && { recordStride: stride }) };
    const data = shape.includes(0)
      ? { dtype, shape, values: allocate(dtype, 0) }
      : contiguousArray({ ...layout, dtype, shape });
    const names = dimensionIds.map((id) => dimensions[id].name);
    return { name, dimensions: names, dtype: type, attributes, data, defaultFill: true };
  });
  const dataset = { name: "", dimensions, variables, attributes: header.attributes, groups: [] };
  return { dataset, version: header.version, placements, stride };
}
