// Snapshot files. files-browser.ts exports the same names.
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { writeFile } from "@cubes/lazy/plugin";

export const pathOf = (location: string | URL): string =>
  typeof location === "string" ? location : fileURLToPath(location);
export const readSnapshot = (path: string): string | undefined =>
  existsSync(path) ? readFileSync(path, "utf8") : undefined;
export const updateRequested = (): boolean => process.env.CUBES_UPDATE_CML === "1";

export async function writeSnapshot(path: string, text: string): Promise<void> {
  mkdirSync(dirname(path), { recursive: true });
  await writeFile(path, (sink) => sink.write(0, new TextEncoder().encode(text)));
}
