import { stockCube } from "@cubes/cml-testing";
import { AuxCoord, CombineError, CubeList, geogCS, Unit } from "@cubes/core";
import { binary, cast, linear, rechunk } from "@cubes/lazy";
import { describe, expect, it } from "vitest";

const whole = stockCube("masked").addAuxCoord(new AuxCoord({ longName: "depth", points: 1 }));
const early = whole.index({ stop: 6 }).with({ origin: ["early.nc"] });
const late = whole.index({ start: 6 }).with({ origin: ["late.nc"] });
const changing = (name, change) => late.replaceCoord(late.coord(name).with(change(late.coord(name))), name);
const areaOf = (cube, change) =>
  cube.mapParts({
    coord: (...pair) => pair,
    variable: (part, dims) => [part.measure ? part.with({ data: change(part.data) }) : part, dims],
  });

describe("cubes that stay apart, even when reconciling", () => {
  it.each(
    [
      [
        late.with({ globalAttributes: { source: "other" } }),
        'global attribute "source"',
        '"synthetic"',
        '"other"',
        /ignoreAttributes: \["source"\]/,
      ],
      [late.with({ attributes: { constructor: 1 } }), 'attribute "constructor"', "(none)", "1", /ignoreAttributes/],
      [late.convertUnits("degC"), "units", "K", "degC", /convertUnits\("K"\)/],
      [late.with({ varName: "sst" }), "varName", "tos", "sst", /callback/],
      [late.with({ cellMethods: [] }), "cell methods", "time: mean", "(none)"],
      [late.removeCoord("depth"), 'coordinate "depth"', "scalar", "(none)", /add it to the second/],
      [changing("depth", () => ({ points: 2 })), 'coordinate "depth"', "1", "2", /removeCoord/],
      [
        changing("time", () => ({ units: Unit.of("days since 2000-01-01", "noleap") })),
        'calendar of coordinate "time"',
        "360_day",
        expect.stringMatching(/365|noleap/),
      ],
      [changing("time", () => ({ bounds: undefined })), 'bounds of coordinate "time"', "2 a cell", "(none)"],
      [
        changing("latitude", ({ points }) => ({ points: linear(points, 1, 2e-5) })),
        'coordinate "latitude" at position 0',
        "-75",
        "-74.99998",
        /coordTolerance: \{ "latitude": 0.0001 \}/,
      ],
      [
        changing("latitude", () => ({ coordSystem: geogCS({ semiMajorAxis: 6e6 }) })),
        'coordinate system of coordinate "latitude"',
        expect.stringMatching(/6371229/),
        expect.stringMatching(/6000000/),
      ],
      [
        areaOf(late, (data) => linear(data, 2, 0, "float32")),
        'cell measure "cell_area" at position 0',
        "4270000",
        "8540000",
      ],
    ].map(([cube, ...rest]) => [rest[0], cube, ...rest.slice(1)]),
  )("differ in %s", async (subject, cube, ours, theirs, remedy) => {
    const cubes = await new CubeList([early, cube]).combine();
    expect(cubes).toHaveLength(2);
    const [{ obstacles, message }] = cubes.explain();
    expect(obstacles).toEqual([{ subject, values: [ours, theirs], remedy: remedy && expect.stringMatching(remedy) }]);
    expect(message).toMatch(/early.nc.*late.nc/);
  });
});

it("names remedies that work", () => {
  const shifted = changing("latitude", ({ points }) => ({ points: linear(points, 1, 2e-5) })).with({
    attributes: { run: 2 },
  });
  const joined = new CubeList([early, shifted]).concatenate({
    coordTolerance: { latitude: 0.0001 },
    ignoreAttributes: ["run"],
  });
  expect(joined.map(({ shape }) => shape)).toEqual([whole.shape]);
  expect(joined.reconciled.map(({ kind, subject }) => `${kind} ${subject}`).sort()).toEqual([
    "attribute run",
    "coordinate latitude",
  ]);
});

it("points from merging to concatenating, and back", () => {
  expect(() => new CubeList([early, late]).mergeCube()).toThrow(/concatenate\(\) in place of merge/);
  expect(() => new CubeList(stockCube("global").slicesOver("time")).concatenateCube()).toThrow(
    /merge\(\) in place of concatenate/,
  );
  expect(() => new CubeList([early, late.rename("other")]).concatenateCube()).toThrow(CombineError);
  expect(() => new CubeList().mergeCube()).toThrow(/no cubes/);
});

it("explains by the fields, not by the shapes that they grew to", () => {
  const fields = [...stockCube("global").slicesOver("time")].map((field, i) =>
    i < 11 ? field : field.with({ attributes: { odd: 1 } }),
  );
  expect(
    new CubeList(fields)
      .merge()
      .explain()[0]
      .obstacles.map(({ subject }) => subject),
  ).toEqual(['attribute "odd"']);
});

it("shows where long texts differ", () => {
  const [a, b] = [early, late].map((cube, i) =>
    cube.with({ attributes: { comment: `${"x".repeat(500)} run ${i} ${"y".repeat(500)}` } }),
  );
  const { values } = new CubeList([a, b]).explain()[0].obstacles[0];
  expect(values).toEqual([expect.stringMatching(/^….{0,30}run 0.{0,70}…$/), expect.stringContaining("run 1")]);
});

describe("lazy parts", () => {
  const same = [early, late].map((cube) => areaOf(cube, rechunk));
  const unproven = [same[0], areaOf(late, (data) => cast(binary("multiply", rechunk(data), 1), "float32"))];

  it("join unread when they are the same expression", () => {
    expect(new CubeList(same).concatenate()).toHaveLength(1);
  });

  it("are explained rather than guessed at, and read by combine", async () => {
    expect(() => new CubeList(unproven).concatenateCube()).toThrow(/not proven the same.*\n.*await combine\(\)/);
    expect(await new CubeList(unproven).combine()).toHaveLength(1);
  });
});

describe("a list", () => {
  const cubes = new CubeList([early, late.with({ attributes: { run: 2 } }), stockCube("global")]);

  it("equalises attributes, and says which went", () => {
    const equal = cubes.equaliseAttributes();
    expect(equal.map((cube) => ({ ...cube.attributes, ...cube.globalAttributes }))).toEqual(
      Array(3).fill({ source: "synthetic" }),
    );
    expect(equal.reconciled.map(({ subject }) => subject)).toEqual(["run"]);
  });

  it("never ignores the attribute that says what a field is", () => {
    const coded = [early, late].map((cube, i) => cube.with({ attributes: { STASH: `m01s00i00${i}` } }));
    expect(new CubeList(coded).concatenate({ ignoreAttributes: true })).toHaveLength(2);
  });

  it("extracts, maps and filters to lists", () => {
    expect(cubes.extract(["tas", { name: "tos", time: "2000-08" }]).map(({ shape }) => shape)).toEqual([
      [12, 6, 8],
      [6, 8],
    ]);
    expect(
      cubes
        .map((cube) => cube.index(0))
        .filter((cube) => cube.varName === "tas")
        .extractCube("tas").shape,
    ).toEqual([6, 8]);
    expect(() => cubes.extractCube("tos")).toThrow(/found 2[\s\S]*attribute "run"/);
    expect(String(cubes.slice(2))).toMatch(/^0: air_temperature \/ \(K\) +\(time: 12; latitude: 6; longitude: 8\)$/);
    expect(() => new CubeList([1])).toThrow(/only cubes/);
  });
});
