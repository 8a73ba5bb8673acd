import { existsSync, readFileSync } from "node:fs";

/** The version of the package of this name, if the file at `url` belongs to it. */
export function packageVersion(name: string, url: string): string | undefined {
  if (!url.startsWith("file:")) return undefined;
  for (let folder = new URL(".", url); ; folder = new URL("..", folder)) {
    const file = new URL("package.json", folder);
    const manifest: { name?: string; version?: string } = existsSync(file)
      ? JSON.parse(readFileSync(file, "utf8"))
      : {};
    if (manifest.name !== undefined) return manifest.name === name ? manifest.version : undefined;
    if (new URL("..", folder).href === folder.href) return undefined;
  }
}
