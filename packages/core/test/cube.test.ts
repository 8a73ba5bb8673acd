import { AncillaryVariable, AuxCoord, CellMeasure, Cube, DimCoord } from "@cubes/core";
import { indicesOf, ndarray, rechunk, toList } from "@cubes/lazy";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { aux, boundsOf, counting, cubeOn, dataOf, dim, pointsOf, range } from "./model-helpers.js";

const [z, y, x] = [
  dim("height", "m", [0, 1, 2]),
  dim("latitude", "degrees", range(4)),
  dim("longitude", "degrees", range(5)),
];
// The 2-D parts run against the cube's order of dimensions, and hold 4x + y.
const sample = (lazy = false) => {
  const wrap = (array) => (lazy ? rechunk(array) : array);
  return cubeOn([z, y, x], {
    data: wrap(counting([3, 4, 5])),
    auxCoords: [
      [aux("surface", wrap(counting([5, 4])), { bounds: wrap(counting([5, 4, 2])) }), [2, 1]],
      [aux("label", ["a", "b", "c"], { varName: "lab" }), [0]],
      [aux("member", 7), []],
    ],
    cellMeasures: [[new CellMeasure({ longName: "area", data: wrap(counting([5, 4])) }), [2, 1]]],
    ancillaryVariables: [[new AncillaryVariable({ longName: "flag", data: wrap(counting([3])) }), [0]]],
  });
};

/** Checks every value of every part against the position that the coordinates claim for it. */
async function expectConsistent(lazyCube) {
  const cube = await lazyCube.compute();
  const at = (array, dims, index, width = 1) =>
    array.values[dims.reduce((sum, d) => sum * cube.shape[d] + index[d], 0) * width];
  const [actual, expected] = [[], []];
  for (const index of indicesOf(cube.shape)) {
    const point = (name) => at(cube.coord(name).points, cube.coordDims(name), index);
    const [k, j, i] = ["height", "latitude", "longitude"].map(point);
    actual.push([
      at(cube.data, range(cube.ndim), index),
      point("surface"),
      point("label"),
      at(cube.coord("surface").bounds, cube.coordDims("surface"), index, 2),
      at(cube.cellMeasure("area").data, cube.cellMeasureDims("area"), index),
      at(cube.ancillaryVariable("flag").data, cube.ancillaryVariableDims("flag"), index),
    ]);
    expected.push([20 * k + 5 * j + i, 4 * i + j, "abc"[k], 2 * (4 * i + j), 4 * i + j, k]);
  }
  expect(actual).toEqual(expected);
}

