import { join } from "node:path";
import { save, saveBytes } from "@cubes/core";
import { ndarray, toList } from "@cubes/lazy";
import { ants, fieldsFile, loadGrid, loadLandSeaMask } from "@cubes/pp";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeWith, scratchFolder } from "../../../tools/testing/index.js";
import { parseNamelists } from "../src/ancillary/namelist.js";
import { ffFile, pointsOf, ppFile, RMDI, read, valuesOf } from "./build.js";
import { coord, cubeOn, grid, time } from "./cubes.js";
import { readAncillary } from "./numpy.js";

const ancillary = (STASH, coords, more = {}) =>
  cubeOn(coords, { standardName: undefined, units: undefined, attributes: { STASH, grid_staggering: 6 }, ...more });
const pseudo = (points) => coord(undefined, "1", points, { longName: "pseudo_level" });
const months = (numbers) =>
  time(
    numbers.map((n) => 30 * n + 15),
    numbers.map((n) => [30 * n, 30 * n + 30]),
  );
const quiet = { format: fieldsFile, onWarning: () => undefined };

describeWith(["python:numpy"], "an ancillary file", () => {
  const path = join(scratchFolder(), "out");

  it("has its fields by time, then STASH code and pseudo-level as first found", async () => {
    const year = months([11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0]);
    const globe = [coord("latitude", "degrees", [-45, 45]), coord("longitude", "degrees", [60, 180, 300])];
    await save(
      [ancillary("m01s00i217", [pseudo([3, 101, 1]), year, ...globe]), ancillary("m01s00i024", [year, ...globe])],
      path,
      quiet,
    );
    const { size, fixed, integers, reals, fields } = readAncillary(path);
    const order = fields.map(({ header, values }) => [header[2], header[42], header[43], values[0]].join());
    expect(order.slice(0, 5)).toEqual(["1,217,3,66", "1,217,101,138", "1,217,1,210", "1,24,0,66", "2,217,3,60"]);
    expect([1, 2, 3, 4, 5, 9, 10].map((word) => fixed[word])).toEqual([20, 1, 1, 0, 4, 6, 2]);
    expect(fixed.slice(21, 41).join()).toBe("2000,1,16,0,0,0,0,2000,12,16,0,0,0,0,0,1,0,0,0,0");
    expect([[3, 6, 7, 8, 15].map((word) => integers[word]), reals]).toEqual([
      [12, 3, 2, 1, 2],
      [120, 90, -45, 60, 90, 0],
    ]);
    expect(fields.map(({ header }) => [header[29], header[30], header[40], header[26]])).toEqual(
      fields.map((_, i) => [fixed[160] - 1 + 512 * i, 512, 1 + 512 * i, 129]),
    );
    expect([(fixed[160] - 1) % 512, size]).toEqual([0, 8 * (fixed[160] - 1 + 48 * 512)]);
  });

  it("has model levels ascending, and a variable grid in its constants", async () => {
    const coords = [coord("model_level_number", "1", [3, 2, 1]), coord("latitude", "degrees", [1, 2, 4]), grid[1]];
    await save(ancillary("m01s00i060", coords), path, quiet);
    const { fields, rows, reals, integers } = readAncillary(path);
    expect(fields.map(({ header, values }) => [header[33], values[0], header[60]])).toEqual([
      [1, 18, RMDI],
      [2, 9, RMDI],
      [3, 0, RMDI],
    ]);
    expect([rows, reals, integers[8]]).toEqual([[1, 2, 4, RMDI], [20, RMDI, RMDI, 30, 90, 0], 3]);
    expect(await pointsOf((await read(path))[0], "latitude")).toEqual([1, 2, 4]);
  });

  it("holds a land mask as logical words", async () => {
    await save(
      ancillary("m01s00i030", grid, {
        data: ndarray(
          [
            [1, 0, 0],
            [1, 1, 0],
          ],
          { dtype: "int8" },
        ),
      }),
      path,
      quiet,
    );
    const [{ header, values }] = readAncillary(path).fields;
    expect([header[39], values]).toEqual([3, [1, 0, 0, 1, 1, 0]]);
  });
});

