import { AuxCoord, Cube, CubeList, DimCoord } from "@cubes/core";
import { broadcast, compute, ndarray, rechunk, threadExecutor, toList } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { aux, boundsOf, counting, pointsOf, range } from "./model-helpers.js";

const { cosh, exp, min, sinh, tanh } = Math;

/** A cube of levels and two columns. A list of two follows the columns, and a longer one the levels. */
function cubeFor(formula, values) {
  const levels = Math.max(...Object.values(values).map((list) => list.length ?? 0));
  const terms = Object.fromEntries(Object.entries(values).map(([term, points]) => [term, aux(term, points)]));
  const auxCoords = Object.entries(terms).map(([term, coord]) => [
    coord,
    [[], [], [1]][values[term].length ?? 0] ?? [0],
  ]);
  const level = new DimCoord({ longName: "level", points: range(levels) });
  return new Cube({ data: counting([levels, 2]), dimCoords: [[level, 0]], auxCoords, derived: [{ formula, terms }] });
}
const merged = (...cubes) => CubeList.from(cubes).mergeCube();
const derivedOf = (cube) => toList(cube.derivedCoords[0].points);

const sea = { eta: [0.5, -1], depth: [40, 900] };
const s = [-0.1, -0.5, -0.9];
const height = "sea_surface_height_above_reference_ellipsoid";
const sigmaZ = { ...sea, sigma: [-0.1, -0.3, -0.6, -0.9], zlev: [-1, -2, -150, -300], depth_c: 100 };

// The right-hand sides of CF's Appendix D, with k counted from 1.
const appendix = [
  ["atmosphere_ln_pressure_coordinate", "air_pressure", { p0: [1e5, 9e4], lev: [0, 1, 2] }, (t) => t.p0 * exp(-t.lev)],
  [
    "atmosphere_sigma_coordinate",
    "air_pressure",
    { sigma: [1, 0.5, 0.1], ps: [1e5, 9e4], ptop: 500 },
    (t) => t.ptop + t.sigma * (t.ps - t.ptop),
  ],
  [
    "atmosphere_hybrid_sigma_pressure_coordinate",
    "air_pressure",
    { ap: [0, 50, 20], b: [1, 0.5, 0], ps: [1e5, 9e4] },
    (t) => t.ap + t.b * t.ps,
  ],
  [
    "atmosphere_hybrid_sigma_pressure_coordinate",
    "air_pressure",
    { a: [0, 0.2, 0.1], p0: 1e5, b: [1, 0.5, 0], ps: [1e5, 9e4] },
    (t) => t.a * t.p0 + t.b * t.ps,
  ],
  [
    "atmosphere_hybrid_height_coordinate",
    "altitude",
    { a: [10, 50, 200], b: [1, 0.5, 0.1], orog: [0, 300] },
    (t) => t.a + t.b * t.orog,
  ],
  [
    "atmosphere_sleve_coordinate",
    "altitude",
    { a: [0.1, 0.2, 0.7], b1: [1, 0.6, 0.2], b2: [0.9, 0.3, 0], ztop: 2e4, zsurf1: [100, 800], zsurf2: [5, -20] },
    (t) => t.a * t.ztop + t.b1 * t.zsurf1 + t.b2 * t.zsurf2,
  ],
  ["ocean_sigma_coordinate", height, { ...sea, sigma: s }, (t) => t.eta + t.sigma * (t.depth + t.eta)],
  [
    "ocean_s_coordinate",
    height,
    { ...sea, s, a: 4, b: 0.7, depth_c: 20 },
    (t) => {
      const C =
        ((1 - t.b) * sinh(t.a * t.s)) / sinh(t.a) + t.b * (tanh(t.a * (t.s + 0.5)) / (2 * tanh(0.5 * t.a)) - 0.5);
      return t.eta * (1 + t.s) + t.depth_c * t.s + (t.depth - t.depth_c) * C;
    },
  ],
  [
    "ocean_s_coordinate_g1",
    height,
    { ...sea, s, C: s.map((v) => 1 - cosh(v)), depth_c: 20 },
    (t) => {
      const S = t.depth_c * t.s + (t.depth - t.depth_c) * t.C;
      return S + t.eta * (1 + S / t.depth);
    },
  ],
  [
    "ocean_s_coordinate_g2",
    height,
    { ...sea, s, C: s.map((v) => 1 - cosh(v)), depth_c: 20 },
    (t) => t.eta + (t.eta + t.depth) * ((t.depth_c * t.s + t.depth * t.C) / (t.depth_c + t.depth)),
  ],
  [
    "ocean_sigma_z_coordinate",
    height,
    { ...sigmaZ, nsigma: 3 },
    (t, k) => (k <= t.nsigma ? t.eta + t.sigma * (min(t.depth_c, t.depth) + t.eta) : t.zlev),
  ],
  [
    "ocean_sigma_z_coordinate",
    height,
    { ...sigmaZ, sigma: [-0.1, -0.3, null, null], zlev: [null, null, -150, -300] },
    (t) => t.zlev ?? t.eta + t.sigma * (min(t.depth_c, t.depth) + t.eta),
  ],
  [
    "ocean_double_sigma_coordinate",
    height,
    { depth: [40, 900], sigma: [0.2, 0.8, 1.5], z1: 10, z2: 30, a: 0.1, href: 100, k_c: 2 },
    (t, k) => {
      const f = 0.5 * (t.z1 + t.z2) + 0.5 * (t.z1 - t.z2) * tanh(((2 * t.a) / (t.z1 - t.z2)) * (t.depth - t.href));
      return k <= t.k_c ? t.sigma * f : f + (t.sigma - 1) * (t.depth - f);
    },
  ],
];

