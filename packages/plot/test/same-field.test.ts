// However one field is stored, every operation that asks where its cells are must give one answer.
import { collapse, globalGrid, regrid } from "@cubes/analysis";
import { Cube, DimCoord } from "@cubes/core";
import { ndarray, toList } from "@cubes/lazy";
import { contourf, pcolormesh } from "@cubes/plot";
import fc from "fast-check";
import { decode } from "fast-png";
import { expect, it } from "vitest";

const range = (length) => Array.from({ length }, (_, i) => i);
const radians = Math.PI / 180;

/** The cells of a global lattice that a field has. Its points are inexact in single precision. */
const fields = fc
  .record({
    columns: fc.constantFrom(18, 25, 36),
    rows: fc.constantFrom(10, 14, 25),
    west: fc.constantFrom(0.1, 3.3, -0.7),
    cut: fc.constantFrom("whole", "region", "two regions", "two bands"),
    first: fc.nat(35),
    seed: fc.nat(1000),
  })
  .map(({ columns, rows, west, cut, first, seed }) => {
    const [width, height] = [360 / columns, 180 / rows];
    const kept = { region: range(7), "two regions": [0, 1, 2, 3, 7, 8, 9] }[cut] ?? range(columns);
    return {
      width,
      height,
      isRound: kept.length === columns,
      longitudes: kept.map((i) => west + (first + i) * width),
      latitudes: range(rows)
        .filter((j) => cut !== "two bands" || j < 3 || j >= rows - 4)
        .map((j) => -90 + (j + 0.5) * height),
      valueAt: (j, i) => (seed + 7 * j * j + 13 * i * (j + 3)) % 10,
    };
  });

const storages = fc.record({
  from: fc.constantFrom(0, -180, -360, 20),
  order: fc.constantFrom("sorted", "as cut"),
  roll: fc.constantFrom(0, 0, 2, 5),
  repeatsEnd: fc.boolean(),
  reversesX: fc.boolean(),
  reversesY: fc.boolean(),
  isTransposed: fc.boolean(),
  dtype: fc.constantFrom("float32", "float64"),
  bounds: fc.constantFrom("none", "exact", "wrapped", "slit"),
});

function stored(field, how = {}) {
  const { from, order, roll = 0, repeatsEnd, reversesX, reversesY, isTransposed, dtype, bounds = "exact" } = how;
  const renumbered = (x) => (from === undefined ? x : x - 360 * Math.floor((x - from) / 360));
  let columns = field.longitudes.map((x, i) => ({ point: renumbered(x), i }));
  if (order === "sorted") columns.sort((a, b) => a.point - b.point);
  columns = [...columns.slice(roll), ...columns.slice(0, roll)];
  if (repeatsEnd && field.isRound) columns.push({ ...columns[0], point: columns[0].point + 360 });
  const rows = field.latitudes.map((point, i) => ({ point, i }));
  if (reversesX) columns.reverse();
  if (reversesY) rows.reverse();
  const coordOf = (standardName, cells, size, wrap) => {
    const ends = cells.map(({ point }) => [wrap(point - size / 2), wrap(point + size / 2)]);
    const points = cells.map(({ point }) => point);
    const given = bounds === "none" ? undefined : ndarray(ends, { dtype });
    return DimCoord.orAux({ standardName, units: "degrees", points: ndarray(points, { dtype }), bounds: given });
  };
  const width = bounds === "slit" && field.isRound ? 0.98 * field.width : field.width;
  const coords = [
    coordOf("latitude", rows, field.height, (edge) => edge),
    coordOf("longitude", columns, width, bounds === "wrapped" ? renumbered : (edge) => edge),
  ];
  const cube = coords.reduce(
    (own, coord, dim) => (coord instanceof DimCoord ? own.addDimCoord(coord, dim) : own.addAuxCoord(coord, dim)),
    new Cube({ longName: "field", data: rows.map((row) => columns.map((column) => field.valueAt(row.i, column.i))) }),
  );
  return isTransposed ? cube.transpose() : cube;
}

const listed = async (cube) => toList(await cube.values());
const upright = (cube) => cube.transpose(["latitude", "longitude"]);

function expectAlike(actual, expected) {
  const isNear = (value, i) => value !== null && expected[i] !== null && Math.abs(value - expected[i]) < 1e-3;
  expect(actual.map((value, i) => (isNear(value, i) ? expected[i] : value))).toEqual(expected);
}

const holdsFor = (numRuns, check) => fc.assert(fc.asyncProperty(fields, storages, check), { numRuns });

it("has the area mean of its cosines", () =>
  holdsFor(150, async (field, how) => {
    const cells = field.latitudes.flatMap((y, j) =>
      field.longitudes.map((_, i) => [Math.cos(y * radians), field.valueAt(j, i)]),
    );
    const total = (of) => cells.reduce((sum, cell) => sum + of(cell), 0);
    const mean = total(([weight, value]) => weight * value) / total(([weight]) => weight);
    expectAlike(await listed(collapse(stored(field, how), "area", "mean")), [mean]);
  }));

it("has the same region, with the points on its edges", () =>
  holdsFor(150, async (field, how) => {
    const [longitude, latitude] = [field.longitudes, field.latitudes].map((points) => [points[1], points[5]]);
    const part = upright(stored(field, how).intersection({ longitude, latitude }, { ignoreBounds: true }));
    const falling = ["latitude", "longitude"].filter(
      (name) => part.coord(name).cell(0).point > part.coord(name).cell(1).point,
    );
    const rising = falling.length > 0 ? part.flip(...falling) : part;
    const inside = [1, 2, 3, 4, 5];
    expect(await listed(rising)).toEqual(inside.flatMap((j) => inside.map((i) => field.valueAt(j, i))));
    expectAlike(toList(rising.coord("longitude").points), field.longitudes.slice(1, 6));
  }));

it.each(["linear", "nearest", "areaWeighted", "pointInCell"])("has the same %s regrid", (scheme) =>
  holdsFor(60, async (field, how) => {
    const target = globalGrid([8, 180 / 17], { west: 0.013 });
    const shifted = target.replaceCoord(
      target.coord("latitude").with({ points: toList(target.coord("latitude").points).map((y) => y + 0.013) }),
    );
    const [plain, other] = [stored(field), stored(field, how)].map((cube) =>
      upright(regrid(cube, shifted, { scheme })),
    );
    const expected = await listed(plain);
    expect(expected.some((value) => value !== null)).toBe(true);
    expectAlike(await listed(other), expected);
  }),
);

it.each([pcolormesh, contourf])("has the same map (%#)", (draw) =>
  holdsFor(12, async (field, how) => {
    const options = { extent: [-179.9, 179.7, -90, 90], coastlines: false, graticule: false, width: 300, scale: 1 };
    const pictures = [];
    for (const cube of [stored(field), stored(field, how)]) {
      const svg = (await draw(cube, { ...options, levels: [0.37, 2.37, 4.37, 6.37, 8.37] })).toSvg();
      pictures.push(decode(Buffer.from(/base64,([^"]+)/.exec(svg)[1], "base64")).data);
    }
    // Rounding may move a pixel that is on an edge.
    const differing = pictures[0].filter((byte, i) => byte !== pictures[1][i]).length;
    expect(new Set(pictures[0]).size).toBeGreaterThan(3);
    expect(differing / pictures[0].length).toBeLessThan(2e-3);
  }),
);
