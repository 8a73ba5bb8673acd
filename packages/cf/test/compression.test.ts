import { compute, select, threadExecutor, toList } from "@cubes/lazy";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { group, interpret, listOf } from "./helpers.js";

const padded = (rows) =>
  rows.map((row) => Array.from({ length: Math.max(...rows.map((r) => r.length)) }, (_, i) => row[i] ?? null));
const numbered = (length) => Float64Array.from({ length }, (_, i) => i);
const from = fc.nat(3);

describe("compressed dimensions", () => {
  it("spreads any part of an indexed or contiguous ragged array over its instances", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.nat(3), { minLength: 1, maxLength: 20 }),
        fc.boolean(),
        from,
        from,
        async (given, isIndexed, top, left) => {
          const owners = isIndexed ? given : given.toSorted();
          const rows = [0, 1, 2, 3].map((station) => owners.flatMap((owner, i) => (owner === station ? [i] : [])));
          const index = isIndexed
            ? ["obs", Int32Array.from(owners), { instance_dimension: "station" }]
            : ["station", Int32Array.from(rows, (row) => row.length), { sample_dimension: "obs" }];
          const { cube } = await interpret(
            group({ station: 4, obs: owners.length }, { index, t: ["obs", numbered(owners.length)] }),
          );
          const expected = padded(rows)
            .slice(top)
            .flatMap((row) => row.slice(left));
          expect(await listOf(select(cube.data, [{ start: top }, { start: left }]))).toEqual(expected);
        },
      ),
    ));

  it("scatters any part of gathered values, between other dimensions", () =>
    fc.assert(
      fc.asyncProperty(fc.uniqueArray(fc.nat(11), { minLength: 1 }), fc.nat(2), from, async (points, row, left) => {
        const n = points.length;
        const variables = {
          land: ["land", Int32Array.from(points), { compress: "y x" }],
          v: ["t land z", numbered(4 * n)],
        };
        const { cube } = await interpret(group({ t: 2, y: 3, x: 4, land: n, z: 2 }, variables));
        const at = (t, x, z) => (points.includes(row * 4 + x) ? (t * n + points.indexOf(row * 4 + x)) * 2 + z : null);
        const expected = [0, 1].flatMap((t) => [0, 1, 2, 3].slice(left).flatMap((x) => [at(t, x, 0), at(t, x, 1)]));
        expect(await listOf(select(cube.data, [null, row, { start: left }]))).toEqual(expected);
      }),
    ));

  it("undoes both levels of a series of profiles, lazily and on threads", async () => {
    const { cube } = await interpret(
      group(
        { station: 2, profile: 3, obs: 4, w: 1 },
        {
          owner: ["profile", Int32Array.of(1, 0, 1), { instance_dimension: "station" }],
          size: ["profile", Int32Array.of(2, 1, 1), { sample_dimension: "obs" }],
          profile: ["profile", [10, 20, 30]],
          label: ["obs w", "abcd"],
          t: ["obs", [1, 2, 3, 4], { coordinates: "profile label" }],
        },
      ),
    );
    expect([cube.shape, cube.isLazy, cube.coordDims("profile")]).toEqual([[2, 2, 2], true, [0, 1]]);
    const arrays = await compute([cube.data, cube.coord("profile").lazyPoints, cube.coord("label").lazyPoints], {
      executor: threadExecutor({ workers: 1 }),
    });
    expect(arrays.map(toList)).toEqual([
      [3, null, null, null, 1, 2, 4, null],
      [20, null, 10, 30],
      ["c", null, null, null, "a", "b", "d", null],
    ]);
  });

  it.each([
    [["s", Int32Array.of(2, 2), { sample_dimension: "obs" }], /add up to 4/],
    [["s", Int32Array.of(-1, 2), { sample_dimension: "obs" }], /whole numbers/],
    [["obs", Int32Array.of(0, 1, 2), { instance_dimension: "s" }], /holds 2/],
    [["obs", Int32Array.of(0, 1, 1), { compress: "s" }], /repeat/],
    [["obs", Int32Array.of(0, 1, 2), { compress: "obs" }], /into itself/],
  ])("leaves data as stored when its index is wrong (%#)", async (index, cause) => {
    const { cube, problems } = await interpret(group({ s: 2, obs: 3 }, { index, t: ["obs", [1, 2, 3]] }));
    expect(await listOf(cube.data)).toEqual([1, 2, 3]);
    expect(problems).toEqual([expect.stringMatching(cause)]);
  });
});
