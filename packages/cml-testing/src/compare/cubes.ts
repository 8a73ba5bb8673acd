import {
  type AnyArray,
  type ComputeOptions,
  type NdArray,
  type Scalar,
  sizeOf,
  stack,
  streamBlocks,
} from "@cubes/lazy";
import { checkOptions, stridesOf } from "@cubes/lazy/plugin";
import { type CmlOptions, type Cubes, cmlOptionNames, documentOf } from "../snapshot/document.js";
import { formatValue } from "../snapshot/numbers.js";
import type { Difference } from "./difference.js";
import { checkedTolerance, isClose, type Tolerance, toleranceNames } from "./tolerance.js";
import { type ArrayPair, compareElements } from "./trees.js";

const itemAt = ({ values, mask }: NdArray, i: number): Scalar | null => (mask?.[i] ? null : values[i]);

/** How far apart two values are, or undefined if they agree. */
function gapBetween(a: Scalar | null, b: Scalar | null, tolerance: Required<Tolerance>): number | undefined {
  if (a === b || Object.is(a, b)) return undefined;
  if (typeof a === "number" && typeof b === "number") return isClose(a, b, tolerance) ? undefined : Math.abs(a - b);
  if (typeof a !== "bigint" || typeof b !== "bigint") return Number.NaN;
  const gap = Math.abs(Number(a - b));
  return gap <= tolerance.atol + tolerance.rtol * Math.abs(Number(a)) ? undefined : gap;
}

async function valueDifferences(
  { path, tolerance }: ArrayPair,
  arrays: readonly AnyArray[],
  options: ComputeOptions,
): Promise<Difference[]> {
  const { shape } = arrays[0];
  let [count, greatest] = [0, 0];
  let worst: Difference | undefined;
  // Stacked, the two come in the same blocks whatever their chunks.
  for await (const { box, result } of streamBlocks(
    [{ array: stack(arrays), unit: [2, ...shape.map(() => 1)] }],
    options,
  )) {
    const half = result.values.length / 2;
    let at: number | undefined;
    for (let i = 0; i < half; i++) {
      const gap = gapBetween(itemAt(result, i), itemAt(result, half + i), tolerance);
      if (gap === undefined) continue;
      if (count++ === 0 || gap > greatest) [at, greatest] = [i, gap || 0];
    }
    if (at === undefined) continue;
    const index = stridesOf(box.shape).map(
      (stride, axis) => box.start[axis] + (Math.floor(at / stride) % box.shape[axis]),
    );
    const [expected, actual] = [itemAt(result, at), itemAt(result, half + at)].map((item) =>
      item === null ? "missing" : formatValue(item, result.dtype),
    );
    worst = { path: `${path} at [${index.slice(1).join(", ")}]`, expected, actual };
  }
  const size = greatest > 0 ? `, by up to ${Number(greatest.toPrecision(3))}` : "";
  return worst ? [{ ...worst, note: `${count} of ${sizeOf(shape)} values differ${size}` }] : [];
}

/**
 * ```ts
 * import { diffCubes, formatDifferences, stockCube } from "@cubes/cml-testing";
 * const cube = stockCube("global");
 * console.log(formatDifferences(await diffCubes(cube, cube.convertUnits("degC"))));
 * ```
 * What differs between two cubes or lists of cubes. Arrays whose checksums differ are compared value by value, in
 * blocks, so a tolerance applies to each value.
 */
export async function diffCubes(
  expected: Cubes,
  actual: Cubes,
  options: CmlOptions & Tolerance = {},
): Promise<Difference[]> {
  checkOptions("diffCubes", options, [...cmlOptionNames, ...toleranceNames]);
  const { rtol, atol, ignoreAttributes, ...compute } = options;
  const tolerance = checkedTolerance({ rtol, atol });
  const documents = [
    await documentOf(expected, { ignoreAttributes, ...compute }),
    await documentOf(actual, { ignoreAttributes, ...compute }),
  ];
  const differences: Difference[] = [];
  for (const finding of compareElements("", documents[0].root, documents[1].root, tolerance)) {
    if (!("elements" in finding)) differences.push(finding);
    else {
      const arrays = finding.elements.map((element, side) => documents[side].arrays.get(element) as AnyArray);
      differences.push(...(await valueDifferences(finding, arrays, compute)));
    }
  }
  return differences;
}