describe.each(appendix)("%s (%#)", (formula, name, values, rule) => {
  const cube = cubeFor(formula, values);
  const expected = (levels) =>
    levels.flatMap((k) =>
      [0, 1].map((i) => {
        const terms = Object.entries(values).map(([term, v]) => [term, v.length ? v[v.length === 2 ? i : k] : v]);
        return expect.closeTo(rule(Object.fromEntries(terms), k + 1), 8);
      }),
    );
  const all = range(cube.shape[0]);

  it("follows the appendix, at once and lazily", async () => {
    expect(pointsOf(cube, name)).toEqual(expected(all));
    expect(toList(await compute(cube.coord(name).lazyPoints))).toEqual(expected(all));
  });

  it("survives slicing and transposing", () => {
    for (const k of all) expect(derivedOf(cube.index(k))).toEqual(expected([k]));
    expect(derivedOf(cube.index({ start: 1 }))).toEqual(expected(all.slice(1)));
    expect(derivedOf(cube.index(2, 1))).toEqual([expected([2])[1]]);
    expect(derivedOf(cube.transpose().index(1))).toEqual(all.map((k) => expected([k])[1]));
    if (values.k_c) expect(() => cube.flip(0)).toThrow(/"k_c" cannot describe levels in this order/);
    else expect(derivedOf(cube.flip(0))).toEqual(expected(all.toReversed()));
  });

  it("survives being split into levels and merged", () => {
    expect(derivedOf(merged(...cube.slicesOver(0)))).toEqual(expected(all));
    expect(derivedOf(merged(cube.index(0), cube.index(1)))).toEqual(expected([0, 1]));
  });
});

