import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { coordSystemToCf, Unit } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { field, read, valuesOf } from "./build.js";

const units = "m/2-25k ug/m3E1 % %*10 oktas dBZ dBZ*10 g/Kg mb*10 m*10^2 /s Knts Code mmh2o Beaufort K".split(" ");
const cases = [
  ...units.map((text) => ({ units: text })),
  { units: "", 19: 8 },
  { 12: 0, 13: 4, values: [0.5, -32767, 2, 3, 4, 5] },
  { 13: 4, units: "m", values: [100_000, -32767, 2, 3, 4, 5] },
  { 12: 2, 13: 1, units: "1", values: [1, -1, 2, 3, 4, 5] },
  { 25: -1, 38: -1, 48: -1, 49: -1, 108: 0, 109: 4095, 140: 2, 146: 7, values: [1, -1, 2, 3, 4, 5] },
  { 1: -32767, 7: -32767, 14: 4 },
  { 26: 60, 31: 128 + 512, 29: 4, source: "ek04" },
  { 26: 32767, 158: 90, source: "pwind" },
  { 29: -98, 19: 58 },
  { 29: -99, 19: 12, 20: 1, 32: 8888 },
  { 20: 2, 21: 2, 32: 500, 33: 1000 },
  { 20: 0, 21: 12, 32: 9999, 33: 2 },
  { 20: 1, 21: 1, 32: 8888, 33: 300 },
  { 15: 1, 34: 52, 35: 0.5, 36: -3, 37: 0.25 },
  { 15: 4, 43: 0, 44: 9, 45: 500_000, 46: 0, 47: 0.9996 },
  { 28: 0, 43: 49, 44: -2, 45: 400, 46: -100, 47: 0.9996 },
  { 19: 63, 108: 1, 109: 10, 110: 2, 112: 60, 49: 0.5, 72: 30, 73: 2.5, 74: 0.25, 75: 0.5 },
  { 19: 63, 108: 1, 49: 0.5, 72: 0.1 },
  { 19: 172, 108: 2, 49: 3, 75: 0.75 },
  { 19: 999, 108: 4, 48: 7, title: "% of area", units: "1", values: [0, 1, 2, 30, 96, 100] },
  { 19: 999, 108: 3, 49: 3, title: "cloud base 50pc" },
  { 19: 161, 108: 3, 49: 3, 48: 50, title: "3okta 50pc" },
  { 19: 161, 108: 2, 49: 3, 48: 300 },
  { 19: 29, 108: 1, 49: 0.5 },
  { 19: 422, 49: 25 },
  { 19: 821, 108: 1, 49: 20 },
  { 19: 999, 49: 2 },
  { 19: 301, 114: 601 },
  { 19: 91, 115: 16 + 2 },
];

const code = `
import iris, numpy as np, warnings
warnings.simplefilter("ignore")
plain = lambda value: value if isinstance(value, (str, list)) else value.item()
def coord(c):
    cs = c.coord_system
    system = cs and [getattr(cs, "ellipsoid", cs).semi_major_axis, getattr(cs, "false_easting", None), getattr(cs, "scale_factor_at_central_meridian", None)]
    return [c.name(), str(c.units), dict(c.attributes), c.points.tolist(), c.bounds.ravel().tolist() if c.has_bounds() else None, system]
print(json.dumps([
    dict(name=c.name(), units=str(c.units), dtype=c.dtype.name, values=np.ma.asarray(c.data).ravel().tolist(),
         attributes={k: plain(v) for k, v in c.attributes.items()}, coords=sorted(map(coord, c.coords()), key=lambda own: own[0]))
    for c in map(iris.load_cube, input)]))`;

function describeCoord({ name, units, attributes, points, bounds, coordSystem }) {
  const cf = coordSystem && coordSystemToCf(coordSystem);
  const system = cf && [cf.semi_major_axis, cf.false_easting ?? null, cf.scale_factor_at_central_meridian ?? null];
  return [name, units.key, attributes, toList(points), bounds ? toList(bounds) : null, system ?? null];
}

describeWith(["conda:iris"], "NIMROD as Iris loads it", () => {
  const folder = scratchFolder();

  it("agrees on units, types, times, levels, grids, thresholds and attributes", async () => {
    const paths = cases.map((_, i) => join(folder, `${i}.dat`));
    for (const [i, path] of paths.entries()) writeFileSync(path, field(cases[i]));
    for (const [i, iris] of python(code, paths, { environment: "iris" }).entries()) {
      const [cube] = await read(paths[i]);
      const coords = cube.coords().map(describeCoord);
      const { name, dtype, attributes } = cube;
      const ours = { name, dtype, attributes, units: cube.units.key, values: await valuesOf(cube) };
      expect
        .soft({ ...ours, coords: coords.sort((a, b) => (a[0] < b[0] ? -1 : 1)) }, JSON.stringify(cases[i]))
        .toEqual({
          ...iris,
          units: Unit.of(iris.units).key,
          coords: iris.coords.map((own) => own.with(1, Unit.of(own[1]).key)),
        });
    }
  });
});
