// Work on whole horizontal fields. Missing values are NaN here.
import { defineBlockFunction, type NdArray, type Shape, toFloat64, transpose } from "@cubes/lazy";
import type { TaskContext } from "@cubes/lazy/plugin";
import { maskingNaN, origin, otherAxes, range } from "../arrays/blocks.js";
import { columnsOf } from "../arrays/columns.js";

export interface Plane {
  /** Those of y and x. */
  readonly axes: readonly number[];
  readonly rows: number;
  readonly columns: number;
}

export interface Filter extends Plane {
  /** The weights of neighbours along each axis. The cell itself has the one at half the length, rounded down. */
  readonly taps: readonly number[];
  readonly wraps: boolean;
}

export interface Bands extends Plane {
  readonly count: number;
  readonly isCset: boolean;
}

async function eachField(
  blocks: readonly NdArray[],
  { axes, rows, columns }: Plane,
  shape: Shape,
  context: TaskContext,
  work: (fields: Float64Array[]) => Float64Array,
): Promise<NdArray> {
  const whole = shape.with(axes[0], rows).with(axes[1], columns);
  const inputs = await Promise.all(blocks.map(async (own) => toFloat64(await columnsOf(own, whole, axes, context))));
  const [size, resultSize] = [rows * columns, shape[axes[0]] * shape[axes[1]]];
  const count = inputs[0].length / size;
  const results = new Float64Array(count * resultSize);
  for (let i = 0; i < count; i++) {
    results.set(work(inputs.map((values) => values.subarray(i * size, (i + 1) * size))), i * resultSize);
  }
  const order = [...otherAxes(shape.length, axes), ...axes];
  const lengths = order.map((axis) => shape[axis]);
  const places = range(shape.length).map((axis) => order.indexOf(axis));
  return transpose(maskingNaN(results, lengths, "float64"), places);
}

/** Weighted sums along each row, transposed, so that two passes do both axes. A row is mirrored at its ends, or wraps. */
function filterRows(field: Float64Array, length: number, taps: readonly number[], wraps: boolean): Float64Array {
  const [count, before, period] = [field.length / length, taps.length >> 1, wraps ? length : 2 * length];
  const sources = range(length + taps.length - 1, -before).map((at) => {
    const turned = ((at % period) + period) % period;
    return turned < length ? turned : period - 1 - turned;
  });
  const [line, result] = [new Float64Array(sources.length), new Float64Array(field.length)];
  for (let row = 0; row < count; row++) {
    for (let i = 0; i < line.length; i++) line[i] = field[row * length + sources[i]];
    for (let i = 0; i < length; i++) {
      let sum = 0;
      for (let tap = 0; tap < taps.length; tap++) sum += taps[tap] * line[i + tap];
      result[i * count + row] = sum;
    }
  }
  return result;
}

/** The weighted mean of the neighbours that are present. */
function blurred(field: Float64Array, { rows, columns, taps, wraps }: Filter): Float64Array {
  const sums = (values: Float64Array) => filterRows(filterRows(values, columns, taps, wraps), rows, taps, false);
  if (field.every(Number.isFinite)) return sums(field);
  const weights = sums(field.map((value) => Number(Number.isFinite(value))));
  const totals = sums(field.map((value) => (Number.isFinite(value) ? value : 0)));
  return totals.map((total, i) => (Number.isFinite(field[i]) ? total / weights[i] : Number.NaN));
}

export const smoothFunction = defineBlockFunction<Filter>(
  origin("smooth", import.meta.url),
  (blocks, filter, { shape }, context) => eachField(blocks, filter, shape, context, ([own]) => blurred(own, filter)),
);

function similarity([first, second]: Float64Array[], filter: Filter): Float64Array {
  const wherePaired = (value: number, i: number) => (Number.isFinite(first[i] + second[i]) ? value : Number.NaN);
  const [x, y] = [first.map(wherePaired), second.map(wherePaired)];
  const present = y.filter(Number.isFinite);
  const span = present.reduce((a, b) => Math.max(a, b), -Infinity) - present.reduce((a, b) => Math.min(a, b), Infinity);
  const [c1, c2] = [(0.01 * span) ** 2, (0.03 * span) ** 2];
  const meanProduct = (a: Float64Array, b: Float64Array) =>
    blurred(
      a.map((value, i) => value * b[i]),
      filter,
    );
  const [xMeans, yMeans] = [blurred(x, filter), blurred(y, filter)];
  const [xx, yy, xy] = [meanProduct(x, x), meanProduct(y, y), meanProduct(x, y)];
  const unbiased = 1 / (1 - filter.taps.length ** -2);
  return xMeans.map((xMean, i) => {
    const [product, squares] = [xMean * yMeans[i], xMean ** 2 + yMeans[i] ** 2];
    const structure = (2 * unbiased * (xy[i] - product) + c2) / (unbiased * (xx[i] + yy[i] - squares) + c2);
    return ((2 * product + c1) / (squares + c1)) * structure;
  });
}

export const similarityFunction = defineBlockFunction<Filter>(
  origin("structuralSimilarity", import.meta.url),
  (blocks, filter, { shape }, context) => eachField(blocks, filter, shape, context, (own) => similarity(own, filter)),
);

/** The orthonormal cosine transform (type II) of each row, transposed. */
function transformRows(field: Float64Array, length: number): Float64Array {
  const [count, result] = [field.length / length, new Float64Array(field.length)];
  for (let wave = 0; wave < length; wave++) {
    const scale = Math.sqrt((wave === 0 ? 1 : 2) / length);
    const basis = Float64Array.from({ length }, (_, i) => scale * Math.cos((Math.PI * wave * (i + 0.5)) / length));
    for (let row = 0; row < count; row++) {
      let sum = 0;
      for (let i = 0, at = row * length; i < length; i++, at++) sum += basis[i] * field[at];
      result[wave * count + row] = sum;
    }
  }
  return result;
}

function spectrum(field: Float64Array, { rows, columns, count, isCset }: Bands): Float64Array {
  if (!field.every(Number.isFinite)) return new Float64Array(count).fill(Number.NaN);
  const amplitudes = transformRows(transformRows(field, columns), rows);
  const [sums, sizes] = [new Float64Array(count), new Float64Array(count)];
  const [first, steps] = isCset ? [1, count] : [0, count + 1];
  for (const [at, amplitude] of amplitudes.entries()) {
    const [down, across] = [Math.floor(at / columns) + first, (at % columns) + first];
    const radius = Math.sqrt(across ** 2 / columns ** 2 + down ** 2 / rows ** 2);
    // The product may round across an edge, so the edges themselves decide.
    const nearest = Math.round(radius * steps);
    const band = (radius >= nearest / steps ? nearest : nearest - 1) - 1;
    if (band < 0 || band >= count) continue;
    sums[band] += amplitude ** 2 / field.length;
    sizes[band]++;
  }
  return isCset ? sums.map((sum, band) => sum / (sizes[band] || 1)) : sums;
}

export const spectrumFunction = defineBlockFunction<Bands>(
  origin("powerSpectrum", import.meta.url),
  (blocks, bands, { shape }, context) => eachField(blocks, bands, shape, context, ([own]) => spectrum(own, bands)),
);
