// From a state to a result.
import type { Box } from "../array/box.js";
import { castValues } from "../array/cast.js";
import { Mosaic } from "../array/copy.js";
import { assemble, type NdArray } from "../array/ndarray.js";
import { CubesError } from "../errors.js";
import { updateInPlace } from "../simd/in-place.js";
import { operandsOf, type ReduceNode, valuesDue } from "./cells.js";
import type { State } from "./reducer.js";

function maskScarce(counts: Float64Array, due: Float64Array, mdtol: number, allowsEmpty: boolean): Uint8Array {
  const mask = new Uint8Array(counts.length);
  for (let i = 0; i < counts.length; i++) {
    const isScarce =
      counts[i] === 0 ? !allowsEmpty || (mdtol < 1 && due[i] > 0) : (due[i] - counts[i]) / due[i] > mdtol;
    if (isScarce) mask[i] = 1;
  }
  return mask;
}

function joinMasks(a: Uint8Array | undefined, b: Uint8Array | undefined): Uint8Array | undefined {
  if (!a || !b) return a ?? b;
  const both = new Uint8Array(a.length);
  for (let i = 0; i < a.length; i++) both[i] = a[i] | b[i];
  return both;
}

/** Every output for a box of cells. The state is used up, and the result shares no memory with it. */
export function finish(node: ReduceNode, { columns, shortfall, alone }: State, box: Box): NdArray {
  const { dtype, params } = node;
  const { reducer, shape, weighted } = operandsOf(node);
  const due = valuesDue(params, shape, box);
  const counts = shortfall ? due.slice() : due;
  if (shortfall) updateInPlace("subtract", counts, shortfall);
  const isWhole = !shortfall && !(params.map ? due.includes(0) : due[0] === 0);
  const scarce = isWhole ? undefined : maskScarce(counts, due, params.mdtol, reducer.allowsEmpty ?? false);
  const outputs = reducer.finish({ columns, counts, weighted, alone }, params.params);
  if (outputs.length !== node.shape[0] || outputs.some(({ values }) => values.length !== due.length)) {
    const wanted = `${node.shape[0]} outputs of ${due.length} values`;
    throw new CubesError("bad-kernel", `the reducer ${params.reducer.name} must give ${wanted}`);
  }
  const layers = outputs.map((output) => {
    const mask = joinMasks(scarce, output.mask);
    const doubles = assemble("float64", [1, ...box.shape], output.values, mask);
    return { ...doubles, dtype, values: dtype === "float64" ? output.values.slice() : castValues(doubles, dtype) };
  });
  if (layers.length === 1) return layers[0];
  const result = new Mosaic(dtype, [layers.length, ...box.shape]);
  for (const [i, layer] of layers.entries()) result.place(layer, [i, ...box.shape.map(() => 0)]);
  return result.finish();
}
