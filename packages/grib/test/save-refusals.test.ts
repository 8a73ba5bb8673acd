import { existsSync } from "node:fs";
import * as core from "@cubes/core";
import { AuxCoord, Cube, parseCellMethods, save } from "@cubes/core";
import { grib } from "@cubes/grib";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../../../tools/testing/index.js";

import { bytesOf, coord, ellipsoid, plain, projected, time } from "./saving.js";

describe("saving", () => {
  const folder = scratchFolder();

  it.each([
    [plain({ scalars: [] }), {}, /"air_temperature" as GRIB: it has no time coordinate/],
    [plain({ scalars: [coord("time", core.Unit.of("days since 2000-01-01", "360_day"), 1)] }), {}, /360_day calendar/],
    [plain({ standardName: undefined, longName: "mystery" }), {}, /no GRIB 2 parameter is known for "mystery"/],
    [plain({ units: "m" }), {}, /is in "K", to which "m" cannot be converted/],
    [plain({ cellMethods: parseCellMethods("time: mean") }), {}, /needs bounds on time/],
    [
      plain({
        data: [
          [1, 2, 3],
          [4, 5, Infinity],
        ],
      }),
      {},
      /too large to pack/,
    ],
    [
      plain({
        data: [
          [1, 2, 3],
          [4, 5, 1e9],
        ],
      }),
      { decimals: 3 },
      /need over 32 bits/,
    ],
    [
      plain({ names: ["projection_x_coordinate", "projection_y_coordinate"], axisUnits: "m" }),
      {},
      /has no coordinate system/,
    ],
    [projected(core.orthographic({ ellipsoid })), {}, /GRIB has no orthographic projection/],
    [
      new Cube({
        ...plain().metadata,
        data: [1, 2],
        auxCoords: [
          [time(0), []],
          [coord("latitude", "degrees", 0), []],
          [coord("longitude", "degrees", 0), []],
          [coord("experiment", "1", [1, 2]), [0]],
        ],
      }),
      {},
      /told apart: GRIB cannot hold experiment/,
    ],
    [plain(), { bitsPerValue: 0 }, /bitsPerValue must be a whole number from 1 to 32/],
    [plain(), { packing: "ieee", decimals: 1 }, /takes neither/],
  ])("refuses what GRIB cannot hold, and leaves no file (%#)", async (cube, options, message) => {
    await expect(save(cube, `${folder}/refused.grib2`, { format: grib, ...options })).rejects.toThrow(message);
    expect(existsSync(`${folder}/refused.grib2`)).toBe(false);
  });

  it("warns of what it leaves out", async () => {
    const warnings = [];
    const cube = plain({ cellMethods: parseCellMethods("area: median") }).addAuxCoord(
      new AuxCoord({ longName: "model", points: ["a"] }),
    );
    await bytesOf(cube, { onWarning: (warning) => warnings.push(String(warning.message ?? warning)) });
    expect(warnings).toEqual([expect.stringContaining('saved without model, "area: median"')]);
  });
});
