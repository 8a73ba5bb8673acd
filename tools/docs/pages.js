// Finds the manual's pages, and the examples in them and in doc comments.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { filesIn, listPackages } from "../workspace/packages.js";
import { root } from "../workspace/pnpm.js";

const under = (folder, pattern) => filesIn(join(root, folder), pattern).map((file) => join(folder, file));

/** Paths from the repository's root. */
export const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...under("docs", /\.md$/),
  ...listPackages().map(({ name }) => `packages/${name}/README.md`),
].filter((page) => existsSync(join(root, page)));

export const read = (file) => readFileSync(join(root, file), "utf8");

/** The blocks fenced as "ts" in Markdown or in doc comments, each with the line of its fence. "ts no-run" is left out. */
export function examplesIn(text) {
  return [...text.matchAll(/^( *(?:\* )?)```(?:ts|typescript) *\n([\s\S]*?)^\1```/gm)].map((match) => {
    const [, margin, body] = match;
    const lines = body.split("\n").map((line) => line.slice(margin.length));
    return { line: text.slice(0, match.index).split("\n").length, code: lines.join("\n") };
  });
}

export function listExamples() {
  const sources = listPackages().flatMap(({ name }) => under(`packages/${name}/src`, /(?<!\.generated)\.ts$/));
  return [...pages, ...sources].flatMap((file) => examplesIn(read(file)).map((example) => ({ file, ...example })));
}
