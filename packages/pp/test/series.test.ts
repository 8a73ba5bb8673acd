import { FormatRegistry } from "@cubes/core";
import { bytesSource, compute, reduce, streamBlocks, toList } from "@cubes/lazy";
import { fieldsFile, pp } from "@cubes/pp";
import fc from "fast-check";
import { expect, it } from "vitest";
import { ffFile, pointsOf, ppFile, RMDI, read, valuesOf } from "./build.js";

const flat = (value) => new Array(6).fill(value);
const levelKinds = [
  (n) => ({ lbvc: 8, blev: 100 * n }),
  (n) => ({ lbvc: 1, blev: 10 * n }),
  (n) => ({ lbvc: 65, lblev: n, blev: 100 * n, brlev: 100 * n - 50, brsvd1: 100 * n + 50, bhlev: 1 / n }),
  (n) => ({ lbvc: 9, lblev: n, blev: 1 / n, bhlev: 1000 * n }),
];
const timeKinds = [
  (n) => ({ t1: [2000, 1, n] }),
  (n) => ({ lbtim: 11, t1: [2000, 1, 2 + n], t2: [2000, 1, 1 + (n >> 1)] }),
  (n) => ({ lbtim: 121, lbproc: 128, t1: [2000, n, 1], t2: [2000, n + 1, 1] }),
];
const some = (...values) => fc.shuffledSubarray(values, { minLength: 1 });

/** Every combination of some times, levels and members, and the surfaces that hybrid levels need. */
const grid = fc
  .record({
    stash: fc.constantFrom(4, 16203),
    type: fc.constantFrom(1, 1, 1, 2),
    level: fc.constantFrom(...levelKinds),
    time: fc.constantFrom(...timeKinds),
    levels: some(1, 2, 3),
    times: some(1, 2, 3),
    members: fc.oneof(fc.constant([0]), some(0, 1, 2)),
    surface: fc.constantFrom(undefined, 1, 33),
  })
  .map(({ stash, type, level, time, levels, times, members, surface }) =>
    times.flatMap((t) =>
      members.flatMap((member) => [
        ...levels.map((n) => ({ stash, type, member, ...time(t), ...level(n) })),
        ...(surface ? [{ stash: surface, member, ...time(t) }] : []),
      ]),
    ),
  );

const files = fc
  .array(grid, { minLength: 1, maxLength: 2 })
  .map((grids) => grids.flat().map((field, i) => ({ ...field, values: flat(i) })))
  .chain((all) => fc.oneof(fc.constant(all), fc.shuffledSubarray(all, { minLength: Math.max(1, all.length - 1) })))
  .chain((all) => fc.integer({ min: 1, max: 3 }).map((count) => ({ all, size: Math.ceil(all.length / count) })))
  .chain(({ all, size }) =>
    fc.boolean().map((mixed) =>
      Array.from({ length: Math.ceil(all.length / size) }, (_, i) => {
        const fields = all.slice(i * size, (i + 1) * size);
        return bytesSource(mixed && i === 1 ? ffFile(fields, { size: 4 }) : ppFile(fields), `file ${i}`);
      }),
    ),
  );

async function describe(cubes) {
  const described = [];
  for (const cube of cubes) {
    const coords = [];
    for (const own of cube.coords()) {
      const { points, bounds } = await own.compute();
      coords.push([own.name, own.constructor.name, cube.coordDims(own), toList(points), bounds && toList(bounds)]);
    }
    described.push([String(cube), cube.dtype, cube.origin, coords, await valuesOf(cube)]);
  }
  return [described, cubes.reconciled, cubes.explain().map(String)];
}

it("loads the same cubes whether or not each field is made a cube first", async () => {
  const [south, north] = await pointsOf((await read(ppFile([{ values: flat(0) }])))[0], "latitude");
  const middle = (south + north) / 2;
  const options = fc.record(
    {
      combine: fc.constantFrom("auto", "merge"),
      name: fc.constant("m01s00i004"),
      coords: fc.constantFrom(
        { time: { max: "2000-01-03" } },
        { latitude: ({ point }) => point > middle },
        { model_level_number: [1, 3], latitude: ({ point }) => point < middle },
      ),
    },
    { requiredKeys: [] },
  );
  const property = fc.asyncProperty(files, options, async (sources, given) => {
    const oneByOne = await read(sources, { ...given, callback: (cube) => cube });
    expect(await describe(await read(sources, { ...given }))).toEqual(await describe(oneByOne));
  });
  await fc.assert(property, { numRuns: 400 });
});

it("makes a cube for only a sample of the fields of a whole grid, and puts each field in its place", async () => {
  const range = (length) => Array.from({ length }, (_, i) => i + 1);
  const fields = range(20).flatMap((day) =>
    range(30).map((n) => ({ t1: [2000, 1, 21 - day], lbvc: 8, blev: n, values: flat(100 * (21 - day) + n) })),
  );
  let made = 0;
  const counting = (series) => ({ ...series, cubeAt: (i) => ++made && series.cubeAt(i) });
  const load = (given, context) => pp.load(given, { ...context, series: (series) => context.series(counting(series)) });
  const [cube] = await read(ppFile(fields), { registry: new FormatRegistry([{ ...pp, load }, fieldsFile]) });
  expect(made).toBe(20 + 30 - 1);
  expect(await pointsOf(cube, "pressure")).toEqual(range(30));
  expect(await valuesOf(cube.index(null, null, 0, 0))).toEqual(
    range(20).flatMap((day) => range(30).map((n) => 100 * day + n)),
  );
});

it.each([
  ["32-bit reals", {}, {}],
  ["little-endian 64-bit reals", { size: 8, little: true }, {}],
  ["64-bit integers", { size: 8 }, { type: 2 }],
  ["reals packed to half words", { size: 8 }, { lbpack: 2 }],
  ["fields with different marks", {}, {}, -99],
])("reduces and streams %s with their missing values", async (_, layout, words, otherMark = RMDI) => {
  const fields = [
    { ...words, t1: [2000, 1, 1], values: [1, 2, RMDI, 4, RMDI, 6] },
    { ...words, t1: [2000, 1, 2], bmdi: otherMark, values: [3, otherMark, otherMark, 8, 5, 6] },
  ];
  const [cube] = await read(ppFile(fields, layout));
  expect(toList(await compute(reduce(cube.data, "mean", { axes: [0] })))).toEqual([2, 2, null, 6, 5, 6]);
  const streamed = [];
  for await (const { result } of streamBlocks([{ array: cube.data, transient: true }]))
    streamed.push(...toList(result));
  expect(streamed.map((value) => value && Number(value))).toEqual([1, 2, null, 4, null, 6, 3, null, null, 8, 5, 6]);
});
