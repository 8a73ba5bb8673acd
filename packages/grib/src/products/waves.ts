// The part of a sea's spectrum that a field is for.
import { corrupt, unsupported } from "../errors.js";
import { type GribKeys, listOf, required, scaled, scaledList, unscale } from "../layout/keys.js";
import type { Description, Scalar } from "./description.js";

/** Code table 4.91: the limit at each end of an interval, counted from 1, or 0 where it is open. */
const intervalEnds: readonly (readonly [from: number, to: number])[] = [
  [0, 1],
  [2, 0],
  [1, 2],
  [1, 0],
  [0, 2],
  [0, 1],
  [2, 0],
  [1, 2],
  [1, 0],
  [0, 2],
  [1, 2],
  [1, 1],
];

function periodsOf(product: GribKeys): Scalar | undefined {
  const limits = [undefined, scaled(product, "LowerWavePeriodLimit"), scaled(product, "UpperWavePeriodLimit")];
  const ends = intervalEnds[required(product, "typeOfWavePeriodInterval")] ?? [1, 2];
  const [from, to] = ends.map((end) => limits[end]);
  const [low, high] = [from ?? to, to ?? from];
  if (low === undefined || high === undefined) return undefined;
  return { longName: "wave_period", units: "s", point: (low + high) / 2, bounds: [from ?? null, to ?? null] };
}

/** Code table 4.251. */
const [GEOMETRIC, ARITHMETIC] = [1, 2];

function binOf(product: GribKeys, axis: "Direction" | "Frequency", plural: string): number {
  const index = required(product, `wave${axis}Number`) - 1;
  if (index < 0 || index >= required(product, `numberOfWave${plural}`)) {
    throw corrupt(`wave${axis}Number is not within numberOfWave${plural}`);
  }
  const sequence = product[`typeOfWave${axis}Sequence`];
  if (sequence === undefined) {
    return unscale(
      listOf(product, `scaledValuesOfWave${plural}`)[index],
      required(product, `scaleFactorOfWave${plural}`),
    );
  }
  const [first, step] = scaledList(product, `Wave${axis}SequenceParameter`);
  if (sequence !== GEOMETRIC && sequence !== ARITHMETIC) throw unsupported(`wave sequence type ${sequence}`);
  if (Number.isNaN(first + step)) throw corrupt(`scaledValueOfWave${axis}SequenceParameter is missing`);
  return sequence === GEOMETRIC ? first * step ** index : first + step * index;
}

export function describeWaves(product: GribKeys, { scalars }: Description): void {
  const periods = "typeOfWavePeriodInterval" in product ? periodsOf(product) : undefined;
  if (periods) scalars.push(periods);
  if (!("waveDirectionNumber" in product)) return;
  scalars.push(
    { longName: "wave_direction", units: "degrees", point: binOf(product, "Direction", "Directions") },
    { longName: "wave_frequency", units: "s-1", point: binOf(product, "Frequency", "Frequencies") },
  );
}
