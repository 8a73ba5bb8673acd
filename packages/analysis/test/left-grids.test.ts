import { extractSites, multiply, regrid, rotateWinds } from "@cubes/analysis";
import { AuxCoord, Cube, vectorAxesOf } from "@cubes/core";
import { ndarray } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { axis, listed } from "./fixtures.js";

const SIDE = 9;
const shape = [SIDE, SIDE];
const filled = (value) =>
  ndarray(
    Float64Array.from({ length: SIDE ** 2 }, (_, at) => value((at % SIDE) - 4, Math.floor(at / SIDE) - 4)),
    { shape },
  );

/** A westerly of 10 along a grid at the equator, whose x is turned by so many degrees from the east. */
function westerly(degrees, shift = 0) {
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part((degrees * Math.PI) / 180));
  const auxCoords = Object.entries({
    longitude: (i, j) => 0.1 * ((i + shift) * cos - j * sin),
    latitude: (i, j) => 0.1 * ((i + shift) * sin + j * cos),
  }).map(([standardName, at]) => [new AuxCoord({ standardName, units: "degrees", points: filled(at) }), [0, 1]]);
  return Object.entries({ x_wind: 10 * cos, y_wind: -10 * sin }).map(
    ([standardName, speed]) => new Cube({ standardName, units: "m s-1", data: filled(() => speed), auxCoords }),
  );
}

const plain = (standardName, speed) =>
  new Cube({
    standardName,
    units: "m s-1",
    data: filled(() => speed),
    dimCoords: ["latitude", "longitude"].map((name, dim) => [
      axis(
        name,
        Array.from({ length: SIDE }, (_, i) => i - 4),
        "degrees",
      ),
      dim,
    ]),
  });

async function expectWesterly(pair) {
  const [u, v] = await Promise.all(rotateWinds(...pair).map((cube) => listed(cube.index(4, { start: 4, stop: 5 }))));
  expect([u[0], v[0]]).toEqual([expect.closeTo(10, 3), expect.closeTo(0, 3)]);
}

describe("components and curvilinear grids", () => {
  it("cannot be turned once they have left one", () => {
    const moves = [
      (cube) => regrid(cube, plain("x_wind", 0)),
      (cube) => regrid(cube, westerly(-40)[0]),
      (cube) => multiply(extractSites(cube, [{ latitude: 0, longitude: 0 }]), 2),
    ];
    for (const move of moves) expect(() => rotateWinds(...westerly(30).map(move))).toThrow("before regridding");
  });

  it("still follow one when they are moved from its staggered points", async () => {
    await expectWesterly(westerly(30, 0.5).map((cube) => regrid(cube, westerly(30)[0])));
  });

  it("stay eastward when they are moved to one, and through arithmetic there", async () => {
    const moved = [plain("x_wind", 10), plain("y_wind", 0)].map((cube) => regrid(cube, westerly(30)[0]));
    await expectWesterly(moved);
    expect(vectorAxesOf(multiply(westerly(30)[0].rename("eastward_wind"), 2))).toBe("true");
  });

  it("are not left unturned in silence when nothing says where they point", () => {
    const warnings = (pair) => {
      const seen = [];
      rotateWinds(...pair, undefined, { onWarning: (message) => seen.push(message) });
      return seen.length;
    };
    const known = [plain("x_wind", 1), plain("y_wind", 1)];
    const pairs = [
      known,
      westerly(30),
      known.map((cube) => cube.rename("U")),
      westerly(30).map((cube) => cube.index(4)),
    ];
    expect(pairs.map(warnings)).toEqual([0, 0, 1, 1]);
  });
});
