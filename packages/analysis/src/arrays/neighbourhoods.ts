// A statistic of the window round each position of two axes.
import { type AnyArray, binary, broadcast, cast, isMissing, maskWhere, ndarray, reshape, unary } from "@cubes/lazy";
import { window } from "@cubes/lazy/plugin";
import { along, asLazy, floating, range } from "./blocks.js";
import { discs, type Joining } from "./discs.js";
import {
  checkNumbers,
  fromReductions,
  isReduction,
  type Over,
  type Statistic,
  summarise,
  withOutputAxis,
} from "./statistic.js";

/** An axis laid out so that every window is a run. */
export interface Line {
  readonly axis: number;
  /** The length of a window. */
  readonly size: number;
  /** The position at each place of the line, or -1 beyond an edge. */
  readonly positions: readonly number[];
  /** For each position, the place at which its window starts. */
  readonly starts: readonly number[];
}

/** In the order of their axes. */
export type Lines = readonly [Line, Line];

const flags = (values: readonly boolean[], rank: number, lengths: Readonly<Record<number, number>>) =>
  ndarray(Uint8Array.from(values, Number), { dtype: "bool", shape: range(rank).map((axis) => lengths[axis] ?? 1) });

function taken(array: AnyArray, axis: number, positions: readonly number[]): AnyArray {
  const values = along(
    array,
    axis,
    positions.map((at) => Math.max(at, 0)),
  );
  if (!positions.includes(-1)) return values;
  return maskWhere(
    values,
    flags(
      positions.map((at) => at < 0),
      array.shape.length,
      { [axis]: positions.length },
    ),
  );
}

/** Whether the statistic needs only sums and extremes, which slide. */
function slides(statistic: Statistic, data: AnyArray): boolean {
  if (statistic.kind === "count") return Object.keys(statistic.tests).length > 0;
  return isReduction(statistic, data.dtype) && !("ddof" in statistic) && statistic.kind !== "weightSum";
}

/** Of all the windows along a line, that round each position. */
const centred = (windows: AnyArray, { axis, starts }: Line): AnyArray =>
  starts.every((start, i) => start === i) ? windows : along(windows, axis, starts);

/** A square slides along one axis and then the other. A circle has only the places that are `inside`. */
function slid(array: AnyArray, lines: Lines, statistic: Joining, inside: readonly boolean[] | undefined): AnyArray {
  const dtype = statistic === "sum" ? "float64" : undefined;
  const padded = lines.reduce((own, { axis, positions }) => taken(own, axis, positions), array);
  const slide = (own: AnyArray, line: Line) =>
    centred(window(own, statistic, { axis: line.axis, length: line.size, dtype }), line);
  if (!inside) return lines.reduce(slide, padded);
  const [rows, { axis, size }] = lines;
  const reaches = range(rows.size).map((row) => (size - 1) / 2 - (inside.indexOf(true, row * size) - row * size));
  return lines.reduce(centred, discs(padded, [rows.axis, axis], { statistic, reaches }));
}

/** Each axis becomes two: the positions, and the places in their windows. */
function unfolded(array: AnyArray, lines: Lines): AnyArray {
  return lines.reduceRight((own, { axis, size, positions, starts }) => {
    const members = starts.flatMap((start) => positions.slice(start, start + size));
    return reshape(taken(own, axis, members), own.shape.toSpliced(axis, 1, starts.length, size));
  }, array);
}

/** For each place in a window, row by row, whether the ellipse through its outermost centres holds it. */
function withinEllipse([rows, columns]: Lines): boolean[] {
  const offsets = ({ size }: Line) => range(size).map((at) => (2 * at - size + 1) / Math.max(1, size - 1));
  return offsets(rows).flatMap((up) => offsets(columns).map((across) => up * up + across * across <= 1 + 1e-12));
}

/** As `summarise`, with the data's shape after the first axis. Places beyond an edge count as missing. */
export function summariseNeighbourhoods(
  [given, weights]: readonly AnyArray[],
  statistic: Statistic,
  lines: Lines,
  isRound: boolean,
): AnyArray {
  checkNumbers(statistic, given);
  const data = asLazy(given);
  const [first, second] = [lines[0].axis + 1, lines[1].axis + 2];
  const inside = isRound ? withinEllipse(lines) : undefined;
  const whole = inside?.filter(Boolean).length ?? lines[0].size * lines[1].size;
  const lengths = { [first]: lines[0].size, [second]: lines[1].size };
  const corners =
    inside &&
    flags(
      inside.map((is) => !is),
      data.shape.length + 2,
      lengths,
    );
  const laidOut = (array: AnyArray) => (corners ? maskWhere(unfolded(array, lines), corners) : unfolded(array, lines));
  const total = (array: AnyArray) => slid(array, lines, "sum", inside);
  const counts = (array: AnyArray) => total(cast(unary("not", isMissing(array)), "float32"));
  const over: Over = (array, reduction, more) => {
    if (reduction === "minimum" || reduction === "maximum") return slid(array, lines, reduction, inside);
    const result = reduction === "mean" ? binary("divide", total(array), counts(array)) : total(array);
    return cast(result, more?.dtype ?? floating(array.dtype));
  };
  const lenient = { ...statistic, mdtol: 1 };
  const onGrid = (array: AnyArray) =>
    broadcast(
      array,
      lines.reduce((shape, { axis }) => shape.with(axis, data.shape[axis]), array.shape),
    );
  const spreadWeights = weights && unfolded(asLazy(onGrid(weights)), lines);
  const result =
    !weights && slides(statistic, data)
      ? withOutputAxis(fromReductions(lenient, data, over, whole))
      : summarise(lenient, laidOut(data), [first, second], spreadWeights);
  const shaped = reshape(result, [result.shape[0], ...data.shape]);
  if (statistic.mdtol === 1) return shaped;
  return maskWhere(shaped, binary("less", counts(data), Math.ceil(whole * (1 - statistic.mdtol) - 1e-9)));
}
