// @ts-check
// Writes docs/verbs.md from the descriptors that the command's flags and help come from. Run it after a build.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import "../../packages/cli/dist/formats.js";
import { commandsWith } from "../../packages/cli/dist/line/commands.js";
import { formatFlags } from "../../packages/cli/dist/line/format-flags.js";
import { grouped, headingOf, rowOf, rowsOf } from "../../packages/cli/dist/line/help.js";
import { root } from "../workspace/pnpm.js";

/** @typedef {import("../../packages/cli/dist/line/commands.js").Command} Command */

/** @param {string} text */
const asText = (text) => text.replace(/[|<*_[]/g, "\\$&");

/** @param {readonly (readonly [string, string])[]} rows */
function table(rows) {
  const lines = rows.map(([flag, meaning]) => `| \`${flag.replaceAll("|", "\\|")}\` | ${asText(meaning)} |`);
  return rows.length > 0 ? [["| Flag | Meaning |", "|---|---|", ...lines].join("\n")] : [];
}

/** @param {Command} command */
function describe({ name, summary, notes, parameters, examples }) {
  const shown = examples.map(([purpose, line]) => `# ${purpose}\ncubes ${line}`);
  return [
    `### ${name}`,
    asText(`${summary}.${notes ? ` ${notes}` : ""}`),
    ...(shown.length > 0 ? [["```sh", ...shown, "```"].join("\n")] : []),
    ...table(rowsOf(parameters)),
  ];
}

export async function referencePage() {
  const commands = commandsWith();
  const groups = grouped(commands.values(), ({ group = "" }) => group);
  const contents = groups.map(
    ([group, all]) => `| ${group} | ${all.map(({ name }) => `[${name}](#${name})`).join(", ")} |`,
  );
  const shared = Object.entries(commands.get("convert")?.shares ?? {});
  const blocks = [
    "# Verbs and flags",
    "<!-- Written by tools/docs/verbs.js. -->",
    "[The command line](command-line.md) says how verbs are chained, and what becomes of the result.",
    ["| Group | Verbs |", "|---|---|", ...contents].join("\n"),
    ...groups.flatMap(([group, all]) => [`## ${group}`, ...all.flatMap(describe)]),
    "## Flags of every verb",
    ...shared.flatMap(([heading, parameters]) => [`### ${heading}`, ...table(rowsOf(parameters))]),
    "## Flags of the formats",
    ...grouped(await formatFlags(), headingOf).flatMap(([heading, flags]) => [
      `### ${heading}`,
      ...table(flags.map(({ flag, parameter }) => rowOf(flag, parameter))),
    ]),
  ];
  return `${blocks.join("\n\n")}\n`;
}

if (process.argv[1] === import.meta.filename) writeFileSync(join(root, "docs/verbs.md"), await referencePage());
