import { type DimCoord, type FieldRow, FieldTable, type Format, Interner } from "@cubes/core";
import { inFile } from "@cubes/lazy/plugin";
import { fieldRows } from "./cubes/fields.js";
import { trajectoryRows } from "./cubes/trajectory.js";
import { type Scanned, scanFile } from "./table/scan.js";
import { encodingOf, PARSE_WORK } from "./text/lines.js";

function sniff(head: Uint8Array): boolean {
  const textOf = (bytes: Uint8Array) => new TextDecoder(encodingOf(head)).decode(bytes, { stream: true });
  // Most files are turned down without decoding all of their heads.
  if (!"NAME".startsWith(textOf(head.subarray(0, 64)).trimStart().slice(0, 4))) return false;
  // NAME III writes the NAME II layouts too, under its own name.
  return /^\s*NAME\s+III?\b[^\r\n]*[\r\n]\s*(Title|Run\sname|Output\sformat)\s*:/.test(textOf(head));
}

const format: Format<object, object, Scanned> = {
  name: "name",
  sniff,
  scan: scanFile,
  scanWork: (size) => (Math.min(size, 100_000) * PARSE_WORK) / 1e6,
  async load(files, context) {
    const table = new FieldTable();
    const shared = { table, axes: new Interner<DimCoord>(), grids: new Interner<FieldRow["grid"]>() };
    for (const { name: file, source, scanned } of files) {
      const problem = (place: string, cause: string) => context.problem({ file, place, cause });
      if (scanned.guessedEncoding) problem("its text", "it is not UTF-8, so names were read as Windows-1252");
      try {
        const { header, content } = scanned;
        const found =
          content.kind === "trajectory"
            ? trajectoryRows(header, content, file, problem)
            : fieldRows(header, content, { ...shared, names: context.names, problem, source, file });
        for (const row of found) table.add(row);
      } catch (error) {
        throw inFile(error, file);
      }
    }
    return table.finish(context);
  },
};

/**
 * ```ts no-run
 * import { loadCube, registerFormat } from "@cubes/core";
 * import { name } from "@cubes/name";
 *
 * registerFormat(name);
 * const ash = await loadCube("Fields_grid1_*.txt", "VOLCANIC_ASH_AIR_CONCENTRATION");
 * ```
 * The text output of the Met Office's NAME dispersion model: fields, time series and trajectories. It cannot be saved.
 */
export const name: Format = format;
