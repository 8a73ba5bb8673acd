import { type Dataset, type Variable, writePlan } from "@cubes/cf";
import type { ByteSink } from "@cubes/lazy";
import { Builder } from "../bytes/builder.js";
import { roundUp } from "../bytes/numbers.js";
import { tooLarge } from "../limits.js";
import { type FixedType, sizeOfType } from "../types.js";
import { isUnlimited } from "../write/model.js";
import { piecesIn } from "../write/region.js";
import { type Destination, streamData, type WriteContext } from "../write/stream.js";
import { countSize, type Placement, RECORD_COUNT_OFFSET, recordStride, type Version } from "./layout.js";
import { type ClassicFile, checkOverlaps } from "./read.js";
import { layOutClassic, longestDimension } from "./write-header.js";

/** Records up to this size are interleaved in memory, in place of a write for each variable of each. */
const SMALL_RECORD = 1 << 15;
const MOST_BYTES_INTERLEAVED = 64 << 20;

/** Writes the variables, with the first record of each at `firstRecord`. */
async function writeVariables(
  variables: readonly (readonly [Variable, Placement])[],
  { stride, firstRecord, records }: { stride: number; firstRecord: number; records: number },
  sink: ByteSink,
  context: WriteContext,
): Promise<void> {
  const origin = variables.reduce((least, [, p]) => (p.isRecord ? Math.min(least, p.begin) : least), Infinity);
  const [start, length] = [origin + firstRecord * stride, records * stride];
  const held = stride <= SMALL_RECORD && length <= MOST_BYTES_INTERLEAVED ? new Uint8Array(length) : undefined;

  const destinations = variables.map(([variable, { begin, size, isRecord }]): Destination => {
    const region = {
      offset: begin + (isRecord ? firstRecord * stride : 0),
      shape: variable.data.shape,
      itemSize: sizeOfType(variable.dtype as FixedType),
      records: isRecord && size !== stride ? { size, stride } : undefined,
    };
    const image = region.records && held;
    return {
      name: variable.name,
      plan: writePlan(variable),
      bigEndian: true,
      place: image ? undefined : { sink, region },
      async write(box, content) {
        for (const [offset, bytes] of piecesIn(region, box, content as Uint8Array)) {
          if (image) image.set(bytes, offset - start);
          else await sink.write(offset, bytes);
        }
      },
    };
  });
  await streamData(destinations, context);
  const isInterleaved = variables.some(([, { isRecord, size }]) => isRecord && size !== stride);
  if (held && isInterleaved && length > 0) await sink.write(start, held);

  const fixedEnd = variables.reduce(
    (end, [, p]) => (p.isRecord ? end : Math.max(end, p.begin + roundUp(p.size, 4))),
    0,
  );
  const padding = (length > 0 ? start + length : fixedEnd) - sink.size;
  if (padding > 0) await sink.write(sink.size, new Uint8Array(padding));
}

export async function writeClassic(
  dataset: Dataset,
  version: Version,
  sink: ByteSink,
  context: WriteContext,
): Promise<void> {
  const { header, placements } = layOutClassic(dataset, version);
  await sink.write(0, header);
  const variables = dataset.variables.map((variable, i) => [variable, placements[i]] as const);
  const records = dataset.dimensions.find(isUnlimited)?.length ?? 0;
  await writeVariables(variables, { stride: recordStride(placements), firstRecord: 0, records }, sink, context);
}

/** New steps along an unlimited dimension, for every variable that has it. */
export interface Extension {
  readonly dimension: string;
  readonly start: number;
  readonly length: number;
  readonly variables: readonly Variable[];
}

export async function appendClassic(
  { dataset, version, placements, stride }: ClassicFile,
  { start, length, variables }: Extension,
  sink: ByteSink,
  context: WriteContext,
): Promise<void> {
  if (start + length > longestDimension(version)) throw tooLarge(`a CDF-${version} file cannot hold so many records`);
  checkOverlaps(dataset.variables, placements, stride, 0);
  const places = new Map(dataset.variables.map(({ name }, i) => [name, placements[i]]));
  const placed = variables.map((variable) => [variable, places.get(variable.name) as Placement] as const);
  await writeVariables(placed, { stride, firstRecord: start, records: length }, sink, context);
  // The count goes last, so that until then the file is what it was.
  await sink.write(RECORD_COUNT_OFFSET, new Builder().bigEndian(countSize(version), start + length).finish());
}
