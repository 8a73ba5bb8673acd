// Writes the API reference, from the doc comments, as HTML in api-reference/.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Application, Converter, ReflectionKind, TSConfigReader } from "typedoc";
import { entryPointsOf, listPackages } from "../workspace/packages.js";
import { root } from "../workspace/pnpm.js";

const entries = listPackages().flatMap(entryPointsOf);
const files = entries.map(({ types }) => types);
const scratch = mkdtempSync(join(tmpdir(), "cubes-reference-"));
const tsconfig = join(scratch, "tsconfig.json");
const compilerOptions = { target: "es2023", module: "nodenext", strict: true, skipLibCheck: true, types: [] };
writeFileSync(tsconfig, JSON.stringify({ compilerOptions, files }));

const options = { name: "Cubes", entryPoints: files, tsconfig, readme: "none", disableSources: true };
const app = await Application.bootstrap(options, [new TSConfigReader()]);
app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
  if (!reflection.kindOf(ReflectionKind.Module)) return;
  const file = context.getSymbolFromReflection(reflection)?.declarations?.[0]?.fileName;
  reflection.name = entries.find(({ types }) => types === file)?.specifier ?? reflection.name;
});
const project = await app.convert();
rmSync(scratch, { recursive: true });
if (project) await app.generateDocs(project, join(root, "api-reference"));
process.exitCode = project && !app.logger.hasErrors() ? 0 : 1;
