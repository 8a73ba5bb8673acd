import { collapse, customAggregator, mapBlocks, mapColumns } from "@cubes/analysis";
import { compute, ndarray, rechunk, threadExecutor, toList } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { listed, plainCube } from "./fixtures.js";
import { scaled, sounding } from "./user-functions.js";

const exported = (name) => ({ module: new URL("./user-functions.js", import.meta.url), export: name });
const threads = () => ({ executor: threadExecutor({ workers: 2 }) });
const cube = plainCube(
  rechunk(
    ndarray([
      [1, 9, 4],
      [5, 2, null],
      [3, 3, 8],
    ]),
    [1, 3],
  ),
);

describe("mapBlocks", () => {
  it("lines blocks up, and masks bare results", async () => {
    const mapped = (mapper) => mapBlocks([cube, cube.coord("a")], mapper, { args: 10, name: "height", units: "m" });
    const expected = [10, 90, 40, 51, 21, null, 32, 32, 82];
    expect(await listed(mapped(scaled), { memory: 1024 })).toEqual(expected);
    expect(await listed(mapped(exported("scaled")), threads())).toEqual(expected);
    expect([mapped(scaled).standardName, mapped(scaled).units.text]).toEqual(["height", "m"]);
  });

  it("holds the chosen dimensions whole", async () => {
    const long = plainCube(ndarray(new Float64Array(4000), { shape: [200, 20] }));
    const rows = mapBlocks(long, ([block]) => block.values.fill(block.shape[0]), { whole: "a" });
    expect(new Set(await listed(rows, { memory: 65_536 }))).toEqual(new Set([200]));
    expect(new Set(await listed(long))).toEqual(new Set([0]));
  });

  it("refuses results of the wrong size, and functions that it cannot find", async () => {
    await expect(mapBlocks(cube, () => new Float32Array(2)).values()).rejects.toThrow(/of 9 values/);
    await expect(mapBlocks(cube, exported("absent")).values()).rejects.toThrow(/exports no function "absent"/);
    expect(() => mapBlocks(cube, { module: "./mine.js" })).toThrow(/import.meta.url/);
  });
});

describe("mapColumns", () => {
  const outputs = { level: { dtype: "int16" }, deficit: { units: "K", perCell: true } };

  it("gives several results, for the column or for each cell", async () => {
    const { level, deficit } = mapColumns([cube, cube.coord("a")], "a", exported("sounding"), { outputs });
    const arrays = await compute([level.data, deficit.data], threads());
    expect(arrays.map(toList)).toEqual([
      [1, 0, null],
      [4, 0, null, 0, 7, null, 2, 6, null],
    ]);
    expect([level.dtype, level.coord("a").cell(0), deficit.name]).toEqual([
      "int16",
      { point: 1, bounds: [0, 2] },
      "deficit",
    ]);
  });

  it("runs once for each column when results are computed together", async () => {
    let calls = 0;
    const counted = (columns) => ({ ...sounding(columns), calls: ++calls });
    const results = mapColumns([cube, cube.coord("b")], "b", counted, { outputs: { level: {}, calls: {} } });
    expect((await compute([results.level.data, results.calls.data])).map(toList)).toEqual([
      [1, null, 2],
      [1, 2, 3],
    ]);
    expect(calls).toBe(3);
  });

  it("runs a module's export on the workers", async () => {
    expect(await listed(mapColumns(cube, "b", exported("onWorker")), threads())).toEqual([1, 1, 1]);
    const aggregator = customAggregator({ name: "thread", compute: exported("onWorker") });
    expect(await listed(collapse(cube, "a", aggregator), threads())).toEqual([1, 1, 1]);
    await expect(mapColumns(cube, "b", () => [1, 2], { perCell: true }).values()).rejects.toThrow(/3 numbers/);
  });
});
