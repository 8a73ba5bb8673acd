// Chooses how to find percentiles from the length of the columns.
import {
  type AnyArray,
  type Box,
  broadcast,
  cast,
  defineBlockFunction,
  isBigInt,
  type LazyArray,
  type NumberArray,
  reshape,
  sizeOf,
  toFloat64,
  transpose,
} from "@cubes/lazy";
import {
  applyColumns,
  defineKernel,
  indicesOf,
  lazyArray,
  Mosaic,
  type TaskContext,
  tilesOf,
} from "@cubes/lazy/plugin";
import { flattened, floating, fromDoubles, origin, otherAxes, readAll, readBroadcast, sizeAlong } from "../blocks.js";
import { columnsOf } from "../columns.js";
import { histogramPercentiles, type Slab } from "./histogram.js";
import { MOST_PANEL_ROWS, panelPercentiles } from "./panels.js";
import type { Percentiles } from "./position.js";
import { selectPercentiles, weightedPercentiles } from "./select.js";

/** Longer columns are never held whole. */
const LONGEST_HELD = 1 << 21;
/** With weights, histograms beat sorting from this length on. */
const LONGEST_SORTED = 1 << 14;
const FEWEST_PANEL_COLUMNS = 4;

type Params = Percentiles & { readonly axes: readonly number[] };

/** Missing where either is. */
function jointMask(a: Uint8Array | undefined, b: Uint8Array | undefined): Uint8Array | undefined {
  return a && b ? a.map((missing, i) => missing | b[i]) : (a ?? b);
}

const columnsFunction = defineBlockFunction<Params>(
  origin("percentiles", import.meta.url),
  async ([given, weights], params, { dtype, shape }, context) => {
    const block = isBigInt(given.dtype) ? cast(given, "float64") : given;
    const { axes } = params;
    const rows = sizeAlong(block.shape, axes);
    const table = { values: new Float64Array(sizeOf(shape)), mask: new Uint8Array(sizeOf(shape)) };
    const done = () => fromDoubles(table.values, shape, dtype, table.mask);
    if (!weights && rows <= MOST_PANEL_ROWS && block.values.length >= FEWEST_PANEL_COLUMNS * rows) {
      const { values, mask } = transpose(block, [...axes, ...otherAxes(shape.length, axes)]);
      if (panelPercentiles(values as NumberArray, mask, rows, params, table)) return done();
    }
    const { values, mask } = await columnsOf(block, block.shape, axes, context);
    if (weights) {
      const full = await columnsOf(weights, block.shape, axes, context);
      weightedPercentiles(values as NumberArray, jointMask(mask, full.mask), toFloat64(full), rows, params, table);
    } else selectPercentiles(values as NumberArray, mask, rows, params, table);
    return done();
  },
);

async function* slabsOf([data, weights]: readonly AnyArray[], column: Box, context: TaskContext): AsyncGenerator<Slab> {
  for (const box of tilesOf(data, column)) {
    const block = await context.read(data, box);
    const values = cast(block, floating(block.dtype)).values as Slab["values"];
    const full = weights && (await readAll(broadcast(await readBroadcast(weights, box, context), box.shape), context));
    yield { values, mask: jointMask(block.mask, full?.mask), weights: full && toFloat64(full) };
  }
}

const histogramKernel = defineKernel<Params>(origin("histogramPercentiles", import.meta.url), {
  async read({ dtype, shape, inputs, params }, box, context) {
    const result = new Mosaic(dtype, box.shape);
    const resultShape = shape.map((length, axis) => (axis === 0 ? length : 1));
    const columnShape = inputs[0].shape.map((length, axis) => (params.axes.includes(axis) ? length : 1));
    for (const index of indicesOf(box.shape.with(0, 1))) {
      const start = index.map((at, axis) => (axis === 0 ? 0 : box.start[axis] + at));
      const scan = () => slabsOf(inputs, { start, shape: columnShape }, context);
      const held: Slab[] = [];
      if (sizeOf(columnShape) <= LONGEST_HELD) for await (const slab of scan()) held.push(slab);
      const found = await histogramPercentiles(held.length > 0 ? () => held : scan, params);
      const mask = new Uint8Array(shape[0]).fill(found ? 0 : 1);
      result.place(
        fromDoubles(Float64Array.from(found ?? mask), resultShape, dtype, mask),
        index.with(0, 0 - box.start[0]),
      );
    }
    return result.finish();
  },
});

/** Percentiles along `axes`, which stay with length 1. A new first axis runs over the percentiles. */
export function percentiles(
  data: AnyArray,
  axes: readonly number[],
  weights: AnyArray | undefined,
  options: Percentiles,
): LazyArray {
  const inputs = (weights ? [data, weights] : [data]).map((array) => reshape(array, [1, ...array.shape]));
  const params = { ...options, axes: [0, ...axes.map((axis) => axis + 1).sort((a, b) => a - b)] };
  const [dtype, rows, count] = [floating(data.dtype), sizeAlong(data.shape, axes), options.percents.length];
  if (rows > 0 && rows <= (weights ? LONGEST_SORTED : LONGEST_HELD)) {
    const lengths = params.axes.map((axis) => (axis === 0 ? count : 1));
    return applyColumns(columnsFunction, inputs, {
      dtype,
      params,
      axes: params.axes,
      lengths,
      work: weights ? 60 : 4,
      transient: true,
    });
  }
  const shape = [count, ...flattened(data.shape, axes)];
  const chunks = shape.map((length, axis) => (axis === 0 ? length : 1));
  const footprint = (16 * Math.min(rows + 1, LONGEST_HELD)) / count;
  return lazyArray(histogramKernel, { dtype, shape, params, inputs, chunks, footprint, work: (10 * rows + 1) / count });
}