describe("a cube", () => {
  it.each([
    [{ dimCoords: [[x, 0]] }, /"longitude" has the shape \(5\), which does not fit dimensions \[0\]/],
    [{ dimCoords: [[z, 1]] }, /cannot follow dimension 1/],
    [{ dimCoords: [[aux("a", [1, 2, 3]), 0]] }, /DimCoord/],
    [
      {
        dimCoords: [
          [z, 0],
          [z.rename("depth"), 0],
        ],
      },
      /Both "height" and "depth"/,
    ],
    [{ dimCoords: [[z, 0]], auxCoords: [[z.index(0), []]] }, /"height" twice/],
    [{ auxCoords: [[z, []]] }, /does not fit a scalar/],
    [{ auxCoords: [[z, 0]] }, /must be a list/],
    [{ auxCoords: [[aux("a", counting([3, 3])), [0, 0]]] }, /dimension 0 twice/],
    [{ cellMeasures: [[z, [0]]] }, /CellMeasure/],
    [{ coords: [] }, /no option "coords"/],
  ])("refuses parts that do not fit (%#)", (parts, message) => {
    expect(() => new Cube({ data: [1, 2, 3], ...parts })).toThrow(message);
  });

  it("finds coordinates", () => {
    const cube = sample();
    const names = (query) => cube.coords(query).map(({ name }) => name);
    expect(names({ containsDimension: 1 })).toEqual(["latitude", "surface"]);
    expect(names({ dimensions: [] })).toEqual(["member"]);
    expect(names({ axis: "x", dimCoords: true })).toEqual(["longitude"]);
    expect(names("lab")).toEqual(["label"]);
    expect(cube.coord(x.index(0))).toBe(x);
    expect(() => cube.coord("time")).toThrow(/no coordinate "time"; it has height, latitude/);
    expect(() => cube.addAuxCoord(aux("member", 1, { units: "m" })).coord("member")).toThrow(/2 coordinates/);
    expect(() => cube.coords({ axes: "X" })).toThrow(/no option "axes"/);
  });

  it("promotes, demotes, replaces and removes without changing the original", () => {
    const cube = sample().addAuxCoord(aux("level", [9, 8, 7]), 0);
    const promoted = cube.promoteCoord("level");
    expect(promoted.dimCoords.map(({ name }) => name)).toEqual(["level", "latitude", "longitude"]);
    expect(promoted.coordDims("height")).toEqual([0]);
    expect(cube.demoteCoord("height").dimCoordOf(0)).toBeUndefined();
    expect(pointsOf(cube.replaceCoord(z.convertUnits("cm")), "height")).toEqual([0, 100, 200]);
    expect(cube.removeCoord("label").findCoord("label")).toBeUndefined();
    expect(cube.removeCellMeasure("area").removeAncillaryVariable("flag").parts).toMatchObject({
      cellMeasures: [],
      ancillaryVariables: [],
    });
    expect(() => cube.promoteCoord("label")).toThrow(/text/);
    expect(cube.dimCoordOf(0)).toBe(z);
  });

  it("computes its coordinates without its data", async () => {
    const cube = await sample(true).computeCoords();
    expect([cube.isLazy, cube.coord("surface").isLazy]).toEqual([true, false]);
  });
});

