import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseCellMethods, rotatedGeogCS, save, saveBytes, transverseMercator } from "@cubes/core";
import { compute, ndarray, threadExecutor, toList } from "@cubes/lazy";
import { cubesToFields, loadFields, PPField, pp, saveFields } from "@cubes/pp";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dataPath, describeWith, scratchFolder } from "../../../tools/testing/index.js";
import { cubeOf, pointsOf, ppFile, RMDI, read, scalarsOf, valuesOf } from "./build.js";
import { coord, cubeOn, grid, time } from "./cubes.js";
import { readPP } from "./numpy.js";

const folder = scratchFolder();
const quiet = { format: pp, onWarning: () => undefined };
/** With new coordinate objects, a cube is saved by the rules alone, and not with the headers that it came from. */
const afresh = (cube) => cube.dimCoords.reduce((result, own) => result.replaceCoord(own.with({}), own), cube);

describeWith(["python:numpy"], "written bytes", () => {
  it("hold each field of a cube, whatever the order of its dimensions", async () => {
    const pole = { coordSystem: rotatedGeogCS({ gridNorthPoleLatitude: 37.5, gridNorthPoleLongitude: 177.5 }) };
    const coords = [
      coord("grid_longitude", "degrees", [30, 50, 70], pole),
      time(
        [15, 45],
        [
          [0, 30],
          [30, 60],
        ],
      ),
      coord("grid_latitude", "degrees", [1, 2], pole),
    ];
    const cube = cubeOn(coords, {
      attributes: { STASH: "m01s16i203", um_version: "13.1" },
      cellMethods: parseCellMethods("time: maximum (interval: 3 hours)"),
    })
      .addAuxCoord(coord("air_pressure", "Pa", 85000))
      .addAuxCoord(coord("realization", "1", 4))
      .addAuxCoord(time(-1).rename("forecast_reference_time"));
    const path = join(folder, "rules.pp");
    await save(
      cube.with({
        data: ndarray(cube.data.values, { shape: cube.shape, mask: cube.data.values.map((n) => Number(n === 3)) }),
      }),
      path,
      quiet,
    );
    const [[first, second]] = readPP([path]);
    // biome-ignore format: the words in their groups
    expect(second.header.slice(1)).toEqual([
      2000, 2, 1, 0, 0, 0, 2000, 3, 1, 0, 0, 0, 322, 61 * 24, 6, 101, 3, 2, 3, 0, 0, 3, 16, 0, 8192, 8, 0, 0, 0, 0, 0, 0, 850,
      0, 0, 0, 4, 13011111, 1, 0, 0, 16203, 0, 0, 1,
      0, 0, 0, 0, 0, 0, 850, 0, 0, 0, 37.5, 177.5, 0, 0, 1, 10, 20, RMDI, 1,
    ]);
    expect([first.values, second.values]).toEqual([
      [0, 4, 8, 1, 5, 9],
      [2, 6, 10, RMDI, 7, 11],
    ]);
  });

  it("hold irregular points as extra data, and doubles in 64-bit words", async () => {
    const [single, double] = ["single.pp", "double.pp"].map((name) => join(folder, name));
    const cube = cubeOn([grid[0].index(0), coord("longitude", "degrees", [1, 2, 4])], { data: [[0.1, 0.2, 0.3]] });
    const warnings = [];
    await save(cube, single, { format: pp, onWarning: (message) => warnings.push(message) });
    await save(cube, double, { format: pp, wordSize: 8, executor: threadExecutor({ workers: 2 }) });
    const [[narrow], [wide]] = readPP([single, double]);
    expect([narrow.extra, narrow.header[62]]).toEqual(["00000bb93f8000004000000040800000", 0]);
    expect([wide.values, warnings]).toEqual([[0.1, 0.2, 0.3], [expect.stringMatching(/rounded to float32/)]]);
  });

  it("are appended in the file's own byte order, and only to a whole file", async () => {
    const path = join(folder, "little.pp");
    writeFileSync(path, ppFile([{}], { little: true }));
    await save(cubeOn(grid), path, { ...quiet, append: true });
    await saveFields([PPField.of({ data: ndarray([[7, null]], { dtype: "int16" }), lbexp: 5 })], path, {
      append: true,
    });
    const [fields] = readPP([path]);
    expect(fields.map(({ values }) => values)).toEqual([
      [1, 2, 3, 4, 5, 6],
      [0, 1, 2, 3, 4, 5],
      [7, RMDI],
    ]);
    expect([fields[2].header[28], fields[2].header[39]]).toEqual([5, 2]);
    const cut = readFileSync(path).subarray(0, -9);
    writeFileSync(path, cut);
    await expect(save(cubeOn(grid), path, { ...quiet, append: true })).rejects.toThrow(
      /cannot append: the file is truncated/,
    );
    expect(readFileSync(path)).toEqual(cut);
  });
});

