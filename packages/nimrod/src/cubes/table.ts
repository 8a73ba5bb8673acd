// Puts each field in a table, from which core makes cubes.
import {
  type FieldRow,
  FieldTable,
  type FormatFile,
  Interner,
  type LoadContext,
  lookUpStandardName,
} from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { recordArray } from "@cubes/lazy/plugin";
import { HEADER_SIZE, type Header, readHeader } from "../file/header.js";
import type { Scanned } from "../file/scan.js";
import { fieldDecoder, type Storage } from "../file/values.js";
import { describe } from "./describe.js";
import type { Draft } from "./draft.js";
import { type Grid, gridElements, gridOf } from "./grid.js";

/** Reals, integers and bytes, each by the size of a value. */
const storedTypes: readonly Readonly<Record<number, Storage["stored"]>>[] = [
  { 4: "float32" },
  { 1: "int8", 2: "int16", 4: "int32" },
  { 1: "int8" },
];

function storageOf(header: Header, littleEndian: boolean, grid: Grid, draft: Draft): Storage {
  const { dataType, bytesPerValue, rows, columns } = header;
  const stored = storedTypes[dataType]?.[bytesPerValue];
  if (!stored) throw new CubesError("corrupt", `there is no data type ${dataType} of ${bytesPerValue} bytes`);
  const { startsInNorth, startsInEast } = grid;
  const { shift = 0, divisor = 1 } = draft;
  const missing = [header.missingReal, header.missingInteger][dataType];
  return { stored, littleEndian, rows, columns, startsInNorth, startsInEast, missing, shift, divisor };
}

export function tabulate(files: readonly FormatFile<Scanned>[], context: LoadContext): FieldTable {
  const table = new FieldTable();
  const [grids, storages] = [new Interner<Grid>(), new Interner<Storage>()];

  function rowOf(
    { name: file, source, scanned }: FormatFile<Scanned>,
    header: Header,
    offset: number,
    draft: Draft,
  ): FieldRow {
    const { name, units, attributes, scalars } = draft;
    const grid = grids.get(
      gridElements.map((element) => header[element]),
      () => gridOf(header),
    );
    if (grid.doubt) draft.doubt(grid.doubt);
    const storage = storageOf(header, scanned.littleEndian, grid, draft);
    const params = storages.get(Object.values(storage), () => storage);
    const shape = [header.rows, header.columns];
    const length = header.rows * header.columns * header.bytesPerValue;
    const dtype = draft.divisor === undefined ? storage.stored : "float32";
    const names = lookUpStandardName(name) ? { standardName: name } : { longName: name || undefined };
    return {
      file,
      quantity: table.quantity({ ...names, units: units || undefined, attributes }),
      grid,
      auxCoords: scalars.map((scalar) => table.scalar(scalar)),
      dtype,
      data: () =>
        recordArray(fieldDecoder, { ranges: [{ source, offset, length }], params }, { dtype, shape, byRows: true }),
      field: () => header,
    };
  }

  // A doubt about a product would be the same for each of its fields.
  const doubted = new Set<string>();
  for (const file of files) {
    const { headers, offsets, littleEndian, damage } = file.scanned;
    for (const [i, offset] of offsets.entries()) {
      const header = readHeader(headers.subarray(i * HEADER_SIZE, (i + 1) * HEADER_SIZE), littleEndian);
      const report = (cause: string) =>
        context.problem({ file: file.name, place: `field ${i + 1} (${header.title})`, cause });
      const doubts: string[] = [];
      try {
        const draft = describe(header, (cause) => doubts.push(cause));
        if (context.names?.includes(draft.name || "unknown") === false) continue;
        table.add(rowOf(file, header, offset, draft));
      } catch (error) {
        if (!(error instanceof CubesError)) throw error;
        report(`it is left out: ${error.message}`);
      }
      for (const cause of doubts) {
        const key = `${header.fieldCode} ${cause}`;
        if (!doubted.has(key)) report(cause);
        doubted.add(key);
      }
    }
    if (damage) context.problem({ file: file.name, place: `field ${offsets.length + 1}`, cause: damage });
  }
  return table;
}
