// There are no paths here. They are passed on, so that opening one says what to use instead.
import type * as node from "./paths-node.js";

export const isFolder: typeof node.isFolder = () => false;
export const absolutePath: typeof node.absolutePath = (path) => path;
export const expandHome: typeof node.expandHome = (path) => path;
export const expandPath: typeof node.expandPath = async (path) => [path];
