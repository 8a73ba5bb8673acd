// Random graphs of elementwise steps on stored arrays: fused, step by step, value by value, and in NumPy.
import * as lazy from "@cubes/lazy";
import { expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import { fuse } from "../src/plan/fusion.js";
import { nodesUnder } from "../src/plan/graph.js";
import { runPlainly } from "../src/program/plain.js";
import { seeded } from "./seeded.js";

const CASES = 120;
const dtypes = "int8 uint8 int16 uint16 int32 uint32 int64 float32 float32 float64 float64".split(" ");
const exactUnary = "negate abs sign floor ceil trunc round sqrt radians degrees not isNaN isFinite".split(" ");
const exactBinary = "add subtract multiply divide modulo minimum maximum equal less greaterEqual and or".split(" ");
const series = "exp log log10 sin cos tan atan tanh asin".split(" ");
const base64 = (values) => Buffer.from(lazy.bytesOf(values)).toString("base64");

function randomSource({ roll, one, random }, full) {
  const shape = roll(4) ? full : full.map((n) => (roll(2) ? n : 1));
  const dtype = one(dtypes);
  const [isRare, lowest] = [roll(2), dtype.startsWith("u") ? 0 : -40];
  const draw = () => {
    if (roll(isRare ? 3000 : 6) === 0) return one(lazy.isFloat(dtype) ? [99, 99, 0, Number.NaN] : [99, 0]);
    return lowest + 80 * random();
  };
  const { values } = lazy.ndarray(Float64Array.from({ length: lazy.sizeOf(shape) }, draw), { dtype });
  const packing = roll(3) ? {} : { scale: 0.37, offset: one([0, 2.5]) };
  const encoding = { missing: roll(4) ? [99] : [], ...(roll(4) ? {} : { validMin: -30, validMax: 70 }), ...packing };
  const decoded = packing.scale ? one(["float32", "float64"]) : dtype;
  const [bytes, littleEndian] = [lazy.bytesOf(values).slice(), roll(2) === 0];
  if (!littleEndian) lazy.swapBytes(bytes, lazy.itemSize(dtype));
  const raw = lazy.contiguousArray({ source: lazy.bytesSource(bytes).ref, offset: 0, littleEndian, dtype, shape });
  const array = lazy.decode(raw, encoding, decoded);
  const eager = lazy.decode(lazy.ndarray(values, { shape }), encoding, decoded);
  const chunks = shape.map((n) => Math.ceil(n / (1 + roll(3))));
  const step = { op: "source", stored: dtype, values: base64(values), shape, encoding, dtype: decoded };
  return { array: one([array, array, lazy.rechunk(array, chunks), eager]), eager, step };
}

/** Gives a function of three arrays, and what NumPy needs to do the same. */
function randomStep({ one }, withSeries) {
  const number = one([2, -3, 0.1, 1000, 0.5]);
  const [unary, binary, dtype] = [one(exactUnary), one(exactBinary), one([...dtypes, "bool"])];
  const [curve, pair] = [one(series), one(["power", "hypot", "atan2"])];
  const choices = [
    [(a) => lazy.unary(unary, a), { op: unary, count: 1 }],
    [(a, b) => lazy.binary(binary, a, b), { op: binary, count: 2 }],
    [(a, b) => lazy.binary(binary, a, b), { op: binary, count: 2 }],
    [(a) => lazy.binary(binary, a, number), { op: binary, count: 1, number }],
    [(a) => lazy.linear(a, number, 1.1), { op: "linear", number }],
    [(a) => lazy.cast(a, dtype), { op: "cast" }],
    [lazy.where, { op: "where" }],
    [(a, b) => lazy.maskWhere(a, lazy.binary("greater", b, 30)), { op: "maskWhere" }],
    [lazy.fillMissing, { op: "fillMissing" }],
    [(a) => lazy.isMissing(a), { op: "isMissing" }],
  ];
  const curves = [[(a) => lazy.unary(curve, a)], [(a, b) => lazy.binary(pair, a, b)]];
  return one(withSeries ? [...choices, ...curves, ...curves] : choices);
}

/** The last of some steps, which each use any earlier ones. `eager` is the same, computed a step at a time. */
async function randomGraph(seed, withSeries) {
  const draws = seeded(seed);
  const { roll, one } = draws;
  const shape = one([
    [2, 37, 67],
    [5, 3, 200],
    [1, 8300, 2],
    [4, 5, 6],
  ]);
  const nodes = Array.from({ length: 1 + roll(4) }, () => randomSource(draws, shape));
  for (let count = 2 + roll(14); count > 0; count--) {
    const [apply, step] = randomStep(draws, withSeries);
    const args = [nodes.length - 1, roll(nodes.length), roll(nodes.length)];
    if (roll(2)) args.reverse();
    try {
      const eager = await lazy.compute(apply(...args.map((i) => nodes[i].eager)));
      const array = apply(...args.map((i) => nodes[i].array));
      nodes.push({ array, eager, step: { ...step, args, dtype: eager.dtype } });
    } catch (error) {
      if (error.code !== "overflow") throw error;
    }
  }
  return { ...nodes.at(-1), steps: nodes.map((node) => node.step), draws };
}

function expectSame(actual, expected, seed) {
  const [a, b] = [actual, expected].map((array) => (Array.isArray(array) ? array : lazy.toList(array)));
  const at = a.findIndex((value, i) => !Object.is(value, b[i]));
  expect({ seed, length: a.length, at, value: a[at] }).toEqual({ seed, length: b.length, at: -1, value: b[at] });
}

it("gives the same bits fused as step by step, for any budget and number of workers", async () => {
  for (let seed = 0; seed < CASES; seed++) {
    const { array, eager, draws } = await randomGraph(seed, true);
    const memory = draws.one(["16KB", "200KB", "1GB"]);
    expectSame(await lazy.compute(array, { memory }), eager, seed);
    const axes = [0, 1, 2].filter(() => draws.roll(2));
    const greatest = (input) => lazy.compute(lazy.reduce(input, "maximum", { axes }), { memory });
    expectSame(await greatest(array), await greatest(eager), seed);
    if (seed % 4) continue;
    const wanted = [array, lazy.reduce(array, "mean", { axes })];
    const here = await lazy.compute(wanted, { memory });
    const executor = lazy.threadExecutor({ workers: 1 + draws.roll(2) });
    for (const [i, there] of (await lazy.compute(wanted, { memory, executor })).entries()) {
      expectSame(there, here[i], seed);
    }
  }
}, 120_000);

it("gives the same bits without SIMD", async () => {
  for (let seed = 0; seed < CASES; seed++) {
    const { array, eager } = await randomGraph(seed, false);
    const [fused] = fuse([array]);
    if (fused.kernel?.name !== "map") continue;
    expectSame(runPlainly(fused.params, await lazy.compute(fused.inputs), fused.shape), eager, seed);
  }
}, 120_000);

describeWith(["python:numpy"], "against NumPy", () => {
  it("gives the same values and masks", async () => {
    const graphs = [];
    for (let seed = 0; seed < CASES; seed++) graphs.push(await randomGraph(1000 + seed, false));
    const expected = python(
      `import base64, numpy as np
np.seterr(all="ignore")
names = {"negate": "negative", "modulo": "mod", "and": "logical_and", "or": "logical_or", "not": "logical_not",
         "isFinite": "isfinite", "isNaN": "isnan", "greaterEqual": "greater_equal"}
def source(step):
    x, rules = np.frombuffer(base64.b64decode(step["values"]), step["stored"]).reshape(step["shape"]), step["encoding"]
    mask = np.isin(x, rules["missing"]) | (x < rules.get("validMin", -np.inf)) | (x > rules.get("validMax", np.inf))
    return x.astype("f8") * rules["scale"] + rules["offset"] if "scale" in rules else x, mask
def run(step, done):
    op, dtype = step["op"], np.dtype(step["dtype"])
    if op == "source": return source(step)
    (a, ma), (b, mb), (c, mc) = (done[i] for i in step["args"])
    if op == "cast": return (abs(a) > 0 if dtype == bool else a), ma
    if op == "linear": return a.astype("f8") * step["number"] + 1.1, ma
    if op == "isMissing": return ma, False
    if op == "maskWhere": return a, ma | mb | (b > 30)
    if op == "fillMissing": return np.where(ma, b, a), ma & mb
    if op == "where": return np.where(abs(a) > 0, b, c), ma | np.where(abs(a) > 0, mb, mc)
    if op == "radians": return a.astype("f8") * (np.pi / 180), ma
    if op == "degrees": return a.astype("f8") / (np.pi / 180), ma
    args, mask = [a, b][:step["count"]], ma | mb if step["count"] == 2 else ma
    if "number" in step: args.append(np.array(step["number"], "f4" if dtype == bool and a.dtype == "f4" else "f8"))
    exact = dtype.kind in "iu" and op not in ("floor", "ceil", "trunc")
    x = getattr(np, names.get(op, op))(*(arg.astype("i8" if exact else "f8") for arg in args))
    return x, mask | (args[1] == 0) if op == "modulo" and dtype.kind != "f" else mask
results = []
for steps in input:
    done = []
    for step in steps:
        x, mask = np.broadcast_arrays(*run(step, done))
        done.append((x.astype(step["dtype"]), mask))
    results.append([base64.b64encode(part.astype(kind).tobytes()).decode() for part, kind in zip(done[-1], ["f8", "u1"])])
print(json.dumps(results))`,
      graphs.map(({ steps }) => steps),
    );
    // NumPy gives some zeros another sign.
    const unsigned = (array) => lazy.toList(array).map((value) => (value === null ? null : Number(value) + 0));
    for (const [i, { array, draws }] of graphs.entries()) {
      const [bytes, mask] = expected[i].map((text) => new Uint8Array(Buffer.from(text, "base64")));
      const got = await lazy.compute(array, { memory: draws.one(["64KB", "1GB"]) });
      expectSame(unsigned(got), unsigned(lazy.ndarray(new Float64Array(bytes.buffer), { mask })), 1000 + i);
    }
  }, 120_000);
});

const field = (length, value) => lazy.rechunk(lazy.ndarray(new Float32Array(length).fill(value)));

it("joins a chain into one node, but computes once what others use too", () => {
  const speed = lazy.binary("hypot", field(9, 3), field(9, 4));
  const excess = lazy.binary("maximum", lazy.binary("subtract", speed, 2), lazy.unary("sqrt", speed));
  const maps = (roots) => nodesUnder(fuse(roots)).filter((node) => node.kernel.name === "map").length;
  expect([maps([excess]), maps([excess, speed]), maps([excess, lazy.reduce(speed, "sum")])]).toEqual([1, 2, 2]);
});

it("counts a shared input once", () => {
  const a = field(1000, 289);
  let [root, smooth] = [a, a];
  for (let step = 0; step < 200; step++) {
    root = lazy.binary("divide", lazy.binary("add", root, lazy.binary("divide", a, root)), 2);
    const [first, last] = [lazy.select(smooth, [{ stop: -1 }]), lazy.select(smooth, [{ start: 1 }])];
    smooth = lazy.binary("add", first, last);
  }
  for (const { work, footprint } of [root, smooth]) expect([work < 2000, footprint < 300]).toEqual([true, true]);
});

it("builds, selects from, compares and sends a chain of 100,000 steps", async () => {
  const chain = (length) => {
    let total = field(300, 0);
    const one = field(300, 1);
    for (let step = 0; step < length; step++) total = lazy.binary("add", total, step % 2 ? one : 1);
    return total;
  };
  const total = chain(100_000);
  expect(lazy.sameExpression(chain(20_000), chain(20_000))).toBe(true);
  const part = lazy.select(total, [{ step: 2 }]);
  const executor = lazy.threadExecutor({ workers: 1 });
  expect(new Set((await lazy.compute(part, { executor })).values)).toEqual(new Set([100_000]));
  expect(lazy.toList(await lazy.compute(lazy.reduce(total, "sum")))).toEqual([30_000_000]);
}, 120_000);

it("computes long chains of steps that cannot be joined", async () => {
  let array = lazy.rechunk(lazy.ndarray(new BigInt64Array(6), { shape: [2, 3] }));
  for (let step = 0; step < 10_000; step++) array = lazy.transpose(lazy.binary("add", array, 1));
  const executor = lazy.threadExecutor({ workers: 1 });
  expect(lazy.toList(await lazy.compute(lazy.select(array, [1]), { executor }))).toEqual([10_000n, 10_000n, 10_000n]);
}, 120_000);