const [a, b] = ["m01s00i024", "m01s00i031"];
it.each([
  [[cubeOn(grid)], /no STASH attribute/],
  [[ancillary(a, grid, { attributes: { STASH: a } })], /needs the attribute grid_staggering/],
  [[ancillary(a, grid), ancillary(b, grid, { attributes: { STASH: b, grid_staggering: 3 } })], /staggerings differ/],
  [[ancillary(a, grid), ancillary(b, grid).flip(0)], /not all on one grid/],
  [
    [ancillary(a, [pseudo([1, 2]), ...grid]), ancillary(b, [coord("model_level_number", "1", [1, 2]), ...grid])],
    /both pseudo-levels and model levels/,
  ],
  [[ancillary(a, [months([0, 1]), ...grid]), ancillary(b, [months([0]), ...grid])], /same times/],
  [[ancillary(a, [months([0, 2]), ...grid])], /not contiguous/],
  [[ancillary(a, [time([0, 1, 3]), ...grid])], /not evenly spaced/],
  [[ancillary(a, [coord("realization", "1", [1, 2]), ...grid])], /several fields at one time and level/],
])("refuses to write an ancillary: %#", async (cubes, message) => {
  await expect(saveBytes(cubes, quiet)).rejects.toThrow(message);
});

describe("loading as ANTS does", () => {
  const forecast = { lbtim: 11, t2: [1999, 1, 1], bzx: -120, bdx: 120 };
  const bytes = ffFile(
    [3, 101, 1].map((n) => ({ ...forecast, pseudo: n, values: new Array(6).fill(n) })),
    { staggering: 6 },
  );

  it("drops forecast coordinates, completes the grid and keeps the order of pseudo-levels", async () => {
    const cube = await ants.loadCube(bytes);
    expect(
      cube
        .coords()
        .map(({ name }) => name)
        .sort(),
    ).toEqual(["latitude", "longitude", "pseudo_level", "time"]);
    expect([await pointsOf(cube, "pseudo_level"), await valuesOf(cube.index(null, 0, 0))]).toEqual([
      [3, 101, 1],
      [3, 101, 1],
    ]);
    expect([
      cube.coord("longitude").circular,
      toList(cube.coord("latitude").bounds),
      cube.attributes.grid_staggering,
    ]).toEqual([true, [5, 15, 15, 25], 6]);
    expect((await ants.loadCube(ppFile([{ lbhem: 0 }]))).coord("longitude").circular).toBe(false);
  });

  it("passes on constraints and callbacks", async () => {
    const callback = (cube, field) => (field.lbuser5 === 3 ? null : cube.rename("tiles"));
    const [cube] = await ants.load(bytes, { name: "tiles", callback });
    expect(await pointsOf(cube, "pseudo_level")).toEqual([101, 1]);
    expect([(await ants.loadRaw(bytes)).length, (await ants.loadCubes(bytes, ["m01s16i203"])).length]).toEqual([3, 1]);
  });
});

describe("loadLandSeaMask", () => {
  const fraction = ppFile([{ stash: 505, values: [0, 0.1, 0.2, 1, RMDI, 0.05] }]);

  it("takes land to be above the threshold, or uses the file's own mask", async () => {
    const mask = await loadLandSeaMask(fraction, { landThreshold: 0.1 });
    expect([mask.name, mask.attributes.STASH, await valuesOf(mask)]).toEqual([
      "land_binary_mask",
      "m01s00i030",
      [0, 0, 1, 1, 0, 0],
    ]);
    expect(
      await valuesOf(await loadLandSeaMask(ffFile([{ stash: 30, type: 3, values: [1, 0, -1, 0, 0, 1] }]))),
    ).toEqual([1, 0, 1, 0, 0, 1]);
  });

  it("says what is needed", async () => {
    await expect(loadLandSeaMask(fraction)).rejects.toThrow(/give a landThreshold/);
    await expect(loadLandSeaMask(fraction, { landThreshold: 50 })).rejects.toThrow(/from 0 to 1/);
  });
});

