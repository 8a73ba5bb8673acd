// Computing the data of many variables in one pass, and handing each block to its place in the file.

import type { WritePlan } from "@cubes/cf";
import {
  type AnyArray,
  type Box,
  type ByteSink,
  type ComputeOptions,
  type Shape,
  sizeOf,
  streamBlocks,
} from "@cubes/lazy";
import { blockEncoder, workersMayWrite } from "@cubes/lazy/plugin";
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

/** Of shorter records, too much would lie in pages that a cluster's workers leave to the saver. */
const SHORTEST_WORKER_RECORD = 1 << 18;

const isLarge = ({ plan, array = plan.array }: Destination) => sizeOf(array.shape) >= FEWEST_DIRECT_VALUES;

async function workersReach(destinations: readonly Destination[], compute: ComputeOptions): Promise<boolean> {
  const file = destinations.find((one) => one.place && isLarge(one))?.place?.sink.share?.(0);
  return file !== undefined && workersMayWrite(file.path, compute);
}

export async function streamData(all: readonly Destination[], { compute, warn }: WriteContext): Promise<void> {
  const destinations = all.filter(({ plan, array = plan.array }) => sizeOf(array.shape) > 0);
  const onWorkers = compute.executor !== undefined && (await workersReach(destinations, compute));
  const canWrite = ({ records }: Region) =>
    !compute.executor || (onWorkers && (records?.size ?? Infinity) >= SHORTEST_WORKER_RECORD);
  const targets = destinations.map((destination) => {
    const { name, plan, array = plan.array, bigEndian, unit, chunking, place } = destination;
    const work = chunking?.filters.some(({ id }) => id === FILTER.deflate) ? 40 : 1;
    const isDirect = place && canWrite(place.region) && isLarge(destination);
    const sink = isDirect ? place.sink.share?.(endOfRegion(place.region)) : undefined;
    const direct = place && sink && { sink, region: place.region, wholePages: onWorkers };
    const params = { name, encoding: plan.encoding, bigEndian, chunking, direct };
    return {
      array,
      unit,
      sequential: !unit,
      transient: true,
      writesTo: sink && onWorkers ? { location: sink.path } : undefined,
      encoder: blockEncoder({ run: storeBlock, params, work }),
    };
  });
  const findings = new Map<WritePlan, number>();
  for await (const { target, box, result } of streamBlocks(targets, compute)) {
    const { plan, place, write } = destinations[target];
    findings.set(plan, (findings.get(plan) ?? 0) | result.findings);
    if (result.content) await write(box, result.content);
    for (const [offset, bytes] of result.ends ?? []) await place?.sink.write(offset, bytes);
  }
  for (const [plan, found] of findings) for (const message of plan.warnings(found)) warn(message);
}
