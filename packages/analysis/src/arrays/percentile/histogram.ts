// Exact percentiles of more values than memory holds. Each pass over the data makes histograms of the next 16 bits
// of the values that are still candidates, and a last pass finds the neighbours of the values that were found.
import { tooFew } from "../columns.js";
import { badWeight, type Percentiles, rankOf, type Tie, valueAt } from "./position.js";

export interface Slab {
  readonly values: Float32Array | Float64Array;
  readonly mask?: Uint8Array;
  readonly weights?: Float64Array;
}

/** Gives all the values, the same each time that it is called. */
export type Scan = () => AsyncIterable<Slab> | Iterable<Slab>;

const BINS = 1 << 16;

/** The values whose bits begin with `digits`: their weight by next digit, or else narrower classes by next digit. */
interface Prefix {
  readonly digits: readonly number[];
  weights?: Float64Array;
  readonly narrower: (Prefix | undefined)[];
}

interface Target {
  prefix: Prefix;
  readonly position: number;
  /** The weight of all the values that come before the prefix. */
  below: number;
}

const newPrefix = (digits: readonly number[]): Prefix => ({ digits, narrower: [] });

/** Adds a slab to the histograms at `level`. Digits are flipped so that their order is that of the numbers. */
function tally({ values, mask, weights }: Slab, root: Prefix, level: number): void {
  const width = values.BYTES_PER_ELEMENT / 2;
  const words = new Uint16Array(values.buffer, values.byteOffset, values.length * width);
  for (let i = 0, top = width - 1; i < values.length; i++, top += width) {
    if (mask !== undefined && mask[i] !== 0) continue;
    const flip = values[i] < 0 ? 0xffff : 0;
    let digit = (words[top] | 0x8000) ^ flip;
    let prefix: Prefix | undefined = root;
    for (let depth = 1; depth <= level && prefix !== undefined; depth++) {
      prefix = prefix.narrower[digit];
      digit = words[top - depth] ^ flip;
    }
    if (prefix?.weights !== undefined) prefix.weights[digit] += weights === undefined ? 1 : weights[i];
  }
}

function valueOfDigits(digits: readonly number[]): number {
  const negative = digits[0] < 0x8000;
  const words = Uint16Array.from(digits, (digit, i) => (negative ? ~digit : i === 0 ? digit ^ 0x8000 : digit));
  const { buffer } = words.reverse();
  return (digits.length === 2 ? new Float32Array(buffer) : new Float64Array(buffer))[0];
}

/** Moves a target to the class, one digit narrower, whose weight covers its position. */
function narrow(target: Target): void {
  const { prefix, position } = target;
  const { weights = [] } = prefix;
  let digit = -1;
  for (let next = 0; next < weights.length; next++) {
    if (weights[next] === 0) continue;
    if (digit >= 0 && target.below + weights[digit] > position) break;
    if (digit >= 0) target.below += weights[digit];
    digit = next;
  }
  prefix.narrower.length = BINS;
  target.prefix = prefix.narrower[digit] ?? newPrefix([...prefix.digits, digit]);
  prefix.narrower[digit] = target.prefix;
}

function meet(tie: Tie, value: number, weight: number): void {
  if (value !== tie.value) [tie.value, tie.count, tie.weight] = [value, 0, 0];
  tie.count++;
  tie.weight += weight;
}

/** Each of the ascending `found` values, and the least and greatest value in each gap around them, in order. */
async function tiesAround(scan: Scan, found: Float64Array): Promise<Tie[]> {
  const none = (value: number): Tie => ({ value, count: 0, weight: 0 });
  const exact = Array.from(found, none);
  const [least, greatest] = [Infinity, -Infinity].map((far) => [...found, 0].map(() => none(far)));
  const visit = ({ values, mask, weights }: Slab) => {
    for (let i = 0; i < values.length; i++) {
      const weight = weights === undefined ? 1 : weights[i];
      if (weight === 0 || (mask !== undefined && mask[i] !== 0)) continue;
      const value = values[i];
      let gap = 0;
      while (gap < found.length && found[gap] < value) gap++;
      if (gap < found.length && found[gap] === value) meet(exact[gap], value, weight);
      else {
        if (value <= least[gap].value) meet(least[gap], value, weight);
        if (value >= greatest[gap].value) meet(greatest[gap], value, weight);
      }
    }
  };
  for await (const slab of scan()) visit(slab);
  return least.flatMap((tie, gap) => [tie, greatest[gap], exact[gap]]).filter((tie) => tie?.count > 0);
}

/** How many values are present, and whether one that has any weight is NaN. */
function survey({ values, mask, weights }: Slab): { count: number; invalid: boolean } {
  if (!mask && !weights) return { count: values.length, invalid: values.includes(Number.NaN) };
  let [count, invalid] = [0, false];
  for (let i = 0; i < values.length; i++) {
    if (mask?.[i]) continue;
    const weight = weights ? weights[i] : 1;
    if (!(weight >= 0 && weight < Infinity)) throw badWeight(weight);
    invalid ||= weight > 0 && Number.isNaN(values[i]);
    count++;
  }
  return { count, invalid };
}

/** The percentiles of all that `scan` gives, or undefined if they are missing. */
export async function histogramPercentiles(scan: Scan, options: Percentiles): Promise<number[] | undefined> {
  const root = newPrefix([]);
  root.weights = new Float64Array(BINS);
  let [total, count, invalid, weighted, levels] = [0, 0, false, false, 0];
  for await (const slab of scan()) {
    const seen = survey(slab);
    [total, count, invalid] = [total + slab.values.length, count + seen.count, invalid || seen.invalid];
    [weighted, levels] = [slab.weights !== undefined, slab.values.BYTES_PER_ELEMENT / 2];
    tally(slab, root, 0);
  }
  const weight = root.weights.reduce((sum, part) => sum + part, 0);
  if (weight === 0 || tooFew(count, total, options.mdtol)) return undefined;
  if (invalid) return options.percents.map(() => Number.NaN);
  const targets = options.percents.map((percent): Target => {
    const position = weighted ? (percent / 100) * weight : rankOf(percent, count, options) + 0.5;
    return { prefix: root, position, below: 0 };
  });
  for (const target of targets) narrow(target);
  for (let level = 1; level < levels; level++) {
    for (const { prefix } of targets) prefix.weights ??= new Float64Array(BINS);
    for await (const slab of scan()) tally(slab, root, level);
    for (const target of targets) narrow(target);
  }
  const values = targets.map((target) => valueOfDigits(target.prefix.digits));
  const ties = await tiesAround(scan, Float64Array.from(new Set(values)).sort());
  return targets.map(({ position, below }, k) => {
    const at = ties.findIndex((tie) => tie.value === values[k]);
    return valueAt(position, below, ties[at], ties[at - 1], ties[at + 1]);
  });
}
