import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { toList } from "@cubes/lazy";
import { python } from "../../../tools/testing/index.js";

/** Runs Python in `folder`, with NumPy and version3.py imported. */
export const pythonIn = (folder, code) =>
  python(
    `import os, warnings
warnings.simplefilter("ignore")
sys.dont_write_bytecode = True
sys.path.insert(0, input[0])
os.chdir(input[1])
import numpy as np
from version3 import *
${code}`,
    [import.meta.dirname, folder],
  );

export const listOf = async (cube, options?) => toList(await cube.values(options));

/** The files under a folder, as `startFileServer` takes them. */
export function filesOf(folder, prefix) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => join(entry.parentPath, entry.name));
  return new Map(paths.map((path) => [`${prefix}/${relative(folder, path)}`, readFileSync(path)]));
}
