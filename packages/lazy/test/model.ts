// A naive model of arrays, as a function from an index to a value, and random expressions built both ways.
import * as lazy from "@cubes/lazy";
import fc from "fast-check";

export function indices(shape) {
  return shape.reduce((all, n) => all.flatMap((index) => Array.from({ length: n }, (_, i) => [...index, i])), [[]]);
}

export const flat = (shape, index) => index.reduce((sum, at, axis) => sum * shape[axis] + at, 0);
export const listOf = (model) => indices(model.shape).map(model.at);

export function tabulate(shape, at) {
  const list = indices(shape).map(at);
  return { shape, at: (index) => list[flat(shape, index)] };
}

/** Draws from a list of numbers that fast-check can shrink. */
export const dice = fc.array(fc.nat(1000), { minLength: 200, maxLength: 200 }).map((rolls) => {
  let next = 0;
  return (n) => rolls[next++ % rolls.length] % n;
});

const MISSING = -99;

/** The model's values as a lazy array over bytes, in a random dtype, byte order and chunking. */
export function stored(model, roll, dtype = ["float32", "float64", "int16", "int32"][roll(4)]) {
  const { values } = lazy.ndarray(
    listOf(model).map((value) => value ?? MISSING),
    { dtype },
  );
  const [bytes, littleEndian] = [lazy.bytesOf(values).slice(), roll(2) === 0];
  if (!littleEndian) lazy.swapBytes(bytes, lazy.itemSize(dtype));
  const source = lazy.bytesSource(bytes).ref;
  const raw = lazy.contiguousArray({ source, offset: 0, littleEndian, dtype, shape: model.shape });
  const array = lazy.decode(raw, { missing: [MISSING] });
  return roll(2)
    ? array
    : lazy.rechunk(
        array,
        model.shape.map((n) => 1 + roll(n + 1)),
      );
}

export function randomModel(roll, shape = Array.from({ length: roll(5) }, () => 1 + roll(6))) {
  const gaps = roll(3);
  let count = roll(50);
  return tabulate(shape, () => (gaps && roll(3 * gaps) === 0 ? null : ((count++ * 37) % 101) - 50));
}

function pythonSlice(length, start, stop, step) {
  const [first, end] = [start, stop].map((at) => (at < 0 ? at + length : at));
  const inside = (i) => (step > 0 ? !(i < first) && !(i >= end) : !(i > first) && !(i <= end));
  const all = Array.from({ length }, (_, i) => (step > 0 ? i : length - 1 - i));
  return all.filter(inside).filter((_, i) => i % step === 0);
}

function randomKey(n, roll) {
  const position = () => roll(2 * n) - n;
  const kind = n === 0 ? 0 : roll(5);
  if (kind === 0) return [null, pythonSlice(n, undefined, undefined, 1)];
  if (kind <= 2) {
    const list = Array.from({ length: kind === 1 ? 1 : 1 + roll(6) }, position);
    return [kind === 1 ? list[0] : list, list.map((at) => (at + n) % n)];
  }
  const [start, stop] = [0, 1].map(() => (roll(3) ? undefined : roll(2 * n + 5) - n - 2));
  const step = [1, 1, 2, 3, -1, -2][roll(6)];
  return [{ start, stop, step }, pythonSlice(n, start, stop, step)];
}

const shuffled = (list, roll) =>
  list
    .map((item) => [roll(100), item])
    .sort((a, b) => a[0] - b[0])
    .map(([, item]) => item);

function combined(a, b, shape, f) {
  const at = (model, index) => model.at(model.shape.map((n, axis) => (n === 1 ? 0 : index[axis])));
  return tabulate(shape, (index) =>
    at(a, index) === null || at(b, index) === null ? null : f(at(a, index), at(b, index)),
  );
}

export function reduced(model, axes, f) {
  const inner = indices(model.shape.map((n, axis) => (axes.includes(axis) ? n : 1)));
  const shape = model.shape.map((n, axis) => (axes.includes(axis) ? 1 : n));
  return tabulate(shape, (index) => {
    const places = inner.map((offset) => index.map((at, axis) => at + offset[axis]));
    const present = places.filter((place) => model.at(place) !== null);
    return present.length > 0 ? f(present.map(model.at), present) : null;
  });
}