describe("loadGrid", () => {
  const gridOf = (...parts) => loadGrid(parts.map((part) => (typeof part === "string" ? Buffer.from(part) : part)));
  const endsOf = (cube) => cube.dimCoords.map(({ points: { values } }) => [values.length, values[0], values.at(-1)]);
  const n96 =
    "&GRID\n POINTS_LAMBDA_TARG=192, POINTS_PHI_TARG=144, ! ENDGame\n phi_origin_targ = -89.375 lambda_origin_targ=9.375D-1, INWSW=1\n/\n";
  const levels =
    "&VERTLEVS z_top_of_model=1000.0, first_constant_r_rho_level=2,\n eta_theta=0.0, 0.25,\n 1.0, eta_rho=0.125, 0.5 /";

  it.each([
    ["UTF-8", Buffer.from(n96)],
    ["UTF-8 with a mark and Windows line ends", Buffer.from(`\ufeff${n96.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", Buffer.from(`\ufeff${n96}`, "utf16le")],
    ["the old style", Buffer.from(`A title\n${n96.replace("&", " $").replace("/", "$END")}`)],
  ])("reads a global namelist in %s", async (_, bytes) => {
    const cube = await gridOf(bytes);
    expect(endsOf(cube)).toEqual([
      [144, -89.375, 89.375],
      [192, 0.9375, 359.0625],
    ]);
    expect([cube.attributes, cube.coord("longitude").circular, cube.coord("latitude").hasBounds]).toEqual([
      { grid_staggering: 6 },
      true,
      true,
    ]);
  });

  it("derives counts from steps, and rotates regions", async () => {
    expect(endsOf(await gridOf("&grid delta_lambda_targ=3.75 delta_phi_targ=2.5 igrid_targ=3 /"))).toEqual([
      [73, 90, -90],
      [96, 0, 356.25],
    ]);
    const region = await gridOf(
      "&GRID GLOBAL=.F., POINTS_LAMBDA_TARG=3, POINTS_PHI_TARG=2, DELTA_LAMBDA_TARG=2, DELTA_PHI_TARG=1, PHI_ORIGIN_TARG=5, PHI_POLE=37.5, LAMBDA_POLE=177.5 /",
    );
    expect([endsOf(region), region.coordSystem.gridNorthPoleLatitude]).toEqual([
      [
        [2, 5, 4],
        [3, 0, 4],
      ],
      37.5,
    ]);
  });

  it("takes a variable grid's cells from its wind points, and its pole from another file", async () => {
    const cube = await gridOf(
      "&HORIZGRID lambda_input_p=1,3,7 lambda_input_u=0,2,5 phi_input_p=1,4 phi_input_v=0,2,8 /",
      "&GRID phi_pole=30 /",
    );
    expect([toList(cube.coord("grid_longitude").bounds), toList(cube.coord("grid_latitude").bounds)]).toEqual([
      [0, 2, 2, 5, 5, 9],
      [0, 2, 2, 8],
    ]);
    expect(cube.attributes.grid_staggering).toBe(6);
  });

  it("joins levels to an orography, for an altitude", async () => {
    const cube = await gridOf(levels, ppFile([{ stash: 33, values: [0, 4, 8, 12, 16, 20] }]), ffFile([{}]));
    expect([cube.shape, toList(cube.coord("level_height").bounds), toList(cube.coord("sigma").bounds)]).toEqual([
      [2, 2, 3],
      [0, 500, 500, 1500],
      [1, 0, 0, 0],
    ]);
    expect(await pointsOf(cube, "altitude")).toEqual([250, 251, 252, 253, 254, 255, ...new Array(6).fill(1000)]);
    expect(await valuesOf(cube)).toEqual(new Array(12).fill(0));
  });

  it.each([
    [[n96, ppFile([{}])], /more than one horizontal grid/],
    [[n96.replace("INWSW=1", "")], /set INWSW=1/],
    [[n96.replace("lambda_origin", "lamda_origin")], /lamda_origin_targ is not known; the names are/],
    [[n96.replace("/", "")], /closing "\/" is missing/],
    [[n96.replace("-89.375", "-89,375")], /must be one number, but is -89, 375/],
    [[n96.replace("=192", "=192, DELTA_LAMBDA_TARG=2")], /do not span the globe/],
    [[n96.replace("9.375D-1", "15/16")], /write fractions as decimals/],
    [["&GRID GLOBAL=F, POINTS_PHI_TARG=3 /"], /regional grid needs both/],
    [["&HORIZGRID lambda_input_p=1 /"], /needs a &GRID/],
    [[levels.replace("0.125, ", "0.125, 0.2, ")], /one value more/],
  ])("refuses %#", async (parts, message) => {
    await expect(gridOf(...parts)).rejects.toThrow(message);
  });
});

it("parses any namelist's numbers, however they are repeated and separated", () => {
  const item = fc.tuple(
    fc.integer({ min: 1, max: 3 }),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.constantFrom(",", " ", " ,\n", " ! a / b = 1\n"),
  );
  const check = (items) => {
    const list = items.map(([count, value, gap]) => `${count > 1 ? `${count}*` : ""}${value + 0}${gap}`).join("");
    const [group] = parseNamelists(`&G title='x / y', A=${list} b(2)=5 b(1)=4 /`, "file");
    expect([group.numbers("a"), group.numbers("b")]).toEqual([
      items.flatMap(([count, value]) => new Array(count).fill(value + 0)),
      [4, 5],
    ]);
  };
  fc.assert(fc.property(fc.array(item, { minLength: 1 }), check));
});
