import { withoutSecrets } from "@cubes/lazy/plugin";
import MarkdownIt from "markdown-it";
import type { Plan, Recipe } from "../recipe/recipe.js";
import { GENERATOR, type OutputFile } from "./output-folder.js";

export interface Outcome {
  readonly files: readonly OutputFile[];
  readonly warnings: readonly string[];
  readonly failure?: string;
}

// Markup in a description stays text, and the page fetches nothing from elsewhere.
const markdown = new MarkdownIt({ html: false }).disable("image");
markdown.validateLink = (url) => /^(https?:\/\/|mailto:)/i.test(url);
const escapeHtml = (text: string) => markdown.utils.escapeHtml(withoutSecrets(text));

const STYLE = `body{max-width:62rem;margin:2rem auto;padding:0 1rem;font:16px/1.5 system-ui,sans-serif;color:#1b1f24;background:#fff}
h1{margin:0 0 .5rem;line-height:1.2}h2{margin:2rem 0 .5rem;font-size:1.15rem}h1,li{overflow-wrap:anywhere}
figure{margin:1.5rem 0}img{max-width:100%;height:auto}iframe{display:block;border:0}figure,pre{overflow-x:auto}
figcaption,.category{margin:0;color:#59636e;font-size:.9rem}pre{padding:.75rem;background:#f6f8fa;font-size:.85rem}
.failure{border-left:4px solid #cf222e;white-space:pre-wrap}.files{columns:26rem}summary{cursor:pointer}`;

/** The height of a slider, and the margins of its page. */
const PAGE_MARGIN = 72;

const hrefOf = (name: string) => `./${name.split("/").map(encodeURIComponent).join("/")}`;
const linkTo = ({ name }: OutputFile) => `<a href="${hrefOf(name)}">${escapeHtml(name)}</a>`;
const listOf = (items: readonly string[], attributes = "") =>
  items.length === 0 ? "" : `<ul${attributes}>\n${items.map((item) => `<li>${item}</li>\n`).join("")}</ul>`;
const section = (heading: string, body: string) => body && `<h2>${heading}</h2>\n${body}`;

function figureOf(file: OutputFile): string {
  if (!file.show) return "";
  const [width, height] = [Math.round(file.show.width), Math.round(file.show.height)];
  const [source, caption] = [hrefOf(file.name), escapeHtml(file.show.caption)];
  const content = file.name.endsWith(".html")
    ? `<iframe src="${source}" title="${caption}" width="${width + 16}" height="${height + PAGE_MARGIN}" sandbox="allow-scripts"></iframe>`
    : `<img src="${source}" alt="${caption}" width="${width}" height="${height}">`;
  return `<figure>${content}<figcaption>${linkTo(file)}</figcaption></figure>`;
}

/** Whether a variable stands in the password or query of a URL. */
function isSecret(name: string, text: string): boolean {
  const uses = (within: string) => within.split(new RegExp(`\\$\\{?${name}(?![A-Z\\d])`)).length;
  return uses(withoutSecrets(text)) < uses(text);
}

/** The page that shows a run: its pictures, its files, and all that is needed to repeat it. */
export function indexPage(recipe: Recipe, plan: Plan, { files, warnings, failure }: Outcome): string {
  const title = escapeHtml(recipe.title ?? "Untitled");
  const settings = [
    ...plan.inputs.map((input) => `Input: ${input}`),
    ...Object.entries(plan.variables).map(
      ([name, value]) => `$${name}: ${isSecret(name, plan.text) ? "(secret)" : [value].flat().map(String).join(", ")}`,
    ),
  ];
  const source = `<details><summary>${escapeHtml(recipe.file)}</summary><pre>${escapeHtml(plan.text)}</pre></details>`;
  const body = [
    recipe.category && `<p class="category">${escapeHtml(recipe.category)}</p>`,
    `<h1>${title}</h1>`,
    markdown.render(recipe.description ?? ""),
    failure && section("This run failed", `<pre class="failure">${escapeHtml(failure)}</pre>`),
    section("Warnings", listOf(warnings.map((warning) => escapeHtml(warning)))),
    ...files.map(figureOf),
    section("Files", listOf(files.map(linkTo), ' class="files"')),
    section("Recipe", listOf(settings.map((setting) => escapeHtml(setting))) + source),
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${GENERATOR}
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
${body.filter(Boolean).join("\n")}
</body>
</html>
`;
}
