// A statistic of every window of consecutive positions along one axis.
import { type AnyArray, defineBlockFunction, ndarray, reshape, sizeOf } from "@cubes/lazy";
import { applyAlong, Mosaic, type Portion, type WindowStatistic, window } from "@cubes/lazy/plugin";
import { along, asLazy, origin, range, readAll } from "./blocks.js";
import { summariseEqualGroups } from "./groups.js";
import {
  checkNumbers,
  fromReductions,
  isReduction,
  type Over,
  type Statistic,
  summarise,
  withOutputAxis,
} from "./statistic.js";

export interface Windows {
  readonly statistic: Statistic;
  readonly axis: number;
  readonly length: number;
  /** A weight for each position in the window. */
  readonly taps?: readonly number[];
}

/** How many values of overlapping windows are laid out at once. */
const UNFOLDED_VALUES = 1 << 18;

function unfoldedStatistic(inputs: readonly AnyArray[], windows: Windows, first: number, count: number): AnyArray {
  const { statistic, axis, length, taps } = windows;
  const groups = range(count, first).map((start) => range(length, start));
  if (!taps) return summariseEqualGroups(statistic, inputs, axis, groups);
  const [data] = inputs;
  const unfolded = reshape(along(data, axis, groups.flat()), data.shape.toSpliced(axis, 1, count, length));
  const weights = ndarray(taps, { shape: unfolded.shape.map((_, i) => (i === axis + 1 ? length : 1)) });
  const result = summarise(statistic, unfolded, [axis + 1], weights);
  return reshape(result, result.shape.toSpliced(axis + 2, 1));
}

const windowsFunction = defineBlockFunction<Portion<Windows>>(
  origin("windows", import.meta.url),
  async (blocks, { params: windows }, { dtype, shape, allocate }, context) => {
    const { axis, length } = windows;
    const [result, count] = [new Mosaic(dtype, shape, allocate()), shape[axis + 1]];
    const step = Math.ceil(UNFOLDED_VALUES / (length * sizeOf(blocks[0].shape.with(axis, 1))));
    for (let first = 0; first < count; first += step) {
      const part = await readAll(unfoldedStatistic(blocks, windows, first, Math.min(step, count - first)), context);
      result.place(part, shape.map(() => 0).with(axis + 1, first));
    }
    return result.finish();
  },
);

/** Whether it can be found without laying the windows out. */
function slides({ statistic, taps }: Windows, data: AnyArray): boolean {
  if (statistic.kind === "count") return Object.keys(statistic.tests).length > 0;
  if ("ddof" in statistic) return !taps;
  return isReduction(statistic, data.dtype) && statistic.kind !== "weightSum";
}

/** As `summarise`, with one position along the axis for each window. The inputs are the data and any weights. */
export function summariseWindows(inputs: readonly AnyArray[], windows: Windows): AnyArray {
  const [{ statistic, axis, length, taps }, [data, weights]] = [windows, inputs];
  checkNumbers(statistic, data);
  if (!weights && slides(windows, data)) {
    const options = { axis, length, taps, mdtol: statistic.mdtol };
    const over: Over = (array, reduction, more) => window(array, reduction as WindowStatistic, { ...options, ...more });
    return withOutputAxis(fromReductions(statistic, data, over, length));
  }
  const { dtype, shape } = unfoldedStatistic(inputs.map(asLazy), windows, 0, 1);
  const options = { dtype, params: windows, axis, over: { window: length }, outputs: shape[0], work: 3 * length };
  return applyAlong(windowsFunction, inputs, options);
}
