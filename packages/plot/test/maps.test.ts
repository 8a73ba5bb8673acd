import { Connectivity, Cube, geogCS, Mesh, mercator, stereographic } from "@cubes/core";
import { contour, contourf, pcolormesh, quickplot } from "@cubes/plot";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  aux,
  bare,
  colorsOf,
  cubeOf,
  dim,
  distanceTo,
  latitudes,
  linesOf,
  longitudes,
  originOf,
  RADIANS,
  rotatedAxes,
  steps,
  textsOf,
  unrotate,
  WHITE,
} from "./pictures.js";

/** Neighbouring cells differ plainly. */
const patch = (lat, lon) => 1 + ((((lat + 75) / 30) * 5 + (((lon + 360) % 360) / 30) * 3) % 17);
const world = cubeOf([latitudes(), longitudes()], patch);
const cellOf = (lon, lat) => [Math.floor(lat / 30) * 30 + 15, Math.round(lon / 30) * 30];

describe("a global map", () => {
  it("has the date line at its sides, the poles at its ends and viridis for its colours", async () => {
    const figure = await quickplot(world, bare);
    const [left, top] = originOf(figure);
    const [x, y] = figure.locate(0, 0);
    expect((x - left) / (y - top)).toBeCloseTo(2, 1);
    const { pixel } = await colorsOf(figure);
    const perDegree = (x - left) / 180;
    for (const [lon, lat] of [
      [-178, 88],
      [178, -88],
      [13, 2],
      [17, 2],
      [-17, -32],
      [100, 58],
    ]) {
      expect(pixel(x + lon * perDegree, y - lat * perDegree)).toBe(figure.colorOf(patch(...cellOf(lon, lat))));
    }
    expect([figure.colorOf(1), figure.colorOf(17)]).toEqual(["#440154", "#fde725"]);
  });

  it.each([
    ["plateCarree", [180]],
    ["mercator"],
    ["robinson", [-100]],
    ["mollweide"],
    ["equalEarth"],
    ["orthographic", [170, 50]],
    ["stereographic", [0, -60]],
    ["lambertAzimuthal"],
    ["lambertConformal", [100, 50]],
    ["northPolar"],
    ["southPolar", [180]],
  ])("puts each cell in its place in %s", async (projection, center) => {
    const figure = await pcolormesh(world, { ...bare, projection, center });
    const colorAt = await colorsOf(figure);
    const wellInside = (lon, lat) =>
      steps(0, 45, 8).every((angle) => {
        const [here, near] = [
          figure.locate(lon, lat),
          figure.locate(lon + 6 * Math.cos(angle * RADIANS), lat + 6 * Math.sin(angle * RADIANS)),
        ];
        return here && near && Math.hypot(here[0] - near[0], here[1] - near[1]) > 2;
      });
    const places = steps(-173, 30, 12).flatMap((lon) => [-70, -52, -15, 15, 52, 70].map((lat) => [lon, lat]));
    const seen = places.filter(([lon, lat]) => wellInside(lon, lat));
    expect(seen.length).toBeGreaterThan(10);
    expect(seen.map((place) => colorAt(...place))).toEqual(
      seen.map((place) => figure.colorOf(patch(...cellOf(...place)))),
    );
  });

  it("is the same picture however the grid is ordered", async () => {
    const expected = (await pcolormesh(world, bare)).toSvg();
    const radians = world.replaceCoord(world.coord("longitude").convertUnits("radians"), "longitude");
    for (const cube of [
      world.transpose(),
      world.flip(0),
      world.flip(1),
      world.intersection({ longitude: [-180, 180] }),
      radians,
    ]) {
      expect((await pcolormesh(cube, bare)).toSvg()).toBe(expected);
    }
  });

  it("leaves missing cells blank, in shading and in filled contours", async () => {
    const cube = cubeOf([latitudes(), longitudes()], (lat, lon) =>
      lat === 15 && lon === 60 ? null : lon === 180 ? Number.NaN : lat + 100,
    );
    for (const plot of [pcolormesh, contourf]) {
      const colorAt = await colorsOf(await plot(cube, bare));
      expect([colorAt(47, 2), colorAt(73, 28), colorAt(-170, 0)]).toEqual([WHITE, WHITE, WHITE]);
      expect([colorAt(43, 15), colorAt(60, 33)]).not.toContain(WHITE);
    }
  });

  it("has coasts at the capes, and none along the date line or the south pole", async () => {
    const figure = await quickplot(world);
    const coasts = linesOf(figure, 'class="coast"');
    for (const cape of [
      [20, -34.8],
      [77.5, 8.1],
      [142.5, -10.7],
      [51.2, 11.8],
    ])
      expect(distanceTo(coasts, figure.locate(...cape))).toBeLessThan(2);
    for (const sea of [
      [-30, 30],
      [179.9, -89],
      [0, -89.9],
    ])
      expect(distanceTo(coasts, figure.locate(...sea))).toBeGreaterThan(6);
    expect(textsOf(figure)).toEqual(expect.arrayContaining(["60°N", "120°W", "180°", "Air temperature (K)"]));
  });

  it("embeds a fine grid as one image", async () => {
    const data = {
      dtype: "float32",
      shape: [721, 1440],
      values: Float32Array.from({ length: 721 * 1440 }, (_, i) => Math.sin(i % 1440) + i / 1e5),
    };
    const dimCoords = [
      [latitudes(steps(90, -0.25, 721)), 0],
      [longitudes(steps(0, 0.25, 1440)), 1],
    ];
    const svg = (await quickplot(new Cube({ data, dimCoords }))).toSvg();
    expect(svg.match(/<image/g)).toHaveLength(1);
    expect(svg.match(/</g).length).toBeLessThan(500);
  });
});

