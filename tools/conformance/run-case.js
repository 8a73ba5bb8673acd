import { readdirSync } from "node:fs";
import { Cube, CubeList } from "@cubes/core";
import { describeCube } from "./describe.js";

// Each of these files exports `steps`: from an op's name to `(cube, step, context) => result`, which may be async.
// A first step is given no cube. The context is `{ dataFolder, cubeOf }`; `await cubeOf(other)` runs `other.steps`.
// A result that is neither a Cube nor a CubeList is the case's result as it stands.
const stepFiles = readdirSync(new URL(".", import.meta.url)).filter((name) => /-(steps|fields)\.js$/.test(name));
const operations = new Map();
for (const name of stepFiles) {
  for (const [op, run] of Object.entries((await import(`./${name}`)).steps)) operations.set(op, run);
}

const single = (result) => (result instanceof CubeList ? result.extractCube({}) : result);

async function runSteps(steps, dataFolder) {
  const context = { dataFolder, cubeOf: async (other) => single(await runSteps(other.steps, dataFolder)) };
  let result;
  for (const step of steps) {
    if (!operations.has(step.op)) throw new Error(`there is no step "${step.op}"`);
    result = await operations.get(step.op)(single(result), step, context);
  }
  return result;
}

export async function runCase(steps, dataFolder) {
  try {
    const result = await runSteps(steps, dataFolder);
    if (!(result instanceof Cube || result instanceof CubeList)) return result;
    const list = result instanceof Cube ? new CubeList([result]) : result;
    const cubes = [];
    for (const cube of list) cubes.push(await describeCube(cube));
    return { cubes, problems: list.problems.length };
  } catch (error) {
    if (process.env.DIGEST_TRACE) console.error(error);
    return { error: error.message };
  }
}
