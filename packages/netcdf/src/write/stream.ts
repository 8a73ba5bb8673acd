// Computing the data of many variables in one pass, and handing each block to its place in the file.
import type { WritePlan } from "@cubes/cf";
import {
  type AnyArray,
  type Box,
  type ByteSink,
  blockEncoder,
  type ComputeOptions,
  type Shape,
  sizeOf,
  streamBlocks,
} from "@cubes/lazy";
import { FILTER } from "../chunks/filter-ids.js";
import { type Chunking, type Content, storeBlock } from "./encoder.js";
import { endOfRegion, type Region } from "./region.js";

export interface WriteContext {
  readonly compute: ComputeOptions;
  warn(message: string): void;
}

/** A variable's data, or a part of it, and where it goes. */
export interface Destination {
  readonly name: string;
  readonly plan: WritePlan;
  /** By default, all of the plan's array. */
  readonly array?: AnyArray;
  readonly bigEndian: boolean;
  /** Blocks are multiples of this. Without it, each is the next run of values in row-major order. */
  readonly unit?: Shape;
  readonly chunking?: Chunking;
  /** Where the values go, if that is known ahead. Tasks may then write them, in place of `write`. */
  readonly place?: { readonly sink: ByteSink; readonly region: Region };
  /** Must not keep `content`. */
  write(box: Box, content: Content): Promise<void>;
}

/** Below this, opening the file again for a variable costs more than it saves. */
const FEWEST_DIRECT_VALUES = 1 << 20;

export async function streamData(all: readonly Destination[], { compute, warn }: WriteContext): Promise<void> {
  const destinations = all.filter(({ plan, array = plan.array }) => sizeOf(array.shape) > 0);
  const targets = destinations.map(({ name, plan, array = plan.array, bigEndian, unit, chunking, place }) => {
    const work = chunking?.filters.some(({ id }) => id === FILTER.deflate) ? 40 : 1;
    const isDirect = place && !compute.executor && sizeOf(array.shape) >= FEWEST_DIRECT_VALUES;
    const sink = isDirect ? place.sink.share?.(endOfRegion(place.region)) : undefined;
    const direct = place && sink && { sink, region: place.region };
    const params = { name, encoding: plan.encoding, bigEndian, chunking, direct };
    return {
      array,
      unit,
      sequential: !unit,
      transient: true,
      encoder: blockEncoder({ run: storeBlock, params, work }),
    };
  });
  const findings = new Map<WritePlan, number>();
  for await (const { target, box, result } of streamBlocks(targets, compute)) {
    const { plan, write } = destinations[target];
    findings.set(plan, (findings.get(plan) ?? 0) | result.findings);
    if (result.content) await write(box, result.content);
  }
  for (const [plan, found] of findings) for (const message of plan.warnings(found)) warn(message);
}