describeWith(["shared", "python:numpy"], "the conformance files", () => {
  const paths = () =>
    readdirSync(dataPath(), { recursive: true })
      .filter((name) => name.endsWith(".pp") && !/ensemble_0(?!03)/.test(name))
      .map((name) => dataPath(name));

  it("load and save with their own words and values, but for LBLREC and LBPACK where they were packed", async () => {
    const originals = paths();
    const copies = originals.map((_, i) => join(folder, `copy${i}.pp`));
    for (const [i, path] of originals.entries()) await save(await read(path), copies[i], quiet);
    const files = readPP([...originals, ...copies]);
    expect(originals.length).toBeGreaterThan(50);
    for (const [i, path] of originals.entries()) {
      const isPacked = files[i][0].header[21] % 10 !== 0;
      const describe = ({ header, digest }) => (isPacked ? header.with(15, 0).with(21, 0) : [...header, digest]).join();
      expect(files[originals.length + i].map(describe).sort(), path).toEqual(files[i].map(describe).sort());
      if (!isPacked) continue;
      const digestOf = async ({ data }) =>
        createHash("md5")
          .update(Float64Array.from((await compute(data)).values))
          .digest("hex");
      const unpacked = await Promise.all((await loadFields(path)).map(digestOf));
      expect(files[originals.length + i].map(({ digest }) => digest).sort(), path).toEqual(unpacked.sort());
    }
  }, 60_000);

  it("keep their metadata when they are saved by the rules alone", async () => {
    for (const path of paths()) {
      const cube = (await read(path, { combine: "none" }))[0];
      const [again] = await read(await saveBytes(afresh(cube), quiet));
      const describe = (own) => [own.name, own.units.text, own.attributes, own.cellMethods, own.shape, scalarsOf(own)];
      expect(describe(again), path).toEqual(describe(cube));
      for (const own of cube.dimCoords) {
        const closeTo = (array) => array && toList(array).map((value) => expect.closeTo(value, 3));
        const { points, bounds, circular } = again.coord(own.name);
        expect([toList(points), bounds && toList(bounds), circular], path).toEqual([
          closeTo(own.points),
          closeTo(own.bounds),
          own.circular,
        ]);
      }
    }
  }, 60_000);
});