describe("rearranging", () => {
  // Each key comes with the positions that it must take.
  const keyFor = (n) => {
    const position = fc.integer({ min: 0, max: n - 1 });
    return fc.oneof(
      fc.constant([null, range(n)]),
      fc.integer({ min: -n, max: n - 1 }).map((i) => [i, [(i + n) % n]]),
      fc.array(position, { minLength: 1, maxLength: 4 }).map((list) => [list, list]),
      fc
        .tuple(position, fc.constantFrom(1, 2, -1, -2))
        .map(([start, step]) => [{ start, step }, range(n, start, step).filter((i) => i >= 0 && i < n)]),
    );
  };

  it("takes the positions that the keys name, from every part, in any order of dimensions", async () => {
    const orders = fc.shuffledSubarray([0, 1, 2], { minLength: 3 });
    await fc.assert(
      fc.asyncProperty(fc.tuple(keyFor(3), keyFor(4), keyFor(5)), orders, fc.boolean(), async (keys, order, lazy) => {
        const part = sample(lazy)
          .transpose(order)
          .index(...order.map((d) => keys[d][0]));
        expect(part.shape).toEqual(order.filter((d) => typeof keys[d][0] !== "number").map((d) => keys[d][1].length));
        expect(["height", "latitude", "longitude"].map((name) => pointsOf(part, name))).toEqual(
          keys.map(([, taken]) => taken),
        );
        await expectConsistent(part);
      }),
    );
  });

  it("indexes by name, squeezes and adds an axis", async () => {
    const part = sample(true).indexBy({ longitude: [3], label: 1 });
    expect([part.shape, part.squeeze().shape]).toEqual([[4, 1], [4]]);
    const grown = part.newAxis("height");
    expect([grown.shape, grown.dimCoordOf(0).name]).toEqual([[1, 4, 1], "height"]);
    expect(part.newAxis("label").coordDims("label")).toEqual([0]);
    expect(part.newAxis("member").dimCoordOf(0)).toBeInstanceOf(DimCoord);
    await expectConsistent(grown);
    expect(() => part.newAxis("latitude")).toThrow(/scalar/);
    expect(() => sample().indexBy({ height: 0, label: 0 })).toThrow(/second time/);
  });

  it("yields slices in the order asked for", async () => {
    const slices = [...sample().slices("longitude", "height")];
    expect(slices.map(({ shape }) => shape)).toEqual(new Array(4).fill([5, 3]));
    expect([...sample().slices(2, 0, 1)][0].shape).toEqual([5, 3, 4]);
    await expectConsistent(slices[2]);
    const over = [...sample().slicesOver("latitude", 0)];
    expect(over.map((slice) => slice.data.values[0])).toEqual(range(12, 0, 5));
  });

  it("flips and rolls", async () => {
    const flipped = sample().flip("latitude", -1);
    expect(pointsOf(flipped, "latitude")).toEqual([3, 2, 1, 0]);
    await expectConsistent(flipped);
    const rolled = sample().roll("longitude", -1);
    expect([pointsOf(rolled, "longitude"), rolled.coord("longitude") instanceof AuxCoord]).toEqual([
      [1, 2, 3, 4, 0],
      true,
    ]);
    await expectConsistent(rolled);
  });

  it("keeps a rolled circular coordinate monotonic", async () => {
    const globe = cubeOn([dim("longitude", "degrees", [0, 90, 180, 270], { circular: true }).guessBounds()]);
    const rolled = globe.roll(0, 1);
    expect([pointsOf(rolled, "longitude"), await dataOf(rolled)]).toEqual([
      [-90, 0, 90, 180],
      [3, 0, 1, 2],
    ]);
    expect([boundsOf(rolled, "longitude")[0], rolled.dimCoordOf(0).circular]).toEqual([-135, true]);
    expect(pointsOf(globe.flip(0).roll(0, 1), "longitude")).toEqual([360, 270, 180, 90]);
  });

  it("rechunks by name", async () => {
    const cube = sample(true).rechunk({ height: "whole", longitude: 2 });
    expect(cube.data.chunks).toEqual([3, 1, 2]);
    expect(cube.rechunk([null, 99]).data.chunks).toEqual([3, 4, 2]);
    await expectConsistent(cube);
    expect(() => cube.rechunk({ height: 0 })).toThrow(/positive/);
  });

  it("subsets by another coordinate's cells", async () => {
    const part = sample().subset(x.with({ points: [9, 3, 1] }));
    expect(pointsOf(part, "longitude")).toEqual([3, 1]);
    await expectConsistent(part);
    expect(() => sample().subset(x.with({ points: [9] }))).toThrow(/no cell in common/);
    expect(() => sample().subset(x.with({ units: "radians" }))).toThrow(/units differ/);
  });
});

describe("maskWhere", () => {
  const square = cubeOn([y.index([0, 1]), x.index([0, 1])]);

  it("masks by values, points and arrays", async () => {
    expect(await dataOf(square.maskWhere({ above: 0, max: 2 }))).toEqual([0, null, null, 3]);
    expect(await dataOf(square.maskWhere({ min: 1 }, "latitude"))).toEqual([0, 1, null, null]);
    expect(await dataOf(square.maskWhere(ndarray([true, false])))).toEqual([null, 1, null, 3]);
    const masked = await sample(true).maskWhere({ min: 1 }, "surface").values();
    expect(toList(masked).filter((value) => value !== null)).toEqual([0, 20, 40]);
  });

  it("lines a cube up by its coordinates", async () => {
    const condition = square.with({
      data: [
        [0, 1],
        [0, 0],
      ],
    });
    expect(await dataOf(square.maskWhere(condition.transpose()))).toEqual([0, null, 2, 3]);
    expect(await dataOf(square.maskWhere(condition.index(null, 1)))).toEqual([null, null, 2, 3]);
    expect(() => square.maskWhere(condition.flip(0))).toThrow(/latitude differ/);
    expect(() => square.maskWhere(cubeOn([z.index([0, 1])]))).toThrow(/only the condition has height/);
    expect(() => square.maskWhere(counting([2, 2, 2]))).toThrow(/does not fit/);
  });
});