describe("a regional map", () => {
  it.each([
    ["past 180", [160, 170, 180, 190, 200]],
    ["with a jump", [160, 170, -180, -170, -160]],
    ["cut from both ends of a grid", [-180, -170, -160, 160, 170]],
  ])("crosses the date line in one piece: %s", async (_, points) => {
    const data = [0, 1].map(() => points.map((lon) => (lon + 360) % 360));
    const base = new Cube({ data, dimCoords: [[latitudes([0, 10]), 0]] });
    const cube =
      points[2] === -180
        ? base.addAuxCoord(aux("longitude", "degrees", points), 1)
        : base.addDimCoord(longitudes(points), 1);
    const figure = await quickplot(cube, bare);
    const colorAt = await colorsOf(figure);
    expect([156, 179, -179, -156].map((lon) => colorAt(lon, 5))).toEqual(
      [160, 180, 180, 200].map((value) => figure.colorOf(value)),
    );
    expect(figure.locate(0, 5)).toBeUndefined();
  });

  it("leaves out end rows that have no latitude", async () => {
    const auxCoords = [[aux("latitude", "degrees", [null, 10, 0, null]), [0]]];
    const cube = new Cube({
      data: [9, 1, 2, 9].map((value) => [value, value]),
      dimCoords: [[longitudes([0, 10]), 1]],
      auxCoords,
    });
    const colorAt = await colorsOf(await quickplot(cube, bare));
    expect([colorAt(0, 10), colorAt(0, 0)]).toEqual(["#440154", "#fde725"]);
  });

  it("follows the cells' own bounds", async () => {
    const x = dim("longitude", "degrees", [1, 10, 20], {
      bounds: [
        [0, 2],
        [2, 12],
        [18, 22],
      ],
    });
    const figure = await pcolormesh(
      cubeOf([latitudes([0, 10]), x], (_, lon) => lon),
      bare,
    );
    const colorAt = await colorsOf(figure);
    expect([colorAt(1.7, 0), colorAt(2.3, 0), colorAt(15, 0)]).toEqual([figure.colorOf(1), figure.colorOf(10), WHITE]);
  });

  it("scales its colours to the extent shown", async () => {
    const figure = await pcolormesh(
      cubeOf([latitudes(), longitudes()], (lat) => lat + 100),
      { ...bare, extent: [170, -170, 5, 55] },
    );
    expect([figure.colorOf(115), figure.colorOf(145)]).toEqual(["#440154", "#fde725"]);
  });

  it.each([undefined, "plateCarree", "northPolar"])(
    "places a rotated grid, in the projection %s",
    async (projection) => {
      const figure = await pcolormesh(
        cubeOf(rotatedAxes([-5, 0, 5], [355, 360, 365]), (y, x) => x + 3 * y),
        { ...bare, projection },
      );
      const colorAt = await colorsOf(figure);
      for (const [x, y] of [
        [-6.5, -6.5],
        [-3.3, 3.3],
        [-1.7, 1.7],
        [6.5, 0],
        [3.3, -3.3],
      ]) {
        expect(colorAt(...unrotate(x, y))).toBe(figure.colorOf(360 + Math.round(x / 5) * 5 + 15 * Math.round(y / 5)));
      }
    },
  );

  it("draws a rotated grid square, wherever it is", async () => {
    const figure = await pcolormesh(
      cubeOf(rotatedAxes([10, 20], [40, 50]), (y, x) => x + y),
      bare,
    );
    const [a, b, c] = [
      [40, 10],
      [50, 10],
      [40, 20],
    ].map((corner) => figure.locate(...unrotate(...corner)));
    expect([b[1] - a[1], c[0] - a[0], b[0] - a[0] - (a[1] - c[1])].map(Math.abs).every((error) => error < 0.01)).toBe(
      true,
    );
    expect(b[0]).toBeGreaterThan(a[0]);
  });

  it("places a projected grid in kilometres, over the pole", async () => {
    const coordSystem = stereographic({ centralLat: 90, centralLon: 0, ellipsoid: geogCS({ semiMajorAxis: 6371000 }) });
    const axes = ["y", "x"].map((axis) =>
      dim(`projection_${axis}_coordinate`, "km", [-1000, 0, 1000], { coordSystem }),
    );
    const figure = await quickplot(
      cubeOf(axes, (y, x) => 5000 + x + 3 * y),
      bare,
    );
    const colorAt = await colorsOf(figure);
    // The middle cell's edge is 500 km, or 4.5°, from the pole.
    const places = [
      [0, 90],
      [0, 85.7],
      [0, 85.3],
      [90, 85.3],
      [180, 85.3],
    ];
    expect(places.map((place) => colorAt(...place))).toEqual(
      [5000, 5000, 2000, 6000, 8000].map((value) => figure.colorOf(value)),
    );
  });
});

