// Ragged arrays (CF section 9.3) and gathering (section 8.2).

import { CubesError, compute, isInteger, type NdArray, sizeOf, toFloat64 } from "@cubes/lazy";
import { wordsOf } from "../dataset/references.js";
import type { Compression, Dim, Field } from "./field.js";
import { attempt, type CfFile } from "./file.js";
import { MOST_EAGER_VALUES } from "./limits.js";
import { isCompressionIndex } from "./roles.js";

const fault = (message: string) => new CubesError("bad-compression", message);

function dimsNamed(index: Field, key: string): Dim[] {
  const dims = wordsOf(index.attributes, key).map((name) => {
    const dim = index.file.dim(index.scope, name);
    if (!dim) throw fault(`its ${key} names "${name}", which is not a dimension`);
    return dim;
  });
  if (dims.length === 0) throw fault(`its ${key} names no dimension`);
  return dims;
}

function ragged(instances: Dim, samples: Dim, counts: Float64Array, order?: Uint32Array): Compression {
  const starts = new Float64Array(counts.length + 1);
  let width = 0;
  for (const [row, count] of counts.entries()) {
    starts[row + 1] = starts[row] + count;
    width = Math.max(width, count);
  }
  if (starts[counts.length] > samples.length) {
    throw fault(
      `its counts add up to ${starts[counts.length]}, but "${samples.name}" has only ${samples.length} samples`,
    );
  }
  return { dims: [instances, { ...samples, length: width }], layout: { width, starts, samples: order } };
}

function contiguous(index: Field, values: Float64Array): [Dim, Compression] {
  const [samples] = dimsNamed(index, "sample_dimension");
  return [
    samples,
    ragged(
      index.storedDims[0],
      samples,
      values.map((count) => count || 0),
    ),
  ];
}

function indexed(index: Field, values: Float64Array): [Dim, Compression] {
  const [[instances], [samples]] = [dimsNamed(index, "instance_dimension"), index.storedDims];
  if (instances.length > MOST_EAGER_VALUES) throw fault(`"${instances.name}" is too long`);
  const counts = new Float64Array(instances.length);
  for (const row of values) {
    if (row >= instances.length) throw fault(`it holds ${row}, but "${instances.name}" has length ${instances.length}`);
    // A missing index marks a sample that has not been written.
    if (!Number.isNaN(row)) counts[row]++;
  }
  const order = new Uint32Array(values.length);
  const compression = ragged(instances, samples, counts, order);
  const next = compression.layout.starts.slice();
  for (const [sample, row] of values.entries()) if (!Number.isNaN(row)) order[next[row]++] = sample;
  return [samples, compression];
}

function gathered(index: Field, values: Float64Array): [Dim, Compression] {
  const dims = dimsNamed(index, "compress");
  const width = sizeOf(dims.map((dim) => dim.length));
  const samples = new Uint32Array(values.length)
    .map((_, i) => i)
    .filter((i) => !Number.isNaN(values[i]))
    .sort((a, b) => values[a] - values[b]);
  const columns = Float64Array.from(samples, (sample) => values[sample]);
  if (columns.some((column, i) => column >= width || column === columns[i - 1])) {
    throw fault(`its positions repeat, or lie beyond the ${width} that there are`);
  }
  return [
    index.storedDims[0],
    { dims, layout: { width, starts: Float64Array.of(0, samples.length), samples, columns } },
  ];
}

function addCompression(index: Field, array: NdArray): void {
  const values = toFloat64(array);
  if (values.some((value) => value < 0 || (!isInteger(array.dtype) && value % 1 > 0))) {
    throw fault("its values are not all whole numbers from 0");
  }
  const { compress, sample_dimension: counted } = index.attributes;
  const [dim, compression] = (compress !== undefined ? gathered : counted !== undefined ? contiguous : indexed)(
    index,
    values,
  );
  const { compressions } = index.file;
  const reaches = (other: Dim): boolean => other === dim || (compressions.get(other)?.dims.some(reaches) ?? false);
  if (compressions.has(dim) || compression.dims.some(reaches))
    throw fault(`"${dim.name}" is compressed twice, or into itself`);
  compressions.set(dim, compression);
}

/** Reads the variables that say how dimensions are compressed. The data that they compress stays lazy. */
export async function readCompressions(file: CfFile): Promise<void> {
  const cost = "the variables that it compresses are left as they are stored";
  for (const index of file.fields.filter(isCompressionIndex)) {
    const stored = attempt(index, cost, () => {
      const isList = index.storedDims.length === 1 && !index.isText && !index.isAggregation;
      if (!isList || index.storedDims[0].length > MOST_EAGER_VALUES)
        throw fault(`it is not a list of at most ${MOST_EAGER_VALUES} numbers`);
      return index.decoded();
    });
    if (!stored) continue;
    const array = await compute(stored, file.context.compute);
    attempt(index, cost, () => addCompression(index, array));
  }
}