describe("hybrid height", () => {
  const a = new DimCoord({
    longName: "a",
    units: "m",
    points: [10, 30],
    bounds: [
      [0, 20],
      [20, 40],
    ],
  });
  const b = aux("b", [0.75, 0.25], {
    bounds: [
      [1, 0.5],
      [0.5, 0],
    ],
  });
  const make = (orog, dims, data) =>
    new Cube({
      data,
      dimCoords: [[a, 0]],
      auxCoords: [
        [b, [0]],
        [orog, dims],
      ],
      derived: [{ formula: "atmosphere_hybrid_height_coordinate", terms: { a, b, orog } }],
    });
  const orog = aux("orog", [100, null], { units: "m" });
  const cube = make(orog, [1], counting([2, 2]));

  it("has bounds, units and a direction, and is missing where a term is", () => {
    expect(pointsOf(cube, "altitude")).toEqual([85, null, 55, null]);
    expect(boundsOf(cube, "altitude")).toEqual([100, 70, null, null, 70, 40, null, null]);
    expect([cube.coord("altitude").units.text, cube.coord("altitude").axis]).toEqual(["m", "Z"]);
  });

  it("pairs the same ends of its terms when the levels are reversed", () => {
    expect(boundsOf(cube.flip(0).index(null, 0), "altitude")).toEqual([40, 70, 70, 100]);
    expect(boundsOf(cube.flip(0).index(0, 0), "altitude")).toEqual([40, 70]);
    expect(boundsOf(cube.flip(0).flip(0), "altitude")).toEqual(boundsOf(cube, "altitude"));
  });

  it("pairs them too when a DimCoord swaps the ends that it was given", () => {
    const down = {
      a: a.with({
        points: [30, 10],
        bounds: [
          [20, 40],
          [0, 20],
        ],
      }),
      b: b.index({ step: -1 }),
      orog,
    };
    const stored = cube.with({
      dimCoords: [[down.a, 0]],
      auxCoords: [
        [down.b, [0]],
        [orog, [1]],
      ],
      derived: [{ ...cube.parts.derived[0], terms: down }],
    });
    expect(boundsOf(stored.index(null, 0), "altitude")).toEqual([40, 70, 70, 100]);
  });

  it("follows a term that is replaced, converted or demoted", () => {
    const inKm = cube.replaceCoord(orog.with({ points: [0.2, 0], units: "km" })).demoteCoord("a");
    expect(pointsOf(inKm, "altitude")).toEqual([160, 10, 80, 30]);
    expect(() => cube.replaceCoord(orog.with({ units: "K" }))).toThrow(/orog is in "K"/);
  });

  it("goes with a term that is removed, unless it is asked to stay", async () => {
    expect(cube.removeCoord("orog").derivedCoords).toEqual([]);
    expect(pointsOf(cube.removeCoord("orog", { keepDerived: true }), "altitude")).toEqual([10, 30]);
    expect(
      cube
        .removeCoord("altitude")
        .coords()
        .map(({ name }) => name),
    ).toEqual(["a", "b", "orog"]);
    const fixed = await cube
      .replaceCoord(AuxCoord.from(cube.coord("altitude")))
      .removeCoord("orog")
      .compute();
    expect(pointsOf(fixed, "altitude")[0]).toBe(85);
  });

  it("refuses terms that are unknown or elsewhere", () => {
    const derive = (terms) => () => cube.with({ derived: [{ formula: "atmosphere_hybrid_height_coordinate", terms }] });
    expect(derive({ delta: a })).toThrow(/no term "delta", only a, b, orog/);
    expect(derive({ a: a.with({}) })).toThrow(/not one of the cube's coordinates/);
  });

  it("computes a part of 200,000 million values, on threads too", async () => {
    const shape = [100_000, 1000, 1000];
    const surface = aux("orog", broadcast(rechunk(counting([1000])), shape), { units: "m" });
    const huge = make(surface, [1, 2, 3], broadcast(ndarray(0), [2, ...shape]));
    const part = huge.coord("altitude").index(1, 5, 7, [0, 400]);
    expect(toList((await part.compute({ executor: threadExecutor({ workers: 2 }) })).points)).toEqual([30, 130]);
  });
});

describe("levels that do not touch", () => {
  it("keep the ends of their terms paired when one becomes a DimCoord", () => {
    // Each cell gives its top first, and a DimCoord turns that round.
    const a = new DimCoord({
      longName: "a",
      units: "m",
      points: [10, 500],
      bounds: [
        [20, 0],
        [600, 400],
      ],
    });
    const b = aux("b", [0.9, 0.4], {
      bounds: [
        [0.8, 1],
        [0.3, 0.5],
      ],
    });
    const orog = aux("orog", 1000, { units: "m" });
    const cube = new Cube({
      data: [1, 2],
      dimCoords: [[a, 0]],
      auxCoords: [
        [b, [0]],
        [orog, []],
      ],
      derived: [{ formula: "atmosphere_hybrid_height_coordinate", terms: { a, b, orog } }],
    });
    expect(toList(cube.coord("altitude").bounds)).toEqual([1000, 820, 900, 900]);
  });
});
