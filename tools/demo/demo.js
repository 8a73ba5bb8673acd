// The main job: load files lazily, take the area mean on threads, save it, and draw it.
// Usage: demo.js [FILE...]. With no files it makes synthetic ones.
import { mkdirSync } from "node:fs";
import { join, relative } from "node:path";
import { collapse, mean } from "@cubes/analysis";
import { load, registerFormat, save } from "@cubes/core";
import { grib } from "@cubes/grib";
import { sizeOf } from "@cubes/lazy";
import { netcdf } from "@cubes/netcdf";
import { quickplot } from "@cubes/plot";
import { fieldsFile, pp } from "@cubes/pp";
import { writeSyntheticYears } from "./synthetic.js";

// npm runs scripts in the workspace's root, but the paths given are the user's.
process.chdir(process.env.INIT_CWD ?? ".");
const folder = "demo-output";
const horizontalDims = (cube) =>
  new Set(cube.coords().flatMap((coord) => (["X", "Y"].includes(coord.axis) ? cube.coordDims(coord) : [])));

async function step(label, work) {
  const start = performance.now();
  const result = await work();
  console.log(`${label} (${((performance.now() - start) / 1000).toFixed(2)} s)`);
  return result;
}

async function draw(cube, name, options) {
  const path = join(folder, name);
  await step(`Drew ${relative(".", path)}`, async () => (await quickplot(cube, options)).save(path));
}

async function demo(given) {
  registerFormat(netcdf, grib, pp, fieldsFile);
  mkdirSync(folder, { recursive: true });
  const makeFiles = () => writeSyntheticYears(folder, { first: 1991, last: 2020, spacing: 1 });
  const files = given.length > 0 ? given : await step("Made 30 years of SYNTHETIC temperatures", makeFiles);

  const cubes = await step("Read the headers", () => load(files));
  const [cube] = cubes
    .filter((each) => horizontalDims(each).size > 0)
    .toSorted((a, b) => sizeOf(b.shape) - sizeOf(a.shape));
  if (!cube) throw new Error(`no cube has a horizontal grid:\n${cubes}`);
  console.log(`\n${cube}\n`);

  const areaMean = collapse(cube, "area", mean({ weights: "area" }));
  const path = join(folder, "area-mean.nc");
  await step(`Saved the area mean as ${path}`, () => save(areaMean, path));

  const dims = horizontalDims(cube);
  const lastField = cube.index(...cube.shape.map((_, dim) => (dims.has(dim) ? null : -1)));
  await draw(lastField, "map.png", given.length > 0 ? {} : { title: "Synthetic air temperature" });
  const [saved] = await load(path);
  if ([1, 2].includes(saved.squeeze().ndim)) await draw(saved, "area-mean.png");
}

await demo(process.argv.slice(2)).catch((error) => {
  console.error(`demo: ${error.message}`);
  process.exitCode = 1;
});
