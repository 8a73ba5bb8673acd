import { type AnyArray, type ComputeOptions, sizeOf, streamBlocks } from "@cubes/lazy";
import { blockEncoder } from "@cubes/lazy/plugin";
import { formatStatistic, formatValue } from "../snapshot/numbers.js";
import { addTally, EDGE, emptyTally, type Tally, tallyBlock } from "./tally.js";

/** An array as the attributes of its CML element. */
export type ArraySummary = Readonly<Record<string, string | undefined>>;

const hex = (word: number) => (word >>> 0).toString(16).padStart(8, "0");

function summaryOf({ dtype, shape }: AnyArray, tally: Tally): ArraySummary {
  const edges = tally.edges
    .sort(([a], [b]) => a - b)
    .map(([, value]) => (value === null ? "--" : formatValue(value, dtype)));
  const { count, masked, nonFinite } = tally;
  return {
    shape: shape.join(" "),
    dtype,
    checksum: tally.checksum.map(hex).join(""),
    masked: String(masked),
    nonFinite: nonFinite > 0 ? String(nonFinite) : undefined,
    gaps: masked + nonFinite > 0 ? hex(tally.gaps) : undefined,
    ...(count > 0 && {
      min: formatValue(tally.min, dtype),
      max: formatValue(tally.max, dtype),
      mean: formatStatistic(tally.mean),
      std: formatStatistic(Math.sqrt(tally.spread / count)),
      pattern: formatStatistic(tally.signed / Math.sqrt(count)),
    }),
    first: edges.slice(0, EDGE).join(" "),
    last: sizeOf(shape) > EDGE ? edges.slice(EDGE).join(" ") : undefined,
  };
}

/** Summarises arrays in one pass, a block at a time. */
export async function summarise(
  arrays: readonly AnyArray[],
  options: ComputeOptions,
): Promise<Map<AnyArray, ArraySummary>> {
  const distinct = [...new Set(arrays)];
  const tallies = distinct.map(emptyTally);
  const targets = distinct.map((array) => ({
    array,
    encoder: blockEncoder({ run: tallyBlock, params: array.shape, work: 10 }),
  }));
  for await (const { target, result } of streamBlocks(targets, options)) addTally(tallies[target], result);
  return new Map(distinct.map((array, i) => [array, summaryOf(array, tallies[i])]));
}
