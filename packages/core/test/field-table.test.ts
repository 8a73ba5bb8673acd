import { AuxCoord, Cube, CubeList, DimCoord, FieldTable, FormatRegistry, Interner, load, loadCube } from "@cubes/core";
import { ndarray, toList } from "@cubes/lazy";
import fc from "fast-check";
import { expect, it } from "vitest";

const units = "days since 2000-01-01";
const latitudes = [
  [-30, 0, 30],
  [0, 30, 60],
];

/** A file is a list of fields as JSON. */
function formatOf(onData = () => undefined) {
  return {
    name: "listed",
    sniff: () => true,
    async load(files, context) {
      const table = new FieldTable();
      const grids = latitudes.map((points) => ({
        dimCoords: [[new DimCoord({ standardName: "latitude", units: "degrees", points }), 0]],
        label: new AuxCoord({ longName: "column", points: ["a", "b"] }),
      }));
      for (const file of files) {
        const bytes = await (await file.open()).read({ offset: 0, length: file.source.size });
        for (const { name, day, level, grid = 0, isMean, value } of JSON.parse(new TextDecoder().decode(bytes))) {
          table.add({
            file: file.name,
            quantity: table.quantity({ longName: name, attributes: { tags: [name, "x"] } }),
            grid: grids[grid],
            auxCoords: [
              table.scalar({
                standardName: "time",
                units,
                point: day,
                bounds: isMean ? [day - 1, day + 1] : undefined,
              }),
              table.scalar({ longName: "level", point: level }),
              [grids[grid].label, [1]],
            ],
            dtype: "float64",
            data: () => onData() ?? ndarray([0, 1, 2].map((row) => [value + row / 10, -value])),
          });
        }
      }
      return table.finish(context);
    },
  };
}

const fileOf = (fields) => new TextEncoder().encode(JSON.stringify(fields));
const some = (...values) => fc.shuffledSubarray(values, { minLength: 1 });
const block = fc
  .record({
    name: fc.constantFrom("a", "b"),
    grid: fc.constantFrom(0, 0, 1),
    isMean: fc.boolean(),
    days: some(0, 2, 40),
    levels: some(1, 2, 3),
  })
  .map(({ days, levels, ...rest }) => days.flatMap((day) => levels.map((level) => ({ ...rest, day, level }))));
const fields = fc
  .array(block, { minLength: 1, maxLength: 3 })
  .map((blocks) => blocks.flat().map((field, value) => ({ ...field, value })))
  .chain((all) => fc.shuffledSubarray(all, { minLength: Math.max(1, all.length - 1) }));

const simple = fc.constantFrom(
  { name: "a" },
  { time: "2000-01" },
  { time: { min: "2000-01-02" } },
  { time: 1 },
  { level: [1, 3] },
  { level: ({ point }) => point > 1 },
  { latitude: 30 },
  { latitude: { min: 0, max: 30 } },
  { latitude: { above: 40 } },
  { column: "b" },
  { absent: 1 },
  { attributes: { tags: true } },
  { cube: (cube) => cube.coord("level").points.values[0] !== 2 },
);
const constraint = fc.oneof(
  simple,
  fc.tuple(simple, simple).map((and) => ({ and })),
  fc.tuple(simple, simple).map((or) => ({ or })),
  fc.tuple(simple, simple).map(([one, not]) => ({ ...one, not })),
);

async function outcome(loading) {
  try {
    const cubes = await loading;
    const described = [];
    for (const cube of cubes) {
      const coords = cube
        .coords()
        .map((own) => [own.name, own.constructor.name, cube.coordDims(own), toList(own.points), own.bounds?.values]);
      described.push([cube.name, cube.shape, cube.origin, coords.sort(), toList(await cube.values())]);
    }
    return [described, cubes.reconciled, cubes.explain().map(String)];
  } catch (error) {
    if (error.code !== "bad-constraint") throw error;
    return error.code;
  }
}

it("loads by columns what it loads field by field, whatever the constraint", async () => {
  const registry = new FormatRegistry([formatOf()]);
  const combining = fc.constantFrom("auto", "merge");
  const property = fc.asyncProperty(fields, fc.nat(9), constraint, combining, async (all, split, wanted, combine) => {
    const files = [fileOf(all.slice(0, split)), fileOf(all.slice(split))];
    const oneByOne = await outcome(load(files, wanted, { registry, combine, callback: (cube) => cube }));
    expect(await outcome(load(files, wanted, { registry, combine }))).toEqual(oneByOne);
  });
  await fc.assert(property, { numRuns: 600, seed: 8 });
});

const range = (length) => Array.from({ length }, (_, i) => i);
const grid = range(20).flatMap((day) =>
  range(30).map((level) => ({ name: "a", day, level, value: 100 * day + level })),
);

it("takes the data of only the fields that match, and of a sample", async () => {
  let made = 0;
  const registry = new FormatRegistry([formatOf(() => void made++)]);
  const cube = await loadCube(fileOf(grid), { time: [4, 7], level: { max: 1 }, latitude: 30 }, { registry });
  expect(toList(await cube.index(null, null, 0).values())).toEqual([400.2, 700.2, 401.2, 701.2]);
  expect(made).toBeLessThan(grid.length / 4);
});

it("says what there is when nothing matches", async () => {
  const registry = new FormatRegistry([formatOf()]);
  await expect(loadCube(fileOf(grid), { latitude: 45 }, { registry })).rejects.toThrow(/its latitude is -30/);
});

it("keeps apart the cubes that differ in an attribute which a format says is their identity", () => {
  const cubeOf = (point) =>
    new Cube({ data: [1], attributes: { listed_code: point } }).addAuxCoord(new DimCoord({ points: point }));
  const cubes = new CubeList([cubeOf(1), cubeOf(2)]);
  expect(cubes.merge({ ignoreAttributes: true })).toHaveLength(1);
  new FormatRegistry().register({ ...formatOf(), identifyingAttributes: ["listed_code"] });
  expect(cubes.merge({ ignoreAttributes: true })).toHaveLength(2);
});

it("interns by the whole key, and tells 0 from -0 and 1 from '1'", () => {
  const item = fc.constantFrom(0, -0, 1, "1", 0.5, Number.NaN, undefined, null, units);
  const property = fc.property(fc.array(fc.array(item, { maxLength: 3 }), { maxLength: 40 }), (keys) => {
    const interner = new Interner();
    const firstLike = (key) =>
      keys.findIndex((other) => other.length === key.length && other.every((own, i) => Object.is(own, key[i])));
    expect(keys.map((key, i) => interner.get(key, () => i))).toEqual(keys.map(firstLike));
  });
  fc.assert(property, { seed: 8 });
});