describe("headers", () => {
  const dates = { t1: [1990, 12, 1], t2: [2000, 3, 1], lbft: 48 };
  const layer = { lblev: 4, blev: 10, brlev: 12, brsvd1: 8 };
  const hybrid = { ...layer, bhlev: 0.5, bhrlev: 0.75, brsvd2: 0.25 };

  it.each([
    { lbtim: 14, t1: [2000, 1, 3, 0, 0, 30], t2: [2000, 1, 1], lbft: 48 },
    { lbtim: 132, lbproc: 128, ...dates },
    { lbtim: 21, lbproc: 8320, ...dates },
    { lbtim: 21, t1: [0, 5, 0], t2: [0, 5, 0] },
    { lbproc: 64, lbhem: 4, lbnpt: 1, bzx: -180, bdx: 360 },
    { lbvc: 65, ...hybrid, lblev: 9999 },
    { lbvc: 9, ...hybrid },
    { lbvc: 2, ...layer },
    { lbvc: 6, ...layer, lblev: 0, stash: 20, lbfc: 23 },
    { lbvc: 19, blev: 320, pseudo: 3 },
  ])("come back from the rules for %j", async (words) => {
    const field = { lbfc: 16, ...words };
    const [[original], [made]] = [
      await loadFields(ppFile([field])),
      await cubesToFields(afresh(await cubeOf(field)), { onWarning: () => undefined }),
    ];
    expect(made.header).toEqual({ ...original.header, lblrec: 0, bmks: 1 });
  });

  it("are those that were loaded, until the metadata change", async () => {
    const cube = await cubeOf({ lbexp: 77, lbvc: 128, lblev: 8888 });
    const wordsOf = async (own) => (await cubesToFields(own)).map(({ lbexp, lbvc, lbrsvd4 }) => [lbexp, lbvc, lbrsvd4]);
    expect(await wordsOf(await cube.compute())).toEqual([[77, 128, 0]]);
    expect(await wordsOf(cube.addAuxCoord(coord("realization", "1", 2)))).toEqual([[0, 0, 2]]);
    const moved = cube.replaceCoord(cube.coord("longitude").with({ points: [0, 1, 2] }));
    expect((await cubesToFields(moved))[0].header).toMatchObject({ lbexp: 0, bzx: -1, bdx: 1 });
  });

  it("give any regular grid again", async () => {
    const check = async (start, step, lbnpt) => {
      const cube = await cubeOf({ bzx: start / 100, bdx: step / 1000, lbnpt });
      const [again] = await read(await saveBytes(afresh(cube), quiet));
      expect(await pointsOf(again, "longitude")).toEqual(
        (await pointsOf(cube, "longitude")).map((x) => expect.closeTo(x, 3)),
      );
      expect(await valuesOf(again)).toEqual(await valuesOf(cube));
    };
    await fc.assert(
      fc.asyncProperty(
        fc.integer({ min: -18000, max: 36000 }),
        fc.integer({ min: 1, max: 3000 }),
        fc.integer({ min: 1, max: 100 }),
        check,
      ),
    );
  });
});

describe("what PP cannot hold", () => {
  const projected = coord("projection_x_coordinate", "m", [0, 1], {
    coordSystem: transverseMercator({ latitudeOfProjectionOrigin: 0, longitudeOfCentralMeridian: 0 }),
  });

  it.each([
    [cubeOn(grid).convertUnits("degC"), /stands for values in "K", but they are in "degC"/],
    [cubeOn([coord("radiation_wavelength", "m", [1, 2]), ...grid]), /no header word can hold "radiation_wavelength"/],
    [cubeOn([time([0, 1], undefined, "julian"), ...grid]), /no julian calendar/],
    [cubeOn([grid[0], projected]), /its grid is transverse_mercator/],
    [cubeOn([time([0, 1])]), /no grid of latitude and longitude/],
    [cubeOn([coord("height", "m", [2]), ...grid], { attributes: { STASH: "m01s03i236" } }), /height of 1.5 m/],
    [cubeOn([coord("realization", "1", [0.5]), ...grid]), /not whole numbers/],
    [
      cubeOn(grid, {
        data: [
          [1, 2, 3],
          [4, 5, RMDI],
        ],
      }),
      /marks missing data; choose another bmdi/,
    ],
    [
      cubeOn(grid, {
        data: [
          [1, 2, 3],
          [4, 5, 1e300],
        ],
      }),
      /needs wordSize: 8/,
    ],
    [
      cubeOn(grid, {
        data: [
          [1n, 2n, 3n],
          [4n, 5n, 1n << 40n],
        ],
      }),
      /not a 32-bit integer/,
    ],
  ])("is refused: %#", async (cube, message) => {
    await expect(saveBytes(cube, quiet)).rejects.toThrow(message);
  });

  it.each([
    [cubeOn(grid).addAuxCoord(coord("region", "no_unit", "arctic")), /cannot hold "region"/],
    [cubeOn(grid, { cellMethods: parseCellMethods("time: sum") }), /cell method "time: sum"/],
    [cubeOn([coord("realization", "1", [0, 1]), ...grid]), /realization 0/],
    [cubeOn(grid).rename("comfort"), /name and units will not load again/],
    [cubeOn([time([1], [[0, 30]]), ...grid]), /points will load at their middles/],
  ])("is left out with a warning: %#", async (cube, message) => {
    const warnings = [];
    await saveBytes(cube, { format: pp, onWarning: (text) => warnings.push(text) });
    expect(warnings).toEqual([expect.stringMatching(message)]);
  });
});
