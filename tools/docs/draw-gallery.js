// @ts-check
// Runs the scripts of docs/gallery.md, and puts their pictures in docs/images/gallery, or in the folder that is named.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import { root } from "../workspace/pnpm.js";
import { writeGalleryData } from "./gallery-data.js";
import { examplesIn, read } from "./pages.js";

const pngLibrary = createRequire(join(root, "packages/plot/package.json")).resolve("fast-png");
const { decode, encode } = await import(pathToFileURL(pngLibrary).href);

/** The picture in its commonest colours, which takes a third of the bytes. @param {Uint8Array} png */
function withPalette(png) {
  const { width, height, channels, data } = decode(png);
  const bytes = Buffer.from(data);
  const colors = Array.from({ length: width * height }, (_, p) => bytes.readUIntBE(p * channels, 3));
  /** @type {Map<number, number>} */
  const counts = new Map();
  for (const color of colors) counts.set(color, (counts.get(color) ?? 0) + 1);
  /** @type {number[][]} */
  const palette = [];
  const indices = new Map();
  for (const [color, count] of [...counts].sort((a, b) => b[1] - a[1])) {
    const parts = [color >> 16, (color >> 8) & 255, color & 255];
    const distances = palette.map((entry) => Math.hypot(...entry.map((part, i) => part - parts[i])));
    const least = Math.min(...distances);
    const isNew = palette.length < 256 && (count > 1500 || least > 18);
    indices.set(color, isNew ? palette.push(parts) - 1 : distances.indexOf(least));
  }
  const pixels = Uint8Array.from(colors, (color) => indices.get(color));
  return encode({ width, height, channels: 1, depth: 8, data: pixels, palette }, { zlib: { level: 9 } });
}

const target = process.argv[2] ?? join(root, "docs/images/gallery");
const scratch = mkdtempSync(join(tmpdir(), "gallery-"));
try {
  await writeGalleryData(scratch);
  symlinkSync(join(root, "node_modules"), join(scratch, "node_modules"), "junction");
  const imports = examplesIn(read("docs/gallery.md")).map(({ code }, i) => {
    writeFileSync(join(scratch, `${i}.mjs`), transformSync(code, { loader: "ts" }).code);
    return `await import("./${i}.mjs");`;
  });
  execFileSync(process.execPath, ["--input-type=module", "-e", imports.join("")], { cwd: scratch, stdio: "inherit" });
  mkdirSync(target, { recursive: true });
  for (const file of readdirSync(scratch)) {
    if (file.endsWith(".png")) writeFileSync(join(target, file), withPalette(readFileSync(join(scratch, file))));
  }
} finally {
  rmSync(scratch, { recursive: true });
}
