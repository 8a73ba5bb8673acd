// @ts-check
// Prints the processor time that one load takes, and the size of its cube. Usage: timed-load.js FILE CONSTRAINT_JSON
import { loadCube, registerFormat } from "@cubes/core";
import { grib } from "@cubes/grib";
import { sizeOf } from "@cubes/lazy";
import { pp } from "@cubes/pp";

registerFormat(pp, grib);
const before = process.cpuUsage();
const cube = await loadCube(process.argv[2], JSON.parse(process.argv[3]), { workers: 1 });
const { user, system } = process.cpuUsage(before);
console.log(JSON.stringify({ seconds: (user + system) / 1e6, size: sizeOf(cube.shape) }));
