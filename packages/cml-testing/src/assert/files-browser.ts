import { CubesError } from "@cubes/lazy";
import type * as node from "./files-node.js";

function needsNode(): never {
  throw new CubesError("unsupported", "snapshot files need Node; in a browser, use toCml and diffCml");
}

export const pathOf: typeof node.pathOf = needsNode;
export const readSnapshot: typeof node.readSnapshot = needsNode;
export const writeSnapshot: typeof node.writeSnapshot = needsNode;
export const updateRequested: typeof node.updateRequested = () => false;
