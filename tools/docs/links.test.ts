import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { root } from "../workspace/pnpm.js";
import { pages, read } from "./pages.js";

const proseOf = (page) => read(page).replace(/^ *```[\s\S]*?^ *```/gm, "");

/** As GitHub names them. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );

function isBroken(page, link) {
  const [path, anchor] = decodeURI(link).split("#");
  const target = path ? join(dirname(page), path) : page;
  return !existsSync(join(root, target)) || (anchor && target.endsWith(".md") && !anchorsOf(target).includes(anchor));
}

it.each(pages)("%s links only to files and headings that exist", (page) => {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, "");
  const links = [...prose.matchAll(/(?:\]\(|src=")(?![a-z]+:)([^)"\s]+)/g)].map(([, link]) => link);
  expect(links.filter((link) => isBroken(page, link))).toEqual([]);
});
