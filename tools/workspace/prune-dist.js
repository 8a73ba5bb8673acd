import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { filesIn } from "./packages.js";

/**
 * Removes what was compiled from sources that are gone, which neither tsc nor turbo does. The rest stays, since
 * another command may be running from it.
 */
export function pruneDist(folder) {
  for (const declaration of filesIn(join(folder, "dist"), /\.d\.ts$/)) {
    const stem = declaration.slice(0, -".d.ts".length);
    if (existsSync(join(folder, "src", `${stem}.ts`))) continue;
    for (const ending of [".js", ".d.ts"]) rmSync(join(folder, "dist", stem + ending), { force: true });
  }
}