describe("comparison", () => {
  it("finds a lazy cube equal to its values, whatever the order of its parts", async () => {
    const cube = sample();
    expect(
      await sample(true).differences(cube.with({ auxCoords: cube.parts.auxCoords.toReversed(), origin: ["a.nc"] })),
    ).toEqual([]);
  });

  it("says what differs, and shows both values", () => {
    const a = sample().with({ units: "K", attributes: { run: "a" } });
    const b = a
      .with({
        units: "kelvin",
        attributes: { run: "b" },
        globalAttributes: { n: 1 },
        cellMethods: [{ method: "mean", coordNames: ["time"] }],
      })
      .replaceCoord(z.with({ points: [0, 1.5, 2] }))
      .removeCoord("member");
    expect(a.knownDifferences(b)).toEqual([
      `attribute "run": 'a' vs 'b'`,
      `global attribute "n": none vs 1`,
      "cell methods: none vs time: mean",
      `coordinate "height" points: 1 of 3 values differ, by up to 0.5; the first, at [1], is 1.0 vs 1.5`,
      `coordinate "member": only in the first`,
    ]);
    expect(a.knownDifferences(b, { ignoreAttributes: ["run", "n"], coordTolerance: 0.5 })).toHaveLength(2);
  });

  it("reads lazy data only when awaited, and applies tolerances", async () => {
    const [a, b, c] = [
      [100, Number.NaN, null],
      [101, Number.NaN, null],
      [100, Number.NaN, 0],
    ].map((list) => new Cube({ data: rechunk(ndarray(list)) }));
    expect(a.knownDifferences(b)).toEqual([]);
    expect(await a.differences(b)).toEqual(["data: 1 of 3 values differ, by up to 1"]);
    const verdicts = [
      a.isEqual(b, { rtol: 0.01 }),
      a.isEqual(b, { rtol: 0.009 }),
      a.isEqual(b, { atol: 1 }),
      a.isEqual(c, { atol: 1e9 }),
    ];
    expect(await Promise.all(verdicts)).toEqual([true, false, true, false]);
  });

  it("tells 64-bit integers apart", async () => {
    expect(await aux("n", [2n ** 60n]).isEqual(aux("n", [2n ** 60n + 1n]))).toBe(false);
  });
});

describe("a circular coordinate of one cell", () => {
  it("stays circular as a scalar, as in Iris", () => {
    const whole = new DimCoord({ standardName: "longitude", units: "degrees", points: [180], circular: true });
    expect(cubeOn([y, whole]).index(null, 0).coord("longitude").circular).toBe(true);
    expect(
      cubeOn([x.with({ circular: true })])
        .index(0)
        .coord("longitude").circular,
    ).toBe(false);
  });
});

describe("the cell methods given to a cube", () => {
  it("may be CF's text", () => {
    const cube = new Cube({ data: [1], cellMethods: "area: mean time: maximum" });
    expect(cube.cellMethods).toEqual([
      { method: "mean", coordNames: ["area"] },
      { method: "maximum", coordNames: ["time"] },
    ]);
    expect(cube.with({ cellMethods: "time: sum" }).cellMethods).toEqual([{ method: "sum", coordNames: ["time"] }]);
    expect(cube.with({ cellMethods: "" }).cellMethods).toEqual([]);
  });

  it.each([[["time: mean"]], [{ method: "mean", coordNames: ["time"] }], [[{ method: "mean" }]], [[null]], [3]])(
    "are refused at once as %j",
    (cellMethods) => {
      expect(() => new Cube({ data: [1], cellMethods })).toThrow(/cellMethods must be text/);
    },
  );
});
