import { CubesError } from "@cubes/lazy";
import type * as node from "./node.js";

function needsNode(): never {
  throw new CubesError(
    "unsupported",
    "a browser can check a recipe with parseRecipe, but loading or running one needs Node",
  );
}

export const readSmallFile: typeof node.readSmallFile = needsNode;
export const isFolder: typeof node.isFolder = needsNode;
export const expandPath: typeof node.expandPath = needsNode;
export const listFolder: typeof node.listFolder = needsNode;
export const matchingFiles: typeof node.matchingFiles = needsNode;
export const makeFolder: typeof node.makeFolder = needsNode;
export const placeWithin: typeof node.placeWithin = needsNode;
export const absolutePath: typeof node.absolutePath = needsNode;
