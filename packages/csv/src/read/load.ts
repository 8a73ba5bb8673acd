import type { FormatFile, LoadContext, LoadedCube } from "@cubes/core";
import { fromColumns } from "@cubes/core/rows";
import { CubesError } from "@cubes/lazy";
import { inFile } from "@cubes/lazy/plugin";
import type { CsvLoadOptions } from "../options.js";
import { withRemedies } from "../remedies.js";
import { arrange } from "./arrange.js";
import { layOut } from "./dimensions.js";
import { Filler } from "./fill.js";
import { decodeText } from "./records.js";
import { readTable } from "./table.js";

const MOST_BYTES = 2 ** 27;

async function loadTable(file: FormatFile, context: LoadContext<CsvLoadOptions>): Promise<LoadedCube[]> {
  const { options, names = [] } = context;
  const source = await file.open();
  if (source.size > MOST_BYTES) throw new CubesError("too-large", "a table may be 128 MiB at most; split it");
  const text = decodeText(await source.read({ offset: 0, length: source.size }), options.encoding);
  const warn = (message: string) => context.warn(`${file.name}: ${message}`);
  const table = arrange(readTable(text, options, warn), options);
  const filler = new Filler(table, options, warn);
  const columns = table.columns.map((column) => filler.fill(column));
  return fromColumns(layOut(columns, table.lines, options)).map((cube) => {
    // Names are in lower case, but one that is asked for as the header spells it must be found.
    const varName = names.find((name) => name !== cube.name && name.toLowerCase() === cube.name);
    return { cube: varName ? cube.with({ varName }) : cube, file: file.name };
  });
}

export async function loadTables(files: readonly FormatFile[], context: LoadContext<CsvLoadOptions>) {
  const loaded: LoadedCube[][] = [];
  for (const file of files) {
    context.signal?.throwIfAborted();
    loaded.push(
      await loadTable(file, context).catch((error: unknown) => Promise.reject(withRemedies(inFile(error, file.name)))),
    );
  }
  return loaded.flat();
}
