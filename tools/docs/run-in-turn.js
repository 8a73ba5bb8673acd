// Runs example.js in each of the given folders, and leaves there, as outcome.txt, its error or nothing.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

for (const folder of process.argv.slice(2)) {
  process.chdir(folder);
  const outcome = await import(pathToFileURL(join(folder, "example.js")).href).then(
    () => "",
    (error) => String(error?.stack ?? error),
  );
  writeFileSync(join(folder, "outcome.txt"), outcome);
}