/** Each takes an array and its model, and gives another such pair. */
const operations = [
  (array, model, roll) => {
    const keys = model.shape.map((n) => randomKey(n, roll));
    const picked = tabulate(
      keys.map(([, list]) => list.length),
      (index) => model.at(index.map((i, axis) => keys[axis][1][i])),
    );
    const shape = picked.shape.filter((_, axis) => typeof keys[axis][0] !== "number");
    const list = listOf(picked);
    return [
      lazy.select(
        array,
        keys.map(([key]) => key),
      ),
      tabulate(shape, (index) => list[flat(shape, index)]),
    ];
  },
  (array, model, roll) => {
    const order = shuffled(
      model.shape.map((_, axis) => axis),
      roll,
    );
    const at = (index) => model.at(order.map((_, axis) => index[order.indexOf(axis)]));
    return [
      lazy.transpose(array, order),
      tabulate(
        order.map((axis) => model.shape[axis]),
        at,
      ),
    ];
  },
  (array, model, roll) => {
    const list = listOf(model);
    const shape = [list.length];
    for (const factor of shuffled([1, 2, 2, 3, 5], roll).slice(roll(5))) {
      if (shape[0] % factor === 0 && shape.length < 4) shape.splice(0, 1, shape[0] / factor, factor);
    }
    return [lazy.reshape(array, shape), tabulate(shape, (index) => list[flat(shape, index)])];
  },
  (array, model, roll) => {
    const shape = [1 + roll(3), ...model.shape.map((n) => (n === 1 ? 1 + roll(3) : n))];
    const at = ([, ...index]) => model.at(index.map((i, axis) => (model.shape[axis] === 1 ? 0 : i)));
    return [lazy.broadcast(array, shape), tabulate(shape, at)];
  },
  (array, model, roll) => {
    const [axis, other] = [roll(model.shape.length + 1), randomModel(roll, model.shape)];
    const at = (index) => [model, other][index[axis]].at(index.toSpliced(axis, 1));
    return [lazy.stack([array, stored(other, roll)], axis), tabulate(model.shape.toSpliced(axis, 0, 2), at)];
  },
  (array, model, roll) => {
    if (model.shape.length === 0) return [array, model];
    const axis = roll(model.shape.length);
    const [n, other] = [model.shape[axis], randomModel(roll, model.shape.with(axis, roll(4)))];
    const at = (index) => (index[axis] < n ? model.at(index) : other.at(index.with(axis, index[axis] - n)));
    const shape = model.shape.with(axis, n + other.shape[axis]);
    return [lazy.concatenate([array, stored(other, roll)], axis), tabulate(shape, at)];
  },
  (array, model, roll) => {
    const other = randomModel(
      roll,
      model.shape.map((n) => (roll(2) ? n : 1)),
    );
    return [lazy.binary("add", array, stored(other, roll)), combined(model, other, model.shape, (a, b) => a + b)];
  },
  (array, model, roll) => {
    const axes = model.shape.flatMap((_, axis) => (roll(2) ? [axis] : []));
    const sum = (values) => values.reduce((a, b) => a + b);
    return [lazy.reduce(array, "sum", { axes, keepAxes: true }), reduced(model, axes, sum)];
  },
  (array, model, roll) => {
    const axes = model.shape.flatMap((_, axis) => (roll(2) ? [axis] : []));
    const greatest = reduced(model, axes, (values) => Math.max(...values));
    const anomaly = lazy.binary("subtract", array, lazy.reduce(array, "maximum", { axes, keepAxes: true }));
    return [anomaly, combined(model, greatest, model.shape, (a, b) => a - b)];
  },
];

export function randomExpression(roll, inMemory = false) {
  let model = randomModel(roll);
  let array = inMemory ? lazy.ndarray(listOf(model), { shape: model.shape }) : stored(model, roll);
  for (let steps = 1 + roll(5); steps > 0 && lazy.sizeOf(model.shape) < 1500; steps--) {
    [array, model] = operations[roll(4) === 0 ? 0 : roll(operations.length)](array, model, roll);
    if (model.shape.includes(0) && roll(2)) break;
  }
  return [array, model];
}
