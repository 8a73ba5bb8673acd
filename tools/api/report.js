// Compares each package's public API with its report in api/. With --update, writes the reports instead.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { entryPointsOf, listPackages } from "../workspace/packages.js";
import { root } from "../workspace/pnpm.js";

const reports = join(root, "api");
const scratch = mkdtempSync(join(tmpdir(), "cubes-api-"));
const entries = listPackages().flatMap((found) => entryPointsOf(found).map((entry) => ({ ...found, ...entry })));

function configOf({ folder, types }, reportFileName) {
  const compilerOptions = { target: "es2023", module: "nodenext", strict: true, skipLibCheck: true, types: [] };
  const silent = { default: { logLevel: "none" } };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, "package.json"),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      apiReport: {
        enabled: true,
        reportFileName,
        reportFolder: scratch,
        reportTempFolder: join(scratch, "temp"),
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
}

/** The signatures alone, so that writing a doc comment changes no report. */
function reportOf(entry, name) {
  const config = configOf(entry, name);
  const { succeeded } = Extractor.invoke(config, {
    localBuild: true,
    messageCallback(message) {
      message.handled = message.category === "console";
    },
  });
  if (!succeeded) throw new Error(`The API of ${entry.specifier} could not be read`);
  const [, code] = /```ts\n([\s\S]*)```/.exec(readFileSync(join(scratch, name), "utf8"));
  // API Extractor passes over additions to other modules, such as our Vitest matchers.
  const additions = readFileSync(entry.types, "utf8").match(/^declare (module|global)[\s\S]*?^\}/gm) ?? [];
  const signatures = [code, ...additions]
    .join("\n")
    .replace(/^ *(\/\/ (@public|\(undocumented\)|\(No @package).*|\/\*\*[\s\S]*?\*\/)\n/gm, "")
    .trim();
  return `# ${entry.specifier}\n\nWritten by \`npm run api\`.\n\n\`\`\`ts\n${signatures}\n\`\`\`\n`;
}

const current = join(scratch, "current");
const target = process.argv.includes("--update") ? reports : current;
const texts = entries.map((entry) => {
  const name = `${entry.specifier.slice("@cubes/".length).replaceAll("/", "-")}.api.md`;
  return [name, reportOf(entry, name)];
});
rmSync(target, { recursive: true, force: true });
mkdirSync(target);
for (const [name, text] of texts) writeFileSync(join(target, name), text);

if (
  target === current &&
  spawnSync("git", ["--no-pager", "diff", "--no-index", reports, current], { stdio: "inherit" }).status !== 0
) {
  console.error("The public API differs from its reports. If that is meant, run `npm run api` and add a changeset.");
  process.exitCode = 1;
}
rmSync(scratch, { recursive: true });