describe("irregular grids", () => {
  it("guesses the corners of a curvilinear grid that holds the pole", async () => {
    const [ys, xs] = [steps(28, 4, 6), steps(-10, 4, 6)];
    const part = (k) => ys.map((y) => xs.map((x) => unrotate(x, y)[k]));
    const auxCoords = [
      [aux("longitude", "degrees", part(0)), [0, 1]],
      [aux("latitude", "degrees", part(1)), [0, 1]],
    ];
    const figure = await quickplot(new Cube({ data: ys.map((y) => xs.map((x) => 6 * y + x)), auxCoords }), bare);
    const colorAt = await colorsOf(figure);
    fc.assert(
      fc.property(
        fc.constantFrom(...ys),
        fc.constantFrom(...xs),
        fc.constantFrom(-1.6, 0, 1.6),
        fc.constantFrom(-1.6, 0, 1.6),
        (y, x, dy, dx) => {
          expect(colorAt(...unrotate(x + dx, y + dy))).toBe(figure.colorOf(6 * y + x));
        },
      ),
    );
  });

  it("ignores the filler positions that ocean models leave over land", async () => {
    const grid = (valueAt) => steps(0, 1, 6).map((j) => steps(0, 1, 6).map((i) => valueAt(j, i, j > 3 && i > 3)));
    const auxCoords = [
      [
        aux(
          "longitude",
          "degrees",
          grid((_, i, isLand) => (isLand ? -1 : 100 + i)),
        ),
        [0, 1],
      ],
      [
        aux(
          "latitude",
          "degrees",
          grid((j, _, isLand) => (isLand ? -1 : 30 + j)),
        ),
        [0, 1],
      ],
    ];
    const figure = await quickplot(
      new Cube({ data: grid((j, i, isLand) => (isLand ? null : 6 * j + i)), auxCoords }),
      bare,
    );
    const colorAt = await colorsOf(figure);
    expect([colorAt(103.4, 34), colorAt(104, 33.4), colorAt(103.6, 34)]).toEqual([
      figure.colorOf(27),
      figure.colorOf(22),
      WHITE,
    ]);
    expect(figure.locate(-1, -1)).toBeUndefined();
  });

  // An octahedron: every face has a corner at a pole, and two span the date line.
  const mesh = new Mesh({
    topologyDimension: 2,
    nodeCoords: [
      aux("longitude", "degrees", [45, 135, -135, -45, 0, 0]),
      aux("latitude", "degrees", [0, 0, 0, 0, 90, -90]),
    ],
    connectivities: [
      new Connectivity({
        cfRole: "face_node_connectivity",
        indices: [4, 5].flatMap((pole) => steps(0, 1, 4).map((i) => [i, (i + 1) % 4, pole])),
      }),
    ],
  });
  const onMesh = (location, data) =>
    new Cube({ data, auxCoords: mesh.toMeshCoords(location).map((coord) => [coord, [0]]) });

  it("fills a mesh's faces, across the date line and up to the poles", async () => {
    const figure = await quickplot(onMesh("face", steps(1, 1, 8)), bare);
    const colorAt = await colorsOf(figure);
    const places = [
      [90, 40],
      [177, 87],
      [-177, 3],
      [-50, 87],
      [0, 3],
      [50, -3],
      [-177, -87],
      [-130, -40],
      [40, -87],
    ];
    expect(places.map((place) => colorAt(...place))).toEqual(
      [1, 2, 2, 3, 4, 5, 6, 7, 8].map((value) => figure.colorOf(value)),
    );
  });

  it("shades about a mesh's nodes, and interpolates between them", async () => {
    const cube = onMesh("node", [10, 10, 10, 10, 20, 0]);
    const shaded = await quickplot(cube, bare);
    const colorAt = await colorsOf(shaded);
    expect([colorAt(170, 80), colorAt(50, 10), colorAt(0, -80)]).toEqual(
      [20, 10, 0].map((value) => shaded.colorOf(value)),
    );
    const lines = await contour(cube, { ...bare, levels: [15] });
    expect(distanceTo(linesOf(lines, 'data-level="15"'), lines.locate(45, 45))).toBeLessThan(12);
  });

  it("marks stations, and refuses to contour them", async () => {
    const auxCoords = [
      [aux("longitude", "degrees", [-3, 2, 13]), [0]],
      [aux("latitude", "degrees", [51, 49, 52]), [0]],
    ];
    const cube = new Cube({ data: [1, null, 3], auxCoords });
    const figure = await quickplot(cube, bare);
    const colorAt = await colorsOf(figure);
    expect([colorAt(-3, 51), colorAt(2, 49), colorAt(13, 52)]).toEqual([figure.colorOf(1), WHITE, figure.colorOf(3)]);
    await expect(contourf(cube)).rejects.toThrow("scattered points");
  });
});

it("shades a Mercator grid on both sides of the date line", async () => {
  const coordSystem = mercator({ standardParallel: 0, ellipsoid: geogCS({ semiMajorAxis: 1e6 / RADIANS }) });
  const axis = (name, points) => dim(`projection_${name}_coordinate`, "Mm", points, { coordSystem });
  const cube = cubeOf([axis("y", steps(-20, 10, 5)), axis("x", steps(151, 2, 30))], (_, x) => (x < 180 ? 1 : 3));
  const figure = await pcolormesh(cube, bare);
  const colorAt = await colorsOf(figure);
  expect([colorAt(165, 5), colorAt(-165, 5)]).toEqual([figure.colorOf(1), figure.colorOf(3)]);
});

it.each([pcolormesh, contourf])("leaves a hole blank, on a map and on plain axes (%#)", async (draw) => {
  const caps = cubeOf([latitudes([-80, -70, -60, 60, 70, 80]), longitudes()], (latitude) => latitude);
  for (const options of [bare, { x: "longitude", y: "latitude", scale: 1 }]) {
    const colorAt = await colorsOf(await draw(caps, options));
    expect([40, -40, 68, -68].map((latitude) => colorAt(100, latitude) === WHITE)).toEqual([true, true, false, false]);
  }
});
